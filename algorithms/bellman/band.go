package bellman

import (
	"cmp"
	"context"

	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

// BandLDM factors an A that has p diagonals below the main one and q above, in
// n·p·q multiply-adds. The factors stay inside that band, and only it is stored.
func BandLDM[E any](ctx context.Context, s semiring.Closed[E], a matrix.Matrix[E]) (*Factors[E], error) {
	return factorBand(ctx, s, a, Bandwidths(s, a), nil)
}

// HessenbergLDM is [BandLDM] for p ≤ 1 or q ≤ 1, which takes n²/2 multiply-adds.
func HessenbergLDM[E any](ctx context.Context, s semiring.Closed[E], a matrix.Matrix[E]) (*Factors[E], error) {
	widths := Bandwidths(s, a)
	return factorBand(ctx, s, a, widths, widths.oneSided(1, "a Hessenberg matrix"))
}

// TridiagonalLDM is [BandLDM] for p ≤ 1 and q ≤ 1.
func TridiagonalLDM[E any](ctx context.Context, s semiring.Closed[E], a matrix.Matrix[E]) (*Factors[E], error) {
	widths := Bandwidths(s, a)
	farthest := widths.highest
	if widths.Upper <= 1 {
		farthest = widths.lowest
	}
	var refusal error
	if max(widths.Lower, widths.Upper) > 1 {
		refusal = misplaced(farthest[0], farthest[1], "A is not tridiagonal")
	}
	return factorBand(ctx, s, a, widths, refusal)
}

func factorBand[E any](ctx context.Context, s semiring.Closed[E], a matrix.Matrix[E], widths Widths, refusal error) (*Factors[E], error) {
	n, _ := a.Dims()
	p, q := widths.Lower, widths.Upper
	if err := cmp.Or(matrix.CheckSquare(a), refusal, matrix.CheckRoom(n, min(n, p+1+q))); err != nil {
		return nil, err
	}
	f, w := &Factors[E]{s: s, stars: make([]E, 0, n)}, matrix.NewBand(n, p, q, s.Zero())
	for i := range n {
		for j, x := range a.Stored(i) {
			if !s.IsZero(x) {
				w.Set(i, j, x)
			}
		}
	}
	from := func(i, j int) []E {
		first, row := w.Row(i)
		return row[j-first:]
	}
	for j := range n {
		pivotRow := from(j, j)
		v, err := f.close(ctx, pivotRow[0])
		if err != nil {
			return f.finish(ctx, a, w, err)
		}
		for i := j + 1; i < min(j+p+1, n); i++ {
			row := from(i, j)
			row[0] = s.Mul(row[0], v)
			addMultiple(s, row[1:], row[0], pivotRow[1:])
		}
		scale(s, v, pivotRow[1:])
	}
	return f.finish(ctx, a, w, nil)
}
