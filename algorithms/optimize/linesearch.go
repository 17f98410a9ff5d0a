package optimize

import (
	"errors"
	"slices"

	"github.com/uninum/uninum/domain"
)

// moved returns the point of the box that is nearest to x + t·step.
func (s *descent[E]) moved(free []int, step []E, t E) []E {
	x := slices.Clone(s.x)
	for k, i := range free {
		x[i] = s.clamp(s.box, i, s.Add(x[i], s.Mul(t, step[k])))
	}
	return x
}

// search halves the step until it is accepted, and reports whether it was. On the way it
// tries the point at which the step meets a bound, which halving would only creep up to.
func (s *descent[E]) search(free []int, step []E) bool {
	contact, landing := s.contact(free, step)
	half, least := s.Frac(1, 2), s.resolution()-largest(s.Calc, step...)
	for t, full := s.One(), true; s.Err() == nil && (full || s.Size(t) > least); t, full = s.Mul(t, half), false {
		if landing != nil && s.Less(t, contact) {
			if s.accept(free, landing, true) {
				return true
			}
			landing = nil
		}
		if s.accept(free, s.moved(free, step, t), full) {
			return true
		}
	}
	return false
}

// contact returns the first t in (0, 1) at which the step meets a bound, and the point there, or nil.
func (s *descent[E]) contact(free []int, step []E) (t E, landing []E) {
	t = s.One()
	for k, i := range free {
		if bound, ok := s.wall(s.box, i, step[k]); ok && !s.Equal(bound, s.x[i]) {
			if ratio, err := s.Div(s.Sub(bound, s.x[i]), step[k]); err == nil && s.Less(ratio, t) {
				t, landing = ratio, s.moved(free, step, ratio)
				landing[i] = bound
			}
		}
	}
	return t, landing
}

// accept moves to x if f falls by a fair part of what the gradient promises: Armijo's rule.
// Near a minimum the values differ only by rounding, and a full step is judged by its gradient.
func (s *descent[E]) accept(free []int, x []E, full bool) bool {
	const fairPart = 1024
	y, err := s.term(x, 0)
	if err != nil {
		return s.reject(err)
	}
	promise, rise := s.Zero(), s.Sub(y, s.y)
	for _, i := range free {
		promise = s.Add(promise, s.Mul(s.gradient[i], s.Sub(x[i], s.x[i])))
	}
	falls := s.Less(rise, s.Zero()) && !s.Less(s.Mul(promise, s.Frac(1, fairPart)), rise)
	if !falls && (!full || !s.negligible(rise)) {
		return false
	}
	p, err := s.withGradient(x, y)
	if err != nil {
		return s.reject(err)
	}
	before, steepness := s.point, largest(s.Calc, s.downhill(free)...)
	if s.point = p; falls || largest(s.Calc, s.downhill(s.free())...) < steepness-0.5 {
		return true
	}
	s.point = before
	return false
}

// reject lets a shorter step avoid a point without a value. Any other error is final.
func (s *descent[E]) reject(err error) bool {
	if errors.Is(err, domain.ErrInexact) || !errors.Is(err, domain.ErrUndefined) && !errors.Is(err, domain.ErrOverflow) {
		s.Fail(err)
	}
	return false
}
