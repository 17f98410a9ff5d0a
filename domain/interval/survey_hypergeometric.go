package interval

import (
	"slices"

	"github.com/uninum/uninum/domain"
)

var upperParameters = map[domain.Function]int{
	domain.Hyp0F1: 0, domain.Hyp1F1: 1, domain.Hyp1F2: 1, domain.Hyp2F1: 2, domain.Hyp2F2: 2, domain.Hyp2F3: 2, domain.Hyp3F2: 3,
}

// The most terms that are summed one by one, and the highest order of a Taylor form.
const maxHead, maxOrder = 1 << 14, 32

// A hypergeometric is a function of x whose parameters lie in intervals.
type hypergeometric struct {
	f            domain.Function
	upper, lower []box
}

func (s *survey) meetsPole(a box) bool { return s.holdsWhole(s.Intersect(a, s.span(nonPositive))) }
func (s *survey) isPole(a box) bool    { return s.isPoint(a) && s.meetsPole(a) }

// hypergeometric sets aside the arguments without a value, and turns a negative x positive
// where a transformation can.
func (s *survey) hypergeometric(h hypergeometric, x box) box {
	direct := func(x box) box { return s.taylorForm(h, x) }
	if slices.ContainsFunc(h.upper, s.isPole) {
		return direct(x)
	}
	beyond := func(x box) box {
		if s.partial = true; slices.ContainsFunc(h.upper, s.meetsPole) || s.holds(x, s.zero) {
			return s.Entire() // the series may end in time
		}
		return s.Empty()
	}
	switch {
	case slices.ContainsFunc(h.lower, s.isPole):
		return beyond(x)
	case slices.ContainsFunc(h.lower, s.meetsPole):
		s.partial = true
		return s.Entire()
	}
	transformed := func(x box) box { return s.transformed(h, x) }
	within := func(x box) box { return s.cut(x, s.zero, transformed, direct) }
	if len(h.upper) <= len(h.lower) {
		return within(x)
	}
	// The series converges at 1 if the lower parameters outweigh the upper ones.
	excess := s.Zero()
	for _, b := range h.lower {
		excess = s.Add(excess, b)
	}
	for _, a := range h.upper {
		excess = s.Sub(excess, a)
	}
	return s.cut(x, s.one, within, func(x box) box {
		y := s.Empty()
		if s.less(s.one, x.hi) || s.sign(excess.lo) <= 0 {
			if rational, ok := s.eulerForm(h, excess, x); ok {
				return rational
			}
			y = beyond(x)
		}
		if s.holds(x, s.one) && s.sign(excess.hi) > 0 {
			y = s.Hull(y, s.headAndTail(h, s.One()))
		}
		return y
	})
}

// eulerForm encloses ₂F₁ for x ≥ 1 where Euler's transformation may end its series.
func (s *survey) eulerForm(h hypergeometric, excess, x box) (y box, ok bool) {
	if h.f != domain.Hyp2F1 || !s.holdsWhole(excess) {
		return y, false
	}
	turned := hypergeometric{h.f, []box{s.Sub(h.lower[0], h.upper[0]), s.Sub(h.lower[0], h.upper[1])}, h.lower}
	if !s.isPoint(excess) || !slices.ContainsFunc(turned.upper, s.isPole) {
		s.partial = true
		return s.Entire(), s.less(s.one, x.hi) && slices.ContainsFunc(turned.upper, s.meetsPole)
	}
	s.partial = s.partial || s.holds(x, s.one) && s.sign(excess.lo) <= 0
	return s.Mul(s.elementary(domain.Pow, s.Sub(s.One(), x), excess), s.taylorForm(turned, x)), true
}

// transformed encloses h for x ≤ 0, by Bessel's function or by Kummer's or Pfaff's transformation.
func (s *survey) transformed(h hypergeometric, x box) box {
	b := h.lower[0]
	switch {
	case h.f == domain.Hyp0F1 && s.sign(x.hi) < 0 && s.less(x.lo, s.Neg(s.Abs(b)).lo):
		order, root := s.Sub(b, s.One()), s.elementary(domain.Sqrt, s.Neg(x))
		wave := s.enclose(domain.BesselJ, order, s.Add(root, root))
		return s.better(h, x, s.product(s.enclose(domain.Gamma, b), s.elementary(domain.Pow, root, s.Neg(order)), wave))
	case h.f == domain.Hyp1F1:
		turned := hypergeometric{h.f, []box{s.Sub(b, h.upper[0])}, h.lower}
		return s.better(h, x, s.Mul(s.elementary(domain.Exp, x), s.taylorForm(turned, s.Neg(x))))
	case h.f == domain.Hyp2F1:
		turned, gap := hypergeometric{h.f, []box{h.upper[0], s.Sub(b, h.upper[1])}, h.lower}, s.Sub(s.One(), x)
		y := s.taylorForm(turned, s.Sub(s.One(), s.over(s.One(), gap)))
		return s.better(h, x, s.Mul(s.elementary(domain.Pow, gap, s.Neg(h.upper[0])), y))
	}
	return s.taylorForm(h, x)
}

// better narrows an enclosure y of h by its Taylor form, if there is much to gain.
func (s *survey) better(h hypergeometric, x, y box) box {
	if s.sharp(y) {
		return y
	}
	return s.Intersect(y, s.taylorForm(h, x))
}

// sharp reports whether y has nearly the precision of the base.
func (s *survey) sharp(y box) bool {
	return s.IsCommon(y) && s.atMost(s.Width(y), s.floats.Scale(s.Mag(y), 2*specialGuard-s.floats.Bits()))
}

// taylorForm expands h about the middle of x, until the remainder, whose terms may
// cancel, no longer dominates. Each derivative is a multiple of h with shifted parameters.
func (s *survey) taylorForm(h hypergeometric, x box) box {
	y := s.headAndTail(h, x)
	if !s.IsCommon(x) || !s.IsCommon(y) || s.isPoint(x) || s.sharp(y) || s.sign(x.lo) >= 0 && s.headLength(h) == 0 {
		return y
	}
	middle, hopeless := point(s.Mid(x)), s.floats.Scale(s.Width(y), 10)
	sum, factor, step := s.Zero(), s.One(), s.Sub(x, middle)
	power := s.One()
	for k := range maxOrder {
		sum = s.Add(sum, s.product(factor, power, s.headAndTail(h, middle)))
		factor = s.Mul(factor, s.over(s.ratio(h, 0), s.constant(float64(k+1))))
		power, _ = s.Pown(step, k+1)
		if s.IsZero(factor) {
			return s.Intersect(y, sum)
		}
		h = hypergeometric{h.f, s.shifted(h.upper), s.shifted(h.lower)}
		remainder := s.product(factor, power, s.headAndTail(h, x))
		y = s.Intersect(y, s.Add(sum, remainder))
		if width := s.Width(remainder); s.less(s.floats.Scale(width, 2), s.Width(sum)) || s.less(hopeless, width) || s.sharp(y) {
			break
		}
	}
	return y
}

func (s *survey) shifted(parameters []box) []box {
	next := make([]box, len(parameters))
	for i, a := range parameters {
		next[i] = s.Add(a, s.One())
	}
	return next
}
