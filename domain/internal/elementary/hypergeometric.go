package elementary

import (
	"cmp"
	"math"
	"slices"
)

// pFq returns the series of that name, which has k! below. It reorders the lists.
func pFq(upper, lower []parameter) hyperSeries {
	if i := slices.IndexFunc(upper, func(p parameter) bool { return p.isWhole() && p.whole == 1 }); i >= 0 {
		upper = slices.Delete(slices.Clone(upper), i, i+1)
	} else {
		lower = append(lower, parameterOne)
	}
	ascending := func(p, q parameter) int { return cmp.Compare(p.whole, q.whole) }
	slices.SortFunc(upper, ascending)
	slices.SortFunc(lower, ascending)
	return hyperSeries{upper: upper, lower: lower}
}

// degree returns the power of z at which the series ends, if it does.
func degree(upper ...parameter) (n int64, ends bool) {
	n = math.MaxInt64
	for _, p := range upper {
		if p.isPole() {
			n, ends = min(n, -p.whole), true
		}
	}
	return n, ends
}

// hyp0F1 is Γ(b) h¹⁻ᵇ times J or I of order b − 1 at 2h, where h² = |x|.
func (c calc) hyp0F1(b parameter, x Number) ball {
	if x.top() > 8 {
		root := func(c calc) ball { return c.sqrt(c.number(x.abs())).scaled(1) }
		if value, ok := c.besselFirstFar(x.sign(), b.plus(-1), root); ok {
			return c.div(value, c.besselLead(b.plus(-1), root(c)))
		}
	}
	return c.seriesAt(besselSeries(b.plus(-1)), pointAt(x))
}

// hyp1F1 uses Kummer's M(a, b, x) = eˣM(b − a, b, −x), for a series that does not end.
func (c calc) hyp1F1(a, b parameter, x Number) ball {
	series := func(a parameter, x Number) ball { return c.seriesAt(pFq([]parameter{a}, []parameter{b}), pointAt(x)) }
	if x.top() <= 4 && (x.sign() > 0 || a.whole < b.whole || x.top() <= 2) {
		return series(a, x)
	}
	other := b.sub(a)
	if !other.isPole() {
		if value, ok := c.kummerFar(a, other, b, x); ok {
			return value
		}
		if x.sign() > 0 {
			return series(a, x)
		}
	}
	return c.mul(series(other, x.Neg()), c.powerExp(ballOne, wholeParameter(0), c.exponent(x)))
}

// kummerFar returns M(a, b, x) for a large |x|, where b = a + d. For x > 0 the real part
// of DLMF 13.2.41 is Γ(b) (eˣx⁻ᵈU*(d, −x)/Γ(a) + cos(πa) x⁻ᵃU*(a, x)/Γ(d)), with
// U*(a, z) = zᵃU(a, b, z). For x < 0, a and d change places and all is divided by e^|x|.
func (c calc) kummerFar(a, d, b parameter, x Number) (ball, bool) {
	at := c.number(x.abs())
	size, up, down := at.estimate(), c.exponent(x), c.whole(0)
	if x.sign() < 0 {
		a, d, up, down = d, a, down, up
	}
	loss := 3 * (math.Abs(d.estimate()*(1-a.estimate())) + math.Abs(a.estimate()*(1-d.estimate()))) / size
	if size < float64(c.prec)/2 || loss > size || loss > maxLoss {
		return ball{}, false
	}
	wide := c.finer(int64(loss))
	z := wide.div(ballOne, wide.number(x.abs()))
	main, minor := tricomiSeries(d, a.neg().plus(1), size), tricomiSeries(a, d.neg().plus(1), size)
	if !wide.reaches(main, z) || !wide.reaches(minor, z) {
		return ball{}, false
	}
	value := c.div(c.mul(wide.hyperSum(main, z), c.powerExp(at, d.neg(), up)), c.gammaAt(a))
	small := c.div(c.mul(wide.hyperSum(minor, c.times(-1, z)), c.cosPiOf(a.number())), c.gammaAt(d))
	if x.top() > farTop && x.sign() < 0 {
		value = value.widened(small.size().scaled(-1 << (farTop - 1))) // |x|⁻ᵃeˣ is smaller yet
	} else {
		value = c.add(value, c.mul(small, c.powerExp(at, a.neg(), down)))
	}
	return c.mul(value, c.gammaAt(b)), true
}

