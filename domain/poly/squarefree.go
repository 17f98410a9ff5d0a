package poly

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/uninum/uninum/domain"
)

// Factor is a polynomial and the power to which it divides another.
type Factor[E any] struct {
	Poly         Poly[E]
	Multiplicity int
}

// SquareFree writes a nonzero p as content × ∏ Poly^Multiplicity, over an exact
// field or a [domain.GCDRing]. The factors are square-free, coprime, not constant
// and primitive in the sense of [Domain.Primitive]. Their multiplicities increase.
//
// In characteristic p a factor that is a polynomial in xᵖ needs the p-th roots of
// its coefficients. Unless those lie in the prime field, the error matches
// [errors.ErrUnsupported].
func (d Domain[E]) SquareFree(p Poly[E]) (content E, factors []Factor[E], err error) {
	content, part, err := d.Primitive(p)
	if err != nil {
		return content, nil, err
	}
	if d.IsZero(part) {
		return content, nil, fmt.Errorf("the square-free factors of zero are %w", domain.ErrUndefined)
	}
	rest, power := d.splitPower(part)
	for weight := 1; rest.Degree() > 0; {
		var found []Factor[E]
		if found, rest, err = d.separableFactors(rest, weight); err != nil {
			return content, nil, err
		}
		factors = append(factors, found...)
		if rest.Degree() > 0 {
			characteristic := d.characteristic(rest.Degree())
			if rest, err = d.root(rest, characteristic); err != nil {
				return content, nil, err
			}
			weight *= characteristic
		}
	}
	if i := slices.IndexFunc(factors, func(f Factor[E]) bool { return f.Multiplicity == power }); i >= 0 {
		factors[i].Poly = d.shift(factors[i].Poly, 1)
	} else if power > 0 {
		factors = append(factors, Factor[E]{d.Variable(), power})
	}
	slices.SortFunc(factors, func(a, b Factor[E]) int { return cmp.Compare(a.Multiplicity, b.Multiplicity) })
	return content, factors, nil
}

// SquareFreePart returns the product of the factors that [Domain.SquareFree]
// finds. It has the roots of p, each once.
func (d Domain[E]) SquareFreePart(p Poly[E]) (Poly[E], error) {
	_, factors, err := d.SquareFree(p)
	if err != nil {
		return Poly[E]{}, err
	}
	product := d.One()
	for _, factor := range factors {
		product = d.Mul(product, factor.Poly)
	}
	return product, d.Check(product)
}

// separableFactors takes from a primitive p, by Musser's method, the factors whose
// multiplicities the derivative lowers, and multiplies those by weight. The rest
// has derivative zero.
func (d Domain[E]) separableFactors(p Poly[E], weight int) (factors []Factor[E], rest Poly[E], err error) {
	rest = d.GCD(p, d.Derivative(p))
	// pending holds once each factor of at least this multiplicity.
	pending := d.quotient(p, rest)
	for multiplicity := 1; pending.Degree() > 0; multiplicity++ {
		higher := d.GCD(pending, rest)
		factor := d.quotient(pending, higher)
		pending, rest = higher, d.quotient(rest, higher)
		if err := cmp.Or(d.Check(factor), d.Check(rest)); err != nil {
			return nil, rest, err
		}
		if factor.Degree() > 0 {
			factors = append(factors, Factor[E]{factor, multiplicity * weight})
		}
	}
	return factors, rest, nil
}

// characteristic returns the least number of ones that add up to zero, given one such number.
func (d Domain[E]) characteristic(multiple int) int {
	count := 1
	for sum := d.base.One(); count < multiple && !d.base.IsZero(sum); count++ {
		sum = d.base.Add(sum, d.base.One())
	}
	return count
}

// root returns the p-th root of a polynomial in xᵖ, in characteristic p.
func (d Domain[E]) root(f Poly[E], p int) (Poly[E], error) {
	coef := make([]E, f.Degree()/p+1)
	for k := range coef {
		coef[k] = f.coef[k*p]
		if !d.base.Equal(d.power(coef[k], p), coef[k]) {
			return Poly[E]{}, fmt.Errorf("%w: a factor is a polynomial in %s^%d, and %v offers no roots of that order",
				errors.ErrUnsupported, d.variable, p, d.base)
		}
	}
	return d.adopt(coef), nil
}
