package roots

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/uninum/uninum/algorithms/budget"
	"github.com/uninum/uninum/algorithms/internal/aberth"
	"github.com/uninum/uninum/algorithms/internal/calc"
	"github.com/uninum/uninum/domain"
)

// Tropical returns the roots of a polynomial over [domain.MaxPlus] or [domain.MinPlus]:
// the x at which the best of aₖ + k·x changes, repeated by the change of k, in rising
// order. The semiring's zero, −∞ or +∞, stands for an absent term, and is a root once for
// each such term below the first.
func Tropical[E any](ctx context.Context, d domain.Field[E], op domain.PathOp, coefficients []E) (Result[[]E], error) {
	result := Result[[]E]{Kind: d.Properties().Accuracy.Claim()}
	line, ok := domain.AsExtended(d)
	best, known := map[domain.PathOp]domain.Order{domain.MaxPlus: domain.Greater, domain.MinPlus: domain.Less}[op]
	switch {
	case !ok:
		return result, domain.Lacks(d, domain.AbilityExtended)
	case !known:
		return result, fmt.Errorf("%w: tropical roots are those of max-plus and min-plus", errors.ErrUnsupported)
	}
	absent := func(a E) bool { return line.InfSign(a) == -int(best) }
	a, zeros, err := trim(coefficients, absent)
	if err != nil {
		return result, err
	}
	c := calc.New(ctx, d, budget.Limits{})
	crossing := func(i, j int) E { return c.Quo(c.Sub(c.Keep(a[i], nil), c.Keep(a[j], nil)), c.Int(j-i)) }
	hull := aberth.Hull(len(a), func(k int) bool { return !absent(a[k]) }, func(i, j, k int) bool {
		return c.Cmp(crossing(j, k), crossing(i, j)) == best
	})
	result.Value = slices.Repeat([]E{line.Inf(-int(best))}, zeros)
	for edge := 1; edge < len(hull); edge++ {
		result.Value = append(result.Value, slices.Repeat([]E{crossing(hull[edge-1], hull[edge])}, hull[edge]-hull[edge-1])...)
	}
	if op == domain.MinPlus {
		slices.Reverse(result.Value)
	}
	return result, c.Err()
}
