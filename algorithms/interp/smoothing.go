package interp

import (
	"context"
	"fmt"

	"github.com/uninum/uninum/domain"
)

// SmoothingSpline returns the function g that minimises Σ|y − g(x)|² + λ∫|g″|², by Reinsch's
// method. It is a natural spline, which interpolates at λ = 0 and tends to the line of
// least squares as λ grows. An x may repeat, unless it is an interval with some width.
func SmoothingSpline[E any](ctx context.Context, d domain.Field[E], x, y []E, lambda E) (*Spline[E], error) {
	t, err := newTable(ctx, d, x, y)
	if err != nil {
		return nil, err
	}
	if !d.IsZero(lambda) && !t.less(d.Zero(), lambda) {
		return nil, fmt.Errorf("the weight of smoothness must be 0 or more, not %s", t.Show(lambda))
	}
	t, counts, err := t.merged()
	if err != nil {
		return nil, err
	}
	// With the jumps Qm of the third derivative, g = y − yields·Qm. The slope is continuous.
	c, n := newCubic(t), len(t.x)-1
	inner, s := c.smoothness(), newSystem(d, n-1, 2)
	for k := 1; k < n; k++ {
		for j := max(k-1, 1); j <= min(k+1, n-1); j++ {
			s.add(k-1, j-1, inner.a.At(k, j))
		}
		s.right[k-1] = inner.right[k]
	}
	yields, jumps := make([]E, n+1), make([][]weight[E], n+1)
	for k := range yields {
		yields[k], jumps[k] = c.Quo(d.Mul(c.Int(6), lambda), c.Int(counts[k])), c.jump(k)
		for _, a := range jumps[k] {
			for _, b := range jumps[k] {
				s.add(a.at-1, b.at-1, d.Mul(d.Mul(yields[k], a.value), b.value))
			}
		}
	}
	if err := c.Err(); err != nil {
		return nil, err
	}
	m, err := s.solve(ctx)
	if err != nil {
		return nil, err
	}
	m = append(append([]E{d.Zero()}, m...), d.Zero())
	for k, jump := range jumps {
		sum := d.Zero()
		for _, a := range jump {
			sum = d.Add(sum, d.Mul(a.value, m[a.at]))
		}
		t.y[k] = d.Sub(t.y[k], d.Mul(yields[k], sum))
	}
	return newCubic(t).spline(m)
}

// A weight is an entry of a sparse row.
type weight[E any] struct {
	at    int
	value E
}

// jump returns the row of Q for point k, which takes the second difference of the inner bends.
func (c cubic[E]) jump(k int) (row []weight[E]) {
	n, own := len(c.h), c.Zero()
	for _, j := range [2]int{k - 1, k + 1} {
		if j >= 0 && j <= n {
			value := c.Quo(c.One(), c.h[min(j, k)])
			if own = c.Sub(own, value); j > 0 && j < n {
				row = append(row, weight[E]{j, value})
			}
		}
	}
	if k > 0 && k < n {
		row = append(row, weight[E]{k, own})
	}
	return row
}

// merged returns a table with the mean y of each distinct x, and how many points have that.
func (t table[E]) merged() (means table[E], counts []int, err error) {
	means = table[E]{Calc: t.Calc, line: t.line}
	for k, x := range t.x {
		switch repeat, last := t.repeat(k), len(counts)-1; {
		case repeat == nil:
			means.x, means.y, counts = append(means.x, x), append(means.y, t.y[k]), append(counts, 1)
		case !t.IsZero(t.Sub(x, t.x[k-1])):
			return means, nil, fmt.Errorf("%w, and an interval may stand for two numbers", repeat)
		default:
			means.y[last] = t.Add(means.y[last], t.y[k])
			counts[last]++
		}
	}
	if len(counts) < 2 {
		return means, nil, fmt.Errorf("%w: all have the same x", ErrPoints)
	}
	for k, count := range counts {
		means.y[k] = t.Quo(means.y[k], t.Int(count))
	}
	return means, counts, nil
}
