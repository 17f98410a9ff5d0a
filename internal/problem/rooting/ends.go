package rooting

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/domain/interval"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/internal/erased"
	"github.com/uninum/uninum/internal/problem"
)

// exactEnds returns the ends of the range in rising order, if they are fractions.
func exactEnds(ctx context.Context, r problem.Request) (from, to *big.Rat, err error) {
	fractions, _ := problem.ParseDomain(problem.DefaultDomain)
	a, b, err := ends(ctx, fractions.Domain, r)
	if err != nil {
		return nil, nil, err
	}
	if from, to = erased.Unbox[rational.Rat](a).Big(nil), erased.Unbox[rational.Rat](b).Big(nil); from.Cmp(to) > 0 {
		from, to = to, from
	}
	return from, to, nil
}

// outerEnds is [exactEnds], with outer bounds in place of ends such as π.
func outerEnds(ctx context.Context, r problem.Request) (from, to *big.Rat, err error) {
	if from, to, err = exactEnds(ctx, r); err == nil {
		return from, to, nil
	}
	a, b, err := enclosedEnds(ctx, r)
	if err != nil {
		return nil, nil, err
	}
	both := []*big.Rat{a.Lo, a.Hi, b.Lo, b.Hi}
	return slices.MinFunc(both, (*big.Rat).Cmp), slices.MaxFunc(both, (*big.Rat).Cmp), nil
}

func enclosedEnds(ctx context.Context, r problem.Request) (from, to domain.Coordinate, err error) {
	const bits = 1024
	line, _ := interval.Over(bigfloat.New(bits))
	a, b, err := ends(ctx, line, r)
	if err == nil && (!line.IsCommon(a) || !line.IsCommon(b)) {
		err = fmt.Errorf("%w: an end of the range has no bound", domain.ErrOverflow)
	}
	if err != nil {
		return from, to, err
	}
	return line.Coordinates(a)[0], line.Coordinates(b)[0], nil
}

// endWarnings has a warning if an end is no fraction, and may be among the real numbers.
func endWarnings(ctx context.Context, r problem.Request, numbers []domain.Coordinate) []string {
	if !hasRange(r) {
		return nil
	} else if _, _, err := exactEnds(ctx, r); err == nil {
		return nil
	}
	from, to, err := enclosedEnds(ctx, r)
	return warnings(nil, nil, err == nil && slices.ContainsFunc(numbers, func(x domain.Coordinate) bool {
		meets := func(end domain.Coordinate) bool {
			return end.Lo.Cmp(end.Hi) != 0 && x.Lo.Cmp(end.Hi) <= 0 && end.Lo.Cmp(x.Hi) <= 0
		}
		return meets(from) || meets(to)
	}))
}

func ends[E any](ctx context.Context, d domain.Semiring[E], r problem.Request) (from, to E, err error) {
	if from, err = formula.Evaluate(ctx, d, r.Arguments.Get("from").Formula); err == nil {
		to, err = formula.Evaluate(ctx, d, r.Arguments.Get("to").Formula)
	}
	return from, to, err
}
