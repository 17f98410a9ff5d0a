package padic

import (
	"fmt"
	"slices"

	"github.com/uninum/uninum/domain"
)

// Hensel refines an approximation to the simple root nearest to it, by Hensel's lemma.
// The coefficients start with the constant term. Digits that near lacks are taken
// as 0, and the root has those digits that the coefficients settle.
//
// If the coefficients and near are p-adic integers, it suffices that f(near) has more
// than twice the valuation of f′(near), as at a simple root modulo p. If near singles
// out no root the error matches [domain.ErrUndefined], and if the digits cannot tell,
// as at a repeated root, [domain.ErrUndecidable].
func (d Domain) Hensel(coefficients []Number, near Number) (Number, error) {
	if near.kind == overflowed || slices.Contains(coefficients, overflow) {
		return overflow, d.Check(overflow)
	}
	for x := d.pad(near); ; {
		value, slope := d.evaluate(coefficients, x)
		if d.IsZero(slope) {
			return Number{}, fmt.Errorf("%w: the derivative is 0 at %s", domain.ErrUndefined, d.quote(x))
		}
		step, err := d.Div(value, slope)
		switch {
		case err != nil:
			return Number{}, fmt.Errorf("%w: the derivative may be 0 at %s", domain.ErrUndecidable, d.quote(x))
		case step.kind == overflowed:
			return overflow, d.Check(overflow)
		case d.IsZero(step):
			return x, nil
		}
		isolated := d.isolates(coefficients, x, step, slope)
		switch {
		case isolated && step.digits == 0:
			return d.truncate(x, step.valuation), nil
		case step.digits == 0:
			return Number{}, fmt.Errorf("%w: too few digits to single out a root near %s", domain.ErrUndecidable, d.quote(near))
		case !isolated:
			return Number{}, fmt.Errorf("%w: %s is not near enough to a simple root", domain.ErrUndefined, d.quote(near))
		}
		// Each step has a higher valuation than the last, until no digit of it is known.
		x = d.pad(d.Sub(x, step))
	}
}

// isolates reports whether exactly one root is as near to x as Newton's step is long.
// That holds if, at this distance, the linear term of the Taylor series at x
// outweighs all later ones.
func (d Domain) isolates(coefficients []Number, x, step, slope Number) bool {
	radius := bigO(min(x.Valuation(), step.valuation))
	later, _ := d.evaluate(coefficients[2:], radius)
	return d.Mul(later, bigO(step.valuation)).Valuation() > slope.valuation
}

// evaluate returns a polynomial and its derivative at x.
func (d Domain) evaluate(coefficients []Number, x Number) (value, slope Number) {
	for _, c := range slices.Backward(coefficients) {
		value, slope = d.Add(d.Mul(value, x), c), d.Add(d.Mul(slope, x), value)
	}
	return value, slope
}

// pad returns the member of a whose unknown digits are 0, to the full precision.
func (d Domain) pad(a Number) Number {
	if a.digits == 0 {
		return d.Zero()
	}
	return newNumber(a.unit, a.valuation, d.digits)
}
