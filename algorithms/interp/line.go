package interp

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/uninum/uninum/algorithms/internal/calc"
	"github.com/uninum/uninum/domain"
)

// A line orders the real elements of a domain, which may have others.
type line[E any] struct {
	// Each of these is nil if the domain lacks it.
	ordered     domain.Ordered[E]
	coordinates func(E) []domain.Coordinate
}

func newLine[E any](d domain.Field[E]) (line[E], error) {
	l := line[E]{coordinates: domain.CoordinatesIn(d)}
	if l.ordered, _ = domain.AsOrdered(d); l.coordinates == nil {
		return l, domain.Lacks(d, domain.AbilityOrdered)
	}
	return l, nil
}

// bounds reports false unless a is real and bounded.
func (l line[E]) bounds(a E) (lo, hi *big.Rat, ok bool) {
	lo, hi = new(big.Rat), new(big.Rat)
	for _, c := range l.coordinates(a) {
		switch {
		case c.Lo == nil || c.Hi == nil:
			return nil, nil, false
		case !c.Imaginary && len(c.Powers) == 0:
			lo, hi = c.Lo, c.Hi
		case c.Lo.Sign() != 0 || c.Hi.Sign() != 0:
			return nil, nil, false
		}
	}
	return lo, hi, true
}

func (l line[E]) isReal(a E) bool {
	if l.ordered != nil {
		return true
	}
	_, _, ok := l.bounds(a)
	return ok
}

// less reports whether a is certainly below b.
func (l line[E]) less(a, b E) bool {
	if l.ordered != nil {
		return l.ordered.Cmp(a, b) == domain.Less
	}
	_, hi, realA := l.bounds(a)
	lo, _, realB := l.bounds(b)
	return realA && realB && hi.Cmp(lo) < 0
}

// compare takes what overlaps for equal.
func (l line[E]) compare(a, b E) int {
	switch {
	case l.less(a, b):
		return -1
	case l.less(b, a):
		return 1
	}
	return 0
}

// A table is points in the order of x.
type table[E any] struct {
	*calc.Calc[E]
	line[E]
	x, y []E
	// places has the index that each point was given with.
	places []int
}

// newTable takes two or more points. Neighbours are in certain order, or the same element.
func newTable[E any](ctx context.Context, d domain.Field[E], x, y []E) (t table[E], err error) {
	if t.line, err = newLine(d); err != nil {
		return t, err
	}
	if t.Calc, err = begin(ctx, d, x, y, 2); err != nil {
		return t, err
	}
	for i := range x {
		if t.places = append(t.places, i); !t.isReal(x[i]) {
			return t, fmt.Errorf("%w: a spline needs real x, and that of point %d is %s", ErrPoints, i+1, t.Show(x[i]))
		}
	}
	slices.SortStableFunc(t.places, func(i, j int) int { return t.compare(x[i], x[j]) })
	for k, i := range t.places {
		if k > 0 && !t.less(t.x[k-1], x[i]) && !d.Equal(t.x[k-1], x[i]) {
			return t, fmt.Errorf("the order of points %d and %d is %w", t.places[k-1]+1, i+1, domain.ErrUndecidable)
		}
		t.x, t.y = append(t.x, x[i]), append(t.y, y[i])
	}
	return t, nil
}

// repeat returns the error for point k if it has the x of the one before.
func (t table[E]) repeat(k int) error {
	if k > 0 && t.Equal(t.x[k-1], t.x[k]) {
		return &RepeatError{t.places[k-1], t.places[k]}
	}
	return nil
}

// chords returns the width and the slope from each point to the next.
func (t table[E]) chords() (widths, slopes []E) {
	for k := range len(t.x) - 1 {
		h := t.Keep(t.Sub(t.x[k+1], t.x[k]), nil)
		widths, slopes = append(widths, h), append(slopes, t.Quo(t.Sub(t.y[k+1], t.y[k]), h))
	}
	return widths, slopes
}
