package linear

import (
	"context"

	"github.com/uninum/uninum/algorithms/internal/block"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/internal/kernel/parallel"
	"github.com/uninum/uninum/matrix"
)

// products are scalar products, on the domain's kernel if the style allows it or
// the result is the same.
type products[E any] struct {
	ring   domain.Ring[E]
	kernel domain.Dotter[E]
}

func newProducts[E any](ring domain.Ring[E], style block.Style) products[E] {
	p := products[E]{ring: ring}
	if style == block.Tuned || ring.Properties().Accuracy == domain.Exact {
		p.kernel, _ = domain.AsDotter(ring)
	}
	return p
}

func (p products[E]) dot(c E, x, y []E) E {
	if p.kernel != nil && len(x) > 0 {
		return p.kernel.Dot(c, x, y)
	}
	return block.Dot(p.ring, c, x, y)
}

// apply sets y to Mx. It leaves garbage if ctx ends.
func (p products[E]) apply(ctx context.Context, y []E, m matrix.Dense[E], x []E) {
	nanos, zero := block.ScalarNanos, p.ring.Zero()
	if p.kernel != nil {
		nanos = 1
	}
	parallel.For(ctx, len(y), len(x)*nanos, func(lo, hi int) {
		for i := lo; i < hi; i++ {
			y[i] = p.dot(zero, m.Row(i), x)
		}
	})
}
