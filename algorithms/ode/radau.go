package ode

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/uninum/uninum/algorithms/budget"
	"github.com/uninum/uninum/domain"
)

// Radau is the implicit method Radau IIA, for stiff problems. With s stages it has order
// 2s − 1, and it takes the fewest that give the problem's order, or else as many as suit the
// tolerance. Its nodes are computed in the domain, which must round.
func Radau[E any](ctx context.Context, d domain.Field[E], p Problem[E], limits budget.Limits) (Result[E], error) {
	r, err := newRun(ctx, d, p, limits)
	switch {
	case err != nil:
		return Result[E]{}, err
	case r.exact():
		return Result[E]{}, fmt.Errorf("the nodes of Radau's method have %w in %v", domain.ErrInexact, d)
	case d.Properties().Accuracy != domain.Rounded || domain.CoordinatesIn(d) == nil:
		return Result[E]{}, fmt.Errorf("%w: Radau's method cannot iterate in %v", errors.ErrUnsupported, d)
	}
	c := newControl(r)
	m := newImplicit(c, p.Order)
	if p.Steps == 0 {
		return r.finish(c.drive(m.step))
	}
	return r.finish(r.march(p.Steps, func(h E) ([]E, error) {
		c.note()
		y, _, err := m.attempt(h)
		return y, err
	}))
}

type implicit[E any] struct {
	*control[E]
	*collocation[E]
	newton[E]
	// last is the increments of the latest attempt that converged, over the step lastStep from lastTime.
	last               [][]E
	lastTime, lastStep E
}

func newImplicit[E any](c *control[E], order int) *implicit[E] {
	const bitsPerStage = 5
	stages := order/2 + 1
	if order == 0 {
		stages = int(c.goal/bitsPerStage) + 2
	}
	q := newCollocation(c.c, stages)
	return &implicit[E]{control: c, collocation: q, newton: newton[E]{r: c.run, q: q}}
}

func (m *implicit[E]) step() error { return m.advance(len(m.nodes)+1, m.attempt) }

var errNewton = fmt.Errorf("the iteration for an implicit step has %w", domain.ErrNotConverged)

// attempt solves for z, where z[k] has coefficient k of the increments of y at the nodes.
func (m *implicit[E]) attempt(h E) (y []E, excess float64, err error) {
	const leastGain, spareRounds, slack = 0.5, 16, 2
	if _, err = m.slope(); err == nil {
		m.probe(h)
		err = m.factor(m.t, m.y, h)
	}
	if err != nil {
		return nil, 0, err
	}
	z, drift, before := m.predict(h), m.damp(m.drift(h)), math.Inf(1)
	for round := range spareRounds + int(m.goal/2) {
		a, err := m.slopes(h, z)
		if err != nil {
			return nil, 0, err
		}
		corrections := m.solve(m.residual(h, a, z))
		for k := range z {
			z[k] = m.plus(z[k], corrections[k])
		}
		y = m.state(transposed(z), m.values[len(z)-1])
		allowed, change := m.allowed(y, drift), nothing
		for _, correction := range corrections {
			change = max(change, m.excess(correction, allowed))
		}
		// The first rounds may each wake another component.
		stuck := round > min(len(y), spareRounds/2) && change > before-leastGain
		switch before = change; {
		case change <= 0 || stuck && change <= slack:
			m.last, m.lastTime, m.lastStep = z, m.t, h
			return y, m.excess(m.defect(h, a), allowed), nil
		case stuck && m.Steps == 0:
			return nil, 0, errNewton
		case m.Steps > 0:
			// The step cannot shrink, so the Jacobian must follow the iteration.
			if err := m.factor(m.c.Add(m.t, h), y, h); err != nil {
				return nil, 0, err
			}
			drift = m.damp(m.drift(h))
		}
	}
	return nil, 0, errNewton
}

// predict continues the polynomial of the last attempt, as far as its terms still shrink there.
func (m *implicit[E]) predict(h E) [][]E {
	s := len(m.nodes)
	// Another method may have gone far since.
	if m.last == nil || m.Steps > 0 || m.c.Size(m.c.Sub(m.t, m.lastTime)) > m.c.Size(m.lastStep)+1 {
		return slices.Repeat([][]E{slices.Repeat([]E{m.c.Zero()}, len(m.y))}, s)
	}
	at := func(step E) []E {
		x := m.c.Quo(m.c.Add(m.c.Sub(m.t, m.lastTime), step), m.lastStep)
		return m.legendre(m.c, m.c.Sub(m.c.Add(x, x), m.c.One()))[:s]
	}
	columns, far := transposed(m.last), at(h)
	for i, column := range columns {
		kept, least := 0, math.Inf(1)
		for k := 1; k < s; k++ {
			if size := max(m.c.Size(column[k-1]), m.c.Size(column[k])) + m.c.Size(far[k]); size < least {
				kept, least = k+1, size
			}
		}
		columns[i] = column[:kept]
	}
	origin, increments := at(m.c.Zero()), make([][]E, s)
	for j, node := range m.nodes {
		p := at(m.c.Mul(node, h))
		for k := range p {
			p[k] = m.c.Sub(p[k], origin[k])
		}
		for _, column := range columns {
			increments[j] = append(increments[j], m.c.Dot(m.c.Zero(), column, p[:len(column)]))
		}
	}
	return m.project(increments)
}

// state returns y at the node where the polynomials have the values p.
func (m *implicit[E]) state(columns [][]E, p []E) []E {
	y := make([]E, len(m.y))
	for i, column := range columns {
		y[i] = m.c.Add(m.y[i], m.c.Dot(m.c.Zero(), column, p))
	}
	return y
}

// project turns vectors at the nodes into coefficients.
func (m *implicit[E]) project(vectors [][]E) [][]E {
	columns, coefficients := transposed(vectors), make([][]E, len(vectors))
	for k, row := range m.projection {
		coefficients[k] = m.times(columns, row)
	}
	return coefficients
}

// slopes returns the coefficients of the slopes at the nodes, less the present one.
func (m *implicit[E]) slopes(h E, z [][]E) ([][]E, error) {
	columns, changes := transposed(z), make([][]E, len(z))
	for j, node := range m.nodes {
		f, err := m.eval(m.c.Add(m.t, m.c.Mul(node, h)), m.state(columns, m.values[j]))
		if err != nil {
			return nil, err
		}
		for i := range f {
			changes[j] = append(changes[j], m.c.Sub(f[i], m.f[i]))
		}
	}
	return m.project(changes), nil
}

// residual returns the integral of the slopes, less z.
func (m *implicit[E]) residual(h E, a, z [][]E) [][]E {
	zero := slices.Repeat([]E{m.c.Zero()}, len(m.y))
	padded, residuals := slices.Concat([][]E{zero, m.plus(a[0], m.f)}, a[1:], [][]E{zero}), make([][]E, len(z))
	for k := range z {
		residuals[k] = m.combine(nil, h, []E{m.below[k], m.on[k], m.above[k]}, padded[k:])
		for i, v := range residuals[k] {
			residuals[k][i] = m.c.Sub(v, z[k][i])
		}
	}
	return residuals
}

// defect estimates the error inside the step, from the slope that the polynomial has at the
// start, where there is no node. Stiff components, which forget it, are damped.
func (m *implicit[E]) defect(h E, a [][]E) []E {
	s := len(a)
	signs := slices.Repeat([]E{m.c.One(), m.c.Neg(m.c.One())}, s)[:s]
	return m.times(m.inverses[s-1], m.combine(nil, m.c.Quo(h, m.c.Int(s*s)), signs, a))
}
