package interval

import "github.com/uninum/uninum/domain"

// straddlesPole reports whether a pole of Γ is in the interior of x, and notes it.
func (s *survey) straddlesPole(x box) bool {
	straddles := s.infinite(x.lo)
	if !straddles {
		next := s.Add(point(s.floor(x.lo)), s.One()).lo
		straddles = s.sign(next) <= 0 && s.less(next, x.hi)
	}
	s.partial = s.partial || straddles
	return straddles
}

// offMinimum orients an x ≥ 0 for corners, if it keeps clear of the minimum of Γ at 1.46….
func (s *survey) offMinimum(x box) (box, bool) {
	if s.atMost(s.number(1.5), x.lo) {
		return x, true
	}
	return reversed(x), s.sign(x.lo) >= 0 && s.atMost(x.hi, s.number(1.4375))
}

// gamma uses that log |Γ|, and so |Γ|, is convex between poles.
func (s *survey) gamma(x box) box {
	if s.straddlesPole(x) {
		return s.Entire()
	}
	if oriented, ok := s.offMinimum(x); ok {
		return s.corners(domain.Gamma, nonNegative, oriented)
	}
	size := func(x float) box { return s.Abs(s.at(domain.Gamma, x)) }
	y := s.convex(x, size, func(x float) box { return s.Mul(size(x), s.value(domain.Digamma, x)) })
	return s.alternate(s.min(s.floor(x.lo), s.zero), s.Intersect(y, s.span(nonNegative)))
}

func (s *survey) logGamma(x box) box {
	if oriented, ok := s.offMinimum(x); ok {
		return s.corners(domain.LogGamma, fromMinus1, oriented)
	}
	return s.convex(x,
		func(x float) box { return s.at(domain.LogGamma, x) },
		func(x float) box { return s.value(domain.Digamma, x) })
}

// polygamma uses that a derivative of odd order is a sum of even powers of 1/(x + k).
// So between poles it is positive and convex, and one of even order rises.
func (s *survey) polygamma(m float, x box) box {
	values := everything
	if s.isOdd(m) {
		values = nonNegative
	} else if s.sign(m) > 0 && s.sign(x.lo) >= 0 {
		values = nonPositive
	}
	switch {
	case s.straddlesPole(x):
		return s.span(values)
	case !s.isOdd(m):
		return s.corners(domain.Polygamma, values, point(m), x)
	case s.sign(x.lo) >= 0:
		return s.corners(domain.Polygamma, values, point(m), reversed(x))
	}
	return s.Intersect(s.span(values), s.convex(x,
		func(x float) box { return s.at(domain.Polygamma, m, x) },
		func(x float) box { return s.value(domain.Polygamma, s.floats.Add(m, s.one), x) }))
}

// reciprocalGamma has no poles.
func (s *survey) reciprocalGamma(x box) box {
	return s.cut(x, s.number(0.5), func(x box) box {
		return s.over(s.Mul(s.sinPi(x), s.enclose(domain.Gamma, s.Sub(s.One(), x))), s.value(domain.Pi))
	}, func(x box) box {
		return s.over(s.One(), s.enclose(domain.Gamma, x))
	})
}

// beta is an integral that falls with both arguments, where they are positive.
func (s *survey) beta(a, b box) box {
	if s.sign(a.lo) > 0 && s.sign(b.lo) > 0 {
		return s.corners(domain.Beta, nonNegative, reversed(a), reversed(b))
	}
	y := s.product(s.enclose(domain.Gamma, a), s.enclose(domain.Gamma, b), s.reciprocalGamma(s.Add(a, b)))
	if s.partial && s.holdsWhole(a) && s.holdsWhole(b) && s.sign(a.hi)*s.sign(b.hi) <= 0 {
		return s.Entire() // a pole of Γ(a + b) may cancel the other
	}
	return y
}

// reflectedZeta is 2 (2π)ˣ⁻¹ sin(πx/2) Γ(1 − x) ζ(1 − x), for x ≤ −2.
func (s *survey) reflectedZeta(x box) box {
	if width := s.Width(x); s.less(s.number(0.5), width) && s.atMost(width, s.number(8)) {
		if y, ok := s.halves(x, s.reflectedZeta); ok {
			return y
		}
	}
	two, mirror := s.constant(2), s.Sub(s.One(), x)
	return s.product(two, s.elementary(domain.Pow, s.Mul(two, s.value(domain.Pi)), s.Neg(mirror)),
		s.sinPi(s.over(x, two)), s.enclose(domain.Gamma, mirror), s.enclose(domain.Zeta, mirror))
}

// incompleteGamma is monotone in x on either side of 0, since the integrand keeps its sign.
func (s *survey) incompleteGamma(f domain.Function, a, x box) box {
	return s.cut(x, s.zero, func(x box) box {
		return s.ifWhole(a, fromOne, func() box { return s.Hull(s.at(f, a.lo, x.lo), s.at(f, a.lo, x.hi)) })
	}, func(x box) box {
		s.partial = s.partial || s.floats.IsZero(x.lo) && s.sign(a.lo) <= 0
		switch {
		case s.IsZero(x) && s.sign(a.hi) <= 0:
			return s.nowhere(x)
		case f == domain.GammaLower && s.sign(a.lo) <= 0:
			return s.Sub(s.enclose(domain.Gamma, a), s.incompleteGamma(domain.GammaUpper, a, x))
		case f == domain.GammaUpper:
			return s.Intersect(box{s.gammaIntegral(f, a, x.hi).lo, s.gammaIntegral(f, a, x.lo).hi}, s.span(nonNegative))
		}
		return s.Intersect(box{s.gammaIntegral(f, a, x.lo).lo, s.gammaIntegral(f, a, x.hi).hi}, s.span(nonNegative))
	})
}

// gammaIntegral encloses an integral of tᵃ⁻¹e⁻ᵗ that ends at x. Its part below t = 1
// falls as a grows, and the rest rises.
func (s *survey) gammaIntegral(f domain.Function, a box, x float) box {
	upper := f == domain.GammaUpper
	switch {
	case s.infinite(x) && upper:
		return s.Zero()
	case s.infinite(x):
		return s.enclose(domain.Gamma, a)
	case s.isPoint(a) || upper && s.atMost(s.one, x):
		return s.orEntire(s.corners(f, nonNegative, a, point(x)))
	case !upper && s.atMost(x, s.one):
		return s.corners(f, nonNegative, reversed(a), point(x))
	}
	if !upper {
		a = reversed(a)
	}
	// The integral that ends at 1 is least at a.lo, and the remainder is greatest there.
	first, last := s.value(f, a.lo, s.one), s.value(f, a.hi, s.one)
	least := s.Sub(s.orEntire(s.at(f, a.hi, x)), last)
	greatest := s.Sub(s.orEntire(s.at(f, a.lo, x)), first)
	return s.Add(box{first.lo, last.hi}, box{least.lo, greatest.hi})
}

// expInt is the integral of e⁻ˣᵗ/tⁿ from 1 up, and otherwise xⁿ⁻¹ Γ(1 − n, x).
func (s *survey) expInt(n, x box) box {
	return s.cut(x, s.zero, func(x box) box {
		return s.ifWhole(n, nonPositive, func() box {
			a := s.Sub(s.One(), n)
			return s.Mul(s.elementary(domain.Pow, x, s.Neg(a)), s.enclose(domain.GammaUpper, a, x))
		})
	}, func(x box) box {
		s.partial = s.partial || s.floats.IsZero(x.lo) && s.atMost(n.lo, s.one)
		return s.corners(domain.ExpInt, nonNegative, reversed(n), reversed(x))
	})
}
