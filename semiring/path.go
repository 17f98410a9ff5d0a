package semiring

import (
	"context"
	"fmt"
	"math/big"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
)

// MinPlus returns the semiring of shortest paths: ⊕ is min, ⊙ is +, zero is +∞
// and one is 0. A negative element has no closure. For an ordered domain that
// has no infinities, see [Extend].
func MinPlus[E any](line domain.Extended[E]) Path[E] { return On(line, domain.MinPlus) }

// MaxPlus returns the semiring of longest paths: ⊕ is max, ⊙ is +, zero is −∞
// and one is 0. A positive element has no closure.
func MaxPlus[E any](line domain.Extended[E]) Path[E] { return On(line, domain.MaxPlus) }

// MaxMin returns the semiring of widest paths: ⊕ is max, ⊙ is min, zero is −∞
// and one is +∞. Every closure is one.
func MaxMin[E any](line domain.Extended[E]) Path[E] { return On(line, domain.MaxMin) }

// On returns [MinPlus], [MaxPlus] or [MaxMin], as op says.
func On[E any](line domain.Extended[E], op domain.PathOp) Path[E] {
	s := &path[E]{conversions: conversionsOf(line), line: line, op: op, one: line.Zero()}
	s.rounder, _ = domain.AsRounder(line)
	s.multiplier, _ = domain.AsPathMultiplier(line)
	switch op {
	case domain.MinPlus:
		s.name, s.better = "min-plus", domain.Less
	case domain.MaxPlus:
		s.name, s.better = "max-plus", domain.Greater
	case domain.MaxMin:
		s.name, s.better, s.one = "max-min", domain.Greater, line.Inf(1)
	}
	s.zeroSign = -int(s.better)
	return s
}

type path[E any] struct {
	conversions[E]
	line       domain.Extended[E]
	rounder    domain.Rounder[E]
	multiplier domain.PathMultiplier[E]
	op         domain.PathOp
	name       string
	better     domain.Order // what ⊕ prefers
	zeroSign   int          // the infinity that is the semiring's zero
	one        E
}

func (s *path[E]) String() string                            { return s.name + " over " + s.line.String() }
func (s *path[E]) Line() (domain.Extended[E], domain.PathOp) { return s.line, s.op }
func (s *path[E]) Zero() E                                   { return s.line.Inf(s.zeroSign) }
func (s *path[E]) One() E                                    { return s.one }
func (s *path[E]) IsZero(a E) bool                           { return s.line.InfSign(a) == s.zeroSign }
func (s *path[E]) Equal(a, b E) bool                         { return s.line.Equal(a, b) }
func (s *path[E]) ErrorBound(x *big.Rat) *big.Rat            { return s.rounder.ErrorBound(x) }

func (s *path[E]) Properties() domain.Properties {
	return domain.Properties{
		Accuracy:    s.line.Properties().Accuracy,
		Commutative: true, Idempotent: true, Selective: true, Positive: true,
	}
}

func (s *path[E]) Offers(ability domain.Ability) bool {
	switch ability {
	case AbilityClosed, AbilityPath:
		return true
	case domain.AbilityMultiplier:
		return s.multiplier != nil
	}
	return domain.Has(s.line, ability)
}

func (s *path[E]) Add(a, b E) E { return s.pick(a, b, s.better) }

// pick returns b if it compares with a as wanted, and a on a tie, as the kernels do.
func (s *path[E]) pick(a, b E, wanted domain.Order) E {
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

func (s *path[E]) Mul(a, b E) E {
	switch {
	case s.IsZero(a):
		return a
	case s.IsZero(b):
		return b
	case s.op == domain.MaxMin:
		return s.pick(a, b, domain.Less)
	}
	sum := s.line.Add(a, b)
	if s.line.InfSign(sum) != 0 {
		// An overflow must not pass for "no path".
		return s.line.NaN()
	}
	return sum
}

func (s *path[E]) Star(a E) (E, error) {
	if err := s.Check(a); err != nil {
		return a, err
	}
	switch s.line.Cmp(a, s.one) {
	case s.better:
		return a, noClosure(s, a)
	case domain.Undecided:
		return a, fmt.Errorf("closure in %v is %w", s, domain.ErrUndecidable)
	}
	return s.one, nil
}

func (s *path[E]) hasInfinity(sign int) bool {
	return sign == s.zeroSign || sign != 0 && s.op == domain.MaxMin
}

func (s *path[E]) Check(a E) error {
	if s.hasInfinity(s.line.InfSign(a)) {
		return nil
	}
	return s.line.Check(a)
}

func (s *path[E]) Parse(text string) (E, error) {
	sign := domain.InfinitySign(text)
	switch {
	case sign == 0:
		return s.text.Parse(text)
	case s.hasInfinity(sign):
		return s.line.Inf(sign), nil
	}
	return s.Zero(), fmt.Errorf("%q is %w of %s, where no edge is written %s", text, domain.ErrNotElement, s.name, s.Format(s.Zero()))
}

func (s *path[E]) MulAdd(ctx context.Context, c, a, b matrix.Dense[E]) bool {
	return s.multiplier.PathMulAdd(ctx, s.op, c, a, b)
}
