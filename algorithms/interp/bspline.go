package interp

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
)

// LeastSquaresSpline returns the cubic spline with the least [Residual] that has those knots,
// which lie strictly between the least and the greatest x. An x may repeat. It solves
// the banded normal equations of the B-splines.
func LeastSquaresSpline[E any](ctx context.Context, d domain.Field[E], x, y, knots []E) (*Spline[E], error) {
	t, err := newTable(ctx, d, x, y)
	if err != nil {
		return nil, err
	}
	all := slices.Concat(t.x[:1], slices.SortedFunc(slices.Values(knots), t.compare), t.x[len(x)-1:])
	for k := range all[1:] {
		if !t.less(all[k], all[k+1]) {
			return nil, fmt.Errorf("%w: knots must be distinct and lie between the least and the greatest x, but %s is not below %s", ErrPoints, t.Show(all[k]), t.Show(all[k+1]))
		}
	}
	b := basis[E]{table: t, spline: &Spline[E]{d: d, line: t.line, knots: all}}
	if err := b.checkSupport(); err != nil {
		return nil, err
	}
	for k := range all[1:] {
		b.cubics = append(b.cubics, b.onPiece(k))
	}
	const width = 4 // one more than the degree, for an interval across a knot
	s := newSystem(d, len(b.cubics)+3, width)
	for i := 0; i < len(x) && t.Err() == nil; i++ {
		first, values := b.at(t.x[i])
		if len(values) > width+1 {
			return nil, fmt.Errorf("the piece of point %d is %w", t.places[i]+1, domain.ErrUndecidable)
		}
		for j, a := range values {
			s.right[first+j] = d.Add(s.right[first+j], d.Mul(a, t.y[i]))
			for k, b := range values {
				s.add(first+j, first+k, d.Mul(a, b))
			}
		}
	}
	if err := t.Err(); err != nil {
		return nil, err
	}
	weights, err := s.solve(ctx)
	if err != nil {
		return nil, err
	}
	return b.combine(weights)
}

// EvenKnots returns the inner knots that cut the range of x into that many equal pieces.
func EvenKnots[E any](ctx context.Context, d domain.Field[E], x []E, pieces int) (knots []E, err error) {
	if pieces < 1 {
		return nil, fmt.Errorf("%w: a range cannot be cut into %d pieces", ErrPoints, pieces)
	}
	t, err := newTable(ctx, d, x, x)
	if err = cmp.Or(err, matrix.CheckRoom(pieces, 1)); err != nil {
		return nil, err
	}
	width := d.Sub(t.x[len(x)-1], t.x[0])
	for k := 1; k < pieces && t.Err() == nil; k++ {
		knots = append(knots, d.Add(t.x[0], t.Quo(d.Mul(width, t.Int(k)), t.Int(pieces))))
	}
	return knots, t.Err()
}

// A basis is the cubic B-splines on the knots of a spline. Number j lives from knot j−3 to j+1.
type basis[E any] struct {
	table[E]
	spline *Spline[E]
	// cubics has for piece k the B-splines k to k+3, in powers of x less its knot.
	cubics [][][]E
}

// knot repeats the ends.
func (b basis[E]) knot(k int) E { return b.spline.knots[min(max(k, 0), len(b.spline.knots)-1)] }

// checkSupport is Schoenberg and Whitney's condition: each B-spline needs an x of its own.
func (b basis[E]) checkSupport() error {
	last, i := len(b.spline.knots)+1, 0
	for j := 0; j <= last; j, i = j+1, i+1 {
		for i < len(b.x) && (b.repeat(i) != nil || j > 0 && !b.less(b.knot(j-3), b.x[i])) {
			i++
		}
		if i >= len(b.x) || j < last && !b.less(b.x[i], b.knot(j+1)) {
			return fmt.Errorf("%w: too few distinct x lie between %s and %s to determine a spline with these knots", ErrPoints, b.Show(b.knot(j-3)), b.Show(b.knot(j+1)))
		}
	}
	return nil
}

// onPiece runs the recurrence of Cox and de Boor on polynomials.
func (b basis[E]) onPiece(k int) [][]E {
	level := [][]E{{b.One()}}
	for degree := 1; degree <= 3; degree++ {
		next := [][]E{slices.Repeat([]E{b.Zero()}, degree+1)}
		for j, p := range level {
			from, to := b.knot(k+j+1-degree), b.knot(k+j+1)
			slope := b.Quo(b.One(), b.Sub(to, from))
			for power, c := range timesLinear(b.Field, p, b.Mul(b.Sub(to, b.knot(k)), slope), b.Neg(slope)) {
				next[j][power] = b.Add(next[j][power], c)
			}
			next = append(next, timesLinear(b.Field, p, b.Mul(b.Sub(b.knot(k), from), slope), slope))
		}
		level = next
	}
	return level
}

// at returns the values at x of the B-splines from first on. The others are 0.
func (b basis[E]) at(x E) (first int, values []E) {
	first, last := b.spline.locate(x)
	var candidates []E
	for j := first; j <= last+3; j++ {
		candidates = candidates[:0]
		for k := first; k <= last; k++ {
			value := b.Zero()
			if j >= k && j <= k+3 {
				value = horner(b.Field, b.cubics[k][j-k], b.Sub(x, b.knot(k)))
			}
			candidates = append(candidates, value)
		}
		values = append(values, hull(b.Field, candidates))
	}
	return first, values
}

func (b basis[E]) combine(weights []E) (*Spline[E], error) {
	for k, cubics := range b.cubics {
		piece := [4]E{b.Zero(), b.Zero(), b.Zero(), b.Zero()}
		for j, cubic := range cubics {
			for power, c := range cubic {
				piece[power] = b.Keep(b.Add(piece[power], b.Mul(weights[k+j], c)), nil)
			}
		}
		if err := b.Err(); err != nil {
			return nil, err
		}
		b.spline.pieces = append(b.spline.pieces, piece)
	}
	return b.spline, nil
}
