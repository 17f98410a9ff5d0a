package idempotent

import (
	"context"
	"slices"

	"github.com/uninum/uninum/algorithms/internal/block"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
)

// Convolution is a sequence with the method that found it.
type Convolution[E any] struct {
	Values []E
	// Method is "merge", "monotone" or "direct".
	Method string
}

// Convolve returns h(k) = ⊕ f(i) ⊙ g(k − i) in any semiring: the sup-convolution in max-plus,
// the inf-convolution in min-plus, and the product of polynomials in a ring.
//
// In max-plus, min-plus and max-times it looks for concavity, f(i)⊙f(i) ⪰ f(i−1)⊙f(i+1)
// with zeros at the ends only. For n values in all, two concave sequences take O(n)
// operations and one takes O(n log n). The values are those of the definition, also in floats.
func Convolve[E any](ctx context.Context, s domain.Semiring[E], f, g []E) (Convolution[E], error) {
	if err := checkFunctions(s, f, g); err != nil || len(f) == 0 || len(g) == 0 {
		return Convolution[E]{Method: "direct"}, err
	}
	c := Convolution[E]{Values: slices.Repeat([]E{s.Zero()}, len(f)+len(g)-1), Method: "direct"}
	f, fStart := withoutZeroEnds(s, f)
	g, gStart := withoutZeroEnds(s, g)
	if len(f) == 0 || len(g) == 0 {
		return c, ctx.Err()
	}
	h := c.Values[fStart+gStart:][:len(f)+len(g)-1]
	order := newProductOrder(ctx, s)
	switch fConcave, gConcave := order.isConcave(f), order.isConcave(g); {
	case fConcave && gConcave:
		c.Method = "merge"
		order.merge(h, f, g)
	case gConcave:
		c.Method = "monotone"
		order.monotone(h, f, g)
	case fConcave:
		c.Method = "monotone"
		order.monotone(h, g, f)
	case !order.convolveAsWholes(h, f, g):
		convolveByBlocks(ctx, s, h, f, g)
	}
	if err := ctx.Err(); err != nil {
		return Convolution[E]{}, err
	}
	return c, checkFunctions(s, c.Values)
}

func withoutZeroEnds[E any](s domain.Semiring[E], f []E) (inner []E, start int) {
	for len(f) > 0 && s.IsZero(f[len(f)-1]) {
		f = f[:len(f)-1]
	}
	for start < len(f) && s.IsZero(f[start]) {
		start++
	}
	return f[start:], start
}

// convolveByBlocks cuts h into rows of w values, so that h(rw + t) = ⊕ f(rw − u) ⊙ g(u + t)
// is a product of matrices, which the semiring's kernel takes a stretch of u at a time.
func convolveByBlocks[E any](ctx context.Context, s domain.Semiring[E], h, f, g []E) {
	const widest, deepest = 128, 256
	w := min(widest, (min(len(f), len(g))+7)/8)
	at := func(values []E, i int) E {
		if i < 0 || i >= len(values) {
			return s.Zero()
		}
		return values[i]
	}
	sums := matrix.Filled((len(h)+w-1)/w, w, s.Zero())
	e := block.New(ctx, s, block.Tuned, "convolving", block.Steps(len(f), len(g), 1))
	for u := 1 - w; u < len(g) && e.Err() == nil; u += deepest {
		depth := min(deepest, len(g)-u)
		top, bottom := max(u, 0)/w, min(sums.Rows(), (len(f)+u+depth)/w+1)
		left := matrix.Generate(bottom-top, depth, func(r, k int) E { return at(f, (top+r)*w-u-k) })
		right := matrix.Generate(depth, w, func(k, t int) E { return at(g, u+k+t) })
		e.MulAdd(sums.View(top, bottom, 0, w), left, right)
	}
	values, _ := sums.Raw()
	copy(h, values)
}
