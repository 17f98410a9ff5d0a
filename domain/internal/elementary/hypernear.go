package elementary

import "math"

// The approaches of this file are for an x below 2^tinyTop or above 2^largeTop, and for
// whole parameters up to maxAnchorOrder. Ziv's strategy settles the rest.
const (
	tinyTop        = -64
	largeTop       = 8
	maxAnchorOrder = 1 << 10
)

func (p parameter) isSmallNatural() bool {
	return p.isWhole() && 0 < p.whole && p.whole <= maxAnchorOrder
}

// wholeGamma returns (p − 1)! for a small natural p.
func wholeGamma(p parameter) Number { return risingProduct(parameterOne, p.whole-1) }

// timesPower returns the approach of xᵖ times the value, if that power is rational.
func (a approach) timesPower(x Number, p parameter) approach {
	if a.bits < minApproachBits {
		return approach{}
	}
	power, ok := exactPower(x, p)
	if !ok {
		return approach{}
	}
	a.anchor = exactProduct(a.anchor, power)
	return a
}

// erfApproach uses erfc |x| < exp −x².
func erfApproach(x Number) approach {
	if x.top() <= largeTop/2 {
		return approach{}
	}
	return approach{anchor: one.times(x.sign()), side: -1, bits: decayBits(exactProduct(x, x))}
}

func erfcApproach(x Number) approach {
	switch {
	case x.top() < tinyTop:
		return approach{anchor: one, side: -x.sign(), bits: -x.top() - 1} // δ < 2|x|
	case x.sign() < 0:
		near := erfApproach(x)
		near.anchor = whole(2)
		return near
	case 2*x.top() > farTop:
		return beyond(1, -1)
	}
	return approach{}
}

// upperApproach is that of xᵖΓ(s, x).
func upperApproach(s parameter, x Number, p parameter) approach {
	switch top := x.top(); {
	case top > farTop && x.sign() > 0:
		return beyond(1, -1)
	case top > farTop:
		return beyond(paritySign(s.whole+p.whole-1), 1)
	case top >= tinyTop || x.sign() == 0:
	case s.isSmallNatural():
		side := -1
		if x.sign() < 0 {
			side = -paritySign(s.whole)
		}
		// δ = |γ(s, x)|/Γ(s) < 2|x|ˢ
		return approach{anchor: wholeGamma(s), side: side, bits: -s.whole*top - 1}.timesPower(x, p)
	case s.neg().isPositive():
		// Γ(s, x) = xˢ ∫ tˢ⁻¹e⁻ˣᵗ from 1. With 1 − e⁻ˣᵗ ≤ (xt)^θ for θ ≤ min(1, −s/2), δ ≤ 2x^θ.
		theta := 0.99 * min(1, -s.estimate()/2)
		near := approach{anchor: exactQuotient(one, s.number().Neg()), side: -1, bits: int64(-theta*float64(top)) - 1}
		return near.timesPower(x, s.add(p))
	}
	return approach{}
}

func lowerApproach(s parameter, x Number) approach {
	switch top := x.top(); {
	case top > farTop && x.sign() < 0:
		return beyond(paritySign(s.whole), 1)
	case top > largeTop && x.sign() > 0 && s.isSmallNatural():
		return approach{anchor: wholeGamma(s), side: -1, bits: decayBits(x) - (s.whole-1)*top - 2} // δ < 4xˢ⁻¹e⁻ˣ
	case top < tinyTop && s.isPositive():
		near := approach{anchor: exactQuotient(one, s.number()), side: -x.sign(), bits: -top - 1} // δ < 2|x|
		return near.timesPower(x, s)
	}
	return approach{}
}

