package interp

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/uninum/uninum/algorithms/internal/given"
	"github.com/uninum/uninum/algorithms/linear"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
)

// Fit returns the polynomial of at most that degree with the least [Residual]. An x may
// repeat, but more than degree must be distinct.
//
// Real and complex floats take [linear.PivotedQR], in powers of x less its mean, and other
// domains [linear.NormalEquations]. In residues those are formal, and may be singular.
func Fit[E any](ctx context.Context, d domain.Field[E], x, y []E, degree int) (*Polynomial[E], error) {
	c, err := begin(ctx, d, x, y, 1)
	if err != nil {
		return nil, err
	}
	if distinct := countDistinct(d, x, degree+1); degree < 0 || distinct <= degree {
		return nil, fmt.Errorf("%w: %d distinct x do not determine a polynomial of degree %d", ErrPoints, distinct, degree)
	}
	if err := matrix.CheckRoom(len(x), degree+1); err != nil {
		return nil, err
	}
	accuracy, centre := d.Properties().Accuracy, d.Zero()
	numbers := domain.CoordinatesIn(d) != nil
	if accuracy != domain.Exact && numbers {
		for _, value := range x {
			centre = d.Add(centre, value)
		}
		centre = c.Quo(centre, c.Int(len(x)))
	}
	powers := matrix.Filled(len(x), degree+1, d.One())
	for i := 0; i < len(x) && c.Err() == nil; i++ {
		row, t := powers.Row(i), d.Sub(x[i], centre)
		for k := range degree {
			row[k+1] = c.Keep(d.Mul(row[k], t), nil)
		}
	}
	if err := c.Err(); err != nil {
		return nil, fmt.Errorf("the powers of x: %w", err)
	}
	solution, err := leastSquares(ctx, d, powers, matrix.Column(y...), accuracy == domain.Rounded && numbers)
	if err != nil {
		return nil, err
	}
	if solution.Nullity > 0 {
		return nil, fmt.Errorf("%w: the powers of x are dependent after rounding", domain.ErrUndecidable)
	}
	return &Polynomial[E]{d, slices.Repeat([]E{centre}, degree), solution.X.Transposed().Row(0)}, nil
}

// countDistinct stops at enough.
func countDistinct[E any](d domain.Field[E], x []E, enough int) int {
	var seen []E
	for _, value := range x {
		if len(seen) != enough && !slices.ContainsFunc(seen, func(other E) bool { return d.Equal(value, other) }) {
			seen = append(seen, value)
		}
	}
	return len(seen)
}

func leastSquares[E any](ctx context.Context, d domain.Field[E], a, b matrix.Matrix[E], orthogonal bool) (none linear.Solution[E], err error) {
	if orthogonal {
		factors, err := linear.PivotedQR(ctx, d, a)
		if err != nil {
			return none, err
		}
		return factors.Solve(ctx, b)
	}
	return linear.NormalEquations(ctx, d, a, b, func(gram, right matrix.Matrix[E]) (linear.Solution[E], error) {
		factors, err := linear.LU(ctx, d, gram)
		if err != nil {
			return none, err
		}
		return factors.Solve(ctx, right)
	})
}

// Residual returns the sum of |y − curve(x)|² over the points.
func Residual[E any](ctx context.Context, d domain.Field[E], curve Curve[E], x, y []E) (E, error) {
	c, err := begin(ctx, d, x, y, 1)
	if err = cmp.Or(err, given.Check(curve != nil, "the curve")); err != nil {
		return d.Zero(), err
	}
	misses := slices.Clone(y)
	for i := 0; i < len(x) && c.Err() == nil; i++ {
		misses[i] = d.Sub(y[i], c.Keep(curve.At(x[i])))
	}
	conjugates, err := linear.Adjoint(d, matrix.Column(misses...))
	if c.Fail(err); c.Err() != nil {
		return d.Zero(), c.Err()
	}
	return checked(d, c.Dot(d.Zero(), misses, conjugates.Row(0)))
}
