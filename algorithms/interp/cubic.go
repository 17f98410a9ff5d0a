package interp

import (
	"context"
	"fmt"
	"slices"

	"github.com/uninum/uninum/domain"
)

// NaturalSpline returns the cubic spline through the points whose second derivative is 0
// at both ends. Its error is of order 4, but near the ends of order 2.
func NaturalSpline[E any](ctx context.Context, d domain.Field[E], x, y []E) (*Spline[E], error) {
	return interpolating(ctx, d, x, y, func(c cubic[E]) ([]E, error) {
		s := c.smoothness()
		s.add(0, 0, d.One())
		s.add(len(c.h), len(c.h), d.One())
		return s.solve(ctx)
	})
}

// ClampedSpline returns the cubic spline through the points with those slopes at the least
// and the greatest x. With the true slopes its error is of order 4.
func ClampedSpline[E any](ctx context.Context, d domain.Field[E], x, y []E, left, right E) (*Spline[E], error) {
	return interpolating(ctx, d, x, y, func(c cubic[E]) ([]E, error) {
		s, n := c.smoothness(), len(c.h)
		c.addSide(s, 0, 1, c.h[0])
		c.addSide(s, n, n-1, c.h[n-1])
		s.right[0], s.right[n] = d.Sub(c.slopes[0], left), d.Sub(right, c.slopes[n-1])
		return s.solve(ctx)
	})
}

// NotAKnotSpline returns the cubic spline through the points whose first two pieces are one
// cubic, and likewise its last two. Its error is of order 4. Through three points it is
// the parabola.
func NotAKnotSpline[E any](ctx context.Context, d domain.Field[E], x, y []E) (*Spline[E], error) {
	return interpolating(ctx, d, x, y, func(c cubic[E]) ([]E, error) {
		n := len(c.h)
		switch n {
		case 1:
			return []E{d.Zero(), d.Zero()}, nil
		case 2:
			return slices.Repeat([]E{c.Quo(d.Sub(c.slopes[1], c.slopes[0]), d.Mul(c.Int(3), d.Add(c.h[0], c.h[1])))}, 3), nil
		}
		// Eliminating the bend of each end from the next equation keeps that dominant.
		type end struct {
			at, next, third int
			outer, inner    E
		}
		s, ends := c.smoothness(), []end{{0, 1, 2, c.h[0], c.h[1]}, {n, n - 1, n - 2, c.h[n-1], c.h[n-2]}}
		for _, e := range ends {
			s.add(e.at, e.at, d.One())
			s.a.Set(e.next, e.at, d.Zero())
			s.a.Set(e.next, e.next, d.Add(e.outer, d.Add(e.inner, e.inner)))
			s.a.Set(e.next, e.third, d.Sub(e.inner, e.outer))
			s.right[e.next] = d.Mul(s.right[e.next], c.Quo(e.inner, d.Add(e.outer, e.inner)))
		}
		bends, err := s.solve(ctx)
		if err != nil {
			return nil, err
		}
		for _, e := range ends {
			bends[e.at] = d.Add(bends[e.next], d.Mul(c.Quo(e.outer, e.inner), d.Sub(bends[e.next], bends[e.third])))
		}
		return bends, nil
	})
}

// PeriodicSpline returns the cubic spline through the points whose period runs from the
// least x to the greatest. Those two must have the same y. Its error is of order 4.
func PeriodicSpline[E any](ctx context.Context, d domain.Field[E], x, y []E) (*Spline[E], error) {
	spline, err := interpolating(ctx, d, x, y, func(c cubic[E]) ([]E, error) {
		n := len(c.h)
		if !d.Equal(c.y[0], c.y[n]) {
			return nil, fmt.Errorf("%w: a periodic spline needs the same y at both ends, not %s and %s", ErrPoints, c.Show(c.y[0]), c.Show(c.y[n]))
		}
		// Folding the cycle flat puts neighbours at most two places apart.
		place := func(k int) int { return min(2*(k%n), 2*(n-k%n)-1) }
		s := newSystem(d, n, 2)
		for k, h := range c.h {
			c.addSide(s, place(k), place(k+1), h)
			c.addSide(s, place(k+1), place(k), h)
			s.right[place(k+1)] = d.Sub(c.slopes[(k+1)%n], c.slopes[k])
		}
		folded, err := s.solve(ctx)
		if err != nil {
			return nil, err
		}
		bends := make([]E, n+1)
		for k := range bends {
			bends[k] = folded[place(k)]
		}
		return bends, nil
	})
	if err == nil {
		spline.periodic = true
	}
	return spline, err
}

// A cubic is a table with its chords. A spline through it is fixed by its bends m, each
// a sixth of the second derivative at a point.
type cubic[E any] struct {
	table[E]
	h, slopes []E
}

func newCubic[E any](t table[E]) cubic[E] {
	h, slopes := t.chords()
	return cubic[E]{t, h, slopes}
}

func interpolating[E any](ctx context.Context, d domain.Field[E], x, y []E, bends func(cubic[E]) ([]E, error)) (*Spline[E], error) {
	t, err := newTable(ctx, d, x, y)
	for k := 0; k < len(x) && err == nil; k++ {
		err = t.repeat(k)
	}
	if err != nil {
		return nil, err
	}
	c := newCubic(t)
	if err := c.Err(); err != nil {
		return nil, err
	}
	m, err := bends(c)
	if err != nil {
		return nil, err
	}
	return c.spline(m)
}

// smoothness returns the equations that make the slope continuous, with empty rows for the ends:
// hₖ₋₁(mₖ₋₁ + 2mₖ) + hₖ(2mₖ + mₖ₊₁) = slopeₖ − slopeₖ₋₁.
func (c cubic[E]) smoothness() system[E] {
	s := newSystem(c.Field, len(c.x), 1)
	for k := 1; k < len(c.h); k++ {
		c.addSide(s, k, k-1, c.h[k-1])
		c.addSide(s, k, k+1, c.h[k])
		s.right[k] = c.Sub(c.slopes[k], c.slopes[k-1])
	}
	return s
}

// addSide adds the part of the piece of width h to the equation of one of its ends.
func (c cubic[E]) addSide(s system[E], at, other int, h E) {
	s.add(at, at, c.Add(h, h))
	s.add(at, other, h)
}

func (c cubic[E]) spline(m []E) (*Spline[E], error) {
	s := &Spline[E]{d: c.Field, line: c.line, knots: c.x, pieces: make([][4]E, len(c.h))}
	for k, h := range c.h {
		twice := c.Add(m[k], m[k])
		slope := c.Keep(c.Sub(c.slopes[k], c.Mul(h, c.Add(twice, m[k+1]))), nil)
		s.pieces[k] = [4]E{c.y[k], slope, c.Add(twice, m[k]), c.Quo(c.Sub(m[k+1], m[k]), h)}
		if err := c.Err(); err != nil {
			return nil, err
		}
	}
	return s, nil
}
