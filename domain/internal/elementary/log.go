package elementary

import (
	"math"
	"math/bits"
)

// The inverse functions start from a guess y, which needs no proof, and add the
// short series for what is left when the function itself has undone y.
const (
	// floatGuessBits is how many bits a guess in float64 is taken to have.
	floatGuessBits = 48
	// A longer guess has this fraction of the precision.
	guessShare = 8
)

func (c calc) guessBits() int { return max(c.prec/guessShare, floatGuessBits) }

// needsGuess reports whether x is too large for a series of about guessShare terms.
func (c calc) needsGuess(x ball) bool { return x.top() > -int64(c.guessBits())+8 }

// firstGuess returns a point near f(x), from f at a lower precision or from its twin.
func (c calc) firstGuess(x ball, f func(calc, ball) ball, twin func(float64) float64) ball {
	if c.guessBits() == floatGuessBits {
		return c.guess(twin(x.estimate()))
	}
	rough := c.withPrec(c.guessBits())
	return rough.trim(f(rough, rough.trim(x))).center()
}

// logNearOne returns log(1+u) = y + log((1+u)e⁻ʸ), for |u| ≤ 1/2.
func (c calc) logNearOne(u ball) ball {
	c = c.finer(c.seriesGuard())
	series := func(u ball) ball { return c.mul(u, c.sum(logSeries, c.times(-1, u))) }
	if !c.needsGuess(u) {
		return series(u)
	}
	y := c.firstGuess(u, calc.logNearOne, math.Log1p)
	wide := c.finer(-u.top())
	rest := wide.sub(wide.mul(wide.add(ballOne, u), wide.exp(c.times(-1, y))), ballOne)
	return c.add(y, series(rest))
}

// log returns k log 2 + log(x/2ᵏ). Near 1 its error is small only in absolute terms.
func (c calc) log(x ball) ball {
	if x.mid.Sign() <= 0 {
		return anything
	}
	k := x.top()
	if x.scaled(-k).estimate() < math.Sqrt2/2 {
		k--
	}
	y := c.logNearOne(c.sub(x.scaled(-k), ballOne))
	if k == 0 {
		return y
	}
	return c.add(y, c.mul(c.whole(k), c.ln2()))
}

func (c calc) log1p(u ball) ball {
	if u.top() <= -1 {
		return c.logNearOne(u)
	}
	return c.log(c.add(ballOne, u))
}

func (c calc) logOf(x Number) ball {
	if top := x.top(); top == 0 || top == 1 {
		return c.log1p(c.plusUnit(x, -1))
	}
	return c.log(c.number(x))
}

func (c calc) log1pOf(x Number) ball {
	if x.top() <= -1 {
		return c.logNearOne(c.number(x))
	}
	return c.log(c.plusUnit(x, 1))
}

// logTop returns an e with 2ᵉ⁻³ ≤ |log |x|| < 2ᵉ, for |x| other than 0 and 1.
func logTop(x Number) int64 {
	top := x.top()
	if top == 0 || top == 1 {
		// Here the logarithm is within a factor 2 of |x| − 1.
		return x.abs().plusPower(-1, 0).top() + 1
	}
	// With n = max(top, 1 − top) ≥ 2, it lies between (n−1) log 2 and n log 2.
	return int64(bits.Len64(uint64(max(top, 1-top))))
}

// asinh is log(1 + |x| + x²/(1 + √(1+x²))), with the sign of x.
func (c calc) asinh(x Number) ball {
	a := c.number(x.abs())
	square := c.square(a)
	excess := c.div(square, c.add(ballOne, c.sqrt(c.add(ballOne, square))))
	return c.times(x.sign(), c.log1p(c.add(a, excess)))
}

// acosh is log(1 + t + √(t(t+2))) with t = x − 1.
func (c calc) acosh(x Number) ball {
	t := c.plusUnit(x, -1)
	return c.log1p(c.add(t, c.sqrt(c.mul(t, c.add(t, ballTwo)))))
}

// atanh is log(1 + 2|x|/(1−|x|))/2, with the sign of x.
func (c calc) atanh(x Number) ball {
	a := x.abs()
	ratio := c.div(c.number(a), c.plusUnit(a.Neg(), 1))
	return c.times(x.sign(), c.log1p(ratio.scaled(1))).scaled(-1)
}
