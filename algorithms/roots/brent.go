package roots

import (
	"context"

	"github.com/uninum/uninum/algorithms/budget"
	"github.com/uninum/uninum/algorithms/internal/calc"
	"github.com/uninum/uninum/domain"
)

// Brent is [Bisection] with steps of inverse quadratic interpolation wherever they gain
// enough. At a simple root of a smooth function its order is from 1.62 to 1.84.
func Brent[E any](ctx context.Context, d domain.Field[E], f func(E) (E, error), a, b E, limits budget.Limits) (Result[E], error) {
	s := newBracket(ctx, d, f, a, b, limits)
	if s.done() {
		return s.result()
	}
	share := s.Rat(calc.PowerOfTwo(-int(s.goal) - 2))
	previous, step := s.other, s.Sub(s.other.x, s.best.x)
	for before := step; !s.done(); {
		halfway, least := s.halfway(), s.Mul(share, s.Abs(s.best.x))
		// A step must stay in the nearer three quarters, and be half of the last but one.
		if guess, ok := s.interpolate(previous); ok && s.Less(least, s.Abs(before)) && s.sign(guess)*s.sign(halfway) >= 0 &&
			s.Less(s.Abs(guess), s.Abs(s.Add(halfway, s.Mul(halfway, s.half)))) && s.Less(s.Abs(guess), s.Abs(s.Mul(before, s.half))) {
			before, step = step, guess
		} else {
			before, step = halfway, halfway
		}
		move := step
		if s.Less(s.Abs(move), least) {
			if move = least; s.sign(halfway) == domain.Less {
				move = s.Neg(least)
			}
		}
		x := s.Add(s.best.x, move)
		if d.Properties().Accuracy == domain.Exact {
			// Fractions would multiply their length in every step.
			slack := s.Mul(share, move)
			x = s.simplest(s.Sub(x, slack), s.Add(x, slack))
		}
		if !s.inside(x) {
			x = s.Add(s.best.x, halfway)
		}
		far := s.other
		previous = s.best
		s.try(x)
		if !s.Equal(s.other.x, far.x) && !s.Equal(s.best.x, far.x) {
			step = s.Sub(x, previous.x)
			before = step
		}
		if !s.Equal(s.best.x, x) {
			previous = s.other
		}
	}
	return s.result()
}

// interpolate returns the step from best to where x, as a polynomial in f, has f = 0.
// It takes the previous point too, if that is a third one.
func (s *bracket[E]) interpolate(previous point[E]) (step E, ok bool) {
	ok = s.Less(s.Abs(s.best.y), s.Abs(previous.y))
	quotient := func(a, b E) E {
		q, err := s.Div(a, b)
		if err != nil || domain.Check(s.Field, q) != nil {
			q, ok = s.Zero(), false
		}
		return q
	}
	slope := func(p, q point[E]) E { return quotient(s.Sub(p.x, q.x), s.Sub(p.y, q.y)) }
	step = slope(s.best, previous)
	if !s.Equal(previous.x, s.other.x) {
		bend := s.Mul(s.Sub(slope(previous, s.other), step), quotient(previous.y, s.Sub(s.other.y, s.best.y)))
		step = s.Sub(step, bend)
	}
	step = s.Neg(s.Mul(step, s.best.y))
	return step, ok && domain.Check(s.Field, step) == nil
}
