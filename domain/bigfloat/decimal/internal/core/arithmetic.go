package core

import (
	"math/big"

	"github.com/uninum/uninum/domain"
)

// Neg returns −a.
func (d Domain[E]) Neg(a E) E {
	outline := d.library.Outline(a)
	if outline.Form == Infinite {
		return d.Inf(-outline.Sign)
	}
	if outline.Sign == 0 {
		return a
	}
	outline.Sign = -outline.Sign
	return d.library.WithOutline(a, outline)
}

func (d Domain[E]) abs(a E) E {
	if d.library.Outline(a).Sign < 0 {
		return d.Neg(a)
	}
	return a
}

// Sub returns a − b.
func (d Domain[E]) Sub(a, b E) E { return d.Add(a, d.Neg(b)) }

// Add returns a + b.
func (d Domain[E]) Add(a, b E) E {
	high, low := d.library.Outline(a), d.library.Outline(b)
	if high.Form != Finite || low.Form != Finite {
		return d.NaN()
	}
	guard := d.Digits() + 2
	if gap := high.Exponent - low.Exponent; max(gap, -gap) <= guard && modest(high, low) {
		return d.plainZero(d.library.Add(a, b, d.rounding))
	}
	if high.Sign == 0 || low.Sign != 0 && high.Exponent < low.Exponent {
		a, b, high, low = b, a, low, high
	}
	gap := high.Exponent - low.Exponent
	if low.Sign == 0 {
		gap = 0
	} else if gap > guard {
		// This far below the last digit of the sum, only the sign of a term counts.
		gap = min(gap, guard+d.library.Length(b))
	}
	sum := d.library.Add(d.placed(a, high.Sign, 0), d.placed(b, low.Sign, -gap), d.rounding)
	// A sum of multiples of 10^minExponent cannot underflow.
	return d.shifted(sum, int64(high.Exponent))
}

// Mul returns a × b.
func (d Domain[E]) Mul(a, b E) E {
	x, y := d.library.Outline(a), d.library.Outline(b)
	if x.Form != Finite || y.Form != Finite {
		return d.NaN()
	}
	if modest(x, y) && x.Sign*y.Sign != 0 {
		return d.library.Mul(a, b, d.rounding)
	}
	shift := int64(x.Exponent + y.Exponent)
	product := d.library.Mul(d.placed(a, x.Sign, 0), d.placed(b, y.Sign, 0), d.rounding)
	if d.underflows(product, shift) {
		exact := d.library.Coefficient(a)
		return d.round(exact.Mul(exact, d.library.Coefficient(b)), big.NewInt(1), shift)
	}
	return d.shifted(product, shift)
}

// Div returns a/b.
func (d Domain[E]) Div(a, b E) (E, error) {
	x, y := d.library.Outline(a), d.library.Outline(b)
	switch {
	case y.Form == Finite && y.Sign == 0:
		return d.Zero(), domain.ErrDivisionByZero
	case x.Form != Finite || y.Form != Finite:
		return d.NaN(), nil
	case modest(x, y) && x.Sign != 0:
		return d.library.Quo(a, b, d.rounding), nil
	}
	shift := int64(x.Exponent - y.Exponent)
	quotient := d.library.Quo(d.placed(a, x.Sign, 0), d.placed(b, y.Sign, 0), d.rounding)
	if d.underflows(quotient, shift) {
		return d.round(d.library.Coefficient(a), d.library.Coefficient(b), shift), nil
	}
	return d.shifted(quotient, shift), nil
}

// Inv returns 1/a.
func (d Domain[E]) Inv(a E) (E, error) { return d.Div(d.One(), a) }

// Exponent returns the e with 10ᵉ⁻¹ ≤ |a| < 10ᵉ, for a finite nonzero a.
func (d Domain[E]) Exponent(a E) int { return d.library.Outline(a).Exponent + d.library.Length(a) }

// Scale returns a × 10ᵉ, exactly unless that overflows or underflows.
func (d Domain[E]) Scale(a E, e int) E {
	outline := d.library.Outline(a)
	if outline.Form != Finite {
		return a
	}
	shift := clampExponent(int64(e))
	if d.underflows(a, shift) {
		return d.round(d.library.Coefficient(a), big.NewInt(1), shift+int64(outline.Exponent))
	}
	return d.shifted(a, shift)
}
