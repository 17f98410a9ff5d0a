package ode

import (
	"math"
	"slices"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/series"
)

// Landmark is a function of t, y₁, y₂… near whose zeros the slope may change without warning,
// such as the u of |u|. A step ends at each zero, so that it cannot pass over a narrow feature.
// Only [Taylor] sees all landmarks. The other methods that choose their steps see those of time.
type Landmark[E any] struct {
	Series series.Func[E]
	// OfTime promises that it does not depend on y.
	OfTime bool
}

// An outlook is the landmarks about the present point, in powers of (t − now)/unit.
type outlook[E any] struct {
	unit     E
	unitSize float64
	marks    [][]E
	// blind says that some landmark has no series here.
	blind bool
}

// lookAhead expands the landmarks along a solution, or those of time if that is nil.
func (c *control[E]) lookAhead(d series.Domain[E], unitSize float64, solution []series.Series[E]) (o outlook[E]) {
	if len(c.Landmarks) == 0 {
		return o
	}
	o.unit, o.unitSize = c.c.Rat(powerOfTwo(unitSize)), unitSize
	args := slices.Repeat([]series.Series[E]{d.New(c.t, o.unit)}, 1+len(c.y))
	copy(args[1:], solution)
	for _, mark := range c.Landmarks {
		if solution == nil && !mark.OfTime {
			continue
		}
		s, err := mark.Series(d, args...)
		if err != nil || d.Check(s) != nil {
			o.blind = true
			continue
		}
		o.marks = append(o.marks, c.trimmed(d.Coefficients(s)))
	}
	return o
}

// lookAtTime is the outlook of a method that has no series of the solution.
func (c *control[E]) lookAtTime() outlook[E] {
	const terms = 8
	return c.lookAhead(series.Over(c.c.Field, terms), math.Floor(c.next), nil)
}

// reachWithin is as reach, but ends just past the first zero of a landmark. It reports whether
// the landmarks or a stop shortened the step.
func (c *control[E]) reachWithin(o outlook[E], natural float64) (t, h E, shortened bool) {
	// Two kinks closer than this make an error below the tolerance.
	size, least := natural, min(max(natural-c.goal/2, c.shortest()), natural)
	for _, mark := range o.marks {
		size = min(size, max(oneZeroAtMost(c.sizesOf(mark, o.unitSize), natural), least))
	}
	// A short step leaves a point without a series. If that was no help, more would not be.
	if o.blind && (c.blindAt == 0 || c.taken > c.blindAt) {
		size = least
	}
	if o.blind {
		c.blindAt = c.taken + 1
	}
	t, _ = c.reach(size)
	shortened = size < natural || len(c.stops) > 0 && c.c.Equal(t, c.stops[0])
	order, ordered := domain.AsOrdered(c.c.Field)
	passed := func(t E) bool {
		values := c.valuesAt(o.marks, c.c.Quo(c.c.Sub(t, c.t), o.unit))
		for i, mark := range o.marks {
			before, after := order.Cmp(mark[0], c.c.Zero()), order.Cmp(values[i], c.c.Zero())
			if before == domain.Less && after == domain.Greater || before == domain.Greater && after == domain.Less {
				return true
			}
		}
		return false
	}
	if ordered && len(o.marks) > 0 && passed(t) {
		shortened = true
		for before := c.t; c.separable(before, t); {
			if middle := c.between(before, t); passed(middle) {
				t = middle
			} else {
				before = middle
			}
		}
	}
	return t, c.c.Sub(t, c.t), shortened
}

// separable reports whether a bisection between two times can go on.
func (c *control[E]) separable(a, b E) bool {
	return c.c.Size(c.c.Sub(b, a)) >= max(c.shortest(), c.c.Size(b)-c.bits+1) && c.c.Err() == nil
}

func (c *control[E]) between(a, b E) E { return c.c.Add(a, c.c.Mul(c.c.Sub(b, a), c.c.Frac(1, 2))) }

// oneZeroAtMost returns a step, up to the longest, within which a series has no zero or is monotonic.
func oneZeroAtMost(sizes []float64, longest float64) float64 {
	// With each later term below 1/2, 1/4, … of the leading one, their sum is below it too.
	dominated := func(lead int) float64 {
		step := longest
		for k := lead + 1; k < len(sizes); k++ {
			if sizes[k] != nothing {
				step = min(step, (sizes[lead]-sizes[k]-float64(lead)*math.Log2(float64(k)))/float64(k-lead)-1)
			}
		}
		return step
	}
	return max(dominated(0), dominated(1))
}
