// Package interp interpolates and approximates: polynomials and rational functions
// through points, cubic splines, least-squares fits, Padé approximants, Chebyshev series
// and best polynomials.
//
// Points may come in any order. What is built from them takes field operations alone, so
// it is exact in an exact domain and enclosed in an enclosing one. Splines need real x,
// but their y may be complex.
package interp

import (
	"context"
	"errors"
	"fmt"

	"github.com/uninum/uninum/algorithms/budget"
	"github.com/uninum/uninum/algorithms/internal/calc"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
)

// Curve is a function of one variable. Those of this package are immutable, and safe to
// share between goroutines.
type Curve[E any] interface {
	// At returns the value at x.
	At(x E) (E, error)
}

// ErrPoints means that the points do not suit the method, as when they are too few.
var ErrPoints = errors.New("unsuitable points")

// RepeatError names two points with the same x. It matches [ErrPoints].
type RepeatError struct {
	// First and Second count from 0. The message counts from 1.
	First, Second int
}

// Error names the points.
func (e *RepeatError) Error() string {
	return fmt.Sprintf("points %d and %d have the same x", e.First+1, e.Second+1)
}

// Unwrap returns [ErrPoints].
func (*RepeatError) Unwrap() error { return ErrPoints }

// begin starts a calculation on at least that many points.
func begin[E any](ctx context.Context, d domain.Field[E], x, y []E, least int) (*calc.Calc[E], error) {
	if len(x) != len(y) {
		return nil, fmt.Errorf("%w: there are %d x and %d y", matrix.ErrShape, len(x), len(y))
	}
	if len(x) < least {
		return nil, fmt.Errorf("%w: the method needs at least %d, and has %d", ErrPoints, least, len(x))
	}
	for i := range x {
		if err := errors.Join(domain.Check(d, x[i]), domain.Check(d, y[i])); err != nil {
			return nil, fmt.Errorf("point %d: %w", i+1, err)
		}
	}
	return calc.New(ctx, d, budget.Limits{}), ctx.Err()
}

// beginDistinct is begin for one or more points with distinct x, which need have no order.
func beginDistinct[E any](ctx context.Context, d domain.Field[E], x, y []E) (*calc.Calc[E], error) {
	c, err := begin(ctx, d, x, y, 1)
	for j := 0; j < len(x) && err == nil; j++ {
		for i := range j {
			if d.Equal(x[i], x[j]) {
				return nil, &RepeatError{i, j}
			}
		}
		err = ctx.Err()
	}
	return c, err
}

// checked returns a value with its overflow, if it carries one.
func checked[E any](d domain.Field[E], value E) (E, error) { return value, domain.Check(d, value) }

// horner evaluates the polynomial with one or more coefficients, from the constant term up.
func horner[E any](d domain.Field[E], coefficients []E, x E) E {
	sum := coefficients[len(coefficients)-1]
	for k := len(coefficients) - 2; k >= 0; k-- {
		sum = d.Add(d.Mul(sum, x), coefficients[k])
	}
	return sum
}

// timesLinear returns the coefficients of p(x)·(constant + slope·x).
func timesLinear[E any](d domain.Field[E], p []E, constant, slope E) []E {
	product := make([]E, len(p)+1)
	product[0] = d.Zero()
	for k, c := range p {
		product[k], product[k+1] = d.Add(product[k], d.Mul(c, constant)), d.Mul(c, slope)
	}
	return product
}
