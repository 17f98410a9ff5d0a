package semiring

import (
	"context"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
)

// Nonnegative returns the + and × of an ordered ring on a ≥ 0, where a* is the sum
// 1 + a + a² + …, and so exists only for a < 1.
func Nonnegative[E any](line domain.Extended[E]) (Numeric[E], error) {
	s := &nonnegative[E]{numeric: newNumeric("nonnegative", line, line.Zero(), line.One(), line.Zero(), line.Inf(1), 1)}
	var subtracts, divides bool
	s.ring, subtracts = domain.AsRing(line)
	if s.divider, divides = domain.AsDivider(line); !subtracts || !divides {
		return nil, domain.Lacks(line, domain.AbilityField)
	}
	s.multiplier, _ = domain.AsMultiplier(line)
	return s, nil
}

type nonnegative[E any] struct {
	numeric[E]
	ring       domain.Ring[E]
	divider    domain.Divider[E]
	multiplier domain.Multiplier[E]
}

func (s *nonnegative[E]) Properties() domain.Properties {
	return domain.Properties{Accuracy: s.line.Properties().Accuracy, Commutative: true, Positive: true, Cancellative: true}
}

func (s *nonnegative[E]) Offers(ability domain.Ability) bool { return s.offers(ability) }
func (s *nonnegative[E]) Add(a, b E) E                       { return s.finite(s.line.Add(a, b)) }
func (s *nonnegative[E]) Mul(a, b E) E                       { return s.finite(s.line.Mul(a, b)) }

func (s *nonnegative[E]) Div(a, b E) (E, error) {
	quotient, err := s.divider.Div(a, b)
	return s.finite(quotient), err
}

// Star divides by −(a − 1), which directed rounding moves against the quotient.
func (s *nonnegative[E]) Star(a E) (E, error) {
	if err := s.belowOne(a); err != nil {
		return a, err
	}
	return s.checkedStar(s.Div(s.one, s.ring.Neg(s.ring.Sub(a, s.one))))
}

func (s *nonnegative[E]) Rounding(sign int) (Numeric[E], error) {
	line, err := toward(s.line, sign)
	if err != nil {
		return nil, err
	}
	return Nonnegative(line)
}

func (s *nonnegative[E]) MulAdd(ctx context.Context, c, a, b matrix.Dense[E]) bool {
	return s.multiplier.MulAdd(ctx, c, a, b)
}
