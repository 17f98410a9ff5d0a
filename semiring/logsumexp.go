package semiring

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"

	"github.com/uninum/uninum/domain"
)

// LogSumExp returns the dequantization of [Nonnegative] by w = h·log u, for h > 0:
// a ⊕ b is h·log(e^(a/h) + e^(b/h)), ⊙ is +, zero is −∞ and one is 0. A closure
// needs a < 0. It exceeds max(a, b) by at most h·log 2, and however small h is,
// nothing overflows. The domain must round, and have elementary functions.
func LogSumExp[E any](line domain.Extended[E], h *big.Rat) (Numeric[E], error) {
	return newLogSumExp(line, line, cmp.Or(h, new(big.Rat)), 0)
}

// newLogSumExp rounds towards sign. It needs the opposite rounding for what it negates.
func newLogSumExp[E any](line, opposite domain.Extended[E], h *big.Rat, sign int) (Numeric[E], error) {
	if h.Sign() <= 0 {
		return nil, fmt.Errorf("h = %s is %w: it must be positive", h.RatString(), domain.ErrNotElement)
	}
	if line.Properties().Accuracy != domain.Rounded {
		return nil, fmt.Errorf("%w: log-sum-exp needs a domain that rounds, and %v does not", errors.ErrUnsupported, line)
	}
	name, bottom := "log-sum-exp:"+h.RatString(), line.Inf(-1)
	s := &logSumExp[E]{numeric: newNumeric(name, line, bottom, line.Zero(), bottom, line.Inf(1), 1), exactH: new(big.Rat).Set(h), sign: sign}
	s.field, _ = domain.AsField(line)
	s.functions, _ = domain.AsElementary(line)
	s.opposite, _ = domain.AsElementary(opposite)
	if s.field == nil || s.functions == nil || s.embedding == nil {
		return nil, domain.Lacks(line, domain.AbilityElementary)
	}
	var err error
	if s.h, err = s.embedding.FromRat(h); err == nil && line.IsZero(s.h) {
		err = fmt.Errorf("h is %w of %v: it rounds to 0", domain.ErrNotElement, line)
	}
	return s, err
}

// Every step of logSumExp increases with its operand and with h, so directed
// rounding bounds the result.
type logSumExp[E any] struct {
	numeric[E]
	field               domain.Field[E]
	functions, opposite domain.Elementary[E]
	h                   E
	exactH              *big.Rat
	sign                int
}

func (s *logSumExp[E]) Properties() domain.Properties {
	return domain.Properties{Accuracy: domain.Rounded, Commutative: true, Positive: true, Cancellative: true}
}

// Offers withholds the error bound, since a sum takes several roundings.
func (s *logSumExp[E]) Offers(ability domain.Ability) bool {
	return ability != domain.AbilityRounder && s.offers(ability)
}

func (s *logSumExp[E]) Rounding(sign int) (Numeric[E], error) {
	if sign >= 0 {
		sign = 1
	}
	line, err := toward(s.line, sign)
	opposite, oppositeErr := toward(s.line, -sign)
	if err := cmp.Or(err, oppositeErr); err != nil {
		return nil, err
	}
	return newLogSumExp(line, opposite, s.exactH, sign)
}

func (s *logSumExp[E]) Mul(a, b E) E {
	if s.IsZero(a) || s.IsZero(b) {
		return s.zero
	}
	return s.finite(s.line.Add(a, b))
}

func (s *logSumExp[E]) Div(a, b E) (E, error) {
	if s.IsZero(b) {
		return a, domain.ErrDivisionByZero
	}
	return s.Mul(a, s.field.Neg(b)), nil
}

// Add is max + h·log(1 + e^((min − max)/h)).
func (s *logSumExp[E]) Add(a, b E) E {
	high, low := s.pick(a, b, domain.Greater), s.pick(a, b, domain.Less)
	if s.IsZero(low) || s.Check(high) != nil {
		return high
	}
	excess, err := s.functions.Apply(domain.Log1p, s.decay(s.field.Sub(low, high)))
	if err != nil {
		return s.line.NaN()
	}
	return s.finite(s.line.Add(high, s.line.Mul(s.h, excess)))
}

// decay returns e^(gap/h) for gap ≤ 0.
func (s *logSumExp[E]) decay(gap E) E {
	ratio, _ := s.field.Div(gap, s.h)
	if s.line.Check(ratio) != nil {
		directed, ok := domain.AsDirected(s.line)
		if s.sign <= 0 || !ok {
			return s.line.Zero()
		}
		ratio = s.field.Neg(directed.Greatest())
	}
	power, _ := s.functions.Apply(domain.Exp, ratio)
	return power
}

// Star is −h·log(1 − e^(a/h)), by whichever of expm1 and log1p does not cancel.
func (s *logSumExp[E]) Star(a E) (E, error) {
	if s.IsZero(a) {
		return s.one, nil
	}
	if err := s.belowOne(a); err != nil {
		return a, err
	}
	f, rest := domain.Log1p, s.decay(a)
	if s.line.Cmp(a, s.field.Neg(s.h)) == domain.Greater {
		ratio, _ := s.field.Div(a, s.h)
		f = domain.Log
		rest, _ = s.functions.Apply(domain.Expm1, ratio)
	}
	logarithm, err := s.opposite.Apply(f, s.field.Neg(rest))
	if err != nil {
		return a, fmt.Errorf("the closure of %s in %v is %w", describe(s.line, a), s, domain.ErrUndecidable)
	}
	return s.checkedStar(s.finite(s.line.Mul(s.h, s.field.Neg(logarithm))), nil)
}
