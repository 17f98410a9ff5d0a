package semiring

import (
	"context"
	"fmt"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
)

// MinPlus returns the semiring of shortest paths: ⊕ is min, ⊙ is +, zero is +∞
// and one is 0. A negative element has no closure. For an ordered domain that
// has no infinities, see [Extend].
func MinPlus[E any](line domain.Extended[E]) Path[E] { return ForOp(line, domain.MinPlus) }

// MaxPlus returns the semiring of longest paths: ⊕ is max, ⊙ is +, zero is −∞
// and one is 0. A positive element has no closure.
func MaxPlus[E any](line domain.Extended[E]) Path[E] { return ForOp(line, domain.MaxPlus) }

// MaxMin returns the semiring of widest paths: ⊕ is max, ⊙ is min, zero is −∞
// and one is +∞. Every closure is one.
func MaxMin[E any](line domain.Extended[E]) Path[E] { return ForOp(line, domain.MaxMin) }

// MaxTimes returns the semiring of most reliable paths, on a ≥ 0: ⊕ is max and ⊙
// is ×. An element above 1 has no closure.
func MaxTimes[E any](line domain.Extended[E]) Path[E] { return ForOp(line, domain.MaxTimes) }

// ForOp returns [MinPlus], [MaxPlus], [MaxMin] or [MaxTimes], as op says. It panics on any
// other op.
func ForOp[E any](line domain.Extended[E], op domain.PathOp) Path[E] {
	bottom, top := line.Inf(-1), line.Inf(1)
	switch op {
	case domain.MinPlus:
		return newPath(newNumeric("min-plus", line, top, line.Zero(), bottom, top, -1), op)
	case domain.MaxPlus:
		return newPath(newNumeric("max-plus", line, bottom, line.Zero(), bottom, top, 1), op)
	case domain.MaxTimes:
		return newPath(newNumeric("max-times", line, line.Zero(), line.One(), line.Zero(), top, 1), op)
	case domain.MaxMin:
		return newPath(newNumeric("max-min", line, bottom, top, bottom, top, 0), op)
	}
	panic("semiring: unknown pair of path operations")
}

// MaxMinOn is [MaxMin] on a segment: zero is lo and one is hi. Either may be
// infinite. The error matches [domain.ErrNotElement] unless lo < hi.
func MaxMinOn[E any](line domain.Extended[E], lo, hi E) (Path[E], error) {
	ends := describe(line, lo) + ":" + describe(line, hi)
	if line.Cmp(lo, hi) != domain.Less {
		return nil, fmt.Errorf("the segment %s is %w: its ends must ascend", ends, domain.ErrNotElement)
	}
	return newPath(newNumeric("max-min:"+ends, line, lo, hi, lo, hi, 0), domain.MaxMin), nil
}

type path[E any] struct {
	numeric[E]
	multiplier domain.PathMultiplier[E]
	op         domain.PathOp
	better     domain.Order // what ⊕ prefers
}

func newPath[E any](n numeric[E], op domain.PathOp) *path[E] {
	s := &path[E]{numeric: n, op: op, better: domain.Greater}
	if s.multiplier, _ = domain.AsPathMultiplier(n.line); op == domain.MinPlus {
		s.better = domain.Less
	}
	return s
}

func (s *path[E]) Line() (domain.Extended[E], domain.PathOp) { return s.line, s.op }

func (s *path[E]) Properties() domain.Properties {
	return domain.Properties{
		Accuracy:    s.line.Properties().Accuracy,
		Commutative: true, Idempotent: true, Selective: true, Positive: true, Cancellative: s.op != domain.MaxMin,
	}
}

func (s *path[E]) Offers(ability domain.Ability) bool {
	if ability == domain.AbilityMultiplier {
		return s.multiplier != nil
	}
	return ability == AbilityPath || ability == AbilitySelector || s.offers(ability)
}

func (s *path[E]) Rounding(sign int) (Numeric[E], error) {
	line, err := toward(s.line, sign)
	if err != nil {
		return nil, err
	}
	return newPath(newNumeric(s.name, line, s.zero, s.one, s.least, s.greatest, s.open), s.op), nil
}

func (s *path[E]) Add(a, b E) E        { return s.pick(a, b, s.better) }
func (s *path[E]) Star(a E) (E, error) { return s.starUnless(a, s.better) }

func (s *path[E]) Rank(a, b E) domain.Order {
	if s.better == domain.Less {
		a, b = b, a
	}
	return s.line.Cmp(a, b)
}

func (s *path[E]) Mul(a, b E) E {
	switch {
	case s.IsZero(a):
		return a
	case s.IsZero(b):
		return b
	case s.op == domain.MaxMin:
		return s.pick(a, b, domain.Less)
	case s.op == domain.MaxTimes:
		return s.finite(s.line.Mul(a, b))
	}
	return s.finite(s.line.Add(a, b))
}

func (s *path[E]) MulAdd(ctx context.Context, c, a, b matrix.Dense[E]) bool {
	return s.multiplier.PathMulAdd(ctx, s.op, c, a, b)
}
