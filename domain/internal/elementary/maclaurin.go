package elementary

import (
	"math"
	"math/bits"
)

// reach returns how far from 0 a w must be for maclaurin to attain prec bits at an s of
// that size. Its least term is about e^−2π|w| for a small s. At a high
// precision it goes farther, to save Bernoulli numbers.
func (c calc) reach(s float64) float64 {
	if c.prec < 4096 {
		return float64(c.prec)/7 + s/4 + 4
	}
	return (float64(c.prec) + s) / 4
}

// stepsToReach returns an even n ≥ 0 that takes z + n that far out, for Re z ≥ 0.
func stepsToReach(z disk, reach float64) int64 {
	at := z.estimate()
	if math.Abs(imag(at)) >= reach || real(at) >= reach {
		return 0
	}
	return 2 * int64(max(math.Ceil((math.Sqrt(reach*reach-imag(at)*imag(at))-real(at))/2), 0))
}

// affordsMaclaurin reports whether the Bernoulli numbers for a w within reach take no more
// than some tens of seconds. Near it, a term gains about 12 bits.
func (p plane) affordsMaclaurin(w disk) bool {
	const mostTerms = 8500
	farther := max(w.top()-int64(bits.Len(uint(p.prec)))+1, 0)
	return int64(p.prec)/(12+2*farther) <= mostTerms
}

// maclaurin returns the correction of the Euler–Maclaurin formula for the powers x⁻ˢ
// from w on, divided by sw⁻ˢ, to prec bits after the point:
//
//	Σ B₂ₖ/(2k)! × (s+1)(s+2)⋯(s+2k−2) × w¹⁻²ᵏ over k ≥ 1.
//
// At s = 0 that is Stirling's series. Either w > 0 and Re s ≥ −1/2, or 0 ≤ s ≤ 1 and
// w is rightward. After term k the remainder is at most that term times |s+2k−1| times
// |w|⁻¹ ∫ |(1 + t/w)^(−s−2k)| dt over t ≥ 0, which is at most 2 for k < 2¹⁶.
func (p plane) maclaurin(s, w disk) disk {
	power := p.div(diskOne, w)
	step, sum := p.mul(power, power), p.whole(0)
	// ratio is (s+2k−1)(s+2k)/w², and rise its next difference.
	ratio := p.mul(step, p.mul(p.add(s, diskOne), p.add(s, p.whole(2))))
	rise := p.mul(step, p.add(s.scaled(2), p.whole(10)))
	mark, rough, size, last := p.used, p, s.size(), int64(math.MaxInt64)
	for k := 1; ; k++ {
		term := rough.mul(power, disk{re: rough.bernoulliWeight(k)})
		sum = p.add(sum, term)
		rest := term.size().times(size.plus(boundOf(uint64(2*k), 0))).scaled(1)
		if k%8 == 0 {
			if rest.top() >= last {
				return sum.widened(rest)
			}
			last = rest.top()
		}
		if rest.top() < -int64(p.prec) || rest.top() > int64(p.prec) {
			return sum.widened(rest)
		}
		rough.prec = p.prec + int(min(rest.top()+16, 0))
		power = rough.mul(power, ratio)
		ratio, rise = rough.add(ratio, rise), rough.add(rise, step.scaled(3))
		p.keep(mark, sum, power, ratio, rise)
	}
}

// rising returns z(z+1)⋯(z+n−1) for an even n and Re z ≥ 0. Factors from the two ends
// pair up as z(z+n−1) + k(n−1−k).
func (p plane) rising(z disk, n int64) disk {
	ends, product := p.mul(z, p.add(z, p.whole(n-1))), diskOne
	for k, mark := int64(0), p.used; k < n/2; k++ {
		product = p.mul(product, p.add(ends, p.whole(k*(n-1-k))))
		p.keep(mark, product)
	}
	return product
}

// harmonic returns 1/z + ⋯ + 1/(z+n−1), in the manner of rising.
func (p plane) harmonic(z disk, n int64) disk {
	last := p.add(z, p.whole(n-1))
	ends, num, den := p.mul(z, last), p.whole(0), diskOne
	for k, mark := int64(0), p.used; k < n/2; k++ {
		pair := p.add(ends, p.whole(k*(n-1-k)))
		num, den = p.add(p.mul(num, pair), den), p.mul(den, pair)
		p.keep(mark, num, den)
	}
	return p.div(p.mul(num, p.add(z, last)), den)
}
