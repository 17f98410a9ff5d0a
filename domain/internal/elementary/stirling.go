package elementary

import (
	"math"
	"math/bits"
	"math/cmplx"
)

// maxLogTop bounds the bits before the point that a logarithm is given.
const maxLogTop = 1 << 15

// gammaGuard returns the bits that log Γ(z) and its terms have before the point, and
// those lost in the steps to Stirling's series.
func (c calc) gammaGuard(z disk) int64 {
	top := max(z.top(), int64(bits.Len(uint(c.prec))))
	return min(top, maxLogTop) + int64(bits.Len64(uint64(top))) + 4
}

// isRightward reports whether Re z ≥ −2⁻²⁰|z| throughout.
func (z disk) isRightward() bool {
	return !z.leansLeft() && (z.re.accurateTo(0) || z.re.rad.top() < z.top()-21)
}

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
	switch {
	case z.isReal():
		return disk{re: p.calc.gamma(z.re)}
	case z.leansLeft():
		return p.exp(p.finer(p.gammaGuard(z)).logGamma(z))
	}
	return p.gammaByStirling(z)
}

func (p plane) gammaByStirling(z disk) disk {
	log, product, _ := p.finer(p.gammaGuard(z)).stirling(z)
	return p.div(p.exp(log), product)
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
