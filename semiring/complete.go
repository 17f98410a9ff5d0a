package semiring

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
)

// Complete returns s with a top element, so that every closure exists: −∞ for
// min-plus, and +∞ for the others. Top absorbs under ⊕, and under ⊙ everything but
// zero. A semiring that has a top already, as max-min does, is returned as it is.
func Complete[E any](s Numeric[E]) Numeric[E] {
	line, sign := s.Numbers(), 1
	if line.Cmp(s.Zero(), s.One()) == domain.Greater {
		sign = -1
	}
	if _, err := s.Star(line.Inf(sign)); err == nil || isBounded(s) {
		return s
	}
	c := &complete[E]{Numeric: s, conversions: conversionsOf(s), top: line.Inf(sign), sign: sign}
	c.divider, _ = domain.AsDivider(s)
	c.selector, _ = AsSelector(s)
	c.multiplier, _ = domain.AsMultiplier(s)
	return c
}

func isBounded[E any](s domain.Semiring[E]) bool {
	path, ok := AsPath(s)
	if !ok {
		return false
	}
	_, op := path.Line()
	return op == domain.MaxMin
}

type complete[E any] struct {
	Numeric[E]
	conversions[E]
	divider    domain.Divider[E]
	selector   Selector[E]
	multiplier domain.Multiplier[E]
	top        E
	sign       int
}

func (s *complete[E]) String() string { return "complete/" + s.Numeric.String() }
func (s *complete[E]) isTop(a E) bool { return s.Numbers().InfSign(a) == s.sign }

func (s *complete[E]) Properties() domain.Properties {
	p := s.Numeric.Properties()
	p.Cancellative = false
	return p
}

func (s *complete[E]) Offers(ability domain.Ability) bool {
	switch ability {
	case AbilitySelector:
		return s.selector != nil
	case domain.AbilityMultiplier:
		// Only a path kernel declines where it could overflow into the top.
		return s.multiplier != nil && s.selector != nil
	}
	return ability == AbilityClosed || ability == AbilityNumeric || domain.Has(s.Numeric, ability)
}

func (s *complete[E]) Rank(a, b E) domain.Order { return s.selector.Rank(a, b) }

func (s *complete[E]) Rounding(sign int) (Numeric[E], error) {
	directed, err := s.Numeric.Rounding(sign)
	if err != nil {
		return nil, err
	}
	return Complete(directed), nil
}

// absorbed is the sum or product of two elements of which one is top.
func (s *complete[E]) absorbed(a, b E) E {
	if s.Check(a) != nil || s.Check(b) != nil {
		return s.Numbers().NaN()
	}
	return s.top
}

func (s *complete[E]) Add(a, b E) E {
	if s.isTop(a) || s.isTop(b) {
		return s.absorbed(a, b)
	}
	return s.Numeric.Add(a, b)
}

func (s *complete[E]) Mul(a, b E) E {
	switch {
	case !s.isTop(a) && !s.isTop(b):
		return s.Numeric.Mul(a, b)
	case s.IsZero(a) || s.IsZero(b):
		return s.Zero()
	}
	return s.absorbed(a, b)
}

func (s *complete[E]) Div(a, b E) (E, error) {
	switch {
	case s.isTop(b) && (s.isTop(a) || s.IsZero(a)):
		return a, nil
	case s.isTop(b):
		return a, fmt.Errorf("%w: the top of %v has no inverse", domain.ErrNoQuotient, s)
	case s.isTop(a) && !s.IsZero(b):
		return a, nil
	}
	return s.divider.Div(a, b)
}

func (s *complete[E]) Star(a E) (E, error) {
	if s.isTop(a) {
		return a, nil
	}
	star, err := s.Numeric.Star(a)
	if errors.Is(err, domain.ErrNoClosure) {
		return s.top, nil
	}
	return star, err
}

func (s *complete[E]) Check(a E) error {
	if s.isTop(a) {
		return nil
	}
	return domain.Check(s.Numeric, a)
}

func (s *complete[E]) Parse(text string) (E, error) {
	if domain.InfinitySign(text) == s.sign {
		return s.top, nil
	}
	return s.text.Parse(text)
}

// MulAdd declines a block that holds the top.
func (s *complete[E]) MulAdd(ctx context.Context, c, a, b matrix.Dense[E]) bool {
	for _, m := range [...]matrix.Dense[E]{a, b, c} {
		for i := range m.Rows() {
			if slices.ContainsFunc(m.Row(i), s.isTop) {
				return false
			}
		}
	}
	return s.multiplier.MulAdd(ctx, c, a, b)
}
