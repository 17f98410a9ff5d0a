package interval

import "github.com/uninum/uninum/domain"

// bessel reflects the order and the argument until neither is negative.
func (s *survey) bessel(f domain.Function, order, x box) box {
	second := f == domain.BesselY || f == domain.BesselK
	return s.cut(x, s.zero, func(x box) box {
		if second {
			return s.nowhere(x)
		}
		return s.ifWhole(order, everything, func() box { return s.alternate(order.lo, s.enclose(f, order, s.Neg(x))) })
	}, func(x box) box {
		if s.partial = s.partial || second && s.floats.IsZero(x.lo); second && s.IsZero(x) {
			return s.Empty()
		}
		if f == domain.BesselK {
			return s.corners(f, nonNegative, s.Abs(order), reversed(x))
		}
		return s.cut(order, s.zero,
			func(order box) box { return s.besselReflected(f, s.Neg(order), x) },
			func(order box) box { return s.besselInQuadrant(f, order, x) })
	})
}

// besselReflected encloses f of order −ν, from the functions of order ν.
func (s *survey) besselReflected(f domain.Function, order, x box) box {
	// A factor of exactly 0 removes a term together with its pole.
	term := func(factor box, f domain.Function) box {
		if s.IsZero(factor) {
			return factor
		}
		y := s.enclose(f, order, x)
		if s.IsEmpty(y) && s.holds(factor, s.zero) {
			return s.Zero()
		}
		return s.Mul(factor, y)
	}
	sin := s.sinPi(order)
	switch f {
	case domain.BesselJ:
		return s.Sub(term(s.cosPi(order), f), term(sin, domain.BesselY))
	case domain.BesselY:
		return s.Add(term(s.cosPi(order), f), term(sin, domain.BesselJ))
	}
	return s.Add(term(s.One(), f), term(s.over(s.Add(sin, sin), s.value(domain.Pi)), domain.BesselK))
}

// besselInQuadrant needs an order and an x that are not negative. I falls with its order,
// and J and Y rise with x up to their order.
func (s *survey) besselInQuadrant(f domain.Function, order, x box) box {
	if f == domain.BesselI {
		return s.corners(f, nonNegative, reversed(order), x)
	}
	waves := func(x box) box { return s.besselWave(f, order, x) }
	general := func(x box) box {
		if s.isPoint(order) && s.isPoint(x) {
			return s.at(f, order.lo, x.lo)
		} else if f == domain.BesselY {
			return waves(x)
		}
		return s.Intersect(s.span(unit), s.cut(x, s.one, func(x box) box { return s.besselNearZero(order, x) }, waves))
	}
	rising := func(x box) box {
		if s.isPoint(x) {
			return general(x)
		}
		return box{s.orEntire(general(point(x.lo))).lo, general(point(x.hi)).hi}
	}
	if f == domain.BesselY {
		return s.cut(x, s.max(order.lo, s.number(2)), rising, general) // Y₀ rises up to 2.19…
	}
	return s.cut(x, order.lo, rising, general)
}

// besselNearZero encloses J for x ≤ 1, as (x/2)^ν/Γ(ν + 1) times the product of 1 − x²/j²
// over its zeros j. Those lie above 2 and rise with ν.
func (s *survey) besselNearZero(order, x box) box {
	half, next := s.Mul(x, s.constant(0.5)), s.Add(order, s.One())
	power := s.elementary(domain.Pow, half, order)
	if s.floats.IsZero(order.lo) {
		power = s.Hull(power, s.One())
	}
	return s.product(power, s.reciprocalGamma(next), s.corners(domain.Hyp0F1, span{0, 1}, next, s.Neg(s.Sqr(half))))
}

