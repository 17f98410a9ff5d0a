package elementary

import "math"

var (
	// At −x² the first is √π erf(x)/2x, and at x² the second is that times exp x².
	alternatingErf = hyperSeries{upper: []parameter{parameterHalf}, lower: []parameter{parameterOne, parameterHalf.plus(1)}}
	positiveErf    = hyperSeries{lower: []parameter{parameterHalf.plus(1)}}
)

// erfcBits returns about how many zeros follow the point in erfc |x|.
func (c calc) erfcBits(x Number) float64 {
	size := c.withPrec(64).number(x).estimate()
	return min(size*size*math.Log2E, 1<<50)
}

func (c calc) realErf(x Number) ball {
	if bits := c.erfcBits(x); bits > float64(c.prec) {
		return c.whole(int64(x.sign())).widened(ulp(-int64(c.prec)))
	} else if bits > float64(c.prec)/4 {
		if tail, ok := c.withPrec(c.prec - int(bits) + 8).erfcTail(x.abs()); ok {
			return c.times(x.sign(), c.sub(ballOne, tail))
		}
	}
	return c.erfSeries(x)
}

func (c calc) realErfc(x Number) ball {
	if x.sign() < 0 || x.top() < 0 {
		return c.sub(ballOne, c.realErf(x))
	}
	if tail, ok := c.erfcTail(x); ok {
		return tail
	}
	c = c.finer(int64(c.erfcBits(x)) + x.top())
	return c.sub(ballOne, c.erfSeries(x))
}

func (c calc) erfSeries(x Number) ball {
	// The series of positive terms takes an exponential, which pays once much cancels.
	loss := c.erfcBits(x)
	alternates := loss < 32
	if c = c.finer(2 * x.top()); alternates {
		c = c.finer(int64(loss))
	}
	at := c.number(x)
	square, factor := c.square(at), c.mul(at, c.inverseRootPi()).scaled(1)
	if alternates {
		return c.mul(factor, c.hyperSum(alternatingErf, c.times(-1, square)))
	}
	return c.mul(c.mul(factor, c.exp(c.times(-1, square))), c.hyperSum(positiveErf, square))
}

// erfcTail returns erfc x = Γ(1/2, x²)/√π, for an x that is large enough.
func (c calc) erfcTail(x Number) (ball, bool) {
	wide := c.finer(2 * x.top())
	at := wide.number(x)
	square := wide.square(at)
	tail, ok := c.gammaTail(parameterHalf, square)
	if !ok {
		return ball{}, false
	}
	return c.div(c.mul(c.mul(tail, c.inverseRootPi()), c.exp(c.times(-1, square))), at), true
}
