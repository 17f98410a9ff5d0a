package decimal

import (
	"fmt"
	"math/big"

	"github.com/cockroachdb/apd/v3"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/internal/numeral"
)

// Parse rounds the exact value of an integer, a decimal such as -1.5e-3, a
// fraction such as 3/4, or a hexadecimal float.
func (d Domain) Parse(text string) (Float, error) {
	n, err := numeral.Scan(text)
	if err != nil {
		return Float{}, err
	}
	if n.Hex || n.Denominator != "" {
		num, den, err := n.Fraction()
		if err != nil {
			return Float{}, err
		}
		return d.checked(d.round(num, den, 0))
	}
	digits := n.Digits()
	if n.Neg {
		digits.Neg(digits)
	}
	return d.fromDigits(digits, n.Exp)
}

// Format returns the exact value of a, such as "-0.125" or "1.25e-7".
func (Domain) Format(a Float) string { return a.String() }

// FromRat returns r, rounded.
func (d Domain) FromRat(r *big.Rat) (Float, error) {
	if r.IsInt() {
		return d.fromDigits(r.Num(), 0)
	}
	return d.checked(d.round(r.Num(), r.Denom(), 0))
}

// FromDecimal returns x, rounded, and shares no memory with it. The error matches
// [domain.ErrNotElement] if x is infinite or NaN, or else [domain.ErrOverflow].
func (d Domain) FromDecimal(x *apd.Decimal) (Float, error) {
	if x.Form != apd.Finite {
		return Float{}, fmt.Errorf("%v is %w of %v", x, domain.ErrNotElement, d)
	}
	return d.fromDigits(coefficient(x), int64(x.Exponent))
}

// Rat stores a in z, or in a new number if z is nil. It returns nil if a is not finite.
func (Domain) Rat(a Float, z *big.Rat) *big.Rat {
	if !a.IsFinite() {
		return nil
	}
	if z == nil {
		z = new(big.Rat)
	}
	digits, exponent := coefficient(&a.value), int64(a.value.Exponent)
	if exponent < 0 {
		return z.SetFrac(digits, numeral.Power(10, -exponent))
	}
	return z.SetInt(digits.Mul(digits, numeral.Power(10, exponent)))
}

// fromDigits rounds digits × 10^exponent. A short coefficient stays short, which
// makes arithmetic on it cheaper.
func (d Domain) fromDigits(digits *big.Int, exponent int64) (Float, error) {
	if digits.BitLen() <= 4*d.Digits() && exponent >= minExponent {
		x := apd.Decimal{Negative: digits.Sign() < 0}
		x.Coeff.Abs(x.Coeff.SetMathBigInt(digits))
		if x.NumDigits() <= int64(d.Digits()) {
			return d.checked(shifted(&x, exponent))
		}
	}
	return d.checked(d.round(digits, big.NewInt(1), exponent))
}

func (d Domain) checked(a Float) (Float, error) { return a, d.Check(a) }
