package optimize

import (
	"errors"
	"math"
	"slices"

	"github.com/uninum/uninum/algorithms/internal/calc"
	"github.com/uninum/uninum/domain"
)

// moved returns the point of the box that is nearest to x + t·step.
func (s *descent[E]) moved(free []int, step []E, t E) []E {
	x := slices.Clone(s.x)
	for k, i := range free {
		x[i] = s.clamp(s.box, i, s.c.Add(x[i], s.c.Mul(t, step[k])))
	}
	return x
}

// search halves the step until it is accepted, and reports whether it was. On the way it
// tries the point at which the step meets a bound, which halving would only creep up to.
func (s *descent[E]) search(free []int, step []E) bool {
	contact, landing := s.contact(free, step)
	half, least := s.c.Frac(1, 2), s.resolution()-calc.GreatestSize(s.c, step)
	for t, full := s.c.One(), true; s.c.Err() == nil && (full || s.c.Size(t) > least); t, full = s.c.Mul(t, half), false {
		if landing != nil && s.c.Less(t, contact) {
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
	t = s.c.One()
	for k, i := range free {
		if bound, ok := s.wall(s.box, i, step[k]); ok && !s.c.Equal(bound, s.x[i]) {
			if ratio, err := s.c.Div(s.c.Sub(bound, s.x[i]), step[k]); err == nil && s.c.Less(ratio, t) {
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
	promise, rise := s.c.Zero(), s.c.Sub(y, s.y)
	for _, i := range free {
		promise = s.c.Add(promise, s.c.Mul(s.gradient[i], s.c.Sub(x[i], s.x[i])))
	}
	falls := s.c.Less(rise, s.c.Zero()) && !s.c.Less(s.c.Mul(promise, s.c.Frac(1, fairPart)), rise)
	if !falls && (!full || !s.negligible(rise)) {
		return false
	}
	p, err := s.withGradient(x, y)
	if err != nil {
		return s.reject(err)
	}
	before, calmest := s.point, min(s.calmest, calc.GreatestSize(s.c, s.downhill(free)))
	if !s.negligible(rise) {
		calmest = math.Inf(1)
	}
	if s.point = p; falls || calc.GreatestSize(s.c, s.downhill(s.free())) < calmest-0.5 {
		s.calmest = calmest
		return true
	}
	s.point = before
	return false
}

// reject lets a shorter step avoid a point without a value. Any other error is final.
func (s *descent[E]) reject(err error) bool {
	if errors.Is(err, domain.ErrInexact) || !errors.Is(err, domain.ErrUndefined) && !errors.Is(err, domain.ErrOverflow) {
		s.c.Fail(err)
	}
	return false
}

// escape leaves a stationary point that is no minimum. It tries the direction in which
// the Hessian shows no upward curvature, and the axes.
func (s *descent[E]) escape(free []int, h [][]E) bool {
	// A slight shift gets past a zero pivot, to a negative one behind it.
	ld, definite := s.factor(h, powerOfTwo(s.c, calc.GreatestSize(s.c, slices.Concat(h...))-min(s.goal/2, 10)))
	if definite {
		ld, _ = s.factor(h, s.c.Zero())
	}
	for k := -1; k < len(free); k++ {
		direction := slices.Repeat([]E{s.c.Zero()}, len(free))
		if k < 0 {
			direction[len(ld)-1] = s.c.One()
			s.substitute(ld, direction)
		} else {
			direction[k] = s.c.One()
		}
		const stride = 3
		for cut := float64(stride); cut < s.goal/2 && s.c.Err() == nil; cut += max(stride, cut/2) {
			t := powerOfTwo(s.c, s.reach()-cut-calc.GreatestSize(s.c, direction))
			for _, t := range []E{s.c.Neg(t), t} {
				x := s.moved(free, direction, t)
				if y, err := s.term(x, 0); err == nil && s.c.Less(y, s.y) && !s.negligible(s.c.Sub(y, s.y)) {
					if p, err := s.withGradient(x, y); err == nil {
						s.point, s.calmest = p, math.Inf(1)
						return true
					}
				}
			}
		}
	}
	return false
}
