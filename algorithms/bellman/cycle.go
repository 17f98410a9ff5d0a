package bellman

import (
	"context"
	"errors"
	"slices"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

// nameCycle improves the error for a pivot that has no closure, where it can, by
// naming a cycle through that node and those below it. Rounding may hide the cycle.
func nameCycle[E any](ctx context.Context, s semiring.Closed[E], a matrix.Matrix[E], err error) error {
	pivot, ok := errors.AsType[*domain.PivotError](err)
	if !ok || !errors.Is(err, domain.ErrNoClosure) || !s.Properties().Selective {
		return err
	}
	k := pivot.Index
	leading := matrix.Compress(a, func(i, j int, x E) (E, bool) { return x, i <= k && j <= k && !s.IsZero(x) })
	_, found := FordFrom(ctx, s, leading, k)
	if cycle, ok := errors.AsType[*domain.CycleError](found); ok {
		return &domain.PivotError{Index: k, Err: cycle}
	}
	return err
}

func cycleError[E any](s domain.Semiring[E], nodes []int, weight E) error {
	lowest := slices.Index(nodes, slices.Min(nodes))
	cycle := &domain.CycleError{Nodes: slices.Concat(nodes[lowest:], nodes[:lowest+1])}
	if text, ok := domain.AsText(s); ok {
		cycle.Weight = text.Format(weight)
	}
	return cycle
}
