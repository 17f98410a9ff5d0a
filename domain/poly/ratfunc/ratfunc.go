// Package ratfunc is the field of rational functions in one variable: the
// quotients of polynomials with exact coefficients. A closure over it sums the
// walks of a graph into generating functions, which [Domain.Series] expands.
package ratfunc

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/poly"
	"github.com/uninum/uninum/domain/poly/internal/syntax"
)

// Fraction is an immutable rational function in lowest terms. Its zero value is 0.
type Fraction[E any] struct {
	// den is its own gcd with zero, so equal fractions have equal parts. A zero den
	// stands for 1, and is the only way to write that.
	num, den poly.Poly[E]
	// err, if not nil, is why an operation gave no fraction. It spreads as a NaN does.
	err error
}

// Domain is the field of fractions of a [poly.Domain]. Make one with [Over].
type Domain[E any] struct{ *parts[E] }

type parts[E any] struct {
	base     domain.Semiring[E]
	divider  domain.Divider[E]
	polys    poly.Domain[E]
	one      poly.Poly[E]
	variable string
}

// Over returns the rational functions in variable with coefficients in d, which
// must be an exact field or a [domain.GCDRing]; otherwise the error matches
// [errors.ErrUnsupported]. A variable that [poly.Over] would refuse is an error too.
func Over[E any](d domain.Semiring[E], variable string) (Domain[E], error) {
	if err := syntax.CheckVariable(d, variable); err != nil {
		return Domain[E]{}, err
	}
	if d.Properties().Accuracy != domain.Exact {
		return Domain[E]{}, fmt.Errorf("%w: rational functions need exact coefficients to cancel common factors, and %v rounds",
			errors.ErrUnsupported, d)
	}
	polys := poly.Over(d, variable)
	if !polys.Offers(domain.AbilityGCDRing) {
		return Domain[E]{}, fmt.Errorf("%w, which rational functions need for their lowest terms", domain.Lacks(d, domain.AbilityGCDRing))
	}
	divider, _ := domain.AsDivider(d)
	return Domain[E]{&parts[E]{d, divider, polys, polys.One(), variable}}, nil
}

// Polynomials returns the domain of the numerators and denominators.
func (d Domain[E]) Polynomials() poly.Domain[E] { return d.polys }

// New returns num/den in lowest terms.
func (d Domain[E]) New(num, den poly.Poly[E]) (Fraction[E], error) {
	if d.polys.IsZero(den) {
		return Fraction[E]{}, domain.ErrDivisionByZero
	}
	a := d.reduce(num, den)
	return a, a.err
}

// Num returns the numerator. That of a failed operation is zero, over a zero denominator.
func (Domain[E]) Num(a Fraction[E]) poly.Poly[E] { return a.num }

// Den returns the denominator. It is monic over a field, and over the integers
// its leading coefficient is positive.
func (d Domain[E]) Den(a Fraction[E]) poly.Poly[E] {
	if a.isPolynomial() {
		return d.one
	}
	return a.den
}

func (a Fraction[E]) isPolynomial() bool { return a.err == nil && a.den.Degree() < 0 }

func (d Domain[E]) reduce(num, den poly.Poly[E]) Fraction[E] {
	num, den, _, err := d.cancel(num, den)
	if err != nil {
		return Fraction[E]{err: err}
	}
	return d.coprime(num, den)
}

// cancel divides a and b, not both zero, by their gcd.
func (d Domain[E]) cancel(a, b poly.Poly[E]) (aRest, bRest, gcd poly.Poly[E], err error) {
	if d.polys.Equal(a, d.one) || d.polys.Equal(b, d.one) {
		return a, b, d.one, nil
	}
	gcd = d.polys.GCD(a, b)
	aRest, aErr := d.polys.Div(a, gcd)
	bRest, bErr := d.polys.Div(b, gcd)
	return aRest, bRest, gcd, cmp.Or(d.polys.Check(gcd), aErr, bErr)
}

// coprime returns num/den for coprime num and nonzero den.
func (d Domain[E]) coprime(num, den poly.Poly[E]) Fraction[E] {
	if err := d.polys.Check(den); err != nil {
		return Fraction[E]{err: err}
	}
	lead := d.polys.New(d.polys.Coefficient(den, den.Degree()))
	unit, unitErr := d.polys.Div(lead, d.polys.GCD(lead, d.polys.Zero()))
	num, numErr := d.polys.Div(num, unit)
	den, denErr := d.polys.Div(den, unit)
	if err := cmp.Or(unitErr, numErr, denErr); err != nil {
		return Fraction[E]{err: err}
	}
	return d.canonical(num, den)
}

// canonical returns num/den for parts that are already as Fraction keeps them.
func (d Domain[E]) canonical(num, den poly.Poly[E]) Fraction[E] {
	switch err := cmp.Or(d.polys.Check(num), d.polys.Check(den)); {
	case err != nil:
		return Fraction[E]{err: err}
	case d.polys.IsZero(num) || d.polys.Equal(den, d.one):
		return Fraction[E]{num: num}
	}
	return Fraction[E]{num: num, den: den}
}
