package optimize

import (
	"errors"
	"fmt"
	"slices"

	"github.com/uninum/uninum/matrix"
)

// Box bounds each variable from both sides. The zero value is the whole space.
type Box[E any] struct{ Lower, Upper []E }

func (b Box[E]) bounded() bool { return b.Lower != nil }

// startIn returns the start, which must be in the box, or else the middle.
func (c local[E]) startIn(b Box[E], start []E) ([]E, error) {
	switch {
	case len(b.Lower) != len(b.Upper) || b.bounded() && start != nil && len(start) != len(b.Lower):
		return nil, fmt.Errorf("%w: %d lower bounds, %d upper bounds and a start of %d coordinates", matrix.ErrShape, len(b.Lower), len(b.Upper), len(start))
	case len(b.Lower) == 0 && len(start) == 0:
		return nil, errors.New("a descent needs a box or a start")
	}
	x := slices.Clone(start)
	for i, lower := range b.Lower {
		switch upper := b.Upper[i]; {
		case c.c.Less(upper, lower):
			return nil, errReversed
		case start == nil:
			x = append(x, c.clamp(b, i, c.c.Mul(c.c.Add(lower, upper), c.c.Frac(1, 2))))
		case c.c.Less(x[i], lower) || c.c.Less(upper, x[i]):
			return nil, fmt.Errorf("coordinate %d of the start, %s, is outside its bounds", i+1, c.c.Show(x[i]))
		}
	}
	return x, c.c.Err()
}

// clamp returns the nearest to x that coordinate i may be.
func (c local[E]) clamp(b Box[E], i int, x E) E {
	switch {
	case b.bounded() && c.c.Less(x, b.Lower[i]):
		return b.Lower[i]
	case b.bounded() && c.c.Less(b.Upper[i], x):
		return b.Upper[i]
	}
	return x
}

// wall returns the bound that coordinate i meets if it moves by the sign of step.
func (c local[E]) wall(b Box[E], i int, step E) (bound E, ok bool) {
	switch {
	case !b.bounded() || c.c.IsZero(step):
		return bound, false
	case c.c.Less(step, c.c.Zero()):
		return b.Lower[i], true
	}
	return b.Upper[i], true
}
