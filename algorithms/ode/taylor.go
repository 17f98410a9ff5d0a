package ode

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/uninum/uninum/algorithms/budget"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/series"
)

// Taylor sums the power series of the solution, whose order rises with the precision unless
// the problem fixes it. It is the method for many digits.
//
// Without a fixed grid each step is checked against the equation, so that it stops at a
// kink, and a point without a series is left by a step of [Radau]. In an exact domain
// the solution must then be a polynomial, or the error matches [domain.ErrInexact].
func Taylor[E any](ctx context.Context, d domain.Field[E], p Problem[E], limits budget.Limits) (Result[E], error) {
	r, err := newRun(ctx, d, p, limits)
	switch {
	case err != nil:
		return Result[E]{}, err
	case p.Series == nil:
		return Result[E]{}, fmt.Errorf("%w: the Taylor method needs the slope in power series", errors.ErrUnsupported)
	case p.Steps > 0:
		terms := r.seriesDomain()
		return r.finish(r.march(p.Steps, func(h E) ([]E, error) {
			if !r.c.Spend(terms.Terms()) {
				return nil, r.c.Err()
			}
			_, polynomials, err := r.expand(terms, terms.New(r.t, h), r.y)
			return r.valuesAt(polynomials, r.c.One()), err
		}))
	case r.exact():
		return r.solveExactly()
	}
	m := newTaylor(newControl(r))
	return r.finish(m.drive(m.step))
}

// seriesDomain has more terms than the ln(1/tolerance)/2 that would be best if only
// products cost time.
func (r *run[E]) seriesDomain() series.Domain[E] {
	const leastOrder = 6
	return series.Over(r.c.Field, 1+cmp.Or(r.Order, int(r.goal*2/5)+leastOrder))
}

func (r *run[E]) solveExactly() (Result[E], error) {
	solution := r.polynomial()
	if solution == nil {
		return Result[E]{}, cmp.Or(r.ctx.Err(), fmt.Errorf("the solution is not known to be a polynomial, so it has %w in %v", domain.ErrInexact, r.c.Field))
	}
	for k, n := 1, max(r.Samples, 1); k <= n && r.c.Err() == nil; k++ {
		h := r.c.Mul(r.c.Sub(r.To, r.From), r.c.Frac(k, n))
		r.moveTo(r.c.Add(r.From, h), r.valuesAt(solution, h))
	}
	return Result[E]{State: r.y, Kind: domain.ClaimExact, Steps: 1, Path: r.path}, r.c.Err()
}

type taylor[E any] struct {
	*control[E]
	terms series.Domain[E]
	// fallback is nil until it is needed.
	fallback *implicit[E]
}

func newTaylor[E any](c *control[E]) *taylor[E] {
	// Long steps make it cheap to follow a decay much further.
	const furtherBits = 1 << 16
	c.follow(furtherBits)
	return &taylor[E]{control: c, terms: c.seriesDomain()}
}

func (m *taylor[E]) radau() *implicit[E] {
	if m.fallback == nil {
		m.fallback = newImplicit(m.control, 0)
	}
	return m.fallback
}

// An expansion is the solution about the present point, in powers of (t − now)/unit. The unit
// is a power of two near the step, which keeps the coefficients in range.
type expansion[E any] struct {
	unit     E
	unitSize float64
	values   [][]E
	// sizes are those of the coefficients for a unit of 1.
	sizes   [][]float64
	outlook outlook[E]
}

func (m *taylor[E]) step() error {
	const leap = 6
	x, err := m.expansion()
	if errors.Is(err, errors.ErrUnsupported) || m.c.Err() != nil {
		return cmp.Or(m.c.Err(), err)
	}
	if err == nil {
		if m.sum(x) {
			return nil
		}
		// The series shrink towards a point that may be harmless, as 0 is to √|t|.
		m.next = m.shortest() + leap
	}
	return m.radau().step()
}

func (m *taylor[E]) expansion() (x expansion[E], err error) {
	const retreat = 8
	for x.unitSize = math.Floor(min(m.next, m.remaining())); m.c.Spend(m.terms.Terms()); x.unitSize -= retreat {
		x.unit = m.c.Rat(powerOfTwo(x.unitSize))
		u := m.terms.New(m.t, x.unit)
		var solution []series.Series[E]
		if solution, x.values, err = m.expand(m.terms, u, m.y); errors.Is(err, domain.ErrOverflow) && x.unitSize > m.shortest() {
			continue
		}
		for _, p := range x.values {
			x.sizes = append(x.sizes, m.sizesOf(p, x.unitSize))
		}
		if err == nil {
			x.outlook = m.lookAhead(m.terms, x.unitSize, solution)
		}
		return x, err
	}
	return x, m.c.Err()
}

func (r *run[E]) sizesOf(coefficients []E, unit float64) []float64 {
	sizes := make([]float64, len(coefficients))
	for k, c := range coefficients {
		sizes[k] = r.c.Size(c) - float64(k)*unit
	}
	return sizes
}

// sum takes the longest step that the expansion is good for, and reports false if there is none.
func (m *taylor[E]) sum(x expansion[E]) bool {
	const mostGrowth, shrinkage = 2, 0.25
	size := min(m.next+mostGrowth, m.longest, m.remaining())
	for i, sizes := range x.sizes {
		size = min(size, m.truncated(i, sizes))
	}
	for retreat := shrinkage; size >= min(m.shortest(), m.remaining()) && m.c.Err() == nil; retreat *= 1.5 {
		t, h, _ := m.reachWithin(x.outlook, size)
		if m.c.IsZero(h) {
			break
		}
		y := m.valuesAt(x.values, m.c.Quo(h, x.unit))
		if length := min(size, m.c.Size(h)); m.check(y) != nil || m.cancels(x, y, length) || m.tooLong(t, y) {
			size = length - retreat
			continue
		}
		m.next = size
		return m.land(x, t, y)
	}
	return false
}
