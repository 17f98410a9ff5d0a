package interp

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/uninum/uninum/algorithms/budget"
	"github.com/uninum/uninum/domain"
)

var errIntervals = fmt.Errorf("%w: the method goes by estimates, so intervals would enclose nothing", errors.ErrUnsupported)

// Remez returns the polynomial of that degree whose greatest error on [a, b] is least, for a
// continuous real f in a domain that rounds. It exchanges points until the peaks of the error
// are level within the tolerance, or as level as rounding allows. The stops are as for [Chebyshev].
func Remez[E any](ctx context.Context, d domain.Field[E], f func(E) (E, error), a, b E, degree int, limits budget.Limits, stops ...E) (Approximation[E], error) {
	const mostExchanges = 200
	t, err := newTarget(ctx, d, f, a, b, degree, limits, stops)
	if err != nil {
		return Approximation[E]{}, err
	}
	if t.Need(domain.AbilityOrdered) == nil && d.Properties().Accuracy == domain.Enclosing {
		t.Fail(errIntervals)
	}
	t.survey(degree + 1)
	// Extrema of Tₙ₊₂ but for the last: on symmetric points, an even or odd f may level at 0.
	g, extrema, points := t.newGrid(degree+1), t.newGrid(degree+2), []E{a}
	for k := degree + 1; k > 0; k-- {
		points = append(points, t.place(extrema[2*k]))
	}
	gap, stalled := math.Inf(1), t.noise+roundingBits+math.Log2(float64(degree+2))
	for exchange := 0; t.Err() == nil; exchange++ {
		s, level := t.levelled(g, points)
		peaks := t.peaks(s, points)
		if worst := t.highest(peaks).error; t.Size(worst) <= t.noise+roundingBits {
			return t.result(s, t.Abs(worst), points)
		}
		peaks = t.climbed(s, peaks, max(t.Size(level)-1, t.noise+roundingBits))
		worst, before := t.Abs(t.highest(peaks).error), gap
		points, gap = t.exchanged(points, peaks, level), t.Size(t.Sub(worst, level))
		if gap <= max(t.Size(worst)-t.Goal(), t.noise) || gap <= stalled && gap > before-1 {
			return t.result(s, worst, points)
		}
		if exchange == mostExchanges {
			t.NotConverged(fmt.Sprintf("the least error is only known to lie from %s to %s; the function may not be continuous", t.Show(level), t.Show(worst)))
		}
	}
	return Approximation[E]{}, t.Err()
}

// levelled returns the polynomial whose error at the points is ±level in turn. No polynomial
// does better on them, so that bounds the least error from below.
func (t *target[E]) levelled(g grid[E], points []E) (s *Series[E], level E) {
	for k := range points[1:] {
		if !t.less(points[k], points[k+1]) {
			t.NotConverged("the points of alternation run together at " + t.Show(points[k]) + "; the function may not be continuous there")
		}
	}
	p, signs := newBarycentric(t.Calc, points, t.values(points)), make([]E, len(points))
	for k := range signs {
		signs[k] = t.Int(1 - k%2*2)
	}
	// The weights give the leading coefficient, which must vanish.
	level = t.Quo(t.Dot(t.Zero(), p.weights, p.y), t.Dot(t.Zero(), p.weights, signs))
	for k, sign := range signs {
		p.y[k] = t.Sub(p.y[k], t.Mul(sign, level))
	}
	y := t.zeros(g)
	for j := 0; j < len(y) && t.Err() == nil; j++ {
		y[j] = t.Keep(p.At(y[j]))
	}
	return t.transform(g, y), t.Abs(level)
}

// exchanged returns as many points at which the error alternates and reaches the level,
// among them the highest peak.
func (t *target[E]) exchanged(points []E, peaks []peak[E], level E) []E {
	slices.SortStableFunc(peaks, func(p, q peak[E]) int { return t.compare(p.x, q.x) })
	var kept []peak[E]
	for _, p := range peaks {
		last, height := len(kept)-1, t.Abs(p.error)
		switch {
		case t.IsZero(height) || t.less(height, level) && t.Size(t.Sub(level, height)) > max(t.noise+2*roundingBits, t.Size(level)-t.Bits()/2):
		case last < 0 || t.less(p.error, t.Zero()) != t.less(kept[last].error, t.Zero()):
			kept = append(kept, p)
		case t.lower(kept[last], p):
			kept[last] = p
		}
	}
	if len(kept) < len(points) {
		// The level is lost in the noise, so its signs mean nothing.
		return t.withNearestMoved(points, t.highest(peaks).x)
	}
	for len(kept) > len(points) {
		kept = t.withoutLowest(kept, len(kept)-len(points) > 1)
	}
	points = make([]E, len(kept))
	for k, p := range kept {
		points[k] = p.x
	}
	return points
}

// withoutLowest keeps the alternation: it drops an end, or if it may, two neighbours.
func (t *target[E]) withoutLowest(peaks []peak[E], mayDropTwo bool) []peak[E] {
	lowest, last := 0, len(peaks)-1
	for k, p := range peaks {
		if (mayDropTwo || k == last) && t.lower(p, peaks[lowest]) {
			lowest = k
		}
	}
	switch {
	case lowest == 0 || lowest == last:
		return slices.Delete(peaks, lowest, lowest+1)
	case t.lower(peaks[lowest-1], peaks[lowest+1]):
		return slices.Delete(peaks, lowest-1, lowest+1)
	}
	return slices.Delete(peaks, lowest, lowest+2)
}

func (t *target[E]) withNearestMoved(points []E, to E) []E {
	nearest := 0
	for k, x := range points {
		if t.less(t.Abs(t.Sub(x, to)), t.Abs(t.Sub(points[nearest], to))) {
			nearest = k
		}
	}
	points = slices.Clone(points)
	points[nearest] = to
	return points
}
