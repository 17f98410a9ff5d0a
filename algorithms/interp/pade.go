package interp

import (
	"context"
	"fmt"
	"slices"

	"github.com/uninum/uninum/algorithms/budget"
	"github.com/uninum/uninum/algorithms/internal/calc"
	"github.com/uninum/uninum/algorithms/linear"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
)

// Approximant is a quotient of polynomials that begins like a power series.
type Approximant[E any] struct {
	// Numerator and Denominator run from the constant term up, which in the latter is 1.
	// They end in zeros where a lower degree does.
	Numerator, Denominator []E
	// Matched is the number of terms that it shares with the series. That is all m+n+1,
	// except in the lower right of a block of equal entries of the Padé table.
	Matched int

	d domain.Field[E]
}

// Pade returns the entry [m/n] of the Padé table of a power series, given by at least m+n+1
// coefficients from the constant term up. It is P/Q in lowest terms, for any P and Q ≠ 0
// of those degrees with Qf − P = O(xᵐ⁺ⁿ⁺¹). Rounding may hide a common factor.
func Pade[E any](ctx context.Context, d domain.Field[E], taylor []E, m, n int) (*Approximant[E], error) {
	if m < 0 || n < 0 || len(taylor)-m <= n {
		return nil, fmt.Errorf("%w: %d coefficients do not give degrees %d over %d", matrix.ErrShape, len(taylor), m, n)
	}
	if err := checkAll(d, taylor); err != nil {
		return nil, err
	}
	q, err := leastDenominator(ctx, d, taylor, m, n)
	if err != nil {
		return nil, fmt.Errorf("the equations of the denominator: %w", err)
	}
	// The solution of least degree has no common factor but a power of x.
	power := slices.IndexFunc(q, func(a E) bool { return !d.IsZero(a) })
	c := calc.New(ctx, d, budget.Limits{})
	r := &Approximant[E]{slices.Repeat([]E{d.Zero()}, m+1), slices.Repeat([]E{d.Zero()}, n+1), m + n + 1 - power, d}
	r.Denominator[0] = d.One()
	for k := power + 1; k <= n; k++ {
		r.Denominator[k-power] = c.Quo(q[k], q[power])
	}
	for k := 0; k <= m-power; k++ {
		for j := range min(k, n) + 1 {
			r.Numerator[k] = c.Keep(d.Add(r.Numerator[k], d.Mul(r.Denominator[j], taylor[k-j])), nil)
		}
	}
	if err := c.Err(); err != nil {
		return nil, err
	}
	return r, nil
}

// leastDenominator returns the Q of least degree for which Qf lacks the terms m+1 to m+n.
func leastDenominator[E any](ctx context.Context, d domain.Field[E], taylor []E, m, n int) ([]E, error) {
	if n == 0 {
		return []E{d.One()}, nil
	}
	if err := matrix.CheckRoom(n, n+1); err != nil {
		return nil, err
	}
	factors, err := linear.LU(ctx, d, matrix.Generate(n, n+1, func(i, j int) E {
		if k := m + 1 + i - j; k >= 0 {
			return taylor[k]
		}
		return d.Zero()
	}))
	if err != nil {
		return nil, err
	}
	basis, err := factors.Nullspace(ctx)
	if err != nil {
		return nil, err
	}
	// The first vector belongs to the first column that depends on those before it.
	return basis.Transposed().Row(0), nil
}

// At returns the value at x, which counts from the point of expansion.
func (r *Approximant[E]) At(x E) (E, error) {
	value, err := r.d.Div(horner(r.d, r.Numerator, x), horner(r.d, r.Denominator, x))
	if err != nil {
		return value, err
	}
	return checked(r.d, value)
}
