package elementary

import (
	"math"
	"math/big"
)

// A ball is the set of numbers within rad of mid × 2^exp. Nothing changes mid.
type ball struct {
	mid *big.Int
	exp int64
	rad bound
}

var (
	ballOne   = ball{mid: intOne}
	ballTwo   = ballOne.scaled(1)
	ballThree = ball{mid: big.NewInt(3)}
	// anything is the result for operands too wide for an operation's error bound.
	anything = ball{mid: zero.Num, rad: ulp(endless)}
)

// top returns the binary exponent of the midpoint.
func (a ball) top() int64 { return Number{Num: a.mid, Exp: a.exp}.top() }

// midSize bounds the magnitude of the midpoint.
func (a ball) midSize() bound {
	m, e := leading(a.mid, boundBits)
	if m == 0 {
		return bound{}
	}
	return boundOf(m+1, e+a.exp)
}

// size bounds the magnitude of every point.
func (a ball) size() bound { return a.midSize().plus(a.rad) }

// accurateTo reports whether the radius is below 2^−bits times the midpoint.
func (a ball) accurateTo(bits int) bool { return a.rad.top() < a.top()-int64(bits) }

// scaled returns a × 2ᵉ.
func (a ball) scaled(e int64) ball { return ball{a.mid, a.exp + e, a.rad.scaled(e)} }

func (a ball) widened(by bound) ball { return ball{a.mid, a.exp, a.rad.plus(by)} }

func (a ball) center() ball { return ball{mid: a.mid, exp: a.exp} }

// estimate returns about the midpoint. It steers the work, and no proof rests on it.
func (a ball) estimate() float64 {
	m, e := leading(a.mid, 53)
	return float64(a.mid.Sign()) * math.Ldexp(float64(m), int(max(-2000, min(e+a.exp, 900))))
}

// A calc does ball arithmetic with midpoints of prec bits. Every result contains
// the exact results for all points of the operands, so a formula written in these
// operations carries its own proof. Results live in the scratch.
type calc struct {
	*scratch
	prec int
}

func (c calc) withPrec(prec int) calc { return calc{c.scratch, prec} }

// finer returns c with that many more bits, if the count is positive.
func (c calc) finer(bits int64) calc { return c.withPrec(c.prec + int(max(bits, 0))) }

func (c calc) whole(n int64) ball { return ball{mid: c.take().SetInt64(n)} }

// guess returns a point near x, for |x| < 2.
func (c calc) guess(x float64) ball {
	return c.whole(int64(x * 0x1p60)).scaled(-60)
}

func (c calc) number(x Number) ball {
	num := c.trim(ball{mid: x.Num, exp: x.Exp})
	if x.Den == nil {
		return num
	}
	return c.div(num, ball{mid: x.Den})
}

// plusUnit returns x + sign for sign = ±1, exactly where they could cancel.
func (c calc) plusUnit(x Number, sign int) ball {
	if top := x.top(); top == 0 || top == 1 {
		return c.number(x.plusPower(sign, 0))
	}
	return c.add(c.number(x), c.whole(int64(sign)))
}

// align returns a in units of 2^exp. Dropping bits costs less than one unit.
func (c calc) align(a ball, exp int64) ball {
	switch {
	case exp < a.exp:
		return ball{c.take().Lsh(a.mid, uint(a.exp-exp)), exp, a.rad}
	case exp > a.exp:
		shift := min(exp-a.exp, int64(a.mid.BitLen()))
		return ball{c.take().Rsh(a.mid, uint(shift)), exp, a.rad.plus(ulp(exp))}
	}
	return a
}

func (c calc) trim(a ball) ball {
	return c.align(a, a.exp+int64(max(a.mid.BitLen()-c.prec, 0)))
}

// times returns −a for a negative sign, and otherwise a.
func (c calc) times(sign int, a ball) ball {
	if sign < 0 {
		a.mid = c.take().Neg(a.mid)
	}
	return a
}

func (c calc) add(a, b ball) ball { return c.combine((*big.Int).Add, a, b) }
func (c calc) sub(a, b ball) ball { return c.combine((*big.Int).Sub, a, b) }

func (c calc) combine(op func(z, x, y *big.Int) *big.Int, a, b ball) ball {
	exp := max(min(a.exp, b.exp), max(a.top(), b.top())-int64(c.prec))
	a, b = c.align(a, exp), c.align(b, exp)
	return ball{op(c.take(), a.mid, b.mid), exp, a.rad.plus(b.rad)}
}

// mul uses |(a+r)(b+s) − ab| ≤ |a|s + (|b|+s)r.
func (c calc) mul(a, b ball) ball {
	rad := a.midSize().times(b.rad).plus(b.size().times(a.rad))
	product := c.product.Mul(a.mid, b.mid)
	excess := max(product.BitLen()-c.prec, 0)
	exp := a.exp + b.exp + int64(excess)
	if excess > 0 {
		rad = rad.plus(ulp(exp))
	}
	return ball{c.take().Rsh(product, uint(excess)), exp, rad}
}

func (c calc) square(a ball) ball { return c.mul(a, a) }

// div uses |(a+r)/(b+s) − a/b| ≤ (r + |a/b|s) / (|b|/2) for s ≤ |b|/2.
func (c calc) div(a, b ball) ball {
	a, b = c.trim(a), c.trim(b)
	if !b.accurateTo(1) {
		return anything
	}
	shift := max(c.prec+b.mid.BitLen()-a.mid.BitLen(), 0)
	q := ball{mid: c.take(), exp: a.exp - b.exp - int64(shift)}
	q.mid.QuoRem(c.product.Lsh(a.mid, uint(shift)), b.mid, &c.rest)
	if c.rest.Sign() != 0 {
		q.rad = ulp(q.exp)
	}
	return q.widened(a.rad.plus(q.size().times(b.rad)).scaled(2 - b.top()))
}

func (c calc) sqrt(a ball) ball { return c.root(a, 2) }

// root returns the kth root of a ≥ 0. It uses |(1+δ)^(1/k) − 1| ≤ |δ| for |δ| ≤ 1.
func (c calc) root(a ball, k int) ball {
	if a.mid.Sign() == 0 && a.rad.m == 0 {
		return a
	}
	exp := a.top()/int64(k) - int64(c.prec)
	if a.mid.Sign() <= 0 || !a.accurateTo(1) {
		return anything
	}
	a = c.align(a, exp*int64(k))
	r := ball{c.floorRoot(a.mid, k), exp, ulp(exp)}
	return r.widened(r.size().times(a.rad).scaled(1 - a.top()))
}

// ends returns integers with a ⊂ [lo, hi] × 2^exp, of at most about prec bits.
func (c calc) ends(a ball) (lo, hi *big.Int, exp int64) {
	if a.size().m == 0 {
		return a.mid, a.mid, 0
	}
	a = c.align(a, a.size().top()-int64(c.prec))
	rad := c.align(ball{mid: c.word.SetUint64(a.rad.m), exp: a.rad.e}, a.exp).mid
	rad = c.take().Add(rad, intOne)
	return c.take().Sub(a.mid, rad), c.take().Add(a.mid, rad), a.exp
}
