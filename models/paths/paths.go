// Package paths finds the best paths of a graph: the shortest in min-plus, the
// longest in max-plus, the widest in max-min, the most reliable in max-times, and any
// at all in the Boolean semiring. A graph is the matrix of its weights, from row to
// column. For all pairs at once, see auto.Closure.
package paths

import (
	"context"
	"errors"

	"github.com/uninum/uninum/algorithms/auto"
	"github.com/uninum/uninum/algorithms/bellman"
	"github.com/uninum/uninum/algorithms/exact"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

// Tree is the best paths from one node. Parents is nil if ⊕ does not pick a path,
// but sums over all.
type Tree[E any] struct {
	bellman.Tree[E]
	// Method names the method that [From] chose.
	Method string
}

// From returns the best paths from source, by Dijkstra's method where it applies and
// otherwise by Ford's. A cycle without a closure that the source reaches is a
// [domain.CycleError].
func From[E any](ctx context.Context, s semiring.Closed[E], graph matrix.Matrix[E], source int) (Tree[E], error) {
	if !s.Properties().Selective {
		var t Tree[E]
		t.Source = source
		var err error
		t.Weights, err = row(ctx, s, graph, source, func(ctx context.Context, s semiring.Closed[E], a, b matrix.Matrix[E]) (matrix.Dense[E], error) {
			result, err := auto.Bellman(ctx, s, a, b)
			t.Method = result.Method
			return result.X, err
		})
		return t, err
	}
	var onMachine Tree[float64]
	weights, done, err := exact.Paths(ctx, s, graph, nil, func(ctx context.Context, s semiring.Closed[float64], a, _ matrix.Matrix[float64]) (_ matrix.Dense[float64], err error) {
		onMachine, err = search(ctx, s, a, source)
		return matrix.Column(onMachine.Weights...), err
	})
	if !done {
		return search(ctx, s, graph, source)
	}
	values, _ := weights.Raw()
	return Tree[E]{Tree: bellman.Tree[E]{Weights: values, Parents: onMachine.Parents, Source: source}, Method: onMachine.Method}, err
}

func search[E any](ctx context.Context, s semiring.Closed[E], graph matrix.Matrix[E], source int) (t Tree[E], err error) {
	t.Method = "dijkstra"
	if t.Tree, err = bellman.DijkstraFrom(ctx, s, graph, source); errors.Is(err, matrix.ErrStructure) {
		t.Method = "ford"
		t.Tree, err = bellman.FordFrom(ctx, s, graph, source)
	}
	return t, err
}

// FromIntervals returns the best paths for the lower bounds of the weights, and
// those for the upper bounds. Together their weights are the exact range of the best.
func FromIntervals[E any](ctx context.Context, s *semiring.Intervals[E], graph matrix.Matrix[semiring.Interval[E]], source int) (lo, hi Tree[E], err error) {
	lower, upper := s.Bounds()
	lo, err = From(ctx, lower, matrix.Compress(graph, func(_, _ int, w semiring.Interval[E]) (E, bool) { return w.Lo, !lower.IsZero(w.Lo) }), source)
	if err == nil {
		hi, err = From(ctx, upper, matrix.Compress(graph, func(_, _ int, w semiring.Interval[E]) (E, bool) { return w.Hi, !upper.IsZero(w.Hi) }), source)
	}
	return lo, hi, err
}
