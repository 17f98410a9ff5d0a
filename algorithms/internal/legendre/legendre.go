// Package legendre finds the roots of a Legendre polynomial and of its derivative, in any
// rounding field.
package legendre

import (
	"math"

	"github.com/uninum/uninum/algorithms/internal/calc"
)

// Polynomial is Pₙ. Its methods may run side by side, each with a calculation of its own.
type Polynomial[E any] struct {
	n int
	// ratios[k] is k/(k+1).
	ratios []E
}

// New returns Pₙ for n ≥ 1.
func New[E any](c *calc.Calc[E], n int) Polynomial[E] {
	p := Polynomial[E]{n, make([]E, n)}
	for k := range n {
		p.ratios[k] = c.Quo(c.Int(k), c.Int(k+1))
	}
	return p
}

// Values returns Pₙ(x) and Pₙ₋₁(x). For |x| ≤ 1 a step errs by less than 16 roundings of 1.
// The generating function of the errors is then majorised by 8/(1 − z)³, so each value is
// within 4(n + 2)² of those roundings.
func (p Polynomial[E]) Values(c *calc.Calc[E], x E) (value, before E) {
	value, before = x, c.One()
	for _, ratio := range p.ratios[1:] {
		product := c.Mul(x, value)
		value, before = c.Add(product, c.Mul(ratio, c.Sub(product, before))), value
	}
	return value, before
}

// Derivatives returns those of the orders 0 to 3 at |x| < 1, from Legendre's equation.
func (p Polynomial[E]) Derivatives(c *calc.Calc[E], x E) (y [4]E) {
	value, before := p.Values(c, x)
	gap := c.Mul(c.Sub(c.One(), x), c.Add(c.One(), x))
	y[0], y[1] = value, c.Quo(c.Mul(c.Int(p.n), c.Sub(before, c.Mul(x, value))), gap)
	for m := range 2 {
		y[m+2] = c.Quo(c.Sub(c.Mul(c.Mul(c.Int(2*m+2), x), y[m+1]), c.Mul(c.Mul(c.Int(p.n-m), c.Int(p.n+m+1)), y[m])), gap)
	}
	return y
}

// Guess returns about the kth greatest root, from 0, of the derivative of order 0 or 1.
func Guess(n, order, k int) float64 {
	if 2*k+1 == n-order {
		return 0
	}
	size := float64(n)
	x := math.Cos(math.Pi * (float64(k) + 0.75 + float64(order)/2) / (size + 0.5))
	return x * (1 - float64(1-4*order)/(8*(size+0.5)*(size+0.5)))
}

// Root refines x to a root of that derivative by Halley's method, which triples the digits.
func (p Polynomial[E]) Root(c *calc.Calc[E], order int, x E) E {
	bits := c.Bits()
	// The next step is about n⁴ times the cube of this one.
	enough := max(-(bits+4*math.Log2(float64(p.n)))/3, 2-bits)
	for range int(math.Log2(bits)) + 4 {
		all := p.Derivatives(c, x)
		y := all[order:]
		newton := c.Quo(y[0], y[1])
		step := c.Quo(newton, c.Sub(c.One(), c.Quo(c.Mul(newton, y[2]), c.Add(y[1], y[1]))))
		if x = c.Sub(x, step); c.Size(step) <= enough || c.Err() != nil {
			return x
		}
	}
	c.NotConverged("the precision is too low for the nodes of so many points")
	return x
}
