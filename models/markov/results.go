package markov

import (
	"context"
	"slices"

	"github.com/uninum/uninum/matrix"
)

// Stationary returns a row for each of [Chain.Classes]: the one stationary distribution that
// lives on it. All others are mixtures of these.
func (c *Chain[E]) Stationary(ctx context.Context) (matrix.Dense[E], error) {
	if err := matrix.CheckRoom(len(c.classes), c.Len()); err != nil {
		return matrix.Dense[E]{}, err
	}
	all := matrix.Filled(len(c.classes), c.Len(), c.d.Zero())
	for k, class := range c.classes {
		// Each share is in proportion to the visits between two to the first state.
		trip, err := c.leaving(class[1:], [][]int{class[:1]})
		if err != nil {
			return all, err
		}
		entering := slices.Repeat([]E{c.d.Zero()}, len(class)-1)
		for j, x := range c.p.Stored(class[0]) {
			if at, found := slices.BinarySearch(class[1:], j); found {
				entering[at] = x
			}
		}
		visits, err := trip.visits(ctx, entering)
		if err != nil {
			return all, err
		}
		visits = append([]E{c.d.One()}, visits...)
		f, sum := arithmetic[E]{Field: c.d}, total(c.d, visits)
		for at, i := range class {
			all.Row(k)[i] = f.div(visits[at], sum)
		}
		if f.err != nil {
			return all, f.err
		}
	}
	return all, nil
}

// Absorption says how the chain leaves its transient states.
type Absorption[E any] struct {
	// Transient lists the states that are in no closed class, in ascending order.
	Transient []int
	// Probabilities has a row for each of those, with the chance of ending in each of [Chain.Classes].
	Probabilities matrix.Dense[E]
	// Times has for each the expected number of steps until a closed class is entered.
	Times []E
}

// Absorb returns where and when the chain is absorbed.
func (c *Chain[E]) Absorb(ctx context.Context) (a Absorption[E], err error) {
	closed := make([]bool, c.Len())
	for _, i := range slices.Concat(c.classes...) {
		closed[i] = true
	}
	for i := range closed {
		if !closed[i] {
			a.Transient = append(a.Transient, i)
		}
	}
	trip, err := c.leaving(a.Transient, c.classes)
	if err != nil {
		return a, err
	}
	n, k := len(a.Transient), len(c.classes)
	rewards := matrix.Filled(n, k+1, c.d.One())
	rewards.View(0, n, 0, k).CopyFrom(trip.exits)
	x, err := trip.expected(ctx, rewards)
	if err != nil {
		return a, err
	}
	a.Probabilities = x.View(0, n, 0, k).Clone()
	for i := range n {
		a.Times = append(a.Times, x.At(i, k))
	}
	return a, nil
}
