package elementary

import (
	"math"
	"math/cmplx"
)

var zetaSpecial = special{
	check: func(args []Number) error { return undefinedIf(args[0].isOne(), "at a pole") },
	length: func(args []Number) float64 {
		if s := args[0]; s.sign() < 0 && s.isOddInteger() {
			return bernoulliLength(1 - s.estimate())
		}
		return 0
	},
	exact:    func(args []Number) (Number, bool) { return exactZeta(args[0]) },
	approach: func(args []Number) approach { return zetaApproach(args[0]) },
	enclose:  func(c calc, args []Number) ball { return plane{c}.zeta(disk{re: c.sharp(args[0])}).re },
}

var minusHalf = Number{Num: one.Neg().Num, Exp: -1}

// exactZeta uses ζ(1 − n) = −Bₙ/n for n ≥ 2.
func exactZeta(s Number) (Number, bool) {
	switch {
	case !s.isGammaPole():
		return Number{}, false
	case s.sign() == 0:
		return minusHalf, true
	case !s.isOddInteger():
		return zero, true
	}
	n := 1 - s.int64()
	return exactQuotient(evenBernoulli(n), whole(-n)), true
}

func zetaApproach(s Number) approach {
	switch estimate := s.estimate(); {
	case estimate > 4:
		return approach{anchor: one, side: 1, bits: int64(min(estimate, 1<<40)) - 2} // δ < 2¹⁻ˢ
	case estimate < -farExp:
		return beyond(sinPiSign(Number{s.Num, s.Den, s.Exp - 1}), 1)
	}
	switch n, offset, ok := s.besideInteger(); {
	case ok && n == 0:
		return approach{anchor: minusHalf, side: s.sign(), bits: -s.top() - 1} // δ ≈ |s| log 2π
	case ok && n == 1:
		return approach{anchor: exactQuotient(one, offset), side: offset.sign(), bits: -offset.top()} // δ ≈ γ|s − 1|
	}
	return approach{}
}

// zeta returns ζ(s). Near a zero off the real line its error is small only in absolute terms.
func (p plane) zeta(s disk) disk {
	if _, im := s.parts(); im.mid.Sign() < 0 {
		return p.conj(p.zeta(p.conj(s)))
	}
	switch {
	case s.re.rad.top() > -2 && (s.leansLeft() || !s.re.accurateTo(4)):
		return s.unknown()
	case s.re.estimate() < -0.2:
		return p.zetaByReflection(s)
	}
	p = p.finer(p.seriesGuard() + min(max(s.top(), 0), maxExponentTop) + 4)
	// Past n terms, the sum is within ∫ x^−σ < n^(1−σ) of its limit, for σ ≥ 2.
	if sigma := s.leastReal(); sigma >= 2 {
		if n := math.Ceil(math.Exp2(float64(p.prec) / (sigma - 1))); n <= p.reach(cmplx.Abs(s.estimate())) {
			if _, ok := s.wholeValue(); !ok && !p.affordsPowers(s, n) {
				return p.giveUp(s)
			}
			return p.powerSum(s, int64(n)).widened(ulp(1 - int64(p.prec)))
		}
	}
	reach := p.reach(cmplx.Abs(s.estimate()))
	n := p.whole(int64(min(reach, maxPowers)))
	if !p.affordsPowers(s, reach) || !p.affordsMaclaurin(n) {
		return p.giveUp(s)
	}
	return p.add(p.mul(p.zetaTail(s, n), p.inversePower(s, int64(reach))), p.powerSum(s, int64(reach)-1))
}

// leastReal returns at most the real part of any point, and at most 2⁴⁰.
func (z disk) leastReal() float64 {
	if z.re.top() > 42 && z.re.mid.Sign() > 0 && z.re.accurateTo(1) {
		return 1 << 40
	}
	mid, rad := z.re.estimate(), math.Ldexp(1, int(max(-60, min(z.re.rad.top(), 2000))))
	return min(mid-math.Abs(mid)*0x1p-40-rad, 1<<40)
}

// zetaTail returns wˢ Σ (w + k)⁻ˢ over k ≥ 0, continued in s, where maclaurin suits s and w.
func (p plane) zetaTail(s, w disk) disk {
	// This subtraction keeps every bit that s has near the pole.
	less := p.finer(int64(s.re.mid.BitLen())).sub(s, diskOne)
	s = p.trim(s)
	return p.add(p.add(p.div(w, less), diskHalf), p.mul(s, p.maclaurin(s, w)))
}

// zetaByReflection uses ζ(s) = 2 (2π)ˢ⁻¹ sin(πs/2) Γ(1−s) ζ(1−s). Off the real line, the
// growth of the sine goes into one exponential with the decay of Γ.
func (p plane) zetaByReflection(s disk) disk {
	wide := p.finer(p.gammaGuard(s))
	mirror := wide.sub(diskOne, s)
	log := wide.neg(wide.mul(mirror, disk{re: wide.log2Pi()}))
	var factor disk
	if s.isReal() {
		factor = p.mul(p.exp(log), disk{re: p.calc.mul(p.sinPi(s.re.scaled(-1)), p.calc.gamma(mirror.re))}).scaled(1)
	} else {
		log = wide.add(log, wide.timesI(wide.mul(mirror, disk{re: wide.pi().scaled(-1)})))
		factor = p.mul(p.exp(wide.add(log, wide.logGamma(mirror))), p.offTurn(s.scaled(-1)))
	}
	return p.mul(factor, p.zeta(mirror))
}
