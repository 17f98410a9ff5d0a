package elementary

import (
	"math"
	"math/bits"
)

const (
	// maxLoss bounds the bits that may cancel in a sum, and maxGammaLoss those that a
	// value of Γ must make up for.
	maxLoss      = 1 << 22
	maxGammaLoss = 1 << 16
	// From 2^farTop on, e^±x is beyond every range, even times a power of x with a
	// parameter as its exponent. Below, exp can take it.
	farTop = 45
)

// logTopBound is an e with |log x| < 2ᵉ for every argument x, and for x times a parameter.
const logTopBound = 36

// nearlyWhole reports whether p is so near an integer that a function whose logarithm
// has a slope below 2^logTopBound cannot tell them apart, and bounds the relative change.
func (c calc) nearlyWhole(p parameter) (bound, bool) {
	change := ulp(logTopBound + 2 - p.closeness())
	return change, !p.isWhole() && change.top() < -int64(c.prec)
}

// A point is an argument that can be had to any precision.
type point func(c calc) ball

func pointAt(x Number) point { return func(c calc) ball { return c.number(x) } }

// settled returns f, where about loss bits cancel. If more do, it tries again.
func (c calc) settled(loss float64, f func(c calc) ball) ball {
	const tries, slack = 3, 16
	for try, mark := 1, c.used; loss <= maxLoss; try++ {
		value := f(c.finer(int64(loss)))
		switch {
		case try == tries || c.refused || value.accurateTo(c.prec-slack):
			return value
		case value.accurateTo(2):
			loss += float64(int64(c.prec) + value.rad.top() - value.top())
		default:
			loss = 2*loss + float64(c.prec)
		}
		c.release(mark)
	}
	return c.refuse()
}

// seriesAt is hyperSum with the bits that cancel added.
func (c calc) seriesAt(s hyperSeries, z point) ball {
	first := z(c)
	if first.mid.Sign() > 0 && allPositive(s.upper) && allPositive(s.lower) {
		return c.hyperSum(s, first)
	}
	return c.settled(float64(c.growth(s, first)), func(c calc) ball { return c.hyperSum(s, z(c)) })
}

func allPositive(parameters []parameter) bool {
	for i := range parameters {
		if !parameters[i].isPositive() {
			return false
		}
	}
	return true
}

// hyperSlope returns a convergent series without a zero factor, and its derivative as
// all its parameters move alike. The logarithmic cases are made of these.
//
// Let g bound Σ 1/|factor| in one step. Term k has a derivative of at most kg|tₖ|, and
// a difference quotient with step ε is within ε(kg)²|tₖ| of that, for εkg ≤ 1/2.
func (c calc) hyperSlope(s hyperSeries, z ball) (sum, slope ball) {
	size, gTop := z.size(), int64(4)
	for _, list := range [][]parameter{s.upper, s.lower} {
		for _, p := range list {
			if p.whole <= 0 {
				gTop = max(gTop, p.closeness()+4)
			}
		}
	}
	c = c.finer(gTop + 8)
	p, ok := c.plan(s, size)
	if !ok || size.m == 0 {
		return c.refuse(), anything
	}
	n := len(p.tops)
	nTop := int64(bits.Len(uint(n)))
	step := int64(c.prec) + gTop + 3*nTop
	rest := p.tail.plus(p.drift(size, z.rad))
	// Past n the terms shrink by some D each, and Σ (n+j)Dʲ ≤ (n + 1/(1−D))/(1−D).
	slopeRest := rest.scaled(gTop + max(nTop, int64(s.tailExcess(n, size))) + 1).
		plus(ulp(p.tops[0] + 2*gTop + 3*nTop - step))

	epsilon, moved := parameterOf(Number{Num: intOne, Exp: -step}), hyperSeries{length: n}
	for _, p := range s.upper {
		moved.upper = append(moved.upper, p.add(epsilon))
	}
	for _, p := range s.lower {
		moved.lower = append(moved.lower, p.add(epsilon))
	}
	wide := c.finer(step)
	s.length = n
	sum = wide.hyperSum(s, z.center())
	slope = wide.sub(wide.hyperSum(moved, z.center()), sum).scaled(step)
	return c.trim(sum).widened(rest), c.trim(slope).widened(slopeRest)
}

