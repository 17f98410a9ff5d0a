package semiring

import (
	"fmt"
	"math/big"

	"github.com/uninum/uninum/domain"
)

// numeric is what the semirings on a stretch of an ordered domain share. Their
// elements are the values from least to greatest, and an overflow is NaN.
type numeric[E any] struct {
	conversions[E]
	line            domain.Extended[E]
	rounder         domain.Rounder[E]
	name            string
	zero, one       E
	least, greatest E
	// open is the sign of an infinite end that is not an element, or 0.
	open int
}

func newNumeric[E any](name string, line domain.Extended[E], zero, one, least, greatest E, open int) numeric[E] {
	n := numeric[E]{conversionsOf(line), line, nil, name, zero, one, least, greatest, open}
	n.rounder, _ = domain.AsRounder(line)
	return n
}

func (s *numeric[E]) String() string                 { return s.name + " over " + s.line.String() }
func (s *numeric[E]) Numbers() domain.Extended[E]    { return s.line }
func (s *numeric[E]) Zero() E                        { return s.zero }
func (s *numeric[E]) One() E                         { return s.one }
func (s *numeric[E]) IsZero(a E) bool                { return s.line.Equal(a, s.zero) }
func (s *numeric[E]) Equal(a, b E) bool              { return s.line.Equal(a, b) }
func (s *numeric[E]) ErrorBound(x *big.Rat) *big.Rat { return s.rounder.ErrorBound(x) }

func (s *numeric[E]) offers(ability domain.Ability) bool {
	return ability == AbilityClosed || ability == AbilityNumeric || domain.Has(s.line, ability)
}

func (s *numeric[E]) Check(a E) error {
	switch sign := s.line.InfSign(a); {
	case sign == 0 || sign == s.open:
		if err := s.line.Check(a); err != nil {
			return err
		}
	case s.line.InfSign(s.least) != sign && s.line.InfSign(s.greatest) != sign:
		return s.line.Check(a)
	}
	if s.line.Cmp(a, s.least) == domain.Less || s.line.Cmp(a, s.greatest) == domain.Greater {
		return fmt.Errorf("%s is %w of %s", describe(s.line, a), domain.ErrNotElement, s.name)
	}
	return nil
}

func (s *numeric[E]) Parse(text string) (E, error) {
	sign := domain.InfinitySign(text)
	if sign == 0 {
		return s.checked(s.text.Parse(text))
	}
	if infinity := s.line.Inf(sign); s.Check(infinity) == nil {
		return infinity, nil
	}
	return s.zero, fmt.Errorf("%q is %w of %s, where no edge is written %s", text, domain.ErrNotElement, s.name, s.Format(s.zero))
}

func (s *numeric[E]) FromRat(r *big.Rat) (E, error) { return s.checked(s.embedding.FromRat(r)) }

func (s *numeric[E]) checked(a E, err error) (E, error) {
	if err == nil && (s.line.InfSign(s.least) == 0 || s.line.InfSign(s.greatest) == 0) {
		err = s.Check(a)
	}
	return a, err
}

func (s *numeric[E]) checkedStar(star E, err error) (E, error) {
	if err == nil {
		err = s.Check(star)
	}
	return star, err
}

// finite keeps an overflow from passing for an infinite element.
func (s *numeric[E]) finite(a E) E {
	if s.line.InfSign(a) != 0 {
		return s.line.NaN()
	}
	return a
}

// pick returns b if it compares with a as wanted, and a on a tie, as the kernels do.
func (s *numeric[E]) pick(a, b E, wanted domain.Order) E {
	switch s.line.Cmp(b, a) {
	case wanted:
		return b
	case domain.Undecided:
		if s.Check(a) != nil {
			return a
		}
		if s.Check(b) != nil {
			return b
		}
		return s.line.NaN()
	}
	return a
}

// starUnless returns 1, unless a compares with 1 as better.
func (s *numeric[E]) starUnless(a E, better domain.Order) (E, error) {
	if err := s.Check(a); err != nil {
		return a, err
	}
	switch s.line.Cmp(a, s.one) {
	case better:
		return a, s.noClosure(a)
	case domain.Undecided:
		return a, fmt.Errorf("closure in %v is %w", s, domain.ErrUndecidable)
	}
	return s.one, nil
}

// belowOne returns nil if a is less than one, as the closure of a needs.
func (s *numeric[E]) belowOne(a E) error {
	_, err := s.starUnless(a, domain.Greater)
	if err == nil && s.line.Cmp(a, s.one) == domain.Equal {
		return s.noClosure(a)
	}
	return err
}

func (s *numeric[E]) noClosure(a E) error { return noClosure(s, describe(s.line, a)) }

// toward returns the line with its rounding directed, which an exact one needs not.
func toward[E any](line domain.Extended[E], sign int) (domain.Extended[E], error) {
	if line.Properties().Accuracy == domain.Exact {
		return line, nil
	}
	if directed, ok := domain.AsDirected(line); ok {
		if rounded, ok := domain.AsExtended(directed.Toward(sign)); ok {
			return rounded, nil
		}
	}
	return nil, domain.Lacks(line, domain.AbilityDirected)
}
