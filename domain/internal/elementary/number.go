package elementary

import (
	"math"
	"math/big"

	"github.com/uninum/uninum/internal/kernel/limb"
)

// Number is the exact value Num/Den × 2^Exp. Its integers are never changed, and
// may be shared with other numbers. An argument has |Exp| < 2³⁴.
type Number struct {
	Num *big.Int
	// Den is nil for 1, and otherwise odd, above 1 and coprime to Num.
	Den *big.Int
	Exp int64
}

// noTop is the binary exponent of zero: below all others, with room to add to it.
const noTop = -1 << 60

var (
	intOne = big.NewInt(1)
	zero   = whole(0)
	one    = whole(1)
)

func whole(n int64) Number { return Number{Num: big.NewInt(n)} }

// fraction returns num/den × 2^exp for a positive odd den that is coprime to num.
func fraction(num, den *big.Int, exp int64) Number {
	if den.BitLen() == 1 {
		den = nil
	}
	return Number{num, den, exp}
}

// reduced is fraction for a den that may share a factor with num.
func reduced(num, den *big.Int, exp int64) Number {
	common := new(big.Int).GCD(nil, nil, num, den)
	return fraction(new(big.Int).Quo(num, common), new(big.Int).Quo(den, common), exp)
}

// FromRat returns r, sharing its numerator.
func FromRat(r *big.Rat) Number {
	if r.IsInt() {
		return Number{Num: r.Num()}
	}
	twos := r.Denom().TrailingZeroBits()
	return fraction(r.Num(), new(big.Int).Rsh(r.Denom(), twos), -int64(twos))
}

// FromFloat returns a finite x.
func FromFloat(x *big.Float) Number {
	var mantissa big.Float
	exp, length := x.MantExp(&mantissa), int(x.MinPrec())
	num, _ := mantissa.SetMantExp(&mantissa, length).Int(nil)
	return Number{Num: num, Exp: int64(exp) - int64(length)}
}

// Float returns an x without a denominator as a new float, exactly. Outside the
// range of big.Float it returns ±0 or ±∞.
func (x Number) Float() *big.Float {
	z := new(big.Float).SetInt(x.Num)
	z.MantExp(z)
	switch top := x.top(); {
	case top > big.MaxExp:
		return z.SetInf(x.sign() < 0)
	case top < big.MinExp:
		return z.Mul(z, new(big.Float))
	default:
		return z.SetMantExp(z, int(top))
	}
}

// Rat multiplies x out.
func (x Number) Rat() *big.Rat {
	// Writing through Num and Denom spares the gcd of SetFrac.
	x, z := x.odd(), new(big.Rat).SetInt64(0)
	z.Num().Lsh(x.Num, uint(max(x.Exp, 0)))
	z.Denom().Lsh(x.den(), uint(max(-x.Exp, 0)))
	return z
}

func (x Number) sign() int { return x.Num.Sign() }

func (x Number) den() *big.Int {
	if x.Den == nil {
		return intOne
	}
	return x.Den
}

// Neg returns −x.
func (x Number) Neg() Number { return Number{new(big.Int).Neg(x.Num), x.Den, x.Exp} }

func (x Number) abs() Number { return x.times(x.sign()) }

// times returns −x for a negative sign, and otherwise x.
func (x Number) times(sign int) Number {
	if sign < 0 {
		return x.Neg()
	}
	return x
}

// twos returns the exponent of 2 in a nonzero x.
func (x Number) twos() int64 { return x.Exp + int64(x.Num.TrailingZeroBits()) }

// odd returns x with an odd numerator, or as 0 × 2⁰.
func (x Number) odd() Number {
	switch {
	case x.sign() == 0:
		return zero
	case x.twos() == x.Exp:
		return x
	}
	return Number{new(big.Int).Rsh(x.Num, x.Num.TrailingZeroBits()), x.Den, x.twos()}
}

// length returns the bits of the odd numerator and the denominator together.
func (x Number) length() int64 {
	return int64(x.Num.BitLen()) - int64(x.Num.TrailingZeroBits()) + int64(x.den().BitLen()) - 1
}

// top returns the e with 2ᵉ⁻¹ ≤ |x| < 2ᵉ.
func (x Number) top() int64 {
	if x.sign() == 0 {
		return noTop
	}
	if x.Den == nil {
		return x.Exp + int64(x.Num.BitLen())
	}
	excess := x.Num.BitLen() - x.Den.BitLen()
	num, den := new(big.Int).Lsh(x.Num, uint(max(-excess, 0))), new(big.Int).Lsh(x.Den, uint(max(excess, 0)))
	if num.CmpAbs(den) >= 0 {
		excess++
	}
	return x.Exp + int64(excess)
}

func (x Number) isInteger() bool { return x.sign() == 0 || x.Den == nil && x.twos() >= 0 }

func (x Number) isOddInteger() bool { return x.sign() != 0 && x.Den == nil && x.twos() == 0 }

// isPowerOfTwo reports whether |x| is one.
func (x Number) isPowerOfTwo() bool { return x.length() == 1 }

// cmpAbsOne compares |x| with 1.
func (x Number) cmpAbsOne() int {
	switch top := x.top(); {
	case top < 1:
		return -1
	case top == 1 && x.isPowerOfTwo():
		return 0
	}
	return 1
}

func (x Number) isOne() bool { return x.sign() > 0 && x.cmpAbsOne() == 0 }

// plusPower returns x ± 2^exp, at a cost that grows with the gap between exp and x.Exp.
func (x Number) plusPower(sign int, exp int64) Number {
	low := min(x.Exp, exp)
	num, step := new(big.Int).Lsh(x.Num, uint(x.Exp-low)), new(big.Int).Lsh(x.den(), uint(exp-low))
	if sign < 0 {
		step.Neg(step)
	}
	return Number{num.Add(num, step), x.Den, low}
}

// over returns x/y for a positive y.
func (x Number) over(y Number) Number {
	y = y.odd()
	return reduced(new(big.Int).Mul(x.Num, y.den()), new(big.Int).Mul(x.den(), y.Num), x.Exp-y.Exp)
}

// leading returns the m of n ≤ 64 bits with m × 2ᵉ ≤ |x| < (m+1) × 2ᵉ, or m = 0 for 0.
func leading(x *big.Int, n int) (m uint64, e int64) {
	position := x.BitLen() - n
	return limb.BitsAt(x.Bits(), position), int64(position)
}

// log2 estimates the logarithm of a nonzero |x|, to about 50 bits.
func log2(x *big.Int) float64 {
	m, e := leading(x, 53)
	return math.Log2(float64(m)*0x1p-52) + float64(e+52)
}
