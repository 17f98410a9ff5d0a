package ode

import (
	"fmt"
	"math"

	"github.com/uninum/uninum/domain"
)

// No step that rests on samples of the slope is longer than 2^−spanBits of the whole.
const spanBits = 4

// A control chooses the steps of a run. All its numbers are sizes.
type control[E any] struct {
	*run[E]
	tolerance[E]
	span, longest float64
	// next is the step to try.
	next float64
	// blindAt counts the steps up to the last that began where a landmark had no series.
	blindAt int
	// stops are the times of those that lie ahead.
	stops []E
}

func newControl[E any](r *run[E]) *control[E] {
	c := &control[E]{run: r, tolerance: newTolerance(r), span: r.c.Size(r.c.Sub(r.To, r.From))}
	c.longest = c.span - math.Log2(float64(max(r.Samples, 1)))
	c.next = c.longest
	for _, share := range r.Stops {
		c.stops = append(c.stops, r.c.Add(r.From, r.c.Mul(r.c.Rat(share), r.c.Sub(r.To, r.From))))
	}
	return c
}

// drive calls advance, which takes one step, until the end is reached.
func (c *control[E]) drive(advance func() error) error {
	for last := (lap[E]{c.t, c.y, c.taken, c.c.Evaluations, nothing}); !c.c.Equal(c.t, c.To) && c.c.Err() == nil; {
		if err := advance(); err != nil {
			return err
		}
		if c.taken >= last.taken+lapSteps && c.creeps(&last) {
			return fmt.Errorf("%w: the steps stay tiny while the solution stands still\nit may rest on the edge of the slope's domain, or on a jump of the slope", domain.ErrNotConverged)
		}
	}
	return c.c.Err()
}

// A lap is where a run stood after some steps, and the size of the time that they covered.
type lap[E any] struct {
	t                  E
	y                  []E
	taken, evaluations int
	length             float64
}

const lapSteps = 64

// creeps begins a new lap. It reports whether the last left the state where it was, at a steady
// pace that would need more than the work that is left.
func (c *control[E]) creeps(last *lap[E]) bool {
	const steady, margin = 2, 2
	before := *last
	*last = lap[E]{c.t, c.y, c.taken, c.c.Evaluations, c.c.Size(c.c.Sub(c.t, before.t))}
	needed := c.remaining() - last.length + math.Log2(float64(last.evaluations-before.evaluations))
	return math.Abs(last.length-before.length) < steady && needed > math.Log2(float64(c.c.Left()))+margin &&
		agreement(c.c, c.y, before.y) > c.goal-math.Log2(lapSteps)-margin
}

func (c *control[E]) remaining() float64 { return c.c.Size(c.c.Sub(c.To, c.t)) }

// shortest returns the step below which the time would hardly move.
func (c *control[E]) shortest() float64 {
	const roundings, depth = 2, 8
	return max(c.c.Size(c.t), c.c.Size(c.From)-c.bits, c.span-depth*c.bits) - c.bits + roundings
}

// reach returns the end of a step of about that size, or up to the next stop, and the step.
func (c *control[E]) reach(size float64) (t, h E) {
	const stretch = 1.0 / 64
	t = c.nextStop()
	h = c.c.Sub(t, c.t)
	if share := size - c.c.Size(h); share < -stretch {
		t = c.c.Add(c.t, c.c.Mul(h, c.c.Rat(powerOfTwo(share))))
	}
	return t, c.c.Sub(t, c.t)
}

func (c *control[E]) accept(t E, y []E) {
	c.moveTo(t, y)
	c.note()
}

// An attempt returns the state after a step, and the size of its error over what is allowed.
type attempt[E any] func(h E) (y []E, excess float64, err error)

// advance takes one step, whose error goes with that power of its length.
func (c *control[E]) advance(power int, try attempt[E]) error {
	const margin, mostGrowth, mostShrinkage = 2, 2, 3
	if _, err := c.slope(); err != nil {
		return err
	}
	var cause error
	c.next = max(min(c.next, c.longest, c.span-spanBits), c.shortest())
	outlook := c.lookAtTime()
	for growth := float64(mostGrowth); c.next >= min(c.shortest(), c.remaining()) && c.c.Err() == nil; growth = 0 {
		t, h, shortened := c.reachWithin(outlook, c.next)
		if c.c.IsZero(h) {
			break
		}
		y, excess, err := try(h)
		if err == nil {
			err = c.check(y)
		}
		if err == nil && excess <= 0 && c.tooLong(t, y) {
			c.next = c.c.Size(h) - 1
			continue
		}
		if shortened && err == nil && excess <= 0 {
			// Such a step says nothing about the length of the next.
			c.accept(t, y)
			return nil
		}
		if c.next, cause = min(c.next, c.c.Size(h)), err; err != nil {
			c.next--
			continue
		}
		if c.next += min(max(-(excess+margin)/float64(power), -mostShrinkage), growth); excess <= 0 {
			c.accept(t, y)
			return nil
		}
		// Against a kink, the error falls more slowly than the order says.
		if growth == 0 {
			c.next--
		}
	}
	return stalled(cause)
}

// stalled says that no step succeeds, and why the last failed if that is known.
func stalled(cause error) error {
	if cause != nil {
		return fmt.Errorf("%w: the step shrinks to nothing, since %s\nthe solution may blow up or end there", domain.ErrNotConverged, cause.Error())
	}
	return fmt.Errorf("%w: the step shrinks to nothing\nthe solution may blow up there, or need more precision", domain.ErrNotConverged)
}
