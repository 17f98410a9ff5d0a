package bellman

import (
	"cmp"
	"context"

	"github.com/uninum/uninum/algorithms/internal/block"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/internal/kernel/parallel"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

// Triangular returns A* ⊙ B by forward substitution if A is lower triangular, and
// by back substitution if it is upper triangular, in n²/2 multiply-adds for each
// column. A zero on the diagonal takes no closure.
func Triangular[E any](ctx context.Context, s semiring.Closed[E], a, b matrix.Matrix[E]) (matrix.Dense[E], error) {
	widths := Bandwidths(s, a)
	if err := cmp.Or(checkShapes(a, b), widths.oneSided(0, "triangular")); err != nil {
		return matrix.Dense[E]{}, err
	}
	n, _ := a.Dims()
	x, err := rightSide(s, n, b)
	stars := make([]E, n)
	for i := 0; i < n && err == nil; i++ {
		stars[i] = s.One()
		for j, loop := range a.Stored(i) {
			if j != i || s.IsZero(loop) {
				continue
			}
			if stars[i], err = s.Star(loop); err != nil {
				err = nameCycle(ctx, s, a, &domain.PivotError{Index: i, Err: err})
			}
		}
	}
	if err != nil {
		return matrix.Dense[E]{}, err
	}
	substitute(ctx, s, a, x, widths.Upper == 0, stars)
	return x, check(ctx, s, x)
}

// substitute replaces B by the solution of X = TX ⊕ B, where T is the part of t
// below its diagonal if forward, and else the part above. If stars is not nil, each
// finished row is multiplied by its entry.
func substitute[E any](ctx context.Context, s domain.Semiring[E], t matrix.Matrix[E], x matrix.Dense[E], forward bool, stars []E) {
	n, one := x.Rows(), s.One()
	parallel.For(ctx, x.Cols(), min(n, 1<<20)*block.ScalarNanos, func(lo, hi int) {
		var i int
		var row []E
		gather := func(k int, factor E) bool {
			if k != i && (k < i) == forward && !s.IsZero(factor) {
				for j, known := range x.Row(k)[lo:hi] {
					row[j] = s.Add(row[j], s.Mul(factor, known))
				}
			}
			return !forward || k < i
		}
		for step := 0; step < n && (step%1024 != 0 || ctx.Err() == nil); step++ {
			if i = step; !forward {
				i = n - 1 - step
			}
			row = x.Row(i)[lo:hi]
			matrix.VisitRow(t, i, gather)
			if stars != nil && !s.Equal(stars[i], one) {
				scale(s, stars[i], row)
			}
		}
	})
}

// scale multiplies each entry by factor from the left.
func scale[E any](s domain.Semiring[E], factor E, entries []E) {
	for j, x := range entries {
		if !s.IsZero(x) {
			entries[j] = s.Mul(factor, x)
		}
	}
}
