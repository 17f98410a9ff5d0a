package ratfunc

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/poly"
)

// Offers makes text, conversion and functions depend on the coefficients.
func (d Domain[E]) Offers(ability domain.Ability) bool {
	switch ability {
	case domain.AbilityRing, domain.AbilityDivider, domain.AbilityField,
		domain.AbilityChecker, domain.AbilitySymbolic, domain.AbilityPivoter:
		return true
	case domain.AbilityText, domain.AbilityEmbedding, domain.AbilityElementary:
		return d.polys.Offers(ability)
	}
	return false
}

// whole lifts the outcome of an operation on polynomials.
func (d Domain[E]) whole(p poly.Poly[E], err error) (Fraction[E], error) {
	if err != nil {
		return Fraction[E]{}, err
	}
	return d.New(p, d.one)
}

// FromRat returns r as a constant. Over the integers, too, every r has a place.
func (d Domain[E]) FromRat(r *big.Rat) (Fraction[E], error) {
	a, err := d.whole(d.polys.FromRat(r))
	if !errors.Is(err, domain.ErrNotElement) {
		return a, err
	}
	num, numErr := d.polys.FromRat(new(big.Rat).SetInt(r.Num()))
	den, denErr := d.polys.FromRat(new(big.Rat).SetInt(r.Denom()))
	if partErr := cmp.Or(numErr, denErr); partErr != nil || d.polys.IsZero(den) {
		return a, cmp.Or(partErr, err)
	}
	return d.New(num, den)
}

// Symbol returns the variable, or a named coefficient such as i.
func (d Domain[E]) Symbol(name string) (Fraction[E], bool) {
	p, ok := d.polys.Symbol(name)
	return Fraction[E]{num: p}, ok
}

// BetterPivot prefers the smaller sum of the two degrees.
func (d Domain[E]) BetterPivot(a, b Fraction[E]) bool {
	return a.err == nil && (b.err != nil || a.num.Degree()+d.Den(a).Degree() < b.num.Degree()+d.Den(b).Degree())
}

// Apply returns f of constants that lie in the coefficients' domain. For any other
// argument the error matches [errors.ErrUnsupported].
func (d Domain[E]) Apply(f domain.Function, args ...Fraction[E]) (Fraction[E], error) {
	constants := make([]poly.Poly[E], len(args))
	for i, a := range args {
		switch {
		case a.err != nil:
			return a, a.err
		case !a.isPolynomial() || a.num.Degree() > 0:
			return Fraction[E]{}, fmt.Errorf("%w: %v has %s only of constants in %v", errors.ErrUnsupported, d, f, d.base)
		}
		constants[i] = a.num
	}
	return d.whole(d.polys.Apply(f, constants...))
}
