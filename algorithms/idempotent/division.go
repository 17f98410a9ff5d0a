package idempotent

import (
	"errors"
	"fmt"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/semiring"
)

// A division is a selective semiring with a top, and the residuals of its elements.
type division[E any] struct {
	domain.Semiring[E]
	rank func(a, b E) domain.Order
	top  E
	// quotient undoes ⊙ on elements other than zero and top. It is nil if ⊙ is a minimum.
	quotient func(b, a E) (E, error)
	line     domain.Extended[E]
	rounds   bool
}

func newDivision[E any](s domain.Semiring[E]) (*division[E], error) {
	numeric, isNumeric := semiring.AsNumeric(s)
	if !s.Properties().Selective || !isNumeric && s.String() != semiring.Boolean().String() {
		return nil, fmt.Errorf("%w: residuation needs max-plus, min-plus, max-times, max-min or boolean, and not %v", errors.ErrUnsupported, s)
	}
	bounded := !isNumeric
	if path, ok := semiring.AsPath(s); ok {
		_, op := path.Line()
		bounded = op == domain.MaxMin
	}
	if bounded {
		return &division[E]{Semiring: s, rank: semiring.Ranking(s), top: s.One()}, nil
	}
	complete, line := semiring.Complete(numeric), numeric.Numbers()
	v := &division[E]{Semiring: complete, rank: semiring.Ranking(complete), top: line.Inf(upward(numeric)), line: line}
	v.rounds = s.Properties().Accuracy != domain.Exact
	additive := line.IsZero(s.One())
	if ring, ok := domain.AsRing(line); ok && additive {
		v.quotient = func(b, a E) (E, error) { return ring.Sub(b, a), nil }
	} else if divider, ok := domain.AsDivider(line); ok && !additive {
		v.quotient = divider.Div
	} else {
		return nil, domain.Lacks(line, domain.AbilityField)
	}
	return v, nil
}

// upward is the sign of the numbers' direction in which the elements of s rise.
func upward[E any](s semiring.Numeric[E]) int { return int(s.Numbers().Cmp(s.One(), s.Zero())) }

func (v *division[E]) isTop(a E) bool { return v.Equal(a, v.top) }

// residual returns the greatest x with a⊙x ⪯ b, for a nonzero a.
func (v *division[E]) residual(a, b E) (E, error) {
	switch {
	case v.isTop(b), v.quotient == nil && v.rank(a, b) != domain.Greater:
		return v.top, nil
	case v.quotient == nil:
		return b, nil
	case v.isTop(a) || v.IsZero(b):
		return v.Zero(), nil
	}
	x, err := v.quotient(b, a)
	if err == nil {
		err = v.line.Check(x)
	}
	return x, err
}

// attains reports whether a⊙x = b for a nonzero b and an x no greater than the residual.
// Where x was rounded, it asks whether x is that residual.
func (v *division[E]) attains(a, x, b E) bool {
	if !v.rounds || v.isTop(b) || v.IsZero(a) || v.IsZero(x) {
		return v.Equal(v.Mul(a, x), b)
	}
	residual, _ := v.residual(a, b)
	return v.Equal(residual, x)
}

// pins reports whether a⊙x, which is b, falls as soon as x does.
func (v *division[E]) pins(a, x, b E) bool {
	if v.quotient == nil {
		return v.Equal(x, b)
	}
	return !v.isTop(a)
}
