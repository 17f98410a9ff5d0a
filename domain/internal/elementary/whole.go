package elementary

import (
	"math"
	"math/big"
)

// estimate returns about x, or ±2⁹⁰⁰ and more for any greater number. A whole number
// below 2⁵³ comes out exactly.
func (x Number) estimate() float64 {
	if x.Den == nil {
		return ball{mid: x.Num, exp: x.Exp}.estimate()
	}
	den, exp := leading(x.Den, 53)
	return ball{mid: x.Num, exp: x.Exp - exp - 53}.estimate() / (float64(den) * 0x1p-53)
}

// int64 returns a whole x below 2⁵³ in magnitude.
func (x Number) int64() int64 { return int64(x.estimate()) }

// wholeValue returns the one number in z, if that is whole and below 2⁴⁰ in magnitude.
func (z disk) wholeValue() (int64, bool) {
	if x := (Number{Num: z.re.mid, Exp: z.re.exp}); z.isReal() && z.re.rad.m == 0 && x.top() <= 40 && x.isInteger() {
		return x.int64(), true
	}
	return 0, false
}

// besideInteger returns x as n + offset, if |n| ≤ 2¹² and 0 < |offset| < 2⁻³².
func (x Number) besideInteger() (n int64, offset Number, ok bool) {
	estimate := x.estimate()
	nearest := math.Round(estimate)
	if math.Abs(nearest) > 1<<12 || math.Abs(estimate-nearest) > 0x1p-33 || x.isInteger() {
		return 0, Number{}, false
	}
	if nearest == 0 {
		return 0, x, true
	}
	return int64(nearest), exactSum(x, whole(-int64(nearest))), true
}

// sinPiSign returns the sign of sin πx.
func sinPiSign(x Number) int {
	c := calc{borrowScratch(), guardBits}
	defer c.giveBack()
	rest, parity := c.offInteger(c.sharp(x))
	return rest.mid.Sign() * (1 - 2*parity)
}

func factorial(n int64) Number {
	return Number{Num: productOf(0, n, func(k int64) *big.Int { return big.NewInt(k + 1) })}
}

// productOf multiplies the new integers factor(k) for lo ≤ k < hi, by halves.
func productOf(lo, hi int64, factor func(k int64) *big.Int) *big.Int {
	switch {
	case hi <= lo:
		return big.NewInt(1)
	case hi == lo+1:
		return factor(lo)
	}
	low := productOf(lo, (lo+hi)/2, factor)
	return low.Mul(low, productOf((lo+hi)/2, hi, factor))
}

// factorialOverPower returns m!/xⁿ, if that is short enough to serve as an anchor.
func factorialOverPower(m int64, x Number, n int64) (Number, bool) {
	const longest = 1 << 18
	if factorialLength(float64(m)) > longest {
		return Number{}, false
	}
	power, state := exactPow(x, whole(-n), longest)
	if state != known {
		return Number{}, false
	}
	return exactProduct(factorial(m), power), true
}

// farApproach is that of sign × eᵗ for a t in log, if that is beyond every range.
func farApproach(sign int, log ball) approach {
	if log.top() < 36 || !log.accurateTo(1) {
		return approach{}
	}
	return beyond(sign, log.mid.Sign())
}
