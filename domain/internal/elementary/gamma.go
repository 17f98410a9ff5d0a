package elementary

import (
	"math/big"
)

// The functions of this file keep their relative accuracy near a pole, if the argument
// has it in its distance from the pole. A ball that holds a pole gives anything.

func (c calc) gammaOf(x Number) ball   { return c.gamma(c.sharp(x)) }
func (c calc) digammaOf(x Number) ball { return c.digamma(c.sharp(x)) }

// gamma returns Γ(x), for |x| < 2⁴⁰.
func (c calc) gamma(x ball) ball {
	if size := x.size(); size.top() < -int64(c.prec/2)-4 {
		// Γ(x) = 1/x − γ + 0.989x − ⋯
		return c.sub(c.div(ballOne, x), c.eulerBeside(x)).widened(size.scaled(1))
	}
	if x.mid.Sign() < 0 {
		return c.div(c.pi(), c.mul(c.sinPi(x), c.gamma(c.mirror(x))))
	}
	if twice, ok := (disk{re: x.scaled(1)}).wholeValue(); ok && twice > 0 && twice < 4*int64(c.prec) {
		return c.gammaOfHalves(twice)
	}
	if cell, n := c.gammaCellOf(x); cell != nil {
		return c.gammaInCell(cell, x, n)
	}
	return plane{c}.gammaByStirling(disk{re: x}).re
}

// gammaOfHalves returns Γ(n/2) for n ≥ 1.
func (c calc) gammaOfHalves(n int64) ball {
	if n%2 == 0 {
		return c.number(factorial(n/2 - 1))
	}
	odd := productOf(0, n/2, func(k int64) *big.Int { return big.NewInt(2*k + 1) })
	return c.mul(c.trim(ball{mid: odd, exp: -(n / 2)}), c.sqrt(c.pi()))
}

// eulerBeside returns γ with the bits that matter in a sum with 1/x.
func (c calc) eulerBeside(x ball) ball {
	return c.withPrec(int(max(int64(c.prec)+min(x.top(), 0), 0)) + 8).euler()
}

// mirror returns 1 − x with the bits that Γ of it needs.
func (c calc) mirror(x ball) ball { return c.finer(c.gammaGuard(disk{re: x})).sub(ballOne, x) }

// logGamma returns log Γ(x) for x > 0. Near 1 and 2 its error is small only in absolute terms.
func (c calc) logGamma(x ball) ball {
	if cell, n := c.gammaCellOf(x); cell != nil {
		return plane{c}.log(disk{re: c.gammaInCell(cell, x, n)}).re
	}
	return plane{c}.logGamma(disk{re: x}).re
}

// logGammaOf keeps its relative accuracy near 1 and 2. Very near them it is the offset
// times ψ somewhere between.
func (c calc) logGammaOf(x Number) ball {
	n, offset, ok := x.besideInteger()
	switch {
	case !ok || n != 1 && n != 2:
		return c.logGamma(c.sharp(x))
	case offset.top() > -int64(c.prec):
		c = c.finer(-offset.top())
		return c.logGamma(c.sharp(x))
	}
	// ψ(n) = n − 1 − γ, and ψ′ < 2 there.
	slope := c.sub(c.whole(n-1), c.euler()).widened(ulp(offset.top() + 1))
	return c.mul(c.number(offset), slope)
}

// digamma returns ψ(x). Near a zero its error is small only in absolute terms.
func (c calc) digamma(x ball) ball {
	if size := x.size(); size.top() < -int64(c.prec/2)-4 {
		// ψ(x) = −1/x − γ + 1.645x − ⋯
		return c.times(-1, c.add(c.div(ballOne, x), c.eulerBeside(x))).widened(size.scaled(1))
	}
	if x.mid.Sign() < 0 {
		return c.sub(c.digamma(c.mirror(x)), c.mul(c.pi(), c.div(c.cosPi(x), c.sinPi(x))))
	}
	if cell, n := c.gammaCellOf(x); cell != nil {
		return c.digammaInCell(cell, x, n)
	}
	return plane{c}.digamma(disk{re: x}).re
}