func besselFirstApproach(kind int, nu parameter, x Number) approach {
	n, sign := nu.abs(), 1
	if x.sign() < 0 != (kind == oscillating && nu.whole < 0) {
		sign = paritySign(nu.whole)
	}
	switch top := x.top(); {
	case top > farTop && kind == modified:
		return beyond(sign, 1)
	case top < tinyTop && n.plus(1).isSmallNatural():
		anchor := exactQuotient(Number{Num: intOne, Exp: -n.whole}, wholeGamma(n.plus(1))).times(sign)
		return approach{anchor: anchor, side: kind, bits: -2 * top}.timesPower(x.abs(), n) // δ < x²
	}
	return approach{}
}

func besselKApproach(nu parameter, x Number) approach {
	switch n, top := nu.abs(), x.top(); {
	case top > farTop:
		return beyond(1, -1)
	case top < tinyTop && n.isSmallNatural():
		anchor := wholeGamma(n)
		anchor.Exp += n.whole - 1
		return approach{anchor: anchor, side: -1, bits: -2*top - logTop(x)}.timesPower(x, n.neg()) // δ < x²|log x|
	}
	return approach{}
}

func airyApproach(f airy, x Number) approach {
	switch {
	case x.sign() <= 0 || 3*x.top() <= 2*farTop:
		return approach{}
	case f.second:
		return beyond(1, 1)
	case f.derived:
		return beyond(-1, -1)
	}
	return beyond(1, -1)
}

// seriesApproach is that of a series that hugs 1, since x or an upper parameter is tiny.
// A rough sum of the other terms gives the side and the distance.
func seriesApproach(s hyperSeries, x Number) approach {
	top := x.top()
	for _, p := range s.upper {
		if p.whole == 0 {
			top += p.exp
		}
	}
	if top >= 2*tinyTop || x.top() > largeTop || len(s.upper) == len(s.lower) && x.top() >= 0 {
		return approach{}
	}
	c := calc{borrowScratch(), 64}
	defer c.giveBack()
	rest, later := c.number(x), hyperSeries{}
	for _, p := range s.upper {
		rest, later.upper = c.mul(rest, c.parameter(p)), append(later.upper, p.plus(1))
	}
	for _, p := range s.lower {
		rest, later.lower = c.div(rest, c.parameter(p)), append(later.lower, p.plus(1))
	}
	if rest = c.mul(rest, c.seriesAt(later, pointAt(x))); !rest.accurateTo(2) {
		return approach{}
	}
	return approach{anchor: one, side: rest.mid.Sign(), bits: -rest.size().top()}
}

// kummerApproach is that of M(a, b, x) at a large |x|, from the two terms of kummerFar.
// Where |x| > 4(|a| + |b| + 1)², each U* is between 1/2 and 2.
func kummerApproach(a, b parameter, x Number) approach {
	top, span := x.top(), math.Abs(a.estimate())+math.Abs(b.estimate())+1
	if top <= largeTop || a.isPole() || float64(top) < 2*math.Log2(span)+6 {
		return approach{}
	}
	switch d := b.sub(a); {
	case top > farTop && x.sign() > 0:
		return beyond(a.gammaSign()*b.gammaSign(), 1)
	case top > farTop && d.isPole(): // eˣ times a polynomial that ends in xᵃ⁻ᵇ/(b)ₐ₋ᵦ
		return beyond(paritySign(d.whole)*a.gammaSign()*b.gammaSign(), -1)
	case x.sign() < 0 && a.isSmallNatural() && d.isSmallNatural():
		// The main term is rational, and δ < 4 Γ(d) |x|ᵃ⁻ᵈeˣ.
		series := hyperSeries{upper: []parameter{a, d.neg().plus(1)}, lower: []parameter{parameterOne}}
		sum, ok := exactSeries(series, d.whole-1, exactQuotient(one, x.abs()))
		if lead, fits := exactRising(d, a.whole); ok && fits {
			near := approach{anchor: exactProduct(lead, sum), side: paritySign(d.whole), bits: decayBits(x) - a.whole*top - 2}
			return near.timesPower(x.abs(), a.neg())
		}
	}
	return approach{}
}
