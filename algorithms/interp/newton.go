package interp

import (
	"context"
	"slices"

	"github.com/uninum/uninum/domain"
)

// Polynomial is one in Newton's form, c₀ + (x − x₀)(c₁ + (x − x₁)(c₂ + …)).
type Polynomial[E any] struct {
	d           domain.Field[E]
	nodes, coef []E
}

// Newton returns the polynomial of least degree through the points, by divided
// differences in their given order. Where the domain rounds, [Lagrange] is more stable.
func Newton[E any](ctx context.Context, d domain.Field[E], x, y []E) (*Polynomial[E], error) {
	c, err := beginDistinct(ctx, d, x, y)
	if err != nil {
		return nil, err
	}
	coef := slices.Clone(y)
	for k := 1; k < len(x); k++ {
		for i := len(x) - 1; i >= k; i-- {
			coef[i] = c.Quo(d.Sub(coef[i], coef[i-1]), c.Keep(d.Sub(x[i], x[i-k]), nil))
		}
		if err := c.Err(); err != nil {
			return nil, err
		}
	}
	return &Polynomial[E]{d, slices.Clone(x), coef}, nil
}

// At returns the value at x.
func (p *Polynomial[E]) At(x E) (E, error) {
	sum := p.coef[len(p.coef)-1]
	for k := len(p.coef) - 2; k >= 0; k-- {
		sum = p.d.Add(p.d.Mul(sum, p.d.Sub(x, p.nodes[k])), p.coef[k])
	}
	return checked(p.d, sum)
}

// Coefficients returns those of the powers of x, from the constant term up.
func (p *Polynomial[E]) Coefficients() ([]E, error) {
	powers := []E{p.coef[len(p.coef)-1]}
	for k := len(p.coef) - 2; k >= 0; k-- {
		powers = timesLinear(p.d, powers, p.d.Neg(p.nodes[k]), p.d.One())
		powers[0] = p.d.Add(powers[0], p.coef[k])
	}
	return powers, checkAll(p.d, powers)
}

func checkAll[E any](d domain.Field[E], values []E) error {
	for _, value := range values {
		if err := domain.Check(d, value); err != nil {
			return err
		}
	}
	return nil
}
