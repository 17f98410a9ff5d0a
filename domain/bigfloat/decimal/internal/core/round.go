package core

import (
	"math"
	"math/big"

	"github.com/uninum/uninum/domain/internal/numeral"
)

// round returns num/den × 10^exponent, rounded. Its cost does not grow with an
// exponent that is out of range.
func (d Domain[E]) round(num, den *big.Int, exponent int64) E {
	low, sign := lowExponent(num, den)+exponent, num.Sign()*den.Sign()
	switch {
	case sign == 0:
		return d.Zero()
	case low >= maxExponent:
		return d.Inf(sign)
	case low+exponentSlack < minExponent:
		if d.roundsAway(sign, false, -1) {
			return d.placed(d.One(), sign, minExponent)
		}
		return d.Zero()
	}
	// This guess at the place of the last digit is never too high.
	place := max(low+1-int64(d.Digits()), minExponent)
	num, den = scaleFraction(num, den, exponent-place)
	whole, rest := new(big.Int).QuoRem(num, den, new(big.Int))
	for whole.CmpAbs(d.limit) >= 0 {
		place++
		den = new(big.Int).Mul(den, big.NewInt(10))
		whole.QuoRem(num, den, rest)
	}
	if rest.Sign() != 0 && d.roundsAway(sign, whole.Bit(0) == 1, rest.Lsh(rest, 1).CmpAbs(den)) {
		whole.Add(whole, big.NewInt(int64(sign)))
	}
	return d.shifted(d.library.Integer(whole), place)
}

// roundsAway decides for an inexact number, from its sign, its last kept digit, and
// how the dropped part compares with one half.
func (d Domain[E]) roundsAway(sign int, odd bool, half int) bool {
	switch d.Mode() {
	case big.ToNearestEven:
		return half > 0 || half == 0 && odd
	case big.ToNearestAway:
		return half >= 0
	case big.ToNegativeInf:
		return sign < 0
	case big.ToPositiveInf:
		return sign > 0
	}
	return d.Mode() == big.AwayFromZero
}

// scaleFraction returns num/den × 10^exponent, not reduced. One of the results is
// an argument.
func scaleFraction(num, den *big.Int, exponent int64) (*big.Int, *big.Int) {
	power := powerOfTen(max(exponent, -exponent))
	if exponent < 0 {
		return num, power.Mul(power, den)
	}
	return power.Mul(power, num), den
}

// powerOfTen leaves the twos to a shift, which makes the squarings shorter.
func powerOfTen(exponent int64) *big.Int {
	power := numeral.Power(5, exponent)
	return power.Lsh(power, uint(exponent))
}

const exponentSlack = 3

// lowExponent returns an e with 10^e ≤ |num/den| < 10^(e+exponentSlack), for num ≠ 0.
func lowExponent(num, den *big.Int) int64 {
	return int64(math.Floor(float64(num.BitLen()-den.BitLen())*math.Log10(2))) - 1
}
