package elementary

import "math"

// maxWork bounds the products of two words in one sum, to some tens of seconds.
const maxWork = 2e10

// hyperSum returns the series at z. The radius is about 2^−prec of the greatest term,
// so it is for the caller to add the bits that cancel, also to z.
func (c calc) hyperSum(s hyperSeries, z ball) ball {
	size := z.size()
	if size.m == 0 {
		return ballOne
	}
	p, ok := c.plan(s, size)
	if !ok {
		return c.refuse()
	}
	var sum ball
	switch ratio, short := s.shortRatio(len(p.tops)); {
	case len(p.tops) == 1:
		sum = ballOne
	case short && c.rectangularWork(p) < min(c.longWork(len(p.tops)), maxWork):
		sum = c.sumRectangular(&ratio, p, size, z)[0]
	case c.longWork(len(p.tops)) < maxWork:
		sum = c.sumLong(s, p, z)
	default:
		return c.refuse()
	}
	return sum.widened(p.tail).widened(p.drift(size, z.rad))
}

// hyperSumComplex is hyperSum at re + i × im, for parameters that are short fractions.
func (c calc) hyperSumComplex(s hyperSeries, re, im ball) (sumRe, sumIm ball) {
	size := modulusBound(re.size(), im.size())
	if size.m == 0 {
		return ballOne, c.whole(0)
	}
	p, ok := c.plan(s, size)
	ratio, short := s.shortRatio(len(p.tops))
	if !ok || !short || 3*c.rectangularWork(p) > maxWork {
		return c.refuse(), anything
	}
	sum, rest := c.sumRectangular(&ratio, p, size, re, im), p.tail.plus(p.drift(size, re.rad.plus(im.rad)))
	return sum[0].widened(rest), sum[1].widened(rest)
}

// modulusBound bounds √(a² + b²).
func modulusBound(a, b bound) bound {
	if a.top() < b.top() {
		a, b = b, a
	}
	if b.m == 0 {
		return a
	}
	return boundOf(uint64(math.Hypot(float64(a.m), math.Ldexp(float64(b.m), int(max(b.e-a.e, -64)))))+2, a.e)
}

// drift bounds the change of the planned terms when z moves by rad and stays within
// size. That of term k is at most k × rad/size times its bound.
func (p hyperPlan) drift(size, rad bound) bound {
	n := uint64(len(p.tops))
	return rad.times(boundOf(n*n, p.tops[0]+1-size.top()))
}

// productWork estimates the products of two words in a product of that many bits.
func productWork(bits float64) float64 {
	words := bits/64 + 1
	return words * min(words, 8*math.Sqrt(words))
}

// rectangularWork counts the bits before the point too, since that sum is in fixed point.
func (c calc) rectangularWork(p hyperPlan) float64 {
	terms, bits := float64(len(p.tops)), float64(c.prec)+float64(p.tops[0])
	return terms*bits/16 + 2*math.Sqrt(terms)*productWork(bits)
}

func (c calc) longWork(terms int) float64 {
	return float64(terms) * (productWork(float64(c.prec)) + 100)
}

// affords reports whether that many long products are within maxWork.
func (c calc) affords(products int) bool { return c.longWork(products) <= maxWork }

// refuse gives the evaluation up as too much work.
func (c calc) refuse() ball {
	c.refused = true
	return anything
}
