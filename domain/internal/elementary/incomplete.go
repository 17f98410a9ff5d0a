package elementary

import "math"

// gammaTail returns x¹⁻ˢeˣΓ(s, x) for x > 0, if x or −s is large enough for that to
// beat the power series.
//
// It is ∫ e⁻ᵗ(1 + t/x)ˢ⁻¹ dt. By parts, n terms of Σ (1−s)ₖ(−1/x)ᵏ leave the next one
// times that integral for s − n, which is at most x/(x − max(s−1−n, 0)).
func (c calc) gammaTail(s parameter, x ball) (ball, bool) {
	a, size := s.neg().plus(1), x.estimate()
	if size > 4 && size > math.Abs(a.estimate()) {
		series := hyperSeries{upper: []parameter{a}, remainder: func(n int) float64 {
			return 1 - math.Log2(1-max(-a.estimate()-float64(n)+0.5, 0)/size)
		}}
		if z := c.div(c.whole(-1), x); c.reaches(series, z) {
			return c.hyperSum(series, z), true
		}
	}
	if !a.isPositive() || x.top() < -200 {
		return ball{}, false
	}
	steps, ok := c.legendreSteps(a.estimate(), size)
	if !ok {
		return ball{}, false
	}
	// Legendre's fraction is x/(x + a/(1 + 1/(x + (a+1)/(1 + 2/(x + …))))).
	return c.continuedFraction(2*steps+64, func(k int) (ball, ball) {
		switch {
		case k == 1:
			return x, x
		case k%2 == 0:
			return c.parameter(a.plus(int64(k/2 - 1))), ballOne
		}
		return c.whole(int64(k / 2)), x
	}), true
}

// legendreSteps estimates the steps of Legendre's fraction, if they cost less than the
// terms of the power series.
func (c calc) legendreSteps(a, x float64) (int, bool) {
	prec := float64(c.prec)
	limit := min((3*x+a+prec/4)*(1+2*x/prec)/(8+prec/512), maxWork/c.longWork(8))
	gap, bits, quotient := max(1, a/x), 0, x
	for k := 2; k < int(limit); k++ {
		above, below := float64(k/2), x
		if k%2 == 0 {
			above, below = a+above-1, 1
		}
		next := below + above/quotient
		fraction, exp := math.Frexp(gap * above / (next * quotient))
		if gap, bits, quotient = fraction, bits-exp, next; bits > c.prec {
			return k, true
		}
	}
	return 0, false
}

// upperGamma returns xᵖΓ(s, x), for x > 0 or a whole s > 0, and a whole p if x < 0.
func (c calc) upperGamma(s parameter, x Number, p parameter) ball {
	decay := func() ball { return c.powerExp(c.number(x), s.add(p).plus(-1), c.exponent(x.Neg())) }
	if x.sign() < 0 {
		polynomial := hyperSeries{upper: []parameter{s.neg().plus(1)}}
		return c.mul(decay(), c.seriesAt(polynomial, func(c calc) ball { return c.div(c.whole(-1), c.number(x)) }))
	}
	at := c.number(x)
	if tail, ok := c.gammaTail(s, at); ok {
		return c.mul(decay(), tail)
	}
	size, order := at.estimate(), s.estimate()
	// For s < 1, the slope of log(x⁻ˢΓ(s, x)) in s is a mean of log t, between 0 and log(1 + 1/x).
	if change, near := c.nearlyWhole(s); s.isPole() || near && s.whole <= 0 {
		value := c.settled(2.9*size, func(c calc) ball { return c.wholeExpInt(-s.whole, x) })
		if near {
			value = value.widened(value.size().times(change))
		}
		return c.mul(c.powerAt(at, s.add(p)), value)
	}
	loss := 0.0
	if size > max(order, 1) {
		whole, _ := math.Lgamma(float64(s.whole) + 0.5)
		loss = max(whole-(order-1)*math.Log(size)+size, 0) * math.Log2E
	}
	if s.whole <= 0 {
		loss += float64(s.closeness())
	}
	if loss > maxGammaLoss {
		return c.refuse()
	}
	value := c.settled(loss, func(c calc) ball { return c.sub(c.gammaAt(s), c.lowerGammaSeries(s, x)) })
	return c.mul(c.powerAt(at, p), value)
}

