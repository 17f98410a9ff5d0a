package decimal

import (
	"math/big"

	"github.com/cockroachdb/apd/v3"

	"github.com/uninum/uninum/domain"
)

// apd fails near the ends of its range, and misrounds subnormal quotients. So it
// is given only exponents within a few times MaxDigits of zero, where it has no
// error to return, and the true exponent is put back afterwards.

// Neg returns −a.
func (Domain) Neg(a Float) Float {
	a.value.Negative = a.Sign() > 0
	return a
}

// Sub returns a − b.
func (d Domain) Sub(a, b Float) Float { return d.Add(a, d.Neg(b)) }

// Add returns a + b.
func (d Domain) Add(a, b Float) Float {
	if !a.IsFinite() || !b.IsFinite() {
		return nan
	}
	high, low := &a.value, &b.value
	if high.IsZero() || !low.IsZero() && high.Exponent < low.Exponent {
		high, low = low, high
	}
	exponent, gap := int64(high.Exponent), high.Exponent-low.Exponent
	if guard := int32(d.Digits()) + 2; low.IsZero() {
		gap = 0
	} else if gap > guard {
		// This far below the last digit of the sum, only the sign of a term counts.
		gap = min(gap, guard+int32(low.NumDigits()))
	}
	high.Exponent, low.Exponent = 0, -gap
	var sum apd.Decimal
	_, _ = d.context.Add(&sum, high, low)
	// A sum of multiples of 10^minExponent cannot underflow.
	return shifted(&sum, exponent)
}

// Mul returns a × b.
func (d Domain) Mul(a, b Float) Float {
	if !a.IsFinite() || !b.IsFinite() {
		return nan
	}
	exponent := int64(a.value.Exponent) + int64(b.value.Exponent)
	a.value.Exponent, b.value.Exponent = 0, 0
	var product apd.Decimal
	_, _ = d.context.Mul(&product, &a.value, &b.value)
	if exponent+int64(product.Exponent) < minExponent {
		exact := coefficient(&a.value)
		return d.round(exact.Mul(exact, coefficient(&b.value)), big.NewInt(1), exponent)
	}
	return shifted(&product, exponent)
}

// Div returns a/b.
func (d Domain) Div(a, b Float) (Float, error) {
	switch {
	case d.IsZero(b):
		return Float{}, domain.ErrDivisionByZero
	case !a.IsFinite() || !b.IsFinite():
		return nan, nil
	}
	exponent := int64(a.value.Exponent) - int64(b.value.Exponent)
	a.value.Exponent, b.value.Exponent = 0, 0
	var quotient apd.Decimal
	_, _ = d.context.Quo(&quotient, &a.value, &b.value)
	if exponent+int64(quotient.Exponent) < minExponent {
		return d.round(coefficient(&a.value), coefficient(&b.value), exponent), nil
	}
	return shifted(&quotient, exponent), nil
}

// Inv returns 1/a.
func (d Domain) Inv(a Float) (Float, error) { return d.Div(one, a) }

// Exponent returns the e with 10ᵉ⁻¹ ≤ |a| < 10ᵉ, for a finite nonzero a.
func (Domain) Exponent(a Float) int { return int(a.value.Exponent) + int(a.value.NumDigits()) }

// Scale returns a × 10ᵉ, exactly unless that overflows or underflows.
func (d Domain) Scale(a Float, e int) Float {
	if !a.IsFinite() {
		return a
	}
	const beyondRange = 2 * (maxExponent - minExponent)
	shift := int64(min(max(e, -beyondRange), beyondRange))
	if exponent := shift + int64(a.value.Exponent); exponent < minExponent {
		return d.round(coefficient(&a.value), big.NewInt(1), exponent)
	}
	return shifted(&a.value, shift)
}
