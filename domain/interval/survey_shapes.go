package interval

import "github.com/uninum/uninum/domain"

var (
	nonPositive = span{-unbounded, 0}
	upToOne     = span{-unbounded, 1}
)

// stretches lists, from left to right, where a function of one argument is monotone.
var stretches = map[domain.Function][]shape{
	domain.Erf:  {{arguments: everything, values: unit}},
	domain.Erfc: {{arguments: everything, values: span{0, 2}, falling: true}},
	domain.E1:   {{arguments: nonNegative, values: nonNegative, falling: true}},
	domain.Ei: {
		{arguments: nonPositive, values: nonPositive, falling: true},
		{arguments: nonNegative, values: everything},
	},
	// The zeros of ζ′ on the real line lie below −2.
	domain.Zeta: {
		{arguments: span{-2, 1}, values: nonPositive, falling: true},
		{arguments: fromOne, values: fromOne, falling: true},
	},
	domain.EllipK:        {{arguments: upToOne, values: nonNegative}},
	domain.EllipE:        {{arguments: upToOne, values: fromOne, falling: true}},
	domain.LambertW:      {{arguments: fromMinus1, values: fromMinus1}},
	domain.LambertWLower: {{arguments: span{-1, 0}, values: span{-unbounded, -1}, falling: true}},
	domain.AiryAi:        {{arguments: nonNegative, values: nonNegative, falling: true}},
	domain.AiryBi:        {{arguments: nonNegative, values: nonNegative}},
	domain.AiryAiPrime:   {{arguments: nonNegative, values: nonPositive}},
	domain.AiryBiPrime:   {{arguments: nonNegative, values: nonNegative}},
}

// enclose returns a box round the values of f on nonempty arguments.
func (s *survey) enclose(f domain.Function, args ...box) box {
	if s.allPoints(args) {
		return s.at(f, lowerBounds(args)...)
	}
	first, x := args[0], args[len(args)-1]
	stretched := func(x box) box { return s.stretched(f, x) }
	switch f {
	case domain.Gamma:
		return s.gamma(x)
	case domain.Factorial:
		return s.enclose(domain.Gamma, s.Add(x, s.One()))
	case domain.LogGamma:
		return s.cut(x, s.zero, s.nowhere, s.logGamma)
	case domain.Digamma:
		return s.polygamma(s.zero, x)
	case domain.Polygamma:
		return s.ifWhole(first, nonNegative, func() box { return s.polygamma(first.lo, x) })
	case domain.Beta:
		return s.beta(first, x)
	case domain.Zeta:
		return s.cut(x, s.number(-2), s.reflectedZeta, stretched)
	case domain.Bernoulli:
		return s.ifWhole(x, nonNegative, s.Entire)
	case domain.GammaUpper, domain.GammaLower:
		return s.incompleteGamma(f, first, x)
	case domain.ExpInt:
		return s.expInt(first, x)
	case domain.BesselJ, domain.BesselY, domain.BesselI, domain.BesselK:
		return s.bessel(f, first, x)
	case domain.AiryAi, domain.AiryBi, domain.AiryAiPrime, domain.AiryBiPrime:
		return s.cut(x, s.zero, func(x box) box { return s.airy(f, x) }, stretched)
	case domain.LambertW, domain.LambertWLower:
		return s.cut(x, s.Neg(s.value(domain.Exp, s.number(-1))).lo, s.nowhere, stretched)
	case domain.AGM:
		return s.agm(first, x)
	}
	if upper, ok := upperParameters[f]; ok {
		return s.hypergeometric(hypergeometric{f, args[:upper], args[upper : len(args)-1]}, x)
	}
	return stretched(x)
}

func (s *survey) stretched(f domain.Function, x box) box {
	y, covered := s.Empty(), s.Empty()
	for _, stretch := range stretches[f] {
		part := s.Intersect(x, s.span(stretch.arguments))
		if s.IsEmpty(part) {
			continue
		}
		covered = s.Hull(covered, part)
		if stretch.falling {
			part = reversed(part)
		}
		y = s.Hull(y, s.corners(f, stretch.values, part))
	}
	s.partial = s.partial || !s.Equal(covered, x)
	return y
}

// agm is odd, and rises with both of two positive arguments. Opposite signs have no
// real mean.
func (s *survey) agm(a, b box) box {
	quadrant := func(a, b box) box {
		if a, b = s.Intersect(a, s.span(nonNegative)), s.Intersect(b, s.span(nonNegative)); s.IsEmpty(a) || s.IsEmpty(b) {
			return s.Empty()
		}
		return s.corners(domain.AGM, nonNegative, a, b)
	}
	s.partial = s.partial || s.sign(s.Mul(a, b).lo) < 0
	return s.Hull(quadrant(a, b), s.Neg(quadrant(s.Neg(a), s.Neg(b))))
}

// convex encloses a convex f with that slope, which is not negative from 2 on. An end
// of x may be a pole.
func (s *survey) convex(x box, f, slope func(float) box) box {
	left, right := s.orEntire(f(x.lo)), s.orEntire(f(x.hi))
	top := s.max(left.hi, right.hi)
	switch {
	case s.sign(s.orEntire(slope(x.lo)).lo) >= 0:
		return box{left.lo, top}
	case s.sign(s.orEntire(slope(x.hi)).hi) <= 0:
		return box{right.lo, top}
	}
	// Bisection corners the minimum, and a tangent bounds it to twice as many bits.
	x.hi = s.min(x.hi, s.max(x.lo, s.number(2)))
	for {
		middle := s.Mid(x)
		tilt := s.orEntire(slope(middle))
		side := s.sideOf(tilt, s.zero)
		switch {
		case side == 0 || s.less(s.Width(x), s.number(0x1p-12)) || !s.Interior(point(middle), x):
			return box{s.Add(s.orEntire(f(middle)), s.Mul(tilt, s.Sub(x, point(middle)))).lo, top}
		case side > 0:
			x.hi = middle
		default:
			x.lo = middle
		}
	}
}
