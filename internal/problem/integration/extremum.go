package integration

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/uninum/uninum/algorithms/certify/minimum"
	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/internal/problem"
)

const (
	maxPlus  = "max-plus"
	minPlus  = "min-plus"
	maxTimes = "max-times"
	maxMin   = "max-min"
)

// isExtremum reports whether the integral is a supremum or an infimum, and no grid was asked for.
func (t task) isExtremum() bool {
	base, _, _ := strings.Cut(t.completed(), ":")
	return t.Method == auto && t.steps == 0 && slices.Contains([]string{maxPlus, minPlus, maxTimes, maxMin}, base)
}

// completed names the semiring without a top element that was added to it.
func (t task) completed() string { return strings.TrimPrefix(t.Semiring, "complete/") }

// extremum poses the integral to a global search. The limits may come in either order.
func (t task) extremum(ctx context.Context, search func(minimum.Problem) (problem.Result, error)) (problem.Result, error) {
	p := minimum.Problem{F: t.f, Variables: []string{variable}, Lower: []*formula.Formula{t.a}, Upper: []*formula.Formula{t.b}, Maximize: t.completed() != minPlus}
	result, err := search(p)
	if errors.Is(err, minimum.ErrReversed) {
		p.Lower, p.Upper = p.Upper, p.Lower
		result, err = search(p)
	}
	if err == nil && !slices.Contains([]string{maxPlus, minPlus, maxMin}, t.completed()) {
		err = t.checkValues(ctx, p)
	}
	return result, err
}

// checkValues refuses an integrand that a short search shows to leave the semiring, whose
// elements are a part of the line.
func (t task) checkValues(ctx context.Context, p minimum.Problem) error {
	const bits, digits, shown, boxes = 66, 20, 6, 2000
	p.MaxEvaluations = boxes
	floats, err := problem.ParseDomain("bigfloat:128")
	if err != nil {
		return err
	}
	s, err := floats.Semiring(t.Semiring)
	if err != nil {
		return err
	}
	text, _ := domain.AsText(floats.Domain)
	order, _ := domain.AsOrdered(floats.Domain)
	for _, p.Maximize = range []bool{false, true} {
		// Some value is at least as far out as the inner bound, even if the search gave up.
		found, _ := minimum.Enclose(ctx, p, bits)
		inner, inward, outside := found.Value.Enclosure.Hi(), big.ToPositiveInf, domain.Less
		if p.Maximize {
			inner, inward, outside = found.Value.Enclosure.Lo(), big.ToNegativeInf, domain.Greater
		}
		x, err := text.Parse(inner.Text(digits, inward))
		if found.At != nil && err == nil && domain.Check(s, x) != nil && order.Cmp(x, s.One()) == outside {
			return fmt.Errorf("the integrand reaches %s, which is %w of %s", inner.Text(shown, big.ToNearestEven), domain.ErrNotElement, t.Semiring)
		}
	}
	return ctx.Err()
}