// hyp2F1 returns F(a, b; g; x) for a series that does not end.
func (c calc) hyp2F1(a, b, g parameter, x Number) ball {
	distance := func(c calc) ball { return c.plusUnit(x.Neg(), 1) }
	if x.top() < 0 {
		return c.seriesAt(series2F1(a, b, g), pointAt(x))
	}
	ga, gb := g.sub(a), g.sub(b)
	switch excess := ga.sub(b); {
	case x.isOne():
		return c.gammaQuotient([]parameter{g, excess}, []parameter{ga, gb})
	case ga.isPole() || gb.isPole(): // Euler's transformation ends
		return c.mul(c.powerAt(distance(c), excess), c.seriesAt(series2F1(ga, gb, g), pointAt(x)))
	case x.sign() > 0:
		return c.gaussInside(a, b, g, pointAt(x), distance)
	}
	// Pfaff's transformation takes x to x/(x − 1).
	value := c.gaussInside(a, gb, g,
		func(c calc) ball { return c.div(c.number(x.Neg()), distance(c)) },
		func(c calc) ball { return c.div(ballOne, distance(c)) })
	return c.mul(c.powerAt(distance(c), a.neg()), value)
}

func series2F1(a, b, g parameter) hyperSeries { return pFq([]parameter{a, b}, []parameter{g}) }

// gaussInside returns F(a, b; g; x) for 0 < x < 1 and w = 1 − x, where none of a, b,
// g − a and g − b is a pole.
func (c calc) gaussInside(a, b, g parameter, x, w point) ball {
	ga, gb := g.sub(a), g.sub(b)
	excess, direct := ga.sub(b), series2F1(a, b, g)
	// Seven values of Γ cost as much as a few long terms for each bit.
	reach, loss := 0.2, float64(excess.closeness())
	if _, short := direct.shortRatio(16 * c.prec); short || loss > float64(c.prec) {
		reach = 0.04
	}
	gap := w(c).estimate()
	if gap > reach {
		return c.seriesAt(direct, x)
	}
	// The two solutions at 1 grow apart like Bessel functions.
	loss += 6 * math.Sqrt(gap*max(math.Abs(a.estimate()*b.estimate()), math.Abs(ga.estimate()*gb.estimate())))
	if loss > maxGammaLoss/4 {
		return c.seriesAt(direct, x)
	}
	return c.settled(loss, func(c calc) ball {
		switch {
		case !excess.isWhole(): // DLMF 15.8.4
			regular := c.mul(c.gammaQuotient([]parameter{excess}, []parameter{ga, gb}), c.seriesAt(series2F1(a, b, excess.neg().plus(1)), w))
			singular := c.mul(c.gammaQuotient([]parameter{excess.neg()}, []parameter{a, b}), c.seriesAt(series2F1(ga, gb, excess.plus(1)), w))
			return c.mul(c.gammaAt(g), c.add(regular, c.mul(singular, c.powerAt(w(c), excess))))
		case excess.whole < 0:
			return c.mul(c.powerAt(w(c), excess), c.gaussLogarithmic(ga, gb, g, excess.neg(), w(c)))
		}
		return c.gaussLogarithmic(a, b, g, excess, w(c))
	})
}

// gaussLogarithmic returns F(a, b; g; 1 − w) where g − a − b is a whole m ≥ 0, by DLMF 15.8.10.
func (c calc) gaussLogarithmic(a, b, g, m parameter, w ball) ball {
	am, bm := a.add(m), b.add(m)
	sum, slope := c.hyperSlope(series2F1(am, bm, m.plus(1)), w)
	if c.refused {
		return anything
	}
	log := c.add(c.add(c.log(w), c.euler()), c.sub(c.add(c.digammaAt(am), c.digammaAt(bm)), c.digammaAt(m.plus(1))))
	value := c.mul(c.add(c.mul(log, sum), slope), c.powerAt(w, m))
	value = c.times(-paritySign(m.whole), c.mul(value, c.gammaQuotient(nil, []parameter{a, b, m.plus(1)})))
	if m.whole > 0 {
		finite := series2F1(a, b, m.neg().plus(1))
		finite.length = termCount(m.whole)
		value = c.add(value, c.mul(c.hyperSum(finite, w), c.gammaQuotient([]parameter{m}, []parameter{am, bm})))
	}
	return c.mul(value, c.gammaAt(g))
}
