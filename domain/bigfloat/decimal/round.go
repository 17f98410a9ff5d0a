package decimal

import (
	"math"
	"math/big"

	"github.com/cockroachdb/apd/v3"

	"github.com/uninum/uninum/domain/internal/numeral"
)

// shifted returns x × 10^shift, taking over the coefficient of x. The result
// may overflow, but must not underflow.
func shifted(x *apd.Decimal, shift int64) Float {
	exponent := int64(x.Exponent) + shift
	switch {
	case x.IsZero():
		return Float{}
	case exponent > maxExponent-2*MaxDigits && exponent+x.NumDigits() > maxExponent:
		return infinity(x.Negative)
	}
	return Float{apd.Decimal{Negative: x.Negative, Exponent: int32(exponent), Coeff: x.Coeff}}
}

// round returns the float nearest to num/den × 10^exponent. Its cost does not
// grow with an exponent that is out of range.
func (d Domain) round(num, den *big.Int, exponent int64) Float {
	low, negative := lowExponent(num, den)+exponent, num.Sign() != den.Sign()
	switch {
	case num.Sign() == 0 || low+exponentSlack < minExponent:
		return Float{}
	case low >= maxExponent:
		return infinity(negative)
	}
	digits := int64(d.Digits())
	// A first guess at the place of the last digit is never too high.
	for place := max(low-digits, minExponent); ; {
		whole, half := divide(num, den, exponent-place)
		result := apd.Decimal{Negative: negative}
		result.Coeff.SetMathBigInt(whole)
		if excess := result.NumDigits() - digits; excess > 0 {
			place += excess
			continue
		}
		if d.context.Rounding.ShouldAddOne(&result.Coeff, negative, half) {
			result.Coeff.Add(&result.Coeff, &one.value.Coeff)
		}
		return shifted(&result, place)
	}
}

// divide returns the whole part of |num/den| × 10^exponent, and how the rest
// compares with one half.
func divide(num, den *big.Int, exponent int64) (whole *big.Int, half int) {
	scaled := numeral.Power(10, max(exponent, -exponent))
	if exponent >= 0 {
		num = scaled.Mul(scaled, num)
	} else {
		den = scaled.Mul(scaled, den)
	}
	whole, rest := new(big.Int).QuoRem(num, den, new(big.Int))
	return whole.Abs(whole), rest.Lsh(rest, 1).CmpAbs(den)
}

const exponentSlack = 3

// lowExponent returns an e with 10^e ≤ |num/den| < 10^(e+exponentSlack), for num ≠ 0.
func lowExponent(num, den *big.Int) int64 {
	return int64(math.Floor(float64(num.BitLen()-den.BitLen())*math.Log10(2))) - 1
}

// coefficient returns a copy of the coefficient of x, with its sign.
func coefficient(x *apd.Decimal) *big.Int {
	c := x.Coeff.MathBigInt()
	if x.Negative {
		c.Neg(c)
	}
	return c
}
