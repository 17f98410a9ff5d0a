package interp

import (
	"context"
	"fmt"
	"math"

	"github.com/uninum/uninum/algorithms/budget"
	"github.com/uninum/uninum/algorithms/internal/calc"
	"github.com/uninum/uninum/domain"
)

// Chebyshev returns the polynomial of that degree that agrees with f at the zeros of the next
// Chebyshev polynomial on [a, b]. Its error is at most 2 + (2/π)·log(degree+1) times the least
// possible. The domain must round or enclose: for a polynomial in an exact one, see [SeriesOf].
//
// The error is also sampled at the stops and between them, so they should close in on any narrow feature.
func Chebyshev[E any](ctx context.Context, d domain.Field[E], f func(E) (E, error), a, b E, degree int, limits budget.Limits, stops ...E) (Approximation[E], error) {
	t, err := newTarget(ctx, d, f, a, b, degree, limits, stops)
	if err != nil {
		return Approximation[E]{}, err
	}
	t.survey(degree + 1)
	g := t.newGrid(degree + 1)
	x := t.zeros(g)
	s := t.transform(g, t.values(x))
	return t.result(s, t.worstError(s, x), nil)
}

// ChebyshevWithin returns a short Chebyshev series whose error is within the tolerance, relative
// to the greatest |f|, or else as small as rounding allows. It doubles the points until the
// last terms are negligible and other points bear that out. The stops are as for [Chebyshev].
func ChebyshevWithin[E any](ctx context.Context, d domain.Field[E], f func(E) (E, error), a, b E, limits budget.Limits, stops ...E) (Approximation[E], error) {
	const fewest, noiseBits = 16, 6
	t, err := newTarget(ctx, d, f, a, b, 0, limits, stops)
	if err != nil {
		return Approximation[E]{}, err
	}
	if d.Properties().Accuracy == domain.Enclosing {
		return Approximation[E]{}, errIntervals
	}
	for n := fewest; t.Err() == nil; n *= 2 {
		t.survey(n)
		g := t.newGrid(n)
		x := t.zeros(g)
		s, allowed := t.transform(g, t.values(x)), t.scale-t.Goal()
		tail := calc.GreatestSize(t.Calc, s.terms[n-n/4:])
		if kept := t.needed(s.terms, allowed); kept <= n-n/4 {
			s = s.with(s.terms[:kept])
			if worst := t.worstError(s, t.zeros(t.newGrid(kept))); t.Size(worst) <= max(allowed, t.noise+noiseBits) {
				return t.result(s, worst, nil)
			}
		}
		if n > MaxDegree {
			t.NotConverged(fmt.Sprintf("at degree %d the terms are still about 1e%.0f of the function, which may not be smooth", n-1, (tail-t.scale)*math.Log10(2)))
		}
	}
	return Approximation[E]{}, t.Err()
}

// needed returns how many terms must stay, for the rest to add up to half of an error of that
// size. Terms that are just noise, which averages out over the points, count for nothing.
func (t *target[E]) needed(terms []E, allowed float64) int {
	noise := max(t.scale-t.Bits()+1, t.noise+2-math.Log2(float64(len(terms)))/2)
	dropped := 0.0
	for k := len(terms) - 1; k > 0; k-- {
		if size := t.Size(terms[k]); size > noise {
			dropped += math.Exp2(size - allowed)
		}
		if dropped > 0.5 {
			return k + 1
		}
	}
	return 1
}

// worstError samples between the points x, and climbs the peaks that may be the highest.
func (t *target[E]) worstError(s *Series[E], x []E) E {
	peaks := t.peaks(s, x)
	top := t.highest(peaks)
	if size := t.Size(top.error); size > t.noise+roundingBits && t.Properties().Accuracy == domain.Rounded {
		top = t.highest(t.climbed(s, peaks, size-1))
	}
	return t.Abs(top.error)
}
