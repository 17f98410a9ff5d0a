package elementary

import "math"

func (p plane) erfParts(z disk) (re, im ball) { return p.errorParts(z, false) }

func (p plane) erfcParts(z disk) (re, im ball) { return p.errorParts(z, true) }

// errorParts returns those of erf z, or of its complement. Each is a whole number plus or
// minus one sum at the centre, and moves over the disk with the slope 2e^−z²/√π.
func (p plane) errorParts(z disk, complement bool) (re, im ball) {
	top := min(max(z.top(), 0), maxLogTop)
	p = p.finer(2*top + p.seriesGuard())
	var drift bound
	if z.re.rad.m != 0 {
		drift = p.exp(p.neg(p.mul(z, z))).size().times(z.re.rad).scaled(1)
	}
	centre, sign := disk{z.re.center(), z.im}, int64(1)
	if z.leansLeft() {
		centre, sign = p.neg(centre), -1
	}
	// erf z is whole + sign × sum.
	var whole int64
	sum, far := p.erfcFarOut(centre)
	if far {
		whole, sign = sign, -sign
	} else {
		sum = p.erfBySeries(centre, complement && sign > 0)
	}
	if complement {
		whole, sign = 1-whole, -sign
	}
	re, im = sum.widened(drift).sides()
	if re, im = p.times(int(sign), re), p.times(int(sign), im); whole != 0 {
		re = p.finer(int64(re.mid.BitLen())).calc.add(p.calc.whole(whole), re)
	}
	return re, im
}

func (p plane) hyperSumAt(s hyperSeries, z disk) disk {
	return diskRound(p.hyperSumComplex(s, z.re, z.im))
}

// erfcFarOut returns erfc z = e^−z²/(z√π) × Σ (1/2)ₖ (−z²)⁻ᵏ for Re z ≥ 0, if that series
// reaches the precision. What follows n + 1 terms is a multiple of ∫ e⁻ᵘ u^(−n−3/2) from z²
// on. Along a ray on which e⁻ᵘ does not grow and |u|² ≥ |z|⁴ + |u − z²|², that makes it at
// most (n + 1/2)π/2 times term n, for n ≥ 1.
func (p plane) erfcFarOut(z disk) (disk, bool) {
	if z.top() < 2 {
		return disk{}, false
	}
	series := hyperSeries{
		upper:     []parameter{parameterHalf},
		remainder: func(n int) float64 { return math.Log2(float64(2*n + 2)) },
	}
	inverse := p.div(diskOne, z)
	step := p.neg(p.mul(inverse, inverse))
	if _, ok := p.plan(series, step.size().scaled(1)); !ok {
		return disk{}, false
	}
	scale := p.mul(p.exp(p.neg(p.mul(z, z))), p.mul(inverse, disk{re: p.inverseRootPi()}))
	return p.mul(scale, p.hyperSumAt(series, step)), true
}

// erfBySeries returns erf z = 2z/√π × ₁F₁(1/2; 3/2; −z²), in which 2x² log₂ e bits cancel,
// or the same with e^−z² ₁F₁(1; 3/2; z²), in which 2y² log₂ e do. For the complement it
// adds those that cancel in 1 − erf z.
func (p plane) erfBySeries(z disk, complement bool) disk {
	at := z.estimate()
	xx, yy := real(at)*real(at), imag(at)*imag(at)
	lost := 2 * min(xx, yy)
	if complement {
		lost += max(xx-yy, 0)
	}
	p = p.finer(int64(lost * math.Log2E))
	square := p.mul(z, z)
	var sum disk
	if xx < yy {
		sum = p.hyperSumAt(alternatingErf, p.neg(square))
	} else {
		sum = p.mul(p.exp(p.neg(square)), p.hyperSumAt(positiveErf, square))
	}
	return p.mul(p.mul(z, disk{re: p.inverseRootPi().scaled(1)}), sum)
}

var cachedInverseRootPi constant

func (c calc) inverseRootPi() ball {
	return cachedInverseRootPi.get(c, func(c calc) ball { return c.div(ballOne, c.sqrt(c.pi())) })
}
