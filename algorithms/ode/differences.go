package ode

import (
	"errors"
	"fmt"
	"math"

	"github.com/uninum/uninum/algorithms/bellman"
	"github.com/uninum/uninum/algorithms/internal/calc"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

var errSingular = fmt.Errorf("the solution of the differences is %w: a pivot vanishes\nthe problem may have no solution, or many", domain.ErrUndefined)

// solve returns the wanted values on a grid of about that many steps, each cut into factor parts.
func (g *grid[E]) solve(steps, factor int) (values []E, total int, err error) {
	const mostUnrounded = 1 << 10
	starts := []int{0}
	for i, end := range g.joints[1:] {
		from, _ := g.joints[i].share.Float64()
		to, _ := end.share.Float64()
		total += factor * max(int(math.Round((to-from)*float64(steps))), 1)
		starts = append(starts, total)
	}
	if total > mostUnrounded && g.Properties().Accuracy == domain.Exact {
		return nil, total, fmt.Errorf("a grid of more than %d steps in %v is %w\ntake fewer, or a domain that rounds", mostUnrounded, g.Field, domain.ErrLimit)
	}
	if !g.Spend(total) {
		return nil, total, g.Err()
	}
	s := system[E]{grid: g, a: matrix.NewBand(total+1, 1, 1, g.Zero()), b: make([]E, total+1), forced: factor, force: g.Zero()}
	var h E
	for i, end := range g.joints[1:] {
		before, t, count := h, g.joints[i].t, starts[i+1]-starts[i]
		h = g.Quo(g.Sub(end.t, t), g.Int(count))
		if i == 0 {
			s.end(0, 1, t, h, g.AtFrom)
		} else {
			s.inner(starts[i], t, before, h)
		}
		for k := 1; k < count && g.Err() == nil; k++ {
			s.inner(starts[i]+k, g.Add(t, g.Mul(g.Int(k), h)), h, h)
		}
	}
	if s.end(total, total-1, g.To, g.Neg(h), g.AtTo); g.Err() != nil {
		return nil, total, g.Err()
	}
	y, err := s.solve()
	if err != nil {
		return nil, total, err
	}
	for _, at := range g.wanted {
		values = append(values, y[starts[at]])
	}
	g.peak = calc.GreatestSize(g.Calc, y)
	return values, total, nil
}

// A system is the differences as a Bellman equation, y = ay + b.
//
// A step h from a node, to either side, gives y(t + h) = y + hy′ + h²(Py′ + Qy + R)/2. So
// y′ = (y(t + h) − own·y − rest)/span. Setting the slopes of the two sides equal gives the
// central differences, also where the step changes.
type system[E any] struct {
	*grid[E]
	a matrix.Band[E]
	b []E
	// force is the constant of row forced that makes the slope jump there by 1. That node is
	// at the same place on every grid of an extrapolation.
	forced int
	force  E
}

type side[E any] struct{ own, rest, span E }

// sidesAt evaluates the coefficients, and returns the side of any step.
func (s *system[E]) sidesAt(t E) func(h E) side[E] {
	half := func(f func(E) (E, error)) E {
		v, err := f(t)
		if err != nil {
			s.Fail(fmt.Errorf("at t = %s: %w", s.Show(t), err))
			return s.Zero()
		}
		return s.Quo(v, s.Int(2))
	}
	p, q, r := half(s.P), half(s.Q), half(s.R)
	return func(h E) side[E] {
		square := s.Mul(h, h)
		return side[E]{s.Add(s.One(), s.Mul(square, q)), s.Mul(square, r), s.Add(h, s.Mul(square, p))}
	}
}

func (s *system[E]) inner(i int, t, before, after E) {
	sides := s.sidesAt(t)
	left, right := sides(s.Neg(before)), sides(after)
	cross := func(l, r E) E { return s.Sub(s.Mul(l, right.span), s.Mul(r, left.span)) }
	s.a.Set(i, i-1, right.span)
	s.a.Set(i, i+1, s.Neg(left.span))
	diagonal := cross(left.own, right.own)
	s.close(i, diagonal, s.Neg(cross(left.rest, right.rest)))
	if i == s.forced && !s.IsZero(diagonal) {
		s.force = s.Quo(s.Mul(left.span, right.span), diagonal)
	}
}

func (s *system[E]) end(i, neighbour int, t, h E, c Condition[E]) {
	if s.IsZero(c.Slope) {
		s.close(i, c.Value, c.Equals)
		return
	}
	inward := s.sidesAt(t)(h)
	s.a.Set(i, neighbour, c.Slope)
	s.close(i, s.Sub(s.Mul(c.Slope, inward.own), s.Mul(c.Value, inward.span)), s.Neg(s.Add(s.Mul(c.Slope, inward.rest), s.Mul(c.Equals, inward.span))))
}

// close makes row i say that diagonal·y is the row as it stands, plus the constant.
func (s *system[E]) close(i int, diagonal, constant E) {
	if s.IsZero(diagonal) {
		s.a.Set(i, i, s.One())
		s.b[i] = constant
		return
	}
	_, row := s.a.Row(i)
	for j, v := range row {
		row[j] = s.Quo(v, diagonal)
	}
	s.b[i] = s.Quo(constant, diagonal)
}

// solve also notes the response to the force.
func (s *system[E]) solve() ([]E, error) {
	factors, err := bellman.TridiagonalLDM(s.ctx, semiring.PlusTimes(s.Field), s.a)
	if errors.Is(err, domain.ErrUndefined) {
		return nil, errSingular
	} else if err != nil {
		return nil, err
	}
	x, err := factors.Solve(s.ctx, matrix.Generate(len(s.b), 2, func(i, j int) E {
		switch {
		case j == 0:
			return s.b[i]
		case i == s.forced:
			return s.force
		}
		return s.Zero()
	}))
	if err != nil {
		return nil, err
	}
	s.response = x.At(s.forced, 1)
	return x.Transposed().Row(0), nil
}
