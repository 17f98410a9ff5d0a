package idempotent

import (
	"context"
	"fmt"
	"slices"

	"github.com/uninum/uninum/algorithms/budget"
	"github.com/uninum/uninum/algorithms/internal/aberth"
	"github.com/uninum/uninum/algorithms/internal/block"
	"github.com/uninum/uninum/algorithms/internal/calc"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
)

// Transform is a convex, piecewise linear function at some slopes.
type Transform[E any] struct {
	Slopes, Values []E
	// At has the index of the leftmost point that attains each value, or −1 if none does.
	At []int
}

// Legendre returns the Legendre–Fenchel transform f*(p) = sup (p·x − f(x)) of the function with
// the values f at the points x. A value of +∞ takes its point out, and one of −∞ makes f* = +∞.
//
// If slopes is nil, they are the breakpoints of f*, which are the slopes of the convex hull
// of f, or 0 if there is none. The time is linear if x and the slopes ascend, and otherwise
// that of sorting them. The field must be [domain.Extended]; for intervals see [LegendreRange].
func Legendre[E any](ctx context.Context, d domain.Field[E], x, f, slopes []E) (Transform[E], error) {
	line, ok := domain.AsExtended(d)
	switch {
	case !ok:
		return Transform[E]{}, domain.Lacks(d, domain.AbilityExtended)
	case len(x) != len(f):
		return Transform[E]{}, fmt.Errorf("%w: %d points have %d values", matrix.ErrShape, len(x), len(f))
	}
	if err := checkSamples(line, x, f, slopes); err != nil {
		return Transform[E]{}, err
	}
	c := calc.New(ctx, d, budget.Limits{})
	corners, edges := lowerHull(c, line, x, f)
	if slopes == nil {
		if slopes = edges; len(edges) == 0 {
			slopes = []E{d.Zero()}
		}
	}
	t := Transform[E]{Slopes: slices.Clone(slopes), Values: make([]E, len(slopes)), At: make([]int, len(slopes))}
	corner := 0
	for _, k := range ascendingOrder(c, slopes) {
		for corner < len(edges) && c.Less(edges[corner], slopes[k]) {
			corner++
		}
		switch {
		case c.Err() != nil:
			return Transform[E]{}, c.Err()
		case len(corners) == 0:
			t.Values[k], t.At[k] = line.Inf(-1), -1
		case line.InfSign(f[corners[corner]]) < 0:
			t.Values[k], t.At[k] = line.Inf(1), corners[corner]
		default:
			i := corners[corner]
			t.Values[k], t.At[k] = c.Keep(d.Sub(d.Mul(slopes[k], x[i]), f[i]), nil), i
		}
	}
	return t, c.Err()
}

// Fourier returns sup (p·x + f(x)), the Fourier transform of max-plus, whose characters are
// the linear functions. It turns a sup-convolution into a sum. It is [Legendre] of −f.
func Fourier[E any](ctx context.Context, d domain.Field[E], x, f, slopes []E) (Transform[E], error) {
	negated := make([]E, len(f))
	for i, value := range f {
		negated[i] = d.Neg(value)
	}
	return Legendre(ctx, d, x, negated, slopes)
}

func checkSamples[E any](line domain.Extended[E], x, f, slopes []E) error {
	for i := range x {
		if line.Check(x[i]) != nil {
			return fmt.Errorf("the x of point %d is %w of %v: it must be finite", i+1, domain.ErrNotElement, line)
		}
		if err := line.Check(f[i]); err != nil && line.InfSign(f[i]) == 0 {
			return fmt.Errorf("point %d: %w", i+1, err)
		}
	}
	for k, p := range slopes {
		if line.Check(p) != nil {
			return fmt.Errorf("slope %d is %w of %v: it must be finite", k+1, domain.ErrNotElement, line)
		}
	}
	return nil
}

// ascendingOrder returns the indices of the values from the least up. It gives up once c has failed.
func ascendingOrder[E any](c *calc.Calc[E], values []E) []int {
	order := block.Sequence(len(values))
	compare := func(i, j int) int {
		if c.Err() != nil {
			return 0
		}
		return int(c.Cmp(values[i], values[j]))
	}
	if !slices.IsSortedFunc(order, compare) {
		slices.SortFunc(order, compare)
	}
	return order
}

// lowerHull returns the corners of the convex hull of f from left to right, and the rising
// slopes between them. A value of −∞ is the only corner.
func lowerHull[E any](c *calc.Calc[E], line domain.Extended[E], x, f []E) (corners []int, edges []E) {
	var points []int
	for _, i := range ascendingOrder(c, x) {
		switch last, sign := len(points)-1, line.InfSign(f[i]); {
		case sign < 0:
			return []int{i}, nil
		case sign > 0:
		case last < 0 || !c.Equal(x[points[last]], x[i]):
			points = append(points, i)
		case c.Less(f[i], f[points[last]]):
			points[last] = i
		}
	}
	slope := func(i, j int) E { return c.Quo(c.Keep(c.Sub(f[j], f[i]), nil), c.Keep(c.Sub(x[j], x[i]), nil)) }
	corners = aberth.Hull(len(points), func(int) bool { return c.Err() == nil }, func(i, j, k int) bool {
		return c.Less(slope(points[i], points[j]), slope(points[j], points[k]))
	})
	for k := 0; k < len(corners) && c.Err() == nil; k++ {
		if corners[k] = points[corners[k]]; k > 0 {
			edges = append(edges, slope(corners[k-1], corners[k]))
		}
	}
	return corners, edges
}
