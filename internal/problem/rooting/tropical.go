package rooting

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/uninum/uninum/algorithms/roots"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/poly"
	"github.com/uninum/uninum/internal/erased"
	"github.com/uninum/uninum/internal/problem"
	"github.com/uninum/uninum/semiring"
)

func tropical(ctx context.Context, a problem.Arithmetic, r problem.Request) (result problem.Result, err error) {
	op, known := map[string]domain.PathOp{"max-plus": domain.MaxPlus, "min-plus": domain.MinPlus}[r.Semiring]
	line, ordered := domain.AsExtended(a.Domain)
	field, divides := domain.AsField(a.Domain)
	switch {
	case !known:
		return result, fmt.Errorf("%w: roots are found in plus-times, max-plus and min-plus", errors.ErrUnsupported)
	case !ordered || !divides:
		return result, fmt.Errorf("%w: tropical roots need a real field, and not %v", errors.ErrUnsupported, a)
	}
	s := semiring.ForOp(line, op)
	coefficients, err := tropicalCoefficients(ctx, s, field, r.Arguments.Get("poly"))
	if err != nil {
		return result, err
	}
	start := time.Now()
	found, err := roots.Tropical(ctx, field, op, coefficients)
	return list(s, r, start, found.Value, finding{Kind: found.Kind, Method: "newton-polygon"}), err
}

func tropicalCoefficients(ctx context.Context, s erased.Domain, numbers domain.Ring[erased.Element], input problem.Argument) ([]erased.Element, error) {
	if input.Formula == nil {
		return load(s, input.Table)
	}
	polys := &signed{Domain: poly.Over(s, "x"), weights: s, numbers: numbers}
	p, err := expand(ctx, erased.Erase(polys), input.Formula)
	if err != nil {
		return nil, err
	}
	return erased.Unbox[tropicalPoly](p).Coefficients(), nil
}

type tropicalPoly = poly.Poly[erased.Element]

// signed reads a minus in a tropical formula as the sign of the coefficient after it, so
// that x^2-3*x is x² ⊕ (−3)⊙x.
type signed struct {
	poly.Domain[erased.Element]
	weights erased.Domain
	numbers domain.Ring[erased.Element]
	err     error
}

func (s *signed) Offers(ability domain.Ability) bool {
	return ability == domain.AbilityRing || ability != domain.AbilityDivider && s.Domain.Offers(ability)
}

func (s *signed) Check(p tropicalPoly) error { return cmp.Or(s.err, s.Domain.Check(p)) }

func (s *signed) Sub(a, b tropicalPoly) tropicalPoly { return s.Add(a, s.Neg(b)) }

func (s *signed) Neg(p tropicalPoly) tropicalPoly {
	coefficients, terms := p.Coefficients(), 0
	for k, a := range coefficients {
		if !s.weights.IsZero(a) {
			coefficients[k], terms = s.numbers.Neg(a), terms+1
		}
	}
	if terms != 1 {
		s.err = errors.New("a tropical semiring has no subtraction: a minus is only the sign of one finite coefficient")
	}
	return s.New(coefficients...)
}
