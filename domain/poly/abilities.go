package poly

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/uninum/uninum/domain"
)

// Offers reports which abilities the coefficients allow. Greatest common divisors
// need an exact field or a [domain.GCDRing]. Coordinates need the coefficients'
// zero to be the number 0, since they leave such terms out.
func (d Domain[E]) Offers(ability domain.Ability) bool {
	switch ability {
	case domain.AbilityChecker, domain.AbilitySymbolic, domain.AbilityPivoter:
		return true
	case domain.AbilityGCDRing:
		return d.field != nil || d.gcdRing != nil
	case domain.AbilityComposite:
		return d.hasCoordinates()
	case domain.AbilityRing:
		return d.ring != nil
	case domain.AbilityDivider:
		return d.divider != nil
	case domain.AbilityText:
		return offered(domain.AsText(d.base))
	case domain.AbilityEmbedding:
		return offered(domain.AsEmbedding(d.base))
	case domain.AbilityRounder:
		return offered(domain.AsRounder(d.base))
	case domain.AbilityEncloser:
		return offered(domain.AsEncloser(d.base))
	case domain.AbilityElementary:
		return offered(domain.AsElementary(d.base))
	}
	return false
}

// offered keeps the answer of a query. Unlike [domain.Has], it does not make each
// importer instantiate every ability.
func offered[T any](_ T, ok bool) bool { return ok }

// constant lifts the outcome of an operation on coefficients.
func (d Domain[E]) constant(c E, err error) (Poly[E], error) {
	if err != nil && !errors.Is(err, domain.ErrPartial) {
		return Poly[E]{err: err}, err
	}
	return d.New(c), err
}

// FromRat returns r as a constant.
func (d Domain[E]) FromRat(r *big.Rat) (Poly[E], error) {
	embedding, ok := domain.AsEmbedding(d.base)
	if !ok {
		return Poly[E]{}, domain.Lacks(d.base, domain.AbilityEmbedding)
	}
	return d.constant(embedding.FromRat(r))
}

// Symbol returns the variable, or a named coefficient such as i.
func (d Domain[E]) Symbol(name string) (Poly[E], bool) {
	if name == d.variable {
		return d.Variable(), true
	}
	if symbolic, ok := domain.AsSymbolic(d.base); ok {
		if c, ok := symbolic.Symbol(name); ok {
			return d.New(c), true
		}
	}
	return Poly[E]{}, false
}

func (d Domain[E]) hasCoordinates() bool {
	coordinates := domain.CoordinatesIn(d.base)
	if coordinates == nil {
		return false
	}
	for _, c := range coordinates(d.base.Zero()) {
		if c.Lo == nil || c.Hi == nil || c.Lo.Sign() != 0 || c.Hi.Sign() != 0 {
			return false
		}
	}
	return true
}

// Coordinates returns those of each nonzero coefficient, with its power of the
// variable first in Powers.
func (d Domain[E]) Coordinates(a Poly[E]) []domain.Coordinate {
	coordinates := domain.CoordinatesIn(d.base)
	if coordinates == nil {
		return nil
	}
	var all []domain.Coordinate
	for _, k := range d.support(a.coef) {
		for _, c := range coordinates(a.coef[k]) {
			c.Powers = append([]int{k}, c.Powers...)
			all = append(all, c)
		}
	}
	return all
}

// ErrorBound returns the bound for one operation on coefficients or constants, or
// nil if they state none. A coefficient of a product takes many operations.
func (d Domain[E]) ErrorBound(x *big.Rat) *big.Rat {
	if rounder, ok := domain.AsRounder(d.base); ok {
		return rounder.ErrorBound(x)
	}
	return nil
}

// Contains reports whether the constant x is among the polynomials that a encloses.
func (d Domain[E]) Contains(a Poly[E], x *big.Rat) bool {
	encloser, ok := domain.AsEncloser(d.base)
	if !ok || a.err != nil {
		return false
	}
	return encloser.Contains(d.Coefficient(a, 0), x) && (a.Degree() < 1 || d.mayVanish(a.coef[1:]))
}

// mayVanish reports whether every entry is an enclosure that holds 0. Outside a
// ring, the number 0 need not be the zero.
func (d Domain[E]) mayVanish(coef []E) bool {
	encloser, ok := domain.AsEncloser(d.base)
	if !ok || d.ring == nil {
		return false
	}
	for _, c := range coef {
		if !encloser.Contains(c, new(big.Rat)) {
			return false
		}
	}
	return true
}

// BetterPivot prefers the lower degree, and then the leading coefficient that the
// coefficients' domain prefers.
func (d Domain[E]) BetterPivot(a, b Poly[E]) bool {
	if a.Degree() != b.Degree() || len(a.coef) == 0 {
		return a.Degree() < b.Degree()
	}
	pivoter, ok := domain.AsPivoter(d.base)
	return ok && pivoter.BetterPivot(a.lead(), b.lead())
}

// Apply returns f of constants. For any other argument the error matches
// [errors.ErrUnsupported].
func (d Domain[E]) Apply(f domain.Function, args ...Poly[E]) (Poly[E], error) {
	elementary, ok := domain.AsElementary(d.base)
	if !ok {
		return Poly[E]{}, domain.Lacks(d.base, domain.AbilityElementary)
	}
	constants := make([]E, len(args))
	for i, a := range args {
		switch {
		case a.err != nil:
			return a, a.err
		case a.Degree() > 0:
			return Poly[E]{}, fmt.Errorf("%w: %v has %s only of constants", errors.ErrUnsupported, d, f)
		}
		constants[i] = d.Coefficient(a, 0)
	}
	return d.constant(elementary.Apply(f, constants...))
}
