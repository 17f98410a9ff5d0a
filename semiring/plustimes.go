package semiring

import (
	"context"
	"errors"
	"math/big"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
)

// PlusTimes returns the ring's own + and ×, with a* = 1/(1 − a) wherever the ring
// has that quotient.
func PlusTimes[E any](ring domain.Ring[E]) Linear[E] {
	s := &plusTimes[E]{Semiring: ring, conversions: conversionsOf(ring), ring: ring}
	s.divider, _ = domain.AsDivider(ring)
	s.checker, _ = domain.AsChecker(ring)
	s.rounder, _ = domain.AsRounder(ring)
	s.multiplier, _ = domain.AsMultiplier(ring)
	s.dotter, _ = domain.AsDotter(ring)
	s.composite, _ = domain.AsComposite(ring)
	return s
}

type plusTimes[E any] struct {
	domain.Semiring[E]
	conversions[E]
	ring       domain.Ring[E]
	divider    domain.Divider[E]
	checker    domain.Checker[E]
	rounder    domain.Rounder[E]
	multiplier domain.Multiplier[E]
	dotter     domain.Dotter[E]
	composite  domain.Composite[E]
}

func (s *plusTimes[E]) String() string       { return "plus-times over " + s.ring.String() }
func (s *plusTimes[E]) Ring() domain.Ring[E] { return s.ring }

func (s *plusTimes[E]) Offers(ability domain.Ability) bool {
	return ability == AbilityClosed || ability == AbilityLinear || domain.Has(s.ring, ability)
}

func (s *plusTimes[E]) Star(a E) (E, error) {
	one := s.One()
	if s.IsZero(a) {
		return one, nil
	}
	if s.divider == nil {
		return a, domain.Lacks(s.ring, domain.AbilityDivider)
	}
	rest := s.ring.Sub(one, a)
	if s.checker != nil {
		if err := s.checker.Check(rest); err != nil {
			return a, err
		}
	}
	star, err := s.divider.Div(one, rest)
	if errors.Is(err, domain.ErrUndefined) {
		return a, noClosure(s, describe(s, a))
	}
	return star, err
}

func (s *plusTimes[E]) Div(a, b E) (E, error)               { return s.divider.Div(a, b) }
func (s *plusTimes[E]) Coordinates(a E) []domain.Coordinate { return s.composite.Coordinates(a) }
func (s *plusTimes[E]) Check(a E) error                     { return s.checker.Check(a) }
func (s *plusTimes[E]) ErrorBound(x *big.Rat) *big.Rat      { return s.rounder.ErrorBound(x) }
func (s *plusTimes[E]) Dot(c E, x, y []E) E                 { return s.dotter.Dot(c, x, y) }

func (s *plusTimes[E]) MulAdd(ctx context.Context, c, a, b matrix.Dense[E]) bool {
	return s.multiplier.MulAdd(ctx, c, a, b)
}
