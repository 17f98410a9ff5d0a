package interp

import (
	"context"
	"slices"

	"github.com/uninum/uninum/algorithms/internal/calc"
	"github.com/uninum/uninum/domain"
)

// Barycentric is a polynomial in the first barycentric form, ∏(x − xⱼ) · Σ wⱼyⱼ/(x − xⱼ).
// That is backward stable everywhere, also outside the points.
type Barycentric[E any] struct {
	gauge[E]
	x, y []E
	// The true weights are these times the radix to the power exponent.
	weights  []E
	exponent int
}

// Lagrange returns the polynomial of least degree through the points. It takes n² operations,
// and each value a multiple of n.
func Lagrange[E any](ctx context.Context, d domain.Field[E], x, y []E) (*Barycentric[E], error) {
	c, err := beginDistinct(ctx, d, x, y)
	if err != nil {
		return nil, err
	}
	p := newBarycentric(c, slices.Clone(x), slices.Clone(y))
	if err := c.Err(); err != nil {
		return nil, err
	}
	return p, nil
}

func newBarycentric[E any](c *calc.Calc[E], x, y []E) *Barycentric[E] {
	p := &Barycentric[E]{gauge: newGauge(c.Field), x: x, y: y, weights: slices.Repeat([]E{c.Zero()}, len(x))}
	exponents := make([]int, len(x))
	for j := 0; j < len(x) && c.Err() == nil; j++ {
		product := c.One()
		for k := range x {
			if k != j {
				var e int
				product, _, e = p.normalize(c.Mul(product, c.Sub(x[j], x[k])), c.Zero())
				exponents[j] -= e
			}
		}
		p.weights[j] = c.Quo(c.One(), c.Keep(product, nil))
	}
	p.exponent = slices.Max(exponents)
	for j, e := range exponents {
		p.weights[j] = p.scale(p.weights[j], e-p.exponent)
	}
	return p
}

// At returns the value at x. The sum is kept over its common denominator, which is the
// product, so nothing is divided and an interval may overlap a point.
func (p *Barycentric[E]) At(x E) (E, error) {
	d := p.d
	sum, product, exponent := d.Zero(), d.One(), p.exponent
	for j, node := range p.x {
		gap := d.Sub(x, node)
		if d.IsZero(gap) {
			return p.y[j], nil
		}
		var e int
		sum, product, e = p.normalize(d.Add(d.Mul(sum, gap), d.Mul(d.Mul(p.weights[j], p.y[j]), product)), d.Mul(product, gap))
		exponent += e
	}
	return checked(d, p.scale(sum, exponent))
}
