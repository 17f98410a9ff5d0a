package elementary

import (
	"math"
	"math/big"
	"math/bits"
	"math/cmplx"
)

// The functions of this file keep their relative accuracy near a pole, if the argument
// has it in its distance from the pole. A ball that holds a pole gives anything.

func (c calc) gammaOf(x Number) ball   { return c.gamma(c.sharp(x)) }
func (c calc) rgammaOf(x Number) ball  { return c.rgamma(c.sharp(x)) }
func (c calc) digammaOf(x Number) ball { return c.digamma(c.sharp(x)) }

// maxLogTop bounds the bits before the point that a logarithm is given.
const maxLogTop = 1 << 15

// gammaGuard returns the bits that log Γ(z) and its terms have before the point, and
// those lost in the steps to Stirling's series.
func (c calc) gammaGuard(z disk) int64 {
	top := max(z.top(), int64(bits.Len(uint(c.prec))))
	return min(top, maxLogTop) + int64(bits.Len64(uint64(top))) + 4
}

// gamma returns Γ(x), for |x| < 2⁴⁰.
func (c calc) gamma(x ball) ball {
	if size := x.size(); size.top() < -int64(c.prec/2)-4 {
		// Γ(x) = 1/x − γ + 0.989x − ⋯
		return c.sub(c.div(ballOne, x), c.eulerBeside(x)).widened(size.scaled(1))
	}
	p := plane{c}.finer(c.gammaGuard(disk{re: x}))
	if x.mid.Sign() < 0 {
		return c.div(c.pi(), c.mul(c.sinPi(x), c.gamma(p.calc.sub(ballOne, x))))
	}
	if twice, ok := (disk{re: x.scaled(1)}).wholeValue(); ok && twice > 0 && twice < 4*int64(c.prec) {
		return c.gammaOfHalves(twice)
	}
	log, product, _ := p.stirling(disk{re: x})
	return c.div(p.exp(log).re, product.re)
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

// rgamma returns 1/Γ(x), which is exactly 0 at a pole, for |x| < 2⁴⁰.
func (c calc) rgamma(x ball) ball {
	if x.mid.Sign() > 0 && x.accurateTo(4) {
		return c.div(ballOne, c.gamma(x))
	}
	mirror := c.finer(c.gammaGuard(disk{re: x})).sub(ballOne, x)
	return c.div(c.mul(c.sinPi(x), c.gamma(mirror)), c.pi())
}

// logGamma returns log Γ(x) for x > 0. Near 1 and 2 its error is small only in absolute terms.
func (c calc) logGamma(x ball) ball { return plane{c}.logGamma(disk{re: x}).re }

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
	return plane{c}.digamma(disk{re: x}).re
}

// isRightward reports whether Re z ≥ 0 throughout.
func (z disk) isRightward() bool { return z.re.mid.Sign() > 0 && z.re.accurateTo(0) }

// leansLeft reports whether z is to be reflected. If not, z + 2 is rightward unless z is wide.
func (z disk) leansLeft() bool { return z.re.mid.Sign() < 0 }

// farOut returns w = z + n for an even n, such that maclaurin suits w unless z is wide.
func (p plane) farOut(z disk) (w disk, n int64) {
	if n = stepsToReach(z, p.reach(0)); z.re.top() < 1 {
		n = max(n, 2)
	}
	return p.add(z, p.whole(n)), n
}

// stirling returns log Γ(z + n) and Γ(z + n)/Γ(z), for a z that does not lean left.
func (p plane) stirling(z disk) (log, product disk, n int64) {
	z = p.trim(z)
	w, n := p.farOut(z)
	if !w.isRightward() {
		return z.unknown(), z.unknown(), 0
	}
	if !p.affordsMaclaurin(w) {
		return p.giveUp(z), z.unknown(), 0
	}
	log = p.sub(p.mul(p.sub(w, diskHalf), p.log(w)), w)
	log = p.add(log, p.add(disk{re: p.log2Pi().scaled(-1)}, p.maclaurin(p.whole(0), w)))
	return log, p.rising(z, n), n
}

// logGamma returns log Γ(z), continued over the disk from the centre. On the negative
// axis the centre counts as lying above it.
func (p plane) logGamma(z disk) disk {
	if _, im := z.parts(); im.mid.Sign() < 0 {
		return p.conj(p.logGamma(p.conj(z)))
	}
	p = p.finer(2 * int64(bits.Len(uint(p.prec))))
	if z.leansLeft() {
		logPi := disk{re: p.calc.sub(p.log2Pi(), p.ln2())}
		return p.sub(logPi, p.add(p.logSinPi(z), p.logGamma(p.sub(diskOne, z))))
	}
	log, product, n := p.stirling(z)
	if n == 0 {
		return log
	}
	return p.sub(log, p.logOfRising(product, z, n))
}

// logOfRising returns log z + ⋯ + log(z+n−1), given the product. The sum of the angles in
// float64 picks the branch: only the first can be far off, by π/2 if z underflows, and
// over a disk that log accepts the true sum moves by less than π/6.
func (p plane) logOfRising(product, z disk, n int64) disk {
	log := p.log(product)
	if z.isReal() {
		return log
	}
	angles, start := 0.0, z.estimate()
	for k := range n {
		angles += cmplx.Phase(start + complex(float64(k), 0))
	}
	turns := int64(math.Round((angles - log.im.estimate()) / (2 * math.Pi)))
	return p.add(log, p.timesI(p.mul(p.whole(2*turns), disk{re: p.pi()})))
}

func (p plane) gamma(z disk) disk {
	if z.isReal() {
		return disk{re: p.calc.gamma(z.re)}
	}
	return p.exp(p.finer(p.gammaGuard(z)).logGamma(z))
}

func (p plane) digamma(z disk) disk {
	if _, im := z.parts(); im.mid.Sign() < 0 {
		return p.conj(p.digamma(p.conj(z)))
	}
	p = p.finer(p.seriesGuard())
	if z.leansLeft() {
		return p.sub(p.digamma(p.sub(diskOne, z)), p.mul(disk{re: p.pi()}, p.cotPi(z)))
	}
	z = p.trim(z)
	w, n := p.farOut(z)
	if !w.isRightward() {
		return z.unknown()
	}
	if !p.affordsMaclaurin(w) {
		return p.giveUp(z)
	}
	value := p.sub(p.log(w), p.div(p.add(diskHalf, p.maclaurin(diskOne, w)), w))
	return p.sub(value, p.harmonic(z, n))
}
