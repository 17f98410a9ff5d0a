package elementary

import (
	"math"
	"math/big"
)

// An airy names one of Ai, Bi and their derivatives.
type airy struct{ second, derived bool }

var (
	parameterThird = parameterOf(FromRat(big.NewRat(1, 3)))
	// thirds holds 1/3, 2/3, 4/3 and 5/3, less 1.
	thirds = [4]parameter{parameterThird.plus(-1), parameterThird.neg(), parameterThird, parameterThird.neg().plus(1)}

	cachedRoot3, cachedAiryValue, cachedAirySlope constant
)

func (c calc) root3() ball { return cachedRoot3.get(c, func(c calc) ball { return c.sqrt(ballThree) }) }

// airySlope returns −Ai′(0) = 1/(∛3 Γ(1/3)).
func (c calc) airySlope() ball {
	return cachedAirySlope.get(c, func(c calc) ball {
		return c.div(ballOne, c.mul(c.root(ballThree, 3), c.gammaBySeries(parameterThird)))
	})
}

// airyValue returns Ai(0), which the Wronskian ties to Ai′(0).
func (c calc) airyValue() ball {
	return cachedAiryValue.get(c, func(c calc) ball {
		return c.div(ballOne, c.mul(c.mul(c.root3(), c.pi()), c.airySlope()).scaled(1))
	})
}

func (c calc) airy(f airy, x Number) ball {
	size := math.Abs(c.number(x).estimate())
	zeta := 2.0 / 3 * size * math.Sqrt(size)
	if 3*zeta > float64(c.prec) {
		if value, ok := c.airyFar(f, x); ok {
			return value
		}
	}
	// The terms rise to exp ζ.
	switch {
	case x.sign() < 0:
		c = c.finer(int64(1.45 * zeta))
	case !f.second:
		c = c.finer(int64(2.9 * zeta))
	}
	at := c.number(x)
	square := c.square(at)
	z := c.div(c.mul(square, at), c.whole(9))
	var even, odd ball
	if f.derived {
		even, odd = c.mul(square, c.hyperSum(besselSeries(thirds[3]), z)).scaled(-1), c.hyperSum(besselSeries(thirds[0]), z)
	} else {
		even, odd = c.hyperSum(besselSeries(thirds[1]), z), c.mul(at, c.hyperSum(besselSeries(thirds[2]), z))
	}
	even, odd = c.mul(even, c.airyValue()), c.mul(odd, c.airySlope())
	if f.second {
		return c.mul(c.root3(), c.add(even, odd))
	}
	return c.sub(even, odd)
}

// airyFar uses the Bessel functions of order 1/3 or 2/3 at ζ = 2|x|^(3/2)/3, by DLMF 9.6.
func (c calc) airyFar(f airy, x Number) (ball, bool) {
	zeta := func(c calc) ball {
		at := c.number(x.abs())
		return c.div(c.mul(at, c.sqrt(at)).scaled(1), ballThree)
	}
	nu, size, sign := thirds[3], c.number(x.abs()), -1
	if !f.derived {
		nu, size, sign = thirds[2], c.sqrt(size), 1
	}
	var value ball
	ok := false
	switch {
	case x.sign() < 0:
		var j, y ball
		if j, y, ok = c.hankel(nu, zeta); ok && f.second {
			value = c.sub(c.times(-sign, j), c.mul(y, c.root3())).scaled(-1)
		} else if ok {
			value = c.sub(c.mul(j, c.root3()), c.times(sign, y)).scaled(-1)
		}
	case f.second:
		value, ok = c.besselGrowing(nu, zeta)
		value = value.scaled(1)
	default:
		if value, ok = c.besselKFar(nu, zeta); ok {
			value = c.times(sign, c.div(value, c.pi()))
		}
	}
	if !ok {
		return ball{}, false
	}
	return c.div(c.mul(size, value), c.root3()), true
}
