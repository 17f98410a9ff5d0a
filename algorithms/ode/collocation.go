package ode

import (
	"math"

	"github.com/uninum/uninum/algorithms/internal/calc"
)

// A collocation is the s nodes of Radau on [0, 1], the last of which is 1, with the Legendre
// polynomials P₀ to Pₛ₋₁ of that range. In their basis integration is tridiagonal.
type collocation[E any] struct {
	nodes []E
	// values[i][k] is Pₖ at node i, and projection is the inverse of that matrix.
	values, projection [][]E
	// Coefficient k of the integral from 0 of Σ aₖPₖ, at the nodes, is
	// below[k]·aₖ₋₁ + on[k]·aₖ + above[k]·aₖ₊₁.
	below, on, above []E
	// ratios[k] is k/(k + 1).
	ratios []E
}

func newCollocation[E any](c *calc.Calc[E], s int) *collocation[E] {
	q := &collocation[E]{projection: make([][]E, s)}
	for k := range s {
		q.below, q.on, q.above = append(q.below, c.Frac(1, 4*k-2)), append(q.on, c.Zero()), append(q.above, c.Frac(-1, 4*k+6))
		q.ratios = append(q.ratios, c.Frac(k, k+1))
	}
	// Pₛ equals Pₛ₋₁ at the nodes.
	q.on[0] = c.Frac(1, 2)
	q.on[s-1] = c.Add(q.on[s-1], c.Frac(1, 4*s-2))
	for i := s - 1; i >= 0 && c.Err() == nil; i-- {
		x := c.One()
		if i > 0 {
			x = q.root(c, c.Float(math.Cos(math.Pi*(float64(i)+0.25)/float64(s))))
		}
		node, p := c.Mul(c.Add(c.One(), x), c.Frac(1, 2)), q.legendre(c, x)[:s]
		// The weight is 1/Σ (2k + 1)Pₖ², which is kinder to a rounded node than the closed form.
		scaled := make([]E, s)
		for k := range scaled {
			scaled[k] = c.Mul(c.Int(2*k+1), p[k])
		}
		total := c.Dot(c.Zero(), scaled, p)
		for k := range scaled {
			q.projection[k] = append(q.projection[k], c.Quo(scaled[k], total))
		}
		q.nodes, q.values = append(q.nodes, node), append(q.values, p)
	}
	return q
}

// legendre returns P₀ to Pₛ of the range [−1, 1].
func (q *collocation[E]) legendre(c *calc.Calc[E], x E) []E {
	p := append(make([]E, 0, len(q.ratios)+1), c.One(), x)
	for k := 1; k < len(q.ratios); k++ {
		xp := c.Mul(x, p[k])
		p = append(p, c.Add(xp, c.Mul(q.ratios[k], c.Sub(xp, p[k-1]))))
	}
	return p
}

// root polishes a zero of Pₛ − Pₛ₋₁, whose derivative is s(Pₛ + Pₛ₋₁)/(1 + x), until
// Newton's steps no longer shrink.
func (q *collocation[E]) root(c *calc.Calc[E], x E) E {
	s := len(q.ratios)
	for last := math.Inf(1); c.Err() == nil; {
		p := q.legendre(c, x)
		step := c.Quo(c.Mul(c.Sub(p[s], p[s-1]), c.Add(c.One(), x)), c.Mul(c.Int(s), c.Add(p[s], p[s-1])))
		size := c.Size(step)
		if size >= last-1 {
			break
		}
		x, last = c.Sub(x, step), size
	}
	return x
}