// besselWave encloses J or Y as a coordinate of the point (J, Y). By Nicholson's and
// Watson's integrals, its distance M falls with x and rises with ν. Its angle rises with x
// at the rate 2/(πxM²), and falls with ν at the rate 4/(πM²) ∫ K₀(2x sinh t) exp(−2νt) dt,
// which is at most 1/(xM²).
func (s *survey) besselWave(f domain.Function, order, x box) box {
	if s.IsZero(x) {
		return s.nowhere(x)
	}
	from := s.locate(domain.BesselJ, domain.BesselY, order.hi, x.lo)
	to := s.locate(domain.BesselJ, domain.BesselY, order.lo, x.hi)
	a := arc{from, to, box{to.radius.lo, from.radius.hi}}
	rate := s.over(s.One(), s.Mul(x, s.Sqr(a.radius)))
	byX := s.product(rate, s.extent(x), s.constant(0.64)).hi
	if y, ok := s.unwind(x, byX, func(x box) box { return s.besselWave(f, order, x) }); ok {
		return y
	}
	turn := s.sum(&s.up, byX, s.Mul(rate, s.extent(order)).hi)
	if s.atMost(x.hi, s.max(order.lo, s.number(0.75))) {
		turn = s.number(2) // neither has met its first zero
	}
	return s.coordinate(a, turn, f == domain.BesselY)
}

// airy encloses f for x ≤ 0. The point (Ai, Bi) turns at the rate 1/(πM²), and its
// distance M rises. For (Ai′, Bi′) the rate is |x|/(πM²), and M falls, since x times the
// slope of Ai² + Bi² is that of Ai′² + Bi′².
func (s *survey) airy(f domain.Function, x box) box {
	ai, bi, rate := domain.AiryAi, domain.AiryBi, s.constant(0.32)
	if f != ai && f != bi {
		ai, bi, rate = domain.AiryAiPrime, domain.AiryBiPrime, s.Mul(rate, s.Neg(x))
	}
	from, to := s.locate(ai, bi, x.lo), s.locate(ai, bi, x.hi)
	a := arc{from, to, box{from.radius.lo, to.radius.hi}}
	if ai == domain.AiryAiPrime {
		a.radius = box{to.radius.lo, from.radius.hi}
	}
	turn := s.over(s.Mul(rate, s.extent(x)), s.Sqr(a.radius)).hi
	if y, ok := s.unwind(x, turn, func(x box) box { return s.airy(f, x) }); ok {
		return y
	}
	return s.coordinate(a, turn, f == bi)
}

// An arc is the path of a point that turns anticlockwise, at a monotone distance from the origin.
type arc struct {
	from, to polar
	radius   box
}

type polar struct{ radius, cos, sin box }

func (s *survey) locate(first, second domain.Function, args ...float) polar {
	x, y := s.orEntire(s.value(first, args...)), s.orEntire(s.value(second, args...))
	r := s.elementary(domain.Hypot, x, y)
	return polar{r, s.Intersect(s.over(x, r), s.span(unit)), s.Intersect(s.over(y, r), s.span(unit))}
}

func (s *survey) extent(x box) box { return box{s.zero, s.Width(x)} }

// unwind bisects an x over which the point turns too far to be followed, unless it goes
// round so often that its distance says all.
func (s *survey) unwind(x box, turn float, enclose func(box) box) (y box, ok bool) {
	if s.less(turn, s.number(1.5)) || s.less(s.number(12), turn) {
		return y, false
	}
	return s.halves(x, enclose)
}

// coordinate encloses the first or the second coordinate on an arc of at most that angle.
func (s *survey) coordinate(a arc, turn float, second bool) box {
	if s.less(s.number(3), turn) {
		return s.Mul(a.radius, s.span(unit))
	}
	from, to := a.from, a.to
	if second {
		from.cos, from.sin, to.cos, to.sin = from.sin, s.Neg(from.cos), to.sin, s.Neg(to.cos)
	}
	// On less than half a turn, the cosine has an extremum only if the sine changes sign.
	cos := s.Hull(from.cos, to.cos)
	if s.sign(from.sin.lo) < 0 && s.sign(to.sin.hi) > 0 {
		cos.hi = s.one
	}
	if s.sign(from.sin.hi) > 0 && s.sign(to.sin.lo) < 0 {
		cos.lo = s.number(-1)
	}
	return s.Mul(a.radius, cos)
}
