package paths

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/models/internal/opposite"
	"github.com/uninum/uninum/semiring"
)

// Method solves X = AX ⊕ B, as bellman.Escalator does.
type Method[E any] func(ctx context.Context, s semiring.Closed[E], a, b matrix.Matrix[E]) (matrix.Dense[E], error)

// FromBy is [From] by a method of one's choice, given twice: for weights, and for
// [semiring.Routes], in which it finds the parents along with the weights. Where
// those links do not form a tree, or the method needs a commutative ⊙, it finds the
// weights alone and a search finds the parents.
func FromBy[E any](ctx context.Context, s semiring.Closed[E], graph matrix.Matrix[E], source int, onWeights Method[E], onRoutes Method[semiring.Route[E]]) (t Tree[E], err error) {
	t.Source = source
	if routes, notSelective := semiring.Routes(s); notSelective == nil && s.Properties().Cancellative {
		found, err := row(ctx, routes, semiring.ToRoutes(s, graph), source, onRoutes)
		if err == nil && t.adopt(found) {
			return t, nil
		} else if err != nil && !errors.Is(err, errors.ErrUnsupported) && !errors.Is(err, domain.ErrNoClosure) {
			return t, err
		}
	}
	weights, err := row(ctx, s, graph, source, onWeights)
	if t.Parents = nil; err == nil && s.Properties().Selective {
		t, err = search(ctx, s, graph, source)
	}
	t.Weights, t.Method = weights, ""
	return t, err
}

// adopt takes over the routes, and reports whether each parent has fewer edges than its child.
func (t *Tree[E]) adopt(routes []semiring.Route[E]) bool {
	t.Weights, t.Parents = make([]E, len(routes)), make([]int32, len(routes))
	for node, route := range routes {
		if t.Weights[node], t.Parents[node] = route.Weight, route.Parent; route.Edges == 0 {
			t.Parents[node] = -1
		} else if routes[route.Parent].Edges >= route.Edges {
			return false
		}
	}
	return true
}

// row returns one row of A*, as a column of the closure of the reversed graph.
func row[E any](ctx context.Context, s semiring.Closed[E], graph matrix.Matrix[E], source int, method Method[E]) ([]E, error) {
	if method == nil {
		return nil, errors.New("the method is missing")
	}
	n, _ := graph.Dims()
	if source < 0 || source >= n {
		return nil, fmt.Errorf("%w: there is no node %d among %d", matrix.ErrShape, source+1, n)
	}
	start := matrix.Filled(n, 1, s.Zero())
	start.Set(source, 0, s.One())
	x, err := method(ctx, opposite.Of(s), matrix.ToSparse(graph, s.IsZero).Transposed(), start)
	if cycle, ok := errors.AsType[*domain.CycleError](err); ok {
		slices.Reverse(cycle.Nodes)
	}
	if err != nil {
		return nil, err
	}
	return x.Transposed().Row(0), nil
}
