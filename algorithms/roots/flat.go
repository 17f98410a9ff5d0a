package roots

import (
	"fmt"

	"github.com/uninum/uninum/algorithms/internal/calc"
	"github.com/uninum/uninum/domain"
)

// Where a domain rounds, a value of 0 may be an underflow or a cancellation far from any
// root. It counts as a root only if the values beside it bear that out.

// reach returns the distance from x at which a root shows in the values: that of half the
// digits, or the tolerance. At 0 it is measured by the range.
func (s *bracket[E]) reach(x E) E {
	if s.IsZero(x) {
		x = s.unit
	}
	return s.Mul(s.Abs(x), s.Rat(calc.PowerOfTwo(-int(min(s.goal, s.Bits()/2-2)))))
}

// towards returns the point at that distance from x, if it lies before the goal.
func (s *bracket[E]) towards(x, goal, distance E) (E, bool) {
	if s.Less(goal, x) {
		distance = s.Neg(distance)
	}
	next := s.Add(x, distance)
	return next, s.Cmp(next, x)*s.Cmp(next, goal) < 0
}

// risesFrom reports whether |f| grows from the end z as it does from a root. Beside
// an underflow it stays at 0 or at the least number.
func (s *bracket[E]) risesFrom(z, far point[E]) bool {
	step := s.reach(z.x)
	if eighth := s.Abs(s.Mul(s.halfway(), s.Frac(1, 4))); s.Less(eighth, step) {
		step = eighth
	}
	near, _ := s.towards(z.x, far.x, step)
	next, _ := s.towards(z.x, far.x, s.Mul(step, s.Int(4)))
	y := s.Abs(s.at(near).y)
	return !s.IsZero(y) && s.Less(y, s.Abs(s.at(next).y))
}

// approach goes from p towards z, where the value is 0. It returns the last point that
// has the sign of p, and the next: one of the other sign, or a 0 close by.
func (s *bracket[E]) approach(p, z point[E]) (last, next point[E]) {
	// The edge of a long stretch of zeros is wanted only roughly.
	const edgeBits = 20
	start := z.x
	x, ok := s.towards(z.x, p.x, s.reach(z.x))
	for floor := s.reach(s.Zero()); ok && s.Err() == nil; {
		q := s.at(x)
		switch s.sign(q.y) {
		case domain.Equal:
			z = q
		case s.sign(p.y):
			p = q
		default:
			return p, q
		}
		half := s.Abs(s.Sub(s.Mul(p.x, s.half), s.Mul(z.x, s.half)))
		x, ok = s.towards(z.x, p.x, half)
		ok = ok && s.Less(s.reach(z.x), half) && s.Less(floor, half) && s.Size(half) > min(s.Size(z.x), s.Size(s.Sub(z.x, start)))-edgeBits
	}
	return p, z
}

// checkEnds keeps an end that is a root, or else seeks a change of sign before the values sink to 0.
func (s *bracket[E]) checkEnds() {
	z, far := s.best, s.other
	switch {
	case s.risesFrom(z, far):
	case !s.IsZero(far.y):
		if last, next := s.approach(far, z); s.IsZero(next.y) {
			s.failFlat(next.x, z.x)
		} else {
			s.best, s.other, s.history = last, next, nil
			s.record()
		}
	case s.risesFrom(far, z):
		s.best, s.other = far, z
	default:
		s.Fail(fmt.Errorf("whether there is a root is %w: the function is 0 at and beside both %s and %s, perhaps only by underflow or rounding",
			domain.ErrUndecidable, s.Show(z.x), s.Show(far.x)))
	}
}

// checkInside takes a 0 for the root if the sign changes within a quarter of the digits
// of it. It moves the bracket instead if the sign changes on the way there.
func (s *bracket[E]) checkInside(z point[E]) {
	edges := [2]point[E]{s.best, s.other}
	for i := range edges {
		last, next := s.approach(edges[i], z)
		if edges[i] = last; !s.IsZero(next.y) {
			s.best, s.other = last, next
			return
		}
	}
	s.best, s.other = z, edges[1]
	width := s.Size(s.Sub(edges[0].x, edges[1].x))
	if s.Err() == nil && width > max(s.Size(z.x)-s.Bits()/4, s.Size(s.reach(z.x))+3) {
		// A multiple root is likeliest there.
		if p := s.at(s.simplest(edges[0].x, edges[1].x)); s.IsZero(p.y) {
			s.best = p
		}
		s.failFlat(edges[0].x, edges[1].x)
	}
}

func (s *bracket[E]) failFlat(a, b E) {
	if s.Less(b, a) {
		a, b = b, a
	}
	s.Fail(fmt.Errorf("the root is %w: the function is 0 from about %s to %s, perhaps only by underflow or rounding", domain.ErrUndecidable, s.Show(a), s.Show(b)))
}
