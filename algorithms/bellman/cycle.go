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
// naming the cycle that the pivot is the weight of.
func nameCycle[E any](ctx context.Context, s semiring.Closed[E], a matrix.Matrix[E], err error) error {
	pivot, ok := errors.AsType[*domain.PivotError](err)
	if !ok || !errors.Is(err, domain.ErrNoClosure) || !s.Properties().Selective {
		return err
	}
	nodes, weight := cycleThrough(ctx, s, a, pivot.Index)
	if nodes == nil {
		return err
	}
	lowest := slices.Index(nodes, slices.Min(nodes))
	cycle := &domain.CycleError{Nodes: slices.Concat(nodes[lowest:], nodes[:lowest+1])}
	if text, ok := domain.AsText(s); ok {
		cycle.Weight = text.Format(weight)
	}
	return &domain.PivotError{Index: pivot.Index, Err: cycle}
}

// cycleThrough finds a cycle without a closure through node k and nodes below it,
// by Ford's method. Those nodes have no such cycle among themselves, so the best
// paths from k form a tree. It returns nil if rounding hides the cycle.
func cycleThrough[E any](ctx context.Context, s semiring.Closed[E], a matrix.Matrix[E], k int) (nodes []int, weight E) {
	best := slices.Repeat([]E{s.Zero()}, k+1)
	parent, changed := make([]int, k+1), make([]bool, k+1)
	best[k], changed[k] = s.One(), true
	for round := 0; round <= k && slices.Contains(changed, true); round++ {
		for from := k; from >= 0 && ctx.Err() == nil; from-- {
			if !changed[from] {
				continue
			}
			changed[from] = false
			for to, edge := range a.Stored(from) {
				if to > k {
					break
				}
				through := s.Mul(best[from], edge)
				if s.Equal(s.Add(best[to], through), best[to]) {
					continue
				}
				if to < k {
					best[to], parent[to], changed[to] = through, from, true
				} else if _, err := s.Star(through); errors.Is(err, domain.ErrNoClosure) {
					return traceBack(s, a, parent, from)
				}
			}
		}
	}
	return nil, weight
}

// traceBack follows the parents from last to the root, which is the highest node,
// and weighs the cycle afresh, since a parent may have improved in the meantime.
func traceBack[E any](s semiring.Closed[E], a matrix.Matrix[E], parent []int, last int) (nodes []int, weight E) {
	root := len(parent) - 1
	for nodes = []int{last}; last != root; nodes = append(nodes, last) {
		if last = parent[last]; len(nodes) > root {
			return nil, weight
		}
	}
	slices.Reverse(nodes)
	weight = s.One()
	for i, from := range nodes {
		for to, edge := range a.Stored(from) {
			if to == nodes[(i+1)%len(nodes)] {
				weight = s.Mul(weight, edge)
			}
		}
	}
	return nodes, weight
}
