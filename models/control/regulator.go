package control

import (
	"cmp"
	"context"
	"fmt"

	"github.com/uninum/uninum/algorithms/auto"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
)

// Regulator is the problem of steering x ← Ax + Bu for Horizon steps, at the least sum
// of xᵀQx + uᵀRu over them and xᵀFx at the end. Q, R and F are symmetric.
type Regulator[E any] struct {
	A, B, Q, R, F matrix.Dense[E]
	Horizon       int
}

// Feedback is the solution of a [Regulator].
type Feedback[E any] struct {
	// Costs has for each step from 0 to the horizon the P for which xᵀPx is the cost from there on.
	Costs []matrix.Dense[E]
	// Gains has for each step before the horizon the G for which u = −Gx is best.
	Gains []matrix.Dense[E]

	d    domain.Field[E]
	a, b matrix.Dense[E]
}

// Trajectory is the course of a regulated system.
type Trajectory[E any] struct {
	// States has a row for each step from 0 to the horizon, and Inputs for each before it.
	States, Inputs matrix.Dense[E]
	Cost           E
}

// Riccati solves a regulator by the backward recursion, in an ordered field or its intervals.
// There is one best input just if R + BᵀPB is positive definite at each step, and
// otherwise the error matches [domain.ErrUndefined].
func Riccati[E any](ctx context.Context, d domain.Field[E], p Regulator[E]) (Feedback[E], error) {
	f, err := newOrdered(d)
	if err = cmp.Or(err, p.check(d)); err != nil {
		return Feedback[E]{}, err
	}
	costs, gains := make([]matrix.Dense[E], p.Horizon+1), make([]matrix.Dense[E], p.Horizon)
	costs[p.Horizon] = p.F.Clone()
	for step := p.Horizon - 1; step >= 0; step-- {
		if costs[step], gains[step], err = p.stepBack(ctx, f, costs[step+1]); err != nil {
			return Feedback[E]{}, cmp.Or(ctx.Err(), fmt.Errorf("at step %d: %w", step, err))
		}
	}
	return Feedback[E]{costs, gains, d, p.A, p.B}, nil
}

func (p Regulator[E]) stepBack(ctx context.Context, f ordered[E], next matrix.Dense[E]) (cost, gain matrix.Dense[E], err error) {
	m := products[E]{ctx, f.Field}
	weighted := m.mul(p.B.Transposed(), next)
	curvature, coupling := m.mulAdd(p.R, weighted, p.B), m.mul(weighted, p.A)
	if err := cmp.Or(m.check(curvature), m.check(coupling)); err != nil {
		return cost, gain, err
	}
	if err := checkDefinite(ctx, f, curvature); err != nil {
		return cost, gain, err
	}
	solved, err := auto.Solve(ctx, f.Field, curvature, coupling)
	if err != nil {
		return cost, gain, err
	}
	gain = solved.X
	// Joseph's form is the cost of any gain, which exceeds the least to second order in its error.
	joseph := func(g matrix.Dense[E]) matrix.Dense[E] {
		return m.addForm(m.addForm(p.Q, p.R, g), next, m.mulAdd(p.A, p.B, matrix.Map(g, f.Neg)))
	}
	switch f.Properties().Accuracy {
	case domain.Rounded:
		cost = joseph(gain)
	case domain.Enclosing:
		// About a fixed gain, widths grow with the regulated system and not with A.
		centre := matrix.Map(gain, f.middle)
		offset := matrix.Generate(gain.Rows(), gain.Cols(), func(i, j int) E { return f.Sub(gain.At(i, j), centre.At(i, j)) })
		cost = m.addForm(joseph(centre), matrix.Map(curvature, f.Neg), offset)
	default:
		cost = m.mulAdd(m.addForm(p.Q, next, p.A), coupling.Transposed(), matrix.Map(gain, f.Neg))
	}
	for i := range cost.Rows() {
		for j := range i {
			cost.Set(j, i, cost.At(i, j))
		}
	}
	return cost, gain, m.check(cost)
}

// checkDefinite asks that elimination without exchanges meet only positive pivots.
func checkDefinite[E any](ctx context.Context, f ordered[E], symmetric matrix.Dense[E]) error {
	a := symmetric.Clone()
	for k := range a.Rows() {
		switch f.order.Cmp(a.At(k, k), f.Zero()) {
		case domain.Undecided:
			return fmt.Errorf("whether R + BᵀPB is positive definite is %w", domain.ErrUndecidable)
		case domain.Less, domain.Equal:
			return fmt.Errorf("the best input is %w: R + BᵀPB is not positive definite in %v", domain.ErrUndefined, f)
		}
		for i := k + 1; i < a.Rows(); i++ {
			factor, err := f.Div(a.At(i, k), a.At(k, k))
			if err = cmp.Or(err, ctx.Err()); err != nil {
				return err
			}
			for j := k + 1; j <= i; j++ {
				a.Set(i, j, f.Sub(a.At(i, j), f.Mul(factor, a.At(j, k))))
			}
		}
	}
	return nil
}

