package series

import (
	"cmp"
	"slices"

	"github.com/uninum/uninum/domain"
)

// A derivative returns weight × f⁽ᵏ⁾ at a point. It is called for k = 1, 2, 3… in turn,
// with the weight 1/k!.
type derivative[E any] func(k int, weight E) E

// compose returns f(u), from the value and the derivatives of f at the constant term of u.
func (c *chain[E]) compose(u Series[E], value E, next derivative[E]) Series[E] {
	taylor, weight := []E{value}, c.d.base.One()
	for k := 1; k < c.d.terms-u.lost && c.err == nil; k++ {
		weight = c.divide(weight, c.d.wholes[k])
		taylor = append(taylor, next(k, weight))
	}
	step, y := c.startingAt(c.d.base.Zero(), u), c.d.Zero()
	for k := len(taylor) - 1; k >= 0 && c.err == nil; k-- {
		y = c.startingAt(taylor[k], c.d.Mul(step, y))
	}
	return y
}

func (c *chain[E]) divide(a, b E) E {
	q, err := c.d.base.Div(a, b)
	c.err = cmp.Or(c.err, whole(err))
	return q
}

// derivatives knows the functions whose derivatives are their own values at other
// parameters. Unlike their differential equations, those hold at 0 and are tight on
// intervals near it. For any other function it returns nil.
func (c *chain[E]) derivatives(f domain.Function, args []E) derivative[E] {
	d, first, x := c.d.base, args[0], args[len(args)-1]
	switch f {
	case domain.Digamma:
		return c.derivatives(domain.Polygamma, []E{d.Zero(), x})
	case domain.Polygamma:
		return func(k int, weight E) E { return d.Mul(weight, c.value(f, d.Add(first, c.d.wholes[k]), x)) }
	case domain.ExpInt:
		return func(k int, weight E) E {
			if k%2 == 1 {
				weight = d.Neg(weight)
			}
			return d.Mul(weight, c.value(f, d.Sub(first, c.d.wholes[k]), x))
		}
	case domain.BesselJ, domain.BesselY, domain.BesselI, domain.BesselK:
		return c.bessel(f, first, x)
	case domain.Hyp0F1:
		return c.hypergeometric(f, 0, args)
	case domain.Hyp1F1, domain.Hyp1F2:
		return c.hypergeometric(f, 1, args)
	case domain.Hyp2F1, domain.Hyp2F2, domain.Hyp2F3:
		return c.hypergeometric(f, 2, args)
	case domain.Hyp3F2:
		return c.hypergeometric(f, 3, args)
	}
	return nil
}

// bessel repeats 2C′(ν) = ±C(ν − 1) ± C(ν + 1). The derivative k is a binomial mean
// over the orders ν − k, ν − k + 2, … ν + k.
func (c *chain[E]) bessel(f domain.Function, order, x E) derivative[E] {
	d := c.d.base
	half := c.divide(d.One(), d.Add(d.One(), d.One()))
	lower, upper := half, d.Neg(half)
	switch f {
	case domain.BesselI:
		upper = half
	case domain.BesselK:
		lower = upper
	}
	values, shares := []E{c.value(f, order, x)}, []E{d.One()}
	return func(k int, weight E) E {
		values = slices.Concat([]E{c.value(f, d.Sub(order, c.d.wholes[k]), x)}, values, []E{c.value(f, d.Add(order, c.d.wholes[k]), x)})
		shares = append(shares, d.Zero())
		sum := d.Zero()
		for j := k; j >= 0; j-- {
			if shares[j] = d.Mul(shares[j], lower); j > 0 {
				shares[j] = d.Add(shares[j], d.Mul(shares[j-1], upper))
			}
			sum = d.Add(sum, d.Mul(shares[j], values[2*j]))
		}
		return d.Mul(weight, sum)
	}
}

// hypergeometric uses that the derivative is ∏a/∏b times the function with every parameter raised by 1.
func (c *chain[E]) hypergeometric(f domain.Function, upper int, args []E) derivative[E] {
	d, factor, shifted := c.d.base, c.d.base.One(), slices.Clone(args)
	return func(k int, _ E) E {
		for i, a := range shifted[:len(args)-1] {
			if i < upper {
				factor = d.Mul(factor, a)
			} else if !d.IsZero(factor) {
				factor = c.divide(factor, a)
			}
			shifted[i] = d.Add(args[i], c.d.wholes[k])
		}
		if factor = c.divide(factor, c.d.wholes[k]); d.IsZero(factor) {
			return factor
		}
		return d.Mul(factor, c.value(f, shifted...))
	}
}
