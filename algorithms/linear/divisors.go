package linear

import "github.com/uninum/uninum/domain"

// divisors divide by the pivots. Only an exact domain multiplies by an inverse:
// elsewhere that rounds twice, and can overflow where the quotient does not.
type divisors[E any] struct {
	ring    domain.Ring[E]
	divider domain.Divider[E]
	exact   bool
	values  []E // −1/pivot in an exact domain, and elsewhere the pivot
}

func newDivisors[E any](ring domain.Ring[E], divider domain.Divider[E], n int) *divisors[E] {
	return &divisors[E]{ring, divider, ring.Properties().Accuracy == domain.Exact, make([]E, 0, n)}
}

func (d *divisors[E]) add(pivot E) error {
	if err := domain.Check(d.ring, pivot); err != nil {
		return err
	}
	factor, err := d.divider.Div(d.ring.Neg(d.ring.One()), pivot)
	if d.exact {
		pivot = factor
	}
	d.values = append(d.values, pivot)
	return err
}

// negDivide returns −x over the pivot of a step.
func (d *divisors[E]) negDivide(step int, x E) E {
	if d.exact {
		return d.ring.Mul(x, d.values[step])
	}
	quotient, _ := d.divider.Div(x, d.values[step]) // what divides 1 divides everything
	return d.ring.Neg(quotient)
}