func (p Regulator[E]) check(d domain.Field[E]) error {
	n, inputs := p.A.Rows(), p.B.Cols()
	if n == 0 || inputs == 0 {
		return fmt.Errorf("%w: a regulator needs a state and an input", matrix.ErrShape)
	}
	for _, m := range []struct {
		name string
		matrix.Dense[E]
		rows, cols int
		symmetric  bool
	}{{"A", p.A, n, n, false}, {"B", p.B, n, inputs, false}, {"Q", p.Q, n, n, true}, {"R", p.R, inputs, inputs, true}, {"F", p.F, n, n, true}} {
		if m.Rows() != m.rows || m.Cols() != m.cols {
			return fmt.Errorf("%w: %s is %d×%d, and must be %d×%d", matrix.ErrShape, m.name, m.Rows(), m.Cols(), m.rows, m.cols)
		}
		for i := 0; m.symmetric && i < m.rows; i++ {
			for j := range i {
				if !d.Equal(m.At(i, j), m.At(j, i)) {
					return fmt.Errorf("%s is not symmetric: row %d, column %d differs from its mirror image", m.name, i+1, j+1)
				}
			}
		}
	}
	return checkHorizon(p.Horizon, n*(n+inputs))
}

// From returns the best course from a state at step 0.
func (f Feedback[E]) From(ctx context.Context, start []E) (t Trajectory[E], err error) {
	n, inputs := f.b.Dims()
	if len(start) != n || n == 0 {
		return t, fmt.Errorf("%w: the start has %d entries, and a state %d", matrix.ErrShape, len(start), n)
	}
	m, x := products[E]{ctx, f.d}, matrix.Column(start...)
	t.States, t.Inputs = matrix.New[E](len(f.Costs), n), matrix.New[E](len(f.Gains), inputs)
	t.Cost = m.mul(x.Transposed(), m.mul(f.Costs[0], x)).At(0, 0)
	copy(t.States.Row(0), start)
	for step, gain := range f.Gains {
		u := m.mul(matrix.Map(gain, f.d.Neg), x)
		x = m.mulAdd(m.mul(f.a, x), f.b, u)
		if err := cmp.Or(m.check(u), m.check(x)); err != nil {
			return t, cmp.Or(ctx.Err(), fmt.Errorf("at step %d: %w", step, err))
		}
		copy(t.Inputs.Row(step), u.Transposed().Row(0))
		copy(t.States.Row(step+1), x.Transposed().Row(0))
	}
	return t, cmp.Or(ctx.Err(), domain.Check(f.d, t.Cost))
}

// products multiplies matrices. Once its context has ended they are garbage, as check tells.
type products[E any] struct {
	ctx context.Context
	d   domain.Field[E]
}

// mulAdd returns C + AB.
func (m products[E]) mulAdd(c, a, b matrix.Dense[E]) matrix.Dense[E] {
	c = c.Clone()
	if kernel, ok := domain.AsMultiplier(m.d); ok && kernel.MulAdd(m.ctx, c, a, b) {
		return c
	}
	for i := range a.Rows() {
		sums := c.Row(i)
		for k, factor := range a.Row(i) {
			if m.ctx.Err() == nil && !m.d.IsZero(factor) {
				for j, value := range b.Row(k) {
					sums[j] = m.d.Add(sums[j], m.d.Mul(factor, value))
				}
			}
		}
	}
	return c
}

func (m products[E]) mul(a, b matrix.Dense[E]) matrix.Dense[E] {
	return m.mulAdd(matrix.Filled(a.Rows(), b.Cols(), m.d.Zero()), a, b)
}

// addForm returns C + XᵀWX.
func (m products[E]) addForm(c, w, x matrix.Dense[E]) matrix.Dense[E] {
	return m.mulAdd(c, x.Transposed(), m.mul(w, x))
}

func (m products[E]) check(a matrix.Dense[E]) error {
	for i := range a.Rows() {
		for _, value := range a.Row(i) {
			if err := domain.Check(m.d, value); err != nil {
				return err
			}
		}
	}
	return m.ctx.Err()
}
