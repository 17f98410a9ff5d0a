package optimize

import (
	"cmp"
	"context"
	"fmt"
	"math/big"

	"github.com/uninum/uninum/algorithms/budget"
	"github.com/uninum/uninum/algorithms/internal/calc"
	"github.com/uninum/uninum/domain"
)

// Golden finds a local minimum of f from a to b by golden section. Each evaluation shrinks
// the bracket by the factor 0.618. Values of f place a smooth minimum to half their digits.
func Golden[E any](ctx context.Context, d domain.Field[E], f func(E) (E, error), a, b E, limits budget.Limits) (Result[E], error) {
	return section(ctx, d, f, a, b, limits, false)
}

// Brent is [Golden] with steps to the vertex of a parabola wherever those are safe. Its
// order of convergence is 1.32, and the first such step finds the vertex of a quadratic.
func Brent[E any](ctx context.Context, d domain.Field[E], f func(E) (E, error), a, b E, limits budget.Limits) (Result[E], error) {
	return section(ctx, d, f, a, b, limits, true)
}

type sample[E any] struct {
	x, y  E
	known bool
}

// A bracket has a local minimum between its ends, whose values are unknown until they move.
type bracket[E any] struct {
	local[E]
	f                   func(E) (E, error)
	ends                [2]sample[E]
	best, second, third sample[E]
	// rose tells on which sides a value was higher than the best by more than rounding.
	rose [2]bool
	// step and earlier are the last two moves.
	step, earlier E
	ratio         E
	// floor is the size below which a point counts as 0.
	floor float64
}

func section[E any](ctx context.Context, d domain.Field[E], f func(E) (E, error), a, b E, limits budget.Limits, parabolas bool) (Result[E], error) {
	c, err := newLocal(ctx, d, limits)
	if err != nil {
		return Result[E]{}, err
	}
	if err := cmp.Or(domain.Check(d, a), domain.Check(d, b)); err != nil {
		return Result[E]{}, fmt.Errorf("a bound: %w", err)
	}
	if c.c.Less(b, a) {
		return Result[E]{}, errReversed
	}
	s := &bracket[E]{local: c, f: f, ends: [2]sample[E]{{x: a}, {x: b}}, step: c.c.Zero(), earlier: c.c.Zero(), ratio: c.c.Rat(goldenSection(c.goal))}
	s.floor = min(c.c.Size(c.c.Sub(b, a)), 0) - c.goal
	first := s.sample(c.c.Add(a, c.c.Mul(s.ratio, c.c.Sub(b, a))))
	s.best, s.second, s.third = first, first, first
	// Half the digits of a smooth minimiser give all of the minimum. A kink needs the rest.
	s.shrink(c.goal/2+1, parabolas)
	halfway := s.rise()
	if halfway > c.c.Size(s.best.y)-c.goal+2 || !s.rose[0] || !s.rose[1] {
		s.shrink(c.goal, parabolas)
	}
	if s.rise() > max(halfway, c.c.Size(first.y)) {
		c.c.NotConverged("the function seems to have a pole near " + c.c.Show(s.best.x))
	}
	flat := !s.rose[0] && !s.rose[1] && c.c.Less(a, b)
	for side, x := range [2]E{a, b} {
		if !s.rose[side] {
			end := s.sample(x)
			if flat = flat && !s.distinct(end); !c.c.Less(s.best.y, end.y) {
				s.best = end
			}
		}
	}
	return Result[E]{Value: s.best.y, At: []E{s.best.x}, Kind: domain.ClaimRounded, Evaluations: c.c.Evaluations, Flat: flat}, c.c.Err()
}

// goldenSection returns (3 − √5)/2 to that many bits, as a ratio of Fibonacci numbers.
func goldenSection(bits float64) *big.Rat {
	small, large := big.NewInt(1), big.NewInt(2)
	for float64(2*large.BitLen()) < bits {
		small, large = large, small.Add(small, large)
	}
	return new(big.Rat).SetFrac(small, large.Add(small, large))
}

func (s *bracket[E]) sample(x E) sample[E] { return sample[E]{x, s.c.Eval(s.f, x), true} }

// rise returns the size by which the values at the ends exceed the best.
func (s *bracket[E]) rise() float64 {
	var rises []E
	for _, end := range s.ends {
		if end.known {
			rises = append(rises, s.c.Sub(end.y, s.best.y))
		}
	}
	return calc.GreatestSize(s.c, rises)
}

// shrink narrows the bracket until its ends agree in that many bits.
func (s *bracket[E]) shrink(bits float64, parabolas bool) {
	for s.c.Err() == nil {
		x := s.best.x
		far, size := s.c.Sub(s.ends[1].x, x), max(s.c.Size(x), s.floor)-bits
		if back := s.c.Sub(s.ends[0].x, x); s.c.Less(far, s.c.Neg(back)) {
			far = back
		}
		if s.c.Size(far) <= size+1 {
			return
		}
		step, safe := s.c.Zero(), false
		if parabolas {
			step, safe = s.toVertex()
		}
		if s.earlier = s.step; !safe {
			s.earlier, step = far, s.c.Mul(s.ratio, far)
		} else if s.c.Size(step) < size {
			// A shorter step would only compare roundings.
			if step = powerOfTwo(s.c, size); s.c.Less(far, s.c.Zero()) {
				step = s.c.Neg(step)
			}
		}
		next := s.shortened(s.c.Add(x, step))
		if s.c.Equal(next, x) || !s.inside(next) {
			return
		}
		s.step = step
		s.admit(s.sample(next))
	}
}

func (s *bracket[E]) inside(x E) bool { return s.c.Less(s.ends[0].x, x) && s.c.Less(x, s.ends[1].x) }

// toVertex returns the step to the vertex of the parabola through the three best points.
// It is safe if it stays inside, and is less than half of the step before the last.
func (s *bracket[E]) toVertex() (step E, safe bool) {
	u, v := s.c.Sub(s.second.x, s.best.x), s.c.Sub(s.third.x, s.best.x)
	p, q := s.c.Mul(u, s.c.Sub(s.third.y, s.best.y)), s.c.Mul(v, s.c.Sub(s.second.y, s.best.y))
	gap := s.c.Sub(p, q)
	step, err := s.c.Div(s.c.Sub(s.c.Mul(u, p), s.c.Mul(v, q)), s.c.Add(gap, gap))
	return step, err == nil && s.c.Size(step) < s.c.Size(s.earlier)-1 && s.inside(s.c.Add(s.best.x, step))
}

// distinct reports whether a value differs from the best by more than rounding.
func (s *bracket[E]) distinct(other sample[E]) bool {
	return s.c.Size(s.c.Sub(other.y, s.best.y)) > s.c.Size(s.best.y)-s.goal+2
}

func (s *bracket[E]) admit(next sample[E]) {
	side := 0
	if s.c.Less(s.best.x, next.x) {
		side = 1
	}
	distinct := s.distinct(next)
	if s.c.Less(next.y, s.best.y) {
		s.rose[1-side] = s.rose[1-side] || distinct
		s.ends[1-side], s.best, s.second, s.third = s.best, next, s.best, s.second
		return
	}
	s.rose[side] = s.rose[side] || distinct
	switch s.ends[side] = next; {
	case !s.c.Less(s.second.y, next.y) || s.c.Equal(s.second.x, s.best.x):
		s.second, s.third = next, s.second
	case !s.c.Less(s.third.y, next.y) || s.c.Equal(s.third.x, s.best.x) || s.c.Equal(s.third.x, s.second.x):
		s.third = next
	}
}
