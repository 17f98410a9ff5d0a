// Package poly is the semiring of polynomials in one variable over any other:
// a ring, a field, a tropical semiring, intervals, or polynomials again. The
// variable commutes with the coefficients, which need not commute with each other.
//
// A [Domain] offers what its coefficients allow. An operation that they do not
// allow gives an error that matches [errors.ErrUnsupported]. Where a method
// returns no error, the result carries it and [Domain.Check] reports it.
package poly

import (
	"slices"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/poly/internal/syntax"
)

// MaxDegree is the highest degree. A result beyond it is an overflow.
const MaxDegree = 1 << 20

// Poly is an immutable polynomial. Its zero value is the zero polynomial.
type Poly[E any] struct {
	// coef runs from the constant term up, and its last entry is not zero.
	coef []E
	// err, if not nil, is why an operation gave no polynomial. It spreads as a NaN does.
	err error
}

// Degree returns the degree, which is −1 for zero. For the result of a failed
// operation it is above [MaxDegree].
func (p Poly[E]) Degree() int {
	if p.err != nil {
		return MaxDegree + 1
	}
	return len(p.coef) - 1
}

// Coefficients returns a new list, from the constant term up to the leading one.
// It is empty for zero, and for the result of a failed operation.
func (p Poly[E]) Coefficients() []E { return slices.Clone(p.coef) }

func (p Poly[E]) lead() E { return p.coef[len(p.coef)-1] }

// Domain is the polynomials in one variable. Make one with [Over].
type Domain[E any] struct{ *coefficients[E] }

// coefficients holds the domain beneath, and each of its abilities or nil.
type coefficients[E any] struct {
	base     domain.Semiring[E]
	variable string
	exact    bool
	ring     domain.Ring[E]
	divider  domain.Divider[E]
	checker  domain.Checker[E]
	dotter   domain.Dotter[E]
	// field is set only for an exact one, and gcdRing only if field is not.
	field   domain.Field[E]
	gcdRing domain.GCDRing[E]
	// numbers is set only if ⊕ and ⊙ are the sum and product of rationals.
	numbers domain.Real[E]
	// fractions is set only if numbers is.
	fractions domain.Fractional[E]
	residues  domain.Lifter[E]
	tuning    tuning
}

// Over returns the polynomials in variable with coefficients in d. It panics
// unless variable is a letter followed by letters, digits and underscores, and
// does not already name an element of d.
func Over[E any](d domain.Semiring[E], variable string) Domain[E] {
	if err := syntax.CheckVariable(d, variable); err != nil {
		panic("poly: " + err.Error())
	}
	return over(d, variable)
}

func over[E any](d domain.Semiring[E], variable string) Domain[E] {
	c := &coefficients[E]{base: d, variable: variable, exact: d.Properties().Accuracy == domain.Exact}
	c.ring, _ = domain.AsRing(d)
	c.divider, _ = domain.AsDivider(d)
	c.checker, _ = domain.AsChecker(d)
	c.dotter, _ = domain.AsDotter(d)
	if field, ok := domain.AsField(d); ok && c.exact {
		c.field = field
	} else {
		c.gcdRing, _ = domain.AsGCDRing(d)
	}
	if c.numbers = ordinaryNumbers(d); c.numbers != nil {
		c.fractions, _ = domain.AsFractional(d)
	}
	c.residues, _ = domain.AsLifter(d)
	c.tuning = c.tune()
	return Domain[E]{c}
}

// New returns the polynomial with these coefficients, from the constant term up.
func (d Domain[E]) New(coefficients ...E) Poly[E] { return d.adopt(slices.Clone(coefficients)) }

// Variable returns the polynomial x.
func (d Domain[E]) Variable() Poly[E] { return d.New(d.base.Zero(), d.base.One()) }

// Coefficient returns that of xᵏ in p, which is zero for a k out of range.
func (d Domain[E]) Coefficient(p Poly[E], k int) E {
	if k < 0 || k >= len(p.coef) {
		return d.base.Zero()
	}
	return p.coef[k]
}

// adopt is New for a list that nobody will change.
func (d Domain[E]) adopt(coef []E) Poly[E] {
	for len(coef) > 0 && d.base.IsZero(coef[len(coef)-1]) {
		coef = coef[:len(coef)-1]
	}
	switch {
	case len(coef) == 0:
		return Poly[E]{}
	case len(coef)-1 > MaxDegree:
		return Poly[E]{err: errDegree}
	}
	return Poly[E]{coef: coef}
}

func (d Domain[E]) zeros(n int) []E { return slices.Repeat([]E{d.base.Zero()}, n) }

// support returns the places of the entries that are not zero.
func (d Domain[E]) support(coef []E) []int {
	places := make([]int, 0, d.count(coef))
	for k, c := range coef {
		if !d.base.IsZero(c) {
			places = append(places, k)
		}
	}
	return places
}

// count returns the number of entries that are not zero.
func (d Domain[E]) count(coef []E) (n int) {
	for _, c := range coef {
		if !d.base.IsZero(c) {
			n++
		}
	}
	return n
}

// splitPower writes a nonzero p as rest·xᵏ with the greatest k.
func (d Domain[E]) splitPower(p Poly[E]) (rest Poly[E], k int) {
	for d.base.IsZero(p.coef[k]) {
		k++
	}
	return Poly[E]{coef: p.coef[k:]}, k
}

// shift returns p·xᵏ.
func (d Domain[E]) shift(p Poly[E], k int) Poly[E] {
	if k == 0 || len(p.coef) == 0 {
		return p
	}
	return d.adopt(append(d.zeros(k), p.coef...))
}
