package elementary

import "math"

// maxAngleExp bounds the argument of sin, cos and tan: |x| < 2^maxAngleExp.
// Reducing it takes that many bits of π.
const maxAngleExp = 1 << 22

// reduce returns r = x − kπ/2 with |r| < 0.8 to prec bits, and k modulo 4. It ends
// because π is irrational.
func (c calc) reduce(x Number) (r ball, quarter int) {
	top := x.top()
	if top < 0 {
		return c.number(x), 0
	}
	for extra, mark := int64(16), c.used; ; extra = 2*extra + int64(c.prec) {
		wide := c.finer(top + extra)
		angle, right := wide.number(x), wide.pi().scaled(-1)
		k := c.nearestQuotient(angle, right)
		if r = wide.sub(angle, wide.mul(k, right)); r.accurateTo(c.prec) {
			return c.trim(r), int(k.mid.Bit(0) + 2*k.mid.Bit(1))
		}
		c.release(mark)
	}
}

// nearestQuotient returns an integer within 0.501 of a/b, for 1 ≤ b < 2.
func (c calc) nearestQuotient(a, b ball) ball {
	if a.top() < 32 {
		return c.whole(int64(math.Round(a.estimate() / b.estimate())))
	}
	c = c.withPrec(int(a.top()) + 16)
	return c.align(c.add(c.div(a, b), ballOne.scaled(-1)), 0).center()
}

// sinSmall returns sin x for |x| < 2, from the series at x/3ᵗ and t steps of
// sin 3y = sin y × (3 − 4 sin² y).
func (c calc) sinSmall(x ball) ball {
	steps := max(x.top()+c.reductionBits()/2+1, 0) * 5 / 8
	c = c.finer(steps + c.seriesGuard())
	if steps > 0 {
		power := int64(1)
		for range steps {
			power *= 3
		}
		x = c.div(x, c.whole(power))
	}
	var s ball
	if c.prec >= burstSinBits && c.needsManyTerms(x) {
		s = c.burstSin(x)
	} else {
		s = c.mul(x, c.sum(sinSeries, c.times(-1, c.square(x))))
	}
	for mark := c.used; steps > 0; steps-- {
		s = c.mul(s, c.sub(ballThree, c.square(s).scaled(2)))
		c.release(mark, s.mid)
	}
	return s
}

// cosFromSin returns the cosine of an angle well inside ±π/2.
func (c calc) cosFromSin(sin ball) ball { return c.sqrt(c.sub(ballOne, c.square(sin))) }

// sinTurned returns sin(x + turns × π/2). It uses cos r = 1 − 2 sin²(r/2).
func (c calc) sinTurned(x Number, turns int) ball {
	r, quarter := c.reduce(x)
	quarter += turns
	sign := 1 - quarter&2
	if quarter%2 == 0 {
		return c.times(sign, c.sinSmall(r))
	}
	return c.times(sign, c.sub(ballOne, c.square(c.sinSmall(r.scaled(-1))).scaled(1)))
}

func (c calc) tan(x Number) ball {
	r, quarter := c.reduce(x)
	sin := c.sinSmall(r)
	if quarter%2 == 0 {
		return c.div(sin, c.cosFromSin(sin))
	}
	return c.times(-1, c.div(c.cosFromSin(sin), sin))
}

// atanSmall returns atan u = y + atan((u cos y − sin y)/(cos y + u sin y)), for |u| ≤ 2.
func (c calc) atanSmall(u ball) ball {
	c = c.finer(c.seriesGuard())
	series := func(u ball) ball { return c.mul(u, c.sum(atanSeries, c.times(-1, c.square(u)))) }
	if !c.needsGuess(u) {
		return series(u)
	}
	y := c.firstGuess(u, calc.atanSmall, math.Atan)
	sin := c.sinSmall(y)
	cos := c.cosFromSin(sin)
	return c.add(y, series(c.div(c.sub(c.mul(u, cos), sin), c.add(cos, c.mul(u, sin)))))
}

// angle returns that of x + iy ≠ 0. Each ball is exactly 0 or has one sign.
func (c calc) angle(y, x ball) ball {
	if y.top() > x.top() {
		return c.sub(c.times(y.mid.Sign(), c.pi().scaled(-1)), c.atanSmall(c.div(x, y)))
	}
	a := c.atanSmall(c.div(y, x))
	if x.mid.Sign() > 0 {
		return a
	}
	return c.add(a, c.times(y.mid.Sign(), c.pi()))
}

// otherLeg returns √(1 − x²), without cancellation near ±1.
func (c calc) otherLeg(x Number) ball {
	return c.sqrt(c.mul(c.plusUnit(x, 1), c.plusUnit(x.Neg(), 1)))
}
