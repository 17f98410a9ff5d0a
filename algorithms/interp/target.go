package interp

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/uninum/uninum/algorithms/budget"
	"github.com/uninum/uninum/algorithms/internal/calc"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/internal/magnitude"
)

// MaxDegree is the highest degree of an approximation to a function. The work grows with its square.
const MaxDegree = 4095

// Approximation is a polynomial that stays near a function on a range.
type Approximation[E any] struct {
	Series *Series[E]
	// Kind is the claim for the terms of the series.
	Kind domain.Claim
	// Error is the greatest |f − p| that was found, by sampling and climbing the peaks. It
	// is an estimate in every domain.
	Error E
	// Resolved is the number of bits by which the error stands above the roundings of f.
	Resolved float64
	// Alternation is nil unless the method is [Remez]. It has the degree+2 ascending points
	// at which f − p is ±Error in turn, unless the error is just roundings.
	Alternation []E
	Evaluations int
}

// A target is a function on a range.
type target[E any] struct {
	*calc.Calc[E]
	line[E]
	f     func(E) (E, error)
	a, b  E
	empty Series[E]
	// extra are ascending points that every search for the error takes in.
	extra []E
	// scale is the size of f, and noise that of its change when x and f(x) are rounded.
	scale, noise float64
}

func newTarget[E any](ctx context.Context, d domain.Field[E], f func(E) (E, error), a, b E, degree int, limits budget.Limits, stops []E) (*target[E], error) {
	l, err := newLine(d)
	switch {
	case degree < 0 || degree > MaxDegree:
		return nil, fmt.Errorf("the degree %d is %w of 0 to %d", degree, domain.ErrLimit, MaxDegree)
	case err != nil:
		return nil, err
	case !l.less(a, b):
		return nil, errRange
	}
	c := calc.New(ctx, d, limits)
	if math.IsInf(c.Bits(), 1) {
		return nil, fmt.Errorf("%w: Chebyshev's points are irrational", domain.ErrInexact)
	}
	t := &target[E]{Calc: c, line: l, f: f, a: a, b: b, empty: emptySeries(c, a, b)}
	const perGap = 4
	stops = t.merged(slices.DeleteFunc(slices.Clone(stops), func(x E) bool { return !l.less(a, x) || !l.less(x, b) }), nil)
	for i, stop := range stops {
		for k := 1; k < perGap && i > 0; k++ {
			t.extra = append(t.extra, c.Add(stops[i-1], c.Mul(c.Sub(stop, stops[i-1]), c.Frac(k, perGap))))
		}
		t.extra = append(t.extra, stop)
	}
	t.sidestep()
	return t, c.Err()
}

// sidestep moves each extra point at which f has no value a little towards the next. Stops tend to
// be round numbers, as are removable singularities. A failure that is more than a point still shows.
func (t *target[E]) sidestep() {
	for i, x := range t.extra {
		if t.f == nil || !t.Spend(1) {
			return
		}
		if _, err := t.f(x); err != nil {
			next := t.b
			if i+1 < len(t.extra) {
				next = t.extra[i+1]
			}
			t.extra[i] = t.Add(x, t.Mul(t.Sub(next, x), t.Frac(1, 7)))
		}
	}
}

// merged returns the distinct points of two lists, ascending.
func (t *target[E]) merged(x, y []E) []E {
	all := slices.Concat(x, y)
	slices.SortStableFunc(all, t.compare)
	return slices.CompactFunc(all, t.Equal)
}

// withExtra adds the extra points to ascending ones.
func (t *target[E]) withExtra(x []E) []E {
	if t.extra == nil {
		return x
	}
	return t.merged(x, t.extra)
}

// A grid has cos(kπ/2n) for k from 0 to 4n−1. The odd k below 2n give the zeros of Tₙ, and
// the even ones its extrema.
type grid[E any] []E

func (t *target[E]) newGrid(n int) grid[E] {
	g, step := make(grid[E], 4*n), t.Quo(t.Apply(domain.Pi), t.Int(2*n))
	for k := range n + 1 {
		cosine := t.One()
		if k > 0 && t.Err() == nil {
			cosine = t.Apply(domain.Sin, t.Mul(step, t.Int(n-k)))
		}
		g[2*n-k], g[2*n+k] = t.Neg(cosine), t.Neg(cosine)
		g[k], g[(4*n-k)%(4*n)] = cosine, cosine
	}
	return g
}

// place returns the x of a t from −1 to 1.
func (t *target[E]) place(u E) E { return t.within(t.Add(t.empty.middle, t.Mul(t.empty.radius, u))) }

// within undoes a rounding past an end, where f may be undefined.
func (t *target[E]) within(x E) E {
	switch {
	case t.less(x, t.a):
		return t.a
	case t.less(t.b, x):
		return t.b
	}
	return x
}

// zeros returns those of Tₙ, as ascending x.
func (t *target[E]) zeros(g grid[E]) []E {
	n := len(g) / 4
	x := make([]E, n)
	for j := range x {
		x[j] = t.place(g[2*n-1-2*j])
	}
	return x
}

func (t *target[E]) values(x []E) []E {
	y := make([]E, len(x))
	for j := range x {
		y[j] = t.Eval(t.f, x[j])
	}
	return y
}

// survey finds the scale and the noise, from enough points for a polynomial with n terms.
func (t *target[E]) survey(n int) {
	const fewest = 64
	x := t.withExtra(t.zeros(t.newGrid(max(n, fewest))))
	y := t.values(x)
	t.scale = calc.GreatestSize(t.Calc, y)
	change := t.scale
	for j := 1; j < len(x); j++ {
		if t.less(x[j-1], x[j]) {
			change = max(change, t.Size(t.Sub(y[j], y[j-1]))-t.Size(t.Sub(x[j], x[j-1]))+t.Size(x[j]))
		}
	}
	t.noise = change - t.Bits()
	// Below some size, the errors of a domain no longer shrink with its numbers.
	if rounder, ok := domain.AsRounder(t.Field); ok && t.Properties().Accuracy == domain.Rounded && t.Err() == nil {
		if lo, _, ok := t.bounds(y[0]); ok {
			t.noise = max(t.noise, magnitude.Log2(rounder.ErrorBound(lo)))
		}
	}
}

// transform returns the series with the values y at the zeros of a grid.
func (t *target[E]) transform(g grid[E], y []E) *Series[E] {
	n := len(y)
	terms, cosines, count := make([]E, n), make([]E, n), t.Int(n)
	for k := range terms {
		if terms[k] = t.Zero(); t.Err() != nil {
			continue
		}
		for j := range cosines {
			cosines[j] = g[k*(2*n-1-2*j)%len(g)]
		}
		if terms[k] = t.Quo(t.Dot(t.Zero(), y, cosines), count); k > 0 {
			terms[k] = t.Add(terms[k], terms[k])
		}
	}
	return t.empty.with(terms)
}

func (t *target[E]) result(s *Series[E], worst E, alternation []E) (Approximation[E], error) {
	if err := t.Err(); err != nil {
		return Approximation[E]{}, err
	}
	resolved := 0.0
	if size := t.Size(worst); size > t.noise {
		resolved = min(size-t.noise, t.Bits())
	}
	return Approximation[E]{s, t.Properties().Accuracy.Claim(), worst, resolved, alternation, t.Evaluations}, nil
}
