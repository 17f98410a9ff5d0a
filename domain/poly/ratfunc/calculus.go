package ratfunc

import (
	"cmp"
	"fmt"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/poly"
)

// Eval returns the value of a at x. The error matches [domain.ErrDivisionByZero]
// at a pole, and [domain.ErrNoQuotient] if the coefficients' domain lacks the value.
func (d Domain[E]) Eval(a Fraction[E], x E) (E, error) {
	num, numErr := d.polys.Eval(a.num, x)
	den, denErr := d.polys.Eval(d.Den(a), x)
	if err := cmp.Or(a.err, numErr, denErr); err != nil {
		return d.base.Zero(), err
	}
	return d.divide(num, den)
}

func (d Domain[E]) divide(a, b E) (E, error) {
	quotient, err := d.divider.Div(a, b)
	if err != nil {
		return d.base.Zero(), err
	}
	return quotient, domain.Check(d.base, quotient)
}

// Derivative returns a′.
func (d Domain[E]) Derivative(a Fraction[E]) Fraction[E] {
	if a.err != nil {
		return a
	}
	// The factor that the denominator shares with its derivative cancels early.
	p, den := d.polys, d.Den(a)
	rest, slope, _, err := d.cancel(den, p.Derivative(den))
	if err != nil {
		return Fraction[E]{err: err}
	}
	return d.reduce(p.Sub(p.Mul(p.Derivative(a.num), rest), p.Mul(a.num, slope)), p.Mul(den, rest))
}

// Series returns the first n coefficients of the Taylor series of a at 0, for n up
// to [poly.MaxDegree] + 1. The error matches [domain.ErrDivisionByZero] if 0 is a
// pole, and [domain.ErrNoQuotient] if the coefficients' domain lacks one of them.
func (d Domain[E]) Series(a Fraction[E], n int) ([]E, error) {
	den := d.Den(a).Coefficients()
	switch {
	case a.err != nil:
		return nil, a.err
	case n < 0 || n > poly.MaxDegree+1:
		return nil, fmt.Errorf("a series of %d terms is %w of 0 to %d", n, domain.ErrLimit, poly.MaxDegree+1)
	case d.base.IsZero(den[0]):
		return nil, fmt.Errorf("%w: there is no series at the pole %s = 0", domain.ErrDivisionByZero, d.variable)
	}
	var lags []int
	for j := 1; j < len(den); j++ {
		if !d.base.IsZero(den[j]) {
			lags = append(lags, j)
		}
	}
	ring, _ := domain.AsRing(d.base)
	series := make([]E, n)
	for k := range series {
		// Compare the coefficients of xᵏ in den × series = num.
		rest := d.polys.Coefficient(a.num, k)
		for i := 0; i < len(lags) && lags[i] <= k; i++ {
			rest = ring.Sub(rest, ring.Mul(den[lags[i]], series[k-lags[i]]))
		}
		var err error
		if series[k], err = d.divide(rest, den[0]); err != nil {
			return nil, fmt.Errorf("the coefficient of %s^%d: %w", d.variable, k, err)
		}
	}
	return series, nil
}
