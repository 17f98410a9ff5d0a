package interp

import (
	"context"
	"fmt"
	"slices"

	"github.com/uninum/uninum/algorithms/internal/calc"
	"github.com/uninum/uninum/domain"
)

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
