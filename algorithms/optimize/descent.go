package optimize

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/uninum/uninum/algorithms/budget"
	"github.com/uninum/uninum/algorithms/internal/calc"
	"github.com/uninum/uninum/algorithms/internal/given"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/series"
)

// A descent moves a point downhill, and holds a coordinate at a bound while the gradient
// presses it there.
type descent[E any] struct {
	objective[E]
	point[E]
	box Box[E]
	// height is the size of the first value, beside which later ones may be mere rounding.
	height float64
	// calmest is the size of the least gradient since the value last fell by more than that.
	calmest float64
}

func newDescent[E any](ctx context.Context, d domain.Field[E], f series.Func[E], box Box[E], start []E, limits budget.Limits) (*descent[E], error) {
	c, err := newLocal(ctx, d, limits)
	if err = cmp.Or(err, given.Check(f != nil, "the function")); err != nil {
		return nil, err
	}
	if start, err = c.startIn(box, start); err != nil {
		return nil, err
	}
	s := &descent[E]{objective: newObjective(c, d, f), box: box}
	if s.point, err = s.visit(start); err != nil {
		return nil, err
	}
	s.height, s.calmest = s.c.Size(s.y), math.Inf(1)
	return s, nil
}

func (s *descent[E]) run(m model[E]) (Result[E], error) {
	const stepsPerBit = 20
	for steps := stepsPerBit * (int(s.goal) + 10*len(s.x)); s.c.Err() == nil; steps-- {
		if steps == 0 {
			s.c.NotConverged("the function still falls at " + s.show(s.x))
		}
		if s.advance(m) {
			continue
		}
		free := s.free()
		h := s.hessian(s.x, free)
		_, definite := s.factor(h, s.c.Zero())
		if !definite && s.escape(free, h) {
			continue
		}
		kind := domain.ClaimRounded
		if definite && s.stationary(free) && s.c.Properties().Accuracy == domain.Exact {
			kind = domain.ClaimExact
		}
		return Result[E]{Value: s.y, At: s.x, Kind: kind, Evaluations: s.c.Evaluations}, s.c.Err()
	}
	return Result[E]{}, s.c.Err()
}

// advance takes a step, or reports false if the gradient is as near zero as it will get.
func (s *descent[E]) advance(m model[E]) bool {
	if s.stationary(s.free()) {
		return false
	}
	s.shorten()
	free := s.free()
	if s.stationary(free) {
		return false
	}
	if step := m.step(free); !s.settled(free, step) && s.search(free, step) {
		return true
	}
	// Only the true curvature can say that this is the end.
	m.forget()
	step := newton[E]{s}.step(free)
	if s.settled(free, step) {
		return false
	}
	if s.search(free, step) {
		return true
	}
	if !s.within(s.gain(free, step), s.goal/2) {
		s.c.NotConverged("no step leads down from " + s.show(s.x) + ", where the function may have a kink or a pole")
	}
	return false
}

func (s *descent[E]) gain(free []int, step []E) E { return s.c.Dot(s.c.Zero(), step, s.downhill(free)) }

// settled reports whether a step would change neither the point nor the value.
func (s *descent[E]) settled(free []int, step []E) bool {
	return calc.GreatestSize(s.c, step) <= s.resolution() && s.negligible(s.gain(free, step))
}

// shorten keeps exact points from growing. It comes after the test for an exact minimum.
func (s *descent[E]) shorten() {
	x := slices.Clone(s.x)
	for _, i := range s.free() {
		x[i] = s.clamp(s.box, i, s.shortened(x[i]))
	}
	if !slices.EqualFunc(x, s.x, s.c.Equal) {
		if p, err := s.visit(x); err == nil {
			s.point = p
		}
	}
}

// free lists the coordinates that no bound holds.
func (s *descent[E]) free() (free []int) {
	for i, g := range s.gradient {
		bound, ok := s.wall(s.box, i, s.c.Neg(g))
		if fixed := s.box.bounded() && s.c.Equal(s.box.Lower[i], s.box.Upper[i]); !fixed && (!ok || !s.c.Equal(bound, s.x[i])) {
			free = append(free, i)
		}
	}
	return free
}

func (s *descent[E]) stationary(free []int) bool {
	return !slices.ContainsFunc(free, func(i int) bool { return !s.c.IsZero(s.gradient[i]) })
}

// downhill returns the negative gradient in the free coordinates.
func (s *descent[E]) downhill(free []int) []E {
	g := make([]E, len(free))
	for k, i := range free {
		g[k] = s.c.Neg(s.gradient[i])
	}
	return g
}

// reach returns the size of the longest sensible step.
func (s *descent[E]) reach() float64 {
	if !s.box.bounded() {
		return max(calc.GreatestSize(s.c, s.x), 0)
	}
	size := math.Inf(-1)
	for i := range s.x {
		size = max(size, s.c.Size(s.c.Sub(s.box.Upper[i], s.box.Lower[i])))
	}
	return size
}

// resolution returns the size of a step that is too short to matter.
func (s *descent[E]) resolution() float64 {
	return max(calc.GreatestSize(s.c, s.x), min(s.reach(), 0)-s.goal) - s.goal
}

// negligible reports whether a change of the value is within the tolerance.
func (s *descent[E]) negligible(change E) bool { return s.within(change, s.goal-2) }

func (s *descent[E]) within(change E, bits float64) bool {
	return s.c.Size(change) <= max(s.c.Size(s.y), min(s.height, 0))-bits
}
