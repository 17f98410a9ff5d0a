package core

import (
	"math/big"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/internal/elementary"
)

// Apply returns f of the arguments, correctly rounded, with the errors that
// [domain.Elementary] lists. The libraries' own functions are not used: they
// ignore the mode, miss by several digits, or never return.
func (d Domain[E]) Apply(f domain.Function, args ...E) (E, error) {
	if len(args) == 1 {
		if value, ok := d.besideArgument(f, args[0]); ok {
			return value, nil
		}
	}
	return elementary.ApplyReal(d, bitsFor(d.Digits()), int64(bitsFor(maxExponent)), f, args...)
}

// besideArgument rounds expm1 and log1p of a tiny x, which lie within x² above and
// below it. In binary, where x is a long fraction, a directed mode would need all the
// bits down to x² to tell the value from x.
func (d Domain[E]) besideArgument(f domain.Function, x E) (value E, ok bool) {
	outline := d.library.Outline(x)
	if f != domain.Expm1 && f != domain.Log1p || outline.Form != Finite || outline.Sign == 0 {
		return value, false
	}
	// In units of this place, x and the rounding boundaries are multiples of 10.
	place := outline.Exponent - d.Digits() - 2
	if 2*d.Exponent(x) > place {
		return value, false
	}
	side := big.NewInt(1)
	if f == domain.Log1p {
		side.Neg(side)
	}
	units, den := scaleFraction(d.library.Coefficient(x), big.NewInt(1), int64(outline.Exponent-place))
	return d.round(units.Add(units, side), den, int64(place)), true
}

// bitsFor returns a b with 2^b > 10^digits.
func bitsFor(digits int) int { return digits*3322/1000 + 1 }
