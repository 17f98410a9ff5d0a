package series

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/uninum/uninum/domain"
)

// A tape lists the operations whose coefficients are found together, one in each round.
// That lets a series depend on its own earlier terms at no extra cost.
type tape struct{ steps []func(k int) error }

// define returns the series of that length whose coefficient k is term(coef, k), which
// may read earlier ones and those of the operands up to k.
func (d Domain[E]) define(length int, a, b Series[E], term func(coef []E, k int) (E, error)) (Series[E], error) {
	s := Series[E]{lost: max(a.lost, b.lost), tape: cmp.Or(a.tape, b.tape)}
	s.coef = slices.Repeat(d.wholes[:1], min(length, d.terms-s.lost))
	step := func(k int) (err error) {
		if k < len(s.coef) {
			s.coef[k], err = term(s.coef, k)
		}
		return whole(err)
	}
	if s.tape != nil {
		s.tape.steps = append(s.tape.steps, step)
		return s, step(0)
	}
	for k := range s.coef {
		if err := step(k); err != nil {
			return d.Zero(), err
		}
	}
	return s, nil
}

// whole keeps an error from promising a partial result: no series encloses a function
// that is undefined in places.
func whole(err error) error {
	switch {
	case err == nil || !errors.Is(err, domain.ErrPartial):
		return err
	case errors.Is(err, domain.ErrUndefined):
		return fmt.Errorf("%w: %s", domain.ErrUndefined, err.Error())
	}
	return fmt.Errorf("%w: %s", domain.ErrUndecidable, err.Error())
}

func (d Domain[E]) termwise(a, b Series[E], op func(x, y E) E) Series[E] {
	s, _ := d.define(max(len(a.coef), len(b.coef)), a, b, func(_ []E, k int) (E, error) { return op(d.at(a, k), d.at(b, k)), nil })
	return s
}

// Add returns a + b.
func (d Domain[E]) Add(a, b Series[E]) Series[E] { return d.termwise(a, b, d.base.Add) }

// Sub returns a − b.
func (d Domain[E]) Sub(a, b Series[E]) Series[E] { return d.termwise(a, b, d.base.Sub) }

// Neg returns −a.
func (d Domain[E]) Neg(a Series[E]) Series[E] { return d.Sub(d.Zero(), a) }

// A convolver keeps the buffer of one operation's scalar products.
type convolver[E any] struct {
	*coefficients[E]
	reversed []E
}

// sum returns that of x[j]·y[k−j] over j ≥ from.
func (c *convolver[E]) sum(x, y []E, from, k int) E {
	from, total := max(from, k-len(y)+1), c.wholes[0]
	to := min(k+1, len(x))
	if c.dotter != nil && to-from > 1 {
		c.reversed = append(c.reversed[:0], y[k-to+1:k-from+1]...)
		slices.Reverse(c.reversed)
		return c.dotter.Dot(total, x[from:to], c.reversed)
	}
	for j := from; j < to; j++ {
		if term := c.base.Mul(x[j], y[k-j]); j == from {
			total = term
		} else {
			total = c.base.Add(total, term)
		}
	}
	return total
}

// Mul returns a × b.
func (d Domain[E]) Mul(a, b Series[E]) Series[E] {
	c := convolver[E]{coefficients: d.coefficients}
	s, _ := d.define(max(len(a.coef)+len(b.coef)-1, 0), a, b, func(_ []E, k int) (E, error) { return c.sum(a.coef, b.coef, 0, k), nil })
	return s
}

var errAllCancelled = fmt.Errorf("%w: every term of the divisor is zero", domain.ErrDivisionByZero)

// Div returns a/b. A power of t that both have is cancelled, at the cost of as many terms.
func (d Domain[E]) Div(a, b Series[E]) (Series[E], error) {
	for a.tape == nil && b.tape == nil && d.base.IsZero(d.at(a, 0)) && d.base.IsZero(d.at(b, 0)) {
		if a.lost, b.lost = a.lost+1, b.lost+1; max(a.lost, b.lost) >= d.terms {
			return d.Zero(), errAllCancelled
		}
		a.coef, b.coef = a.coef[min(1, len(a.coef)):], b.coef[min(1, len(b.coef)):]
	}
	c, length := convolver[E]{coefficients: d.coefficients}, d.terms
	if len(b.coef) <= 1 {
		length = max(len(a.coef), 1)
	}
	return d.define(length, a, b, func(q []E, k int) (E, error) {
		return d.base.Div(d.base.Sub(d.at(a, k), c.sum(b.coef, q, 1, k)), d.at(b, 0))
	})
}

// Inv returns 1/a.
func (d Domain[E]) Inv(a Series[E]) (Series[E], error) { return d.Div(d.One(), a) }

// Solve returns the y with dy/du = slope(y) whose constant terms are start. It calls
// slope once, on series whose later terms are found afterwards: slope may compute with
// them, but neither read their coefficients nor keep them.
//
// With u = New(t₀, 1) this is the Taylor method, in time quadratic in the terms.
func (d Domain[E]) Solve(u Series[E], start []E, slope func(y []Series[E]) ([]Series[E], error)) ([]Series[E], error) {
	y := make([]Series[E], len(start))
	if len(u.coef) <= 1 && u.tape == nil {
		for i := range y {
			y[i] = Series[E]{coef: []E{start[i]}, lost: u.lost}
		}
		return y, nil
	}
	// With θ = t·d/dt, θy = slope × θu, so that term k needs only earlier ones of the slope.
	weighted, _ := d.define(len(u.coef), u, u, func(_ []E, k int) (E, error) { return d.base.Mul(d.wholes[k], u.coef[k]), nil })
	var slopes []Series[E]
	var err error
	c, recording := convolver[E]{coefficients: d.coefficients}, Series[E]{lost: u.lost, tape: cmp.Or(u.tape, new(tape))}
	for i := range y {
		y[i], _ = d.define(d.terms, recording, u, func(_ []E, k int) (E, error) {
			if k == 0 {
				return start[i], nil
			}
			return d.base.Div(c.sum(weighted.coef, slopes[i].coef, 1, k), d.wholes[k])
		})
	}
	if slopes, err = slope(slices.Clone(y)); err != nil {
		return nil, err
	}
	if len(slopes) != len(y) {
		return nil, fmt.Errorf("%d unknowns have %d slopes", len(y), len(slopes))
	}
	lost := u.lost
	for _, s := range slopes {
		lost = max(lost, s.lost-1)
	}
	for k := 1; k < d.terms && u.tape == nil; k++ {
		for _, step := range recording.tape.steps {
			if err := step(k); err != nil {
				return nil, err
			}
		}
	}
	for i := range y {
		y[i].lost, y[i].tape = lost, u.tape
	}
	return y, nil
}
