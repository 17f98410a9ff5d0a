package poly

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/uninum/uninum/domain"
)

var errRemainder = fmt.Errorf("%w: the division leaves a remainder", domain.ErrNoQuotient)

// Div returns the q with q ⊙ b = a. A constant divides coefficient by coefficient,
// so over floats it always does. Any other b must leave no remainder, as computed,
// and have a leading coefficient that is no zero divisor. Otherwise the error
// matches [domain.ErrNoQuotient], or [domain.ErrUndecidable] if enclosures cannot tell.
func (d Domain[E]) Div(a, b Poly[E]) (Poly[E], error) {
	switch err := cmp.Or(a.err, b.err); {
	case d.divider == nil:
		return Poly[E]{}, domain.Lacks(d.base, domain.AbilityDivider)
	case d.IsZero(b):
		return Poly[E]{}, domain.ErrDivisionByZero
	case err != nil:
		return Poly[E]{err: err}, nil
	case b.Degree() == 0:
		return d.divideBy(a, b.lead())
	case d.refutesDivision(a, b):
		return Poly[E]{}, errRemainder
	}
	q, r, err := d.QuoRem(a, b)
	switch {
	case errors.Is(err, domain.ErrOverflow):
		return Poly[E]{err: err}, nil
	case err != nil:
		return Poly[E]{}, err
	case d.IsZero(r):
		return q, nil
	case d.mayVanish(r.coef):
		return Poly[E]{}, fmt.Errorf("whether the division leaves a remainder is %w", domain.ErrUndecidable)
	}
	return Poly[E]{}, errRemainder
}

// refutesDivision spares most long divisions of rationals that do not come out.
// Those can lengthen the coefficients at every step.
func (d Domain[E]) refutesDivision(a, b Poly[E]) bool {
	const longQuotient = 256
	if a.Degree()-b.Degree() < longQuotient || d.numbers == nil || !d.exact || d.checkDivision(a, b) != nil {
		return false
	}
	// By Gauss's lemma the primitive parts would divide over the integers.
	x, y := d.integrals(a, b)
	return leavesRemainderModuloPrime(x.coef, y.coef)
}

// divideBy returns p/c. With [domain.ErrPartial] comes a result.
func (d Domain[E]) divideBy(p Poly[E], c E) (Poly[E], error) {
	if p.err != nil || d.exact && d.base.Equal(c, d.base.One()) {
		return p, nil
	}
	coef := slices.Clone(p.coef)
	if len(coef) == 0 {
		coef = d.zeros(1) // c may still be refused
	}
	divide := d.divisionBy(c)
	var partial error
	for k := range coef {
		var err error
		if coef[k], err = divide(coef[k]); errors.Is(err, domain.ErrPartial) {
			partial = err
		} else if err != nil {
			return Poly[E]{}, err
		}
	}
	return d.adopt(coef), partial
}

// divisionBy returns the function that divides by c. Dividing by one needs no ability.
func (d Domain[E]) divisionBy(c E) func(a E) (E, error) {
	switch {
	case d.base.Equal(c, d.base.One()):
		return func(a E) (E, error) { return a, nil }
	case d.divider == nil:
		return func(a E) (E, error) { return a, domain.Lacks(d.base, domain.AbilityDivider) }
	case d.field != nil:
		if inverse, err := d.field.Inv(c); err == nil {
			return func(a E) (E, error) { return d.base.Mul(a, inverse), nil }
		}
	}
	return func(a E) (E, error) { return d.divider.Div(a, c) }
}

// QuoRem returns q and r with a = q·b + r and deg r < deg b, over a ring. Each
// step divides by the leading coefficient of b. Where that can fail, as over the
// integers, see [Domain.PseudoQuoRem].
func (d Domain[E]) QuoRem(a, b Poly[E]) (q, r Poly[E], err error) {
	if err := d.checkDivision(a, b); err != nil {
		return q, r, err
	}
	n, divide := b.Degree(), d.divisionBy(b.lead())
	if a.Degree() < n {
		if d.mayVanish(b.coef[n:]) {
			return q, r, fmt.Errorf("the degree of the divisor is %w", domain.ErrUndecidable)
		}
		return q, a, nil
	}
	// Each coefficient of q takes the place of the term that it cancels.
	work, places := slices.Clone(a.coef), d.support(b.coef[:n])
	for k := len(work) - 1 - n; k >= 0; k-- {
		if d.base.IsZero(work[k+n]) {
			continue
		}
		c, err := divide(work[k+n])
		if errors.Is(err, domain.ErrPartial) {
			err = domain.ErrUndecidable // no result comes with it
		}
		if err != nil {
			return q, r, fmt.Errorf("dividing by the leading coefficient: %w", cmp.Or(domain.Check(d.base, work[k+n]), err))
		}
		work[k+n] = c
		for _, j := range places {
			work[k+j] = d.ring.Sub(work[k+j], d.base.Mul(c, b.coef[j]))
		}
	}
	return d.splitDivision(work, n)
}

// PseudoQuoRem returns q and r with cᵉ·a = q·b + r and deg r < deg b, where c is
// the leading coefficient of b and e = max(0, deg a − deg b + 1). It works over
// any commutative ring, since it never divides.
func (d Domain[E]) PseudoQuoRem(a, b Poly[E]) (q, r Poly[E], err error) {
	switch err := d.checkDivision(a, b); {
	case err != nil:
		return q, r, err
	case !d.base.Properties().Commutative:
		return q, r, fmt.Errorf("%w: pseudo-division needs products that commute, unlike those of %v", errors.ErrUnsupported, d.base)
	case a.Degree() < b.Degree():
		return q, a, nil
	}
	n, lead, work := b.Degree(), b.lead(), slices.Clone(a.coef)
	steps := len(work) - n
	powers := append(make([]E, 0, steps), d.base.One())
	for len(powers) < steps {
		powers = append(powers, d.base.Mul(powers[len(powers)-1], lead))
	}
	for k := steps - 1; k >= 0; k-- {
		// A term makes up for the scalings that it missed when it comes under b.
		work[k] = d.base.Mul(work[k], powers[steps-1-k])
		top := work[k+n]
		for j, c := range b.coef[:n] {
			work[k+j] = d.ring.Sub(d.base.Mul(lead, work[k+j]), d.base.Mul(top, c))
		}
		work[k+n] = d.base.Mul(top, powers[k])
	}
	return d.splitDivision(work, n)
}

func (d Domain[E]) checkDivision(a, b Poly[E]) error {
	if d.IsZero(b) {
		return domain.ErrDivisionByZero
	}
	return cmp.Or(d.needRing(), d.Check(a), d.Check(b))
}

// splitDivision parts a remainder of n coefficients from the quotient above it.
func (d Domain[E]) splitDivision(work []E, n int) (q, r Poly[E], err error) {
	if err := d.Check(Poly[E]{coef: work}); err != nil {
		return q, r, err
	}
	return d.adopt(work[n:]), d.adopt(work[:n:n]), nil
}

// quotient is Div with the error carried in the result.
func (d Domain[E]) quotient(a, b Poly[E]) Poly[E] {
	q, err := d.Div(a, b)
	if err != nil {
		return Poly[E]{err: err}
	}
	return q
}
