package elementary

import (
	"math"
	"math/big"
)

// A parameter has a magnitude below 2^maxParameterTop, and no bit below 2^minParameterExp.
const (
	maxParameterTop = 42
	minParameterExp = -1 << 20
)

// A parameter of a series is the exact number whole + rest, with |rest| ≤ 1/2.
type parameter struct {
	whole int64
	rest  Number
	// A short rest is num/den. A long one has den = 0.
	num, den int64
	// rest is fraction × 2^exp to 50 bits, and offset to 50 bits after the point.
	fraction, offset float64
	exp              int64
}

var (
	parameterOne  = wholeParameter(1)
	parameterHalf = parameterOf(FromRat(big.NewRat(1, 2)))
)

func wholeParameter(n int64) parameter { return parameter{whole: n, rest: zero, den: 1} }

// suitsParameter reports whether x is within the limits of a parameter, with room
// for sums of a few.
func (x Number) suitsParameter() bool {
	return x.sign() == 0 || x.top() <= maxParameterTop-4 && x.twos() > minParameterExp
}

func parameterOf(x Number) parameter {
	if x = x.odd(); x.isInteger() {
		return wholeParameter(x.Num.Int64() << x.Exp)
	}
	const shortBits = 16
	exp := min(x.Exp, 0)
	num, den := new(big.Int).Lsh(x.Num, uint(x.Exp-exp)), new(big.Int).Lsh(x.den(), uint(-exp))
	var nearest, rest big.Int
	nearest.DivMod(num, den, &rest)
	p := parameter{whole: nearest.Int64()}
	if num.Lsh(&rest, 1).Cmp(den) > 0 {
		rest.Sub(&rest, den)
		p.whole++
	}
	if p.rest = (Number{&rest, x.Den, exp}); den.BitLen() <= shortBits {
		p.num, p.den = rest.Int64(), den.Int64()
	}
	above, aboveExp := leading(&rest, 53)
	below, belowExp := leading(den, 53)
	p.fraction, p.exp = float64(rest.Sign())*float64(above)/float64(below), aboveExp-belowExp
	p.offset = math.Ldexp(p.fraction, int(p.exp))
	return p
}

func (p parameter) isWhole() bool { return p.den == 1 }

// isPole reports whether p is one of 0, −1, −2, …, where Γ has its poles.
func (p parameter) isPole() bool { return p.isWhole() && p.whole <= 0 }

func (p parameter) isPositive() bool { return p.whole > 0 || p.whole == 0 && p.rest.sign() > 0 }

func (p parameter) estimate() float64 { return float64(p.whole) + p.offset }

// closeness returns about how many zeros follow the point in the rest.
func (p parameter) closeness() int64 { return -p.exp }

// factor returns |p + k| as m × 2ᵉ, to 48 bits.
func (p *parameter) factor(k int) (m float64, e int64) {
	if n := p.whole + int64(k); n != 0 {
		return math.Abs(float64(n) + p.offset), 0
	}
	return math.Abs(p.fraction), p.exp
}

func (p parameter) plus(n int64) parameter {
	p.whole += n
	return p
}

func (p parameter) neg() parameter {
	if p.isWhole() {
		return wholeParameter(-p.whole)
	}
	return parameter{-p.whole, p.rest.Neg(), -p.num, p.den, -p.fraction, -p.offset, p.exp}
}

func (p parameter) abs() parameter {
	if p.isPositive() {
		return p
	}
	return p.neg()
}

func (p parameter) add(q parameter) parameter {
	switch {
	case q.isWhole():
		return p.plus(q.whole)
	case p.isWhole():
		return q.plus(p.whole)
	}
	return parameterOf(exactSum(p.rest, q.rest)).plus(p.whole + q.whole)
}

func (p parameter) sub(q parameter) parameter { return p.add(q.neg()) }

func (p parameter) halved() parameter {
	x := p.number()
	x.Exp--
	return parameterOf(x)
}

func (p parameter) number() Number {
	if p.isWhole() {
		return whole(p.whole)
	}
	num := new(big.Int).Mul(big.NewInt(p.whole), p.rest.den())
	return Number{num.Add(num.Lsh(num, uint(-p.rest.Exp)), p.rest.Num), p.rest.Den, p.rest.Exp}
}

// shifted returns the numerator of p + k, whose denominator is that of the rest
// with 2^−rest.Exp.
func (c calc) shifted(p *parameter, k int) *big.Int {
	z := c.take().Mul(c.word.SetInt64(p.whole+int64(k)), p.rest.den())
	return z.Add(z.Lsh(z, uint(-p.rest.Exp)), p.rest.Num)
}

func (c calc) parameter(p parameter) ball {
	return c.number(Number{c.shifted(&p, 0), p.rest.Den, p.rest.Exp})
}

// exactSum returns x + y, at a cost that grows with the gap between their exponents.
func exactSum(x, y Number) Number {
	exp := min(x.Exp, y.Exp)
	a, b := new(big.Int).Mul(x.Num, y.den()), new(big.Int).Mul(y.Num, x.den())
	a.Add(a.Lsh(a, uint(x.Exp-exp)), b.Lsh(b, uint(y.Exp-exp)))
	return overOdd(a, x, y, exp)
}

func exactProduct(x, y Number) Number {
	return overOdd(new(big.Int).Mul(x.Num, y.Num), x, y, x.Exp+y.Exp)
}

// overOdd returns num × 2^exp over the denominators of x and y.
func overOdd(num *big.Int, x, y Number, exp int64) Number {
	if x.Den == nil && y.Den == nil {
		return Number{Num: num, Exp: exp}
	}
	return reduced(num, new(big.Int).Mul(x.den(), y.den()), exp)
}

// exactQuotient returns x/y for y ≠ 0.
func exactQuotient(x, y Number) Number { return x.over(y.abs()).times(y.sign()) }
