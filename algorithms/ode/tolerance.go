package ode

import (
	"math"
	"slices"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/internal/magnitude"
)

// A tolerance says what error each component may have in a step. That is relative to the
// component, with floors for where no relative accuracy can be had. All its numbers are sizes.
type tolerance[E any] struct {
	r *run[E]
	// sizes are those of the present state, and peaks the greatest so far.
	sizes, peaks []float64
	// floors stand in for the size of a component that is leaving zero.
	floors []float64
	// noise is the rounding error of each slope.
	noise []float64
	// least is the error that is always allowed.
	least float64
}

func newTolerance[E any](r *run[E]) tolerance[E] {
	none := slices.Repeat([]float64{nothing}, len(r.y))
	t := tolerance[E]{r: r, sizes: none, peaks: slices.Clone(none), floors: slices.Clone(none), noise: slices.Clone(none), least: nothing}
	t.note()
	t.follow(0)
	return t
}

// follow sets how far a solution is followed as it decays from its present size: to a power
// of the precision and that many bits further, or to underflow.
func (t *tolerance[E]) follow(further float64) {
	const depth, roundings, farthest = 16, 4, 1 << 20
	r, start := t.r, slices.Max(t.sizes)
	if start == nothing {
		start = 0
	}
	if rounder, ok := domain.AsRounder(r.c.Field); ok && math.Abs(start) < farthest {
		t.least = magnitude.Log2(rounder.ErrorBound(powerOfTwo(start-depth*r.bits-further))) + roundings
	}
}

// note takes in a new state.
func (t *tolerance[E]) note() {
	for i, y := range t.r.y {
		t.sizes[i] = t.r.c.Size(y)
		if t.peaks[i] = max(t.peaks[i], t.sizes[i]); t.sizes[i] > t.floors[i] {
			t.floors[i] = nothing
		}
	}
}

// scale returns what the error of a component is relative to, if a step brings it to that size.
// One that has died away beside the others is not followed for ever.
func (t *tolerance[E]) scale(i int, size float64) float64 {
	const depth = 2
	dead := min(slices.Max(t.sizes), t.peaks[i]) - depth*t.r.goal
	return max(t.sizes[i], size, t.floors[i], dead, t.least+t.r.goal)
}

// allowed returns the errors that a step to y may have, if rounding alone makes those of drift.
func (t *tolerance[E]) allowed(y []E, drift []float64) []float64 {
	errors := make([]float64, len(y))
	for i := range y {
		size := t.r.c.Size(y[i])
		if t.sizes[i] == nothing {
			t.floors[i] = max(t.floors[i], min(size, 0)-t.r.goal/2)
		}
		errors[i] = max(t.scale(i, size)-t.r.goal, drift[i])
	}
	return errors
}

// drift returns the errors that the noise of the slopes makes in a step.
func (t *tolerance[E]) drift(h E) []float64 {
	drift, length := slices.Clone(t.noise), t.r.c.Size(h)
	for i := range drift {
		drift[i] += length
	}
	return drift
}

// excess returns the size of the worst error over what is allowed.
func (t *tolerance[E]) excess(errors []E, allowed []float64) float64 {
	worst := nothing
	for i, e := range errors {
		if size := t.r.c.Size(e); math.IsInf(size, 1) {
			return size
		} else if size != nothing {
			worst = max(worst, size-allowed[i])
		}
	}
	return worst
}

// probe measures the noise, by third differences on points so close that nothing else is
// left. It believes the lesser of two groups, since one may hold a jump. A slope that
// does not move at all, as 1 − eʸ for a tiny y, keeps the noise that it had.
func (t *tolerance[E]) probe(h E) {
	const group, margin = 5, 1
	r := t.r
	// The spacing is no round number, so that the points must be rounded too.
	spacing := r.c.Quo(r.c.Rat(powerOfTwo(-r.bits*2/3)), r.c.Int(7+2*(r.taken%32)))
	if r.c.Size(h) < r.c.Size(r.t) {
		h = r.t
	}
	var slopes [2 * group][]E
	for k := range slopes {
		shift, y := r.c.Mul(r.c.Int(k), spacing), make([]E, len(r.y))
		for i, v := range r.y {
			y[i] = r.c.Add(v, r.c.Mul(v, r.c.Mul(shift, r.c.Frac(i%7+7, 7))))
		}
		var err error
		if slopes[k], err = r.eval(r.c.Add(r.t, r.c.Mul(shift, h)), y); err != nil {
			return
		}
	}
	for i := range t.noise {
		third := func(k int) float64 {
			inner := r.c.Sub(slopes[k+2][i], slopes[k+1][i])
			return r.c.Size(r.c.Sub(r.c.Sub(slopes[k+3][i], slopes[k][i]), r.c.Add(inner, r.c.Add(inner, inner))))
		}
		if noise := min(max(third(0), third(1)), max(third(group), third(group+1))); !math.IsInf(noise, 0) {
			t.noise[i] = noise + margin
		} else if !r.c.Equal(slopes[0][i], slopes[group-1][i]) {
			t.noise[i] = min(t.noise[i], r.c.Size(r.c.Sub(slopes[0][i], slopes[group-1][i]))-r.bits/4)
		}
	}
}
