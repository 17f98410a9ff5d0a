package optimize

import (
	"context"
	"slices"

	"github.com/uninum/uninum/algorithms/budget"
	"github.com/uninum/uninum/algorithms/internal/calc"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/series"
)

// Newton finds a local minimum of f in the box by Newton's method, from start or, if that
// is nil, from the middle. A Hessian that is not positive definite is shifted, and a step
// is cut back until f falls. It converges quadratically, and on a convex quadratic whose
// minimum is in the box it takes one step.
func Newton[E any](ctx context.Context, d domain.Field[E], f series.Func[E], box Box[E], start []E, limits budget.Limits) (Result[E], error) {
	s, err := newDescent(ctx, d, f, box, start, limits)
	if err != nil {
		return Result[E]{}, err
	}
	return s.run(newton[E]{s})
}

// BFGS is [Newton] with a Hessian that it learns from the gradients, so that a step takes n
// evaluations in place of n²/2. It converges superlinearly.
func BFGS[E any](ctx context.Context, d domain.Field[E], f series.Func[E], box Box[E], start []E, limits budget.Limits) (Result[E], error) {
	s, err := newDescent(ctx, d, f, box, start, limits)
	if err != nil {
		return Result[E]{}, err
	}
	return s.run(&bfgs[E]{descent: s})
}

// A model supplies the curvature of a descent.
type model[E any] interface {
	// step returns the move in the free coordinates to the model's minimum.
	step(free []int) []E
	// forget drops what was learnt.
	forget()
}

type newton[E any] struct{ *descent[E] }

func (newton[E]) forget() {}

func (s newton[E]) step(free []int) []E {
	h, step := s.hessian(s.x, free), s.downhill(free)
	// The first shift keeps a step along a flat direction within reach.
	size := calc.GreatestSize(s.c, step) - s.reach()
	ld, definite := s.factor(h, s.c.Zero())
	for ; !definite && s.c.Err() == nil; size += 2 {
		if ld, definite = s.factor(h, powerOfTwo(s.c, size)); !definite {
			size = max(size, s.c.Size(ld[len(ld)-1][len(ld)-1])-s.goal/2)
		}
	}
	s.solve(ld, step)
	return step
}

type bfgs[E any] struct {
	*descent[E]
	// inverse approximates the inverse Hessian in the coordinates that were free at the
	// last point. It is nil until there is a step to learn from.
	inverse [][]E
	free    []int
	last    point[E]
}

func (s *bfgs[E]) forget() { s.inverse, s.free = nil, nil }

func (s *bfgs[E]) step(free []int) []E {
	if slices.Equal(free, s.free) {
		s.learn()
	} else {
		s.inverse = nil
	}
	s.free, s.last = free, s.point
	downhill, step := s.downhill(free), make([]E, len(free))
	for i := range step {
		if s.inverse != nil {
			step[i] = s.c.Dot(s.c.Zero(), s.inverse[i], downhill)
		} else {
			step[i] = s.c.Mul(downhill[i], powerOfTwo(s.c, s.reach()-2-calc.GreatestSize(s.c, downhill)))
		}
	}
	return step
}

// learn makes the inverse map the last change of the gradient to the last move. Where f
// curved downward no positive definite matrix does, and it starts afresh.
func (s *bfgs[E]) learn() {
	var move, change []E
	for _, i := range s.free {
		move, change = append(move, s.c.Sub(s.x[i], s.last.x[i])), append(change, s.c.Sub(s.gradient[i], s.last.gradient[i]))
	}
	curvature := s.c.Dot(s.c.Zero(), move, change)
	if !s.c.Less(s.c.Zero(), curvature) {
		s.inverse = nil
		return
	}
	if s.inverse == nil {
		scale := s.c.Quo(curvature, s.c.Dot(s.c.Zero(), change, change))
		for i := range move {
			s.inverse = append(s.inverse, slices.Repeat([]E{s.c.Zero()}, len(move)))
			s.inverse[i][i] = scale
		}
	}
	image := make([]E, len(move))
	for i, row := range s.inverse {
		image[i] = s.c.Dot(s.c.Zero(), row, change)
	}
	weight := s.c.Quo(s.c.Dot(curvature, change, image), curvature)
	for i, row := range s.inverse {
		for j := range i + 1 {
			gain := s.c.Sub(s.c.Mul(move[i], s.c.Sub(s.c.Mul(weight, move[j]), image[j])), s.c.Mul(image[i], move[j]))
			row[j] = s.shortened(s.c.Add(row[j], s.c.Quo(gain, curvature)))
			s.inverse[j][i] = row[j]
		}
	}
}