// tricomiSeries is Σ (a)ₖ(b)ₖ/k! × (−1/z)ᵏ, which stands for zᵃU(a, a−b+1, z) at
// |z| ≥ size and |arg z| ≤ π.
//
// The remainder is Olver's (DLMF 13.7.5) in his widest region. For σ ≤ 1/4 his
// quantities obey α < 1.36, log₂ ν ≤ σ/4, Cₙ ≤ 1.3(n+1)νⁿ and C₁ < 1.92.
func tricomiSeries(a, b parameter, size float64) hyperSeries {
	p, q := a.estimate(), b.estimate()
	sigma := (math.Abs(1-p-q) + 0x1p-6) / size
	rho := math.Abs(p*q) + math.Abs(1-p-q)/2 + 1
	return hyperSeries{
		upper: []parameter{a, b}, lower: []parameter{parameterOne},
		remainder: func(n int) float64 {
			if sigma > 0.25 {
				return math.Inf(1)
			}
			return 2 + float64(bits.Len(uint(n))) + float64(n)*sigma/4 + 7.6*rho/size
		},
	}
}

// exponent returns x as an argument for powerExp.
func (c calc) exponent(x Number) ball { return c.finer(min(x.top(), farTop+2)).number(x) }

// powerExp returns xᵖeᵗ for x > 0, or for a whole p and any x ≠ 0.
func (c calc) powerExp(x ball, p parameter, t ball) ball {
	const limit = 1 << (farTop + 2)
	size := (math.Abs(p.estimate()) + 1) * (math.Abs(float64(x.top())) + 1)
	if size+math.Abs(t.estimate()) > limit {
		return c.refuse()
	}
	power := ballOne
	switch p.den {
	case 1:
		power = c.wholePower(x, p.whole)
	case 2:
		power = c.wholePower(c.sqrt(x), 2*p.whole+p.num)
	default:
		wide := c.finer(int64(bits.Len64(uint64(size))))
		t = wide.finer(t.top()).add(t, wide.mul(wide.parameter(p), wide.log(x)))
	}
	if t.size().m == 0 {
		return power
	}
	return c.mul(power, c.exp(t))
}

func (c calc) powerAt(x ball, p parameter) ball { return c.powerExp(x, p, ball{mid: zero.Num}) }

func (c calc) wholePower(x ball, n int64) ball {
	switch {
	case n < 0:
		return c.div(ballOne, c.wholePower(x, -n))
	case n == 0:
		return ballOne
	case n == 1:
		return x
	case n%2 == 1:
		return c.mul(x, c.wholePower(x, n-1))
	}
	return c.square(c.wholePower(x, n/2))
}

// gammaAt returns Γ(p) away from the poles.
func (c calc) gammaAt(p parameter) ball {
	// From here up, a short series beats working out Bernoulli numbers.
	const seriesBits = 4000
	switch {
	case p.isWhole() && p.whole <= 2:
		return ballOne
	case p.den > 2 && c.prec > seriesBits && max(p.whole, -p.whole) < int64(c.prec/8):
		return c.gammaBySeries(p)
	}
	return c.gammaOf(p.number())
}

// gammaBySeries returns Γ(s) = γ(s, x) + Γ(s, x). For x ≥ 2s the last is below 2xˢ⁻¹e⁻ˣ.
func (c calc) gammaBySeries(s parameter) ball {
	x := whole(int64(c.prec)*7/10 + 5*max(s.whole, 0) + 2)
	rough := c.withPrec(64)
	tail := rough.powerExp(rough.number(x), s.plus(-1), rough.number(x.Neg()))
	return c.finer(x.top()).lowerGammaSeries(s, x).widened(tail.size().scaled(1))
}

// gammaQuotient returns Π Γ(above) / Π Γ(below). Only below may have poles.
func (c calc) gammaQuotient(above, below []parameter) ball {
	num, den := ballOne, ballOne
	for _, p := range below {
		if p.isPole() {
			return c.whole(0)
		}
		den = c.mul(den, c.gammaAt(p))
	}
	for _, p := range above {
		num = c.mul(num, c.gammaAt(p))
	}
	return c.div(num, den)
}

// gammaSign returns that of Γ(p).
func (p parameter) gammaSign() int {
	if p.isPositive() {
		return 1
	}
	return paritySign(p.whole) * p.rest.sign()
}

// paritySign returns (−1)ⁿ.
func paritySign(n int64) int { return 1 - 2*int(n&1) }
