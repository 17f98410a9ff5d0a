package survey

import (
	"context"
	"math/big"
	"slices"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
)

// A point has a value for each variable.
type point = []bigfloat.Float

type guard struct {
	*watcher
	// Nothing is rough in the box from low to high, if there is one.
	low, high point
	// wait counts the steps until such a box is sought again.
	wait int
}

// Guard returns a test of whether a step may pass over a feature, given the values of all variables
// at its two ends. It is nil if no feature depends on the later variables, and is for one goroutine.
func (s Subject) Guard(ctx context.Context) func(from, to []*big.Rat) bool {
	const bits, huge = 64, 1 << 8
	w, err := s.watcher(ctx, bits)
	if err != nil {
		return nil
	}
	d, n := w.floats, len(s.Variables)
	far := d.Scale(d.One(), huge)
	low, high := slices.Repeat(point{d.Neg(far)}, n), slices.Repeat(point{far}, n)
	// An irregular point is no zero of a factor.
	low[0], _ = d.FromRat(big.NewRat(382, 1001))
	if high[0] = low[0]; len(w.roughIn(low, high)) == 0 {
		return nil
	}
	g := &guard{watcher: w}
	return func(from, to []*big.Rat) bool {
		a, b := make(point, n), make(point, n)
		for i := range a {
			a[i], _ = d.FromRat(from[i])
			b[i], _ = d.FromRat(to[i])
		}
		return !g.clear(a, b) && g.passesOver(a, b)
	}
}

// clear reports whether a step lies in a far larger box where nothing is rough, which serves many steps.
func (g *guard) clear(a, b point) bool {
	const larger, pause = 4, 16
	d := g.floats
	if g.holds(a) && g.holds(b) {
		return true
	}
	if g.wait--; g.wait > 0 {
		return false
	}
	g.low, g.high = make(point, len(a)), make(point, len(a))
	for i, x := range a {
		change, _ := g.Point(d.Sub(b[i], x))
		reach := d.Scale(g.Mag(change), larger)
		g.low[i], g.high[i] = d.Sub(x, reach), d.Add(x, reach)
	}
	if len(g.roughIn(g.low, g.high)) > 0 {
		g.low, g.wait = nil, pause
	}
	return g.low != nil
}

func (g *guard) holds(p point) bool {
	for i := range g.low {
		if g.floats.Cmp(p[i], g.low[i]) == domain.Less || g.floats.Cmp(p[i], g.high[i]) == domain.Greater {
			return false
		}
	}
	return g.low != nil
}

// passesOver looks for an operation that is smooth on a piece at an end of the chord, yet rough on
// one of half that length elsewhere. One that intervals merely overestimate is alike all along.
// So is a broad peak, but points show that.
func (g *guard) passesOver(a, b point) bool {
	const fewest, most = 2, 5
	for _, seen := range g.roughIn(a, b) {
		shows := func(end, other point, halvings int) bool {
			return slices.Contains(g.roughIn(end, g.towards(end, other, halvings)), seen)
		}
		switch {
		case seen.pointed:
			continue
		case g.crests(seen, a, b):
			return true
		case shows(a, b, most) && shows(b, a, most):
			continue
		}
		halvings := fewest
		for halvings < most && shows(a, b, halvings) && shows(b, a, halvings) {
			halvings++
		}
		if g.persists(seen, a, b, halvings+1) {
			return true
		}
	}
	return false
}

// crests reports whether a divisor or power is far greater or less within the chord than at both ends.
func (g *guard) crests(seen sighting, a, b point) bool {
	var sizes []int
	for _, p := range []point{a, b, g.towards(a, b, 1), g.towards(a, b, 2), g.towards(b, a, 2)} {
		g.sizes = map[int]int{}
		g.roughIn(p, p)
		sizes = append(sizes, g.sizes[seen.operation])
	}
	g.sizes = nil
	return slices.Min(sizes) < slices.Min(sizes[:2])-many || slices.Max(sizes) > slices.Max(sizes[:2])+many
}

// persists reports whether a sighting is made again on some piece, after that many halvings.
func (g *guard) persists(seen sighting, a, b point, halvings int) bool {
	if halvings == 0 {
		return true
	}
	middle := g.towards(a, b, 1)
	return slices.ContainsFunc([]point{a, b}, func(end point) bool {
		return slices.Contains(g.roughIn(end, middle), seen) && g.persists(seen, end, middle, halvings-1)
	})
}

// towards returns the point that is 2^−halvings of the way from a to b.
func (g *guard) towards(a, b point, halvings int) point {
	p := make(point, len(a))
	for i, x := range a {
		p[i] = g.floats.Add(x, g.floats.Scale(g.floats.Sub(b[i], x), -halvings))
	}
	return p
}