// lowerGammaSeries returns γ(s, x) = xˢe⁻ˣ Σ xᵏ/(s)ₖ₊₁.
func (c calc) lowerGammaSeries(s parameter, x Number) ball {
	sum := c.seriesAt(hyperSeries{lower: []parameter{s.plus(1)}}, pointAt(x))
	return c.div(c.mul(c.powerExp(c.number(x), s, c.exponent(x.Neg())), sum), c.parameter(s))
}

// lowerGamma returns γ(s, x) for x > 0, or for a whole s > 0.
func (c calc) lowerGamma(s parameter, x Number) ball {
	size, order := c.number(x).estimate(), s.estimate()
	switch {
	case x.top() > farTop && x.sign() > 0:
		return c.gammaAt(s).widened(ulp(-1 << (farTop - 1)))
	case math.Abs(size) > math.Abs(order)+float64(c.prec)/2:
		return c.sub(c.gammaAt(s), c.upperGamma(s, x, wholeParameter(0)))
	}
	return c.lowerGammaSeries(s, x)
}

// wholeExpInt returns Eₙ₊₁(x) = (ψ(n+1) − log |x|)(−x)ⁿ/n! − Σ (−x)ᵏ/((k−n) k!), where
// k ≠ n. For x < 0 that is the real part.
func (c calc) wholeExpInt(n int64, x Number) ball {
	z := c.times(-1, c.number(x))
	later := c.hyperSum(hyperSeries{
		upper: []parameter{parameterOne}, lower: []parameter{wholeParameter(2), wholeParameter(n + 2)},
	}, z)
	value := c.sub(c.digammaAt(wholeParameter(n+1)), c.logOf(x.abs()))
	if n == 0 {
		return c.sub(value, c.mul(z, later))
	}
	value = c.sub(value, c.div(c.mul(z, later), c.whole(n+1)))
	value = c.div(c.mul(value, c.powerAt(z, wholeParameter(n))), c.gammaAt(wholeParameter(n+1)))
	earlier := c.hyperSum(hyperSeries{
		upper: []parameter{wholeParameter(-n)}, lower: []parameter{wholeParameter(1 - n), parameterOne}, length: termCount(n),
	}, z)
	return c.add(value, c.div(earlier, c.whole(n)))
}

// termCount returns n ≥ 1 as the length of a series.
func termCount(n int64) int { return int(min(n, 2*maxTerms)) }

// digammaAt returns ψ(p), which is a harmonic number less γ for a whole p.
func (c calc) digammaAt(p parameter) ball {
	if !p.isWhole() || p.whole > int64(c.prec) {
		return c.digammaOf(p.number())
	}
	value := c.times(-1, c.euler())
	if p.whole == 1 {
		return value
	}
	return c.add(value, c.hyperSum(hyperSeries{
		upper: []parameter{parameterOne}, lower: []parameter{wholeParameter(2)}, length: int(p.whole - 1),
	}, ballOne))
}

// ei is −E₁(−x), and the real part of that for x > 0.
func (c calc) ei(x Number) ball {
	if x.sign() < 0 {
		return c.times(-1, c.upperGamma(wholeParameter(0), x.Neg(), wholeParameter(0)))
	}
	if at := c.number(x); at.estimate() > float64(c.prec)/2 {
		if s, z := tricomiSeries(parameterOne, parameterOne, at.estimate()), c.div(ballOne, at); c.reaches(s, z) {
			return c.mul(c.mul(c.exp(c.exponent(x)), z), c.hyperSum(s, z))
		}
	}
	return c.times(-1, c.wholeExpInt(0, x.Neg()))
}
