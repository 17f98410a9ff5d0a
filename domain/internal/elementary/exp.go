package elementary

import (
	"math"
	"math/bits"
)

// From this precision up, exp is summed as sinh: halving the terms pays for a root.
const sinhBits = 8000

// reductionBits returns how far below 1 an argument is brought before its series
// is summed. The cube root balances the steps back against the terms saved.
func (c calc) reductionBits() int64 {
	return int64(math.Cbrt(float64(min(c.prec, burstExpBits)))) + 1
}

// seriesGuard returns the bits that make up for the error bound of sum.
func (c calc) seriesGuard() int64 { return int64(bits.Len(uint(c.prec))) + 2 }

// absolute returns x with prec bits after the point.
func (c calc) absolute(x Number) ball { return c.finer(x.top()).number(x) }

// exp returns eˣ = 2ᵏ × exp((x − k log 2)/2ʰ)^(2ʰ), for |x| < 2⁴⁸.
func (c calc) exp(x ball) ball {
	k := int64(math.Round(x.estimate() / math.Ln2))
	if k != 0 {
		wide := c.finer(x.top() + 2)
		x = wide.sub(x, wide.mul(c.whole(k), wide.ln2()))
	}
	reduction := c.reductionBits()
	if c.prec >= sinhBits {
		reduction /= 2
	}
	halvings := max(x.top()+reduction, 0)
	c = c.finer(halvings + c.seriesGuard())
	y := c.expSmall(x.scaled(-halvings))
	for mark := c.used; halvings > 0; halvings-- {
		y = c.square(y)
		c.release(mark, y.mid)
	}
	return y.scaled(k)
}

// expSmall returns eˣ for |x| < 1/4.
func (c calc) expSmall(x ball) ball {
	switch {
	case c.prec >= burstExpBits && c.needsManyTerms(x):
		return c.burstExp(x)
	case c.prec >= sinhBits && c.needsManyTerms(x):
		sinh := c.mul(x, c.sum(sinSeries, c.square(x)))
		return c.add(sinh, c.sqrt(c.add(ballOne, c.square(sinh))))
	}
	return c.sum(expSeries, x)
}

// expm1 returns eˣ − 1. For |x| ≤ 1 that is within x² of x.
func (c calc) expm1(x ball) ball {
	if size := x.size(); size.top() < -int64(c.prec) {
		return x.widened(size.times(size))
	}
	c = c.finer(-x.size().top())
	return c.sub(c.exp(x), ballOne)
}

// The odd functions work on |x|, where their formulas have no cancellation.

// sinh is (t + t/(t+1))/2 with t = eˣ − 1.
func (c calc) sinh(x Number) ball {
	t := c.expm1(c.absolute(x.abs()))
	return c.times(x.sign(), c.add(t, c.div(t, c.add(t, ballOne)))).scaled(-1)
}

func (c calc) cosh(x Number) ball {
	t := c.exp(c.absolute(x))
	return c.add(t, c.div(ballOne, t)).scaled(-1)
}

// tanh is t/(t+2) with t = e²ˣ − 1.
func (c calc) tanh(x Number) ball {
	t := c.expm1(c.absolute(x.abs()).scaled(1))
	return c.times(x.sign(), c.div(t, c.add(t, ballTwo)))
}

// pow is ±exp(y log |x|), for |y log |x|| < 2⁴⁸.
// A short whole y takes products instead.
func (c calc) pow(x, y Number) ball {
	if top := y.top(); y.isInteger() && top > 0 && top <= 16 {
		c = c.finer(top + 2)
		return c.wholePower(c.number(x), y.int64())
	}
	wide := c.finer(y.top() + logTop(x))
	return c.times(powSign(x, y), c.exp(wide.mul(wide.number(y), wide.logOf(x.abs()))))
}

func powSign(x, y Number) int {
	if x.sign() < 0 && y.isOddInteger() {
		return -1
	}
	return 1
}
