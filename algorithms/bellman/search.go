package bellman

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/uninum/uninum/algorithms/internal/block"
	"github.com/uninum/uninum/algorithms/progress"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/internal/kernel/parallel"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

// Dijkstra returns A* ⊙ B in a selective semiring where no entry of A is better than
// 1, as no length is negative. For m entries, a column takes m multiply-adds and
// O(m log n) comparisons.
func Dijkstra[E any](ctx context.Context, s semiring.Closed[E], a, b matrix.Matrix[E]) (matrix.Dense[E], error) {
	return solveBySearch(ctx, s, a, b, true)
}

// Ford returns A* ⊙ B in a selective semiring, by passing on each improvement until
// there is none. A column takes at most nm multiply-adds, and mostly a few times m.
// A cycle without a closure is a [domain.CycleError], if it leads to B.
func Ford[E any](ctx context.Context, s semiring.Closed[E], a, b matrix.Matrix[E]) (matrix.Dense[E], error) {
	return solveBySearch(ctx, s, a, b, false)
}

// Tree is the best paths from one node.
type Tree[E any] struct {
	// Weights is the source's row of A*.
	Weights []E
	// Parents has the node before each, on a best path with few edges. It is −1 for
	// the source, and where there is no path, or no best one.
	Parents []int32
}

// DijkstraFrom is [Dijkstra] for one row of A*, with the paths.
func DijkstraFrom[E any](ctx context.Context, s semiring.Closed[E], a matrix.Matrix[E], source int) (Tree[E], error) {
	return searchFrom(ctx, s, a, source, true)
}

// FordFrom is [Ford] for one row of A*, with the paths. Only a cycle that the source
// reaches is an error.
func FordFrom[E any](ctx context.Context, s semiring.Closed[E], a matrix.Matrix[E], source int) (Tree[E], error) {
	return searchFrom(ctx, s, a, source, false)
}

// A graph is what searches share. If it is backward, its arcs are those of A
// reversed, and a path grows at its front.
type graph[E any] struct {
	s                 semiring.Closed[E]
	rank              func(a, b E) domain.Order
	arcs              matrix.Sparse[E]
	backward, settles bool
}

func newGraph[E any](ctx context.Context, s semiring.Closed[E], a matrix.Matrix[E], backward, settles bool) (*graph[E], error) {
	g := &graph[E]{s, semiring.Ranking(s), matrix.ToSparse(a, s.IsZero), backward, settles}
	if g.rank == nil {
		return nil, fmt.Errorf("%w: this method needs a ⊕ that picks one of its terms, and that of %v does not", errors.ErrUnsupported, s)
	}
	n, _ := a.Dims()
	for i, one := 0, s.One(); i < n; i++ {
		columns, values := g.arcs.Row(i)
		for k, x := range values {
			switch order := g.rank(x, one); {
			case order == domain.Undecided:
				return nil, cmp.Or(check(ctx, s, a), domain.ErrUndecidable)
			case order == domain.Greater && settles:
				return nil, misplaced(i, int(columns[k]), "Dijkstra's method needs edges that cannot improve a path")
			}
		}
	}
	if backward {
		g.arcs = g.arcs.Transposed()
	}
	return g, nil
}

// A search is one goroutine's state.
type search[E any] struct {
	*graph[E]
	weights       []E
	parents, hops []int32
	// places has each node's place in the queue, counted from 1, or 0.
	places []int32
	queue  []queued[E]
}

func (g *graph[E]) newSearch() *search[E] {
	n, _ := g.arcs.Dims()
	return &search[E]{graph: g, parents: make([]int32, n), hops: make([]int32, n), places: make([]int32, n)}
}

// run improves weights, which holds the paths without edges, in place.
func (w *search[E]) run(ctx context.Context, weights []E) error {
	w.weights, w.queue = weights, w.queue[:0]
	for node := range weights {
		w.parents[node], w.hops[node], w.places[node] = -1, 0, 0
	}
	if w.settles {
		return w.dijkstra(ctx)
	}
	return w.ford(ctx)
}

// relax follows the arcs of a node, and calls improved for each end that gains in
// weight or, at equal weight, in edges.
func (w *search[E]) relax(from int32, improved func(node int32)) error {
	ends, arcs := w.arcs.Row(int(from))
	weight, hops := w.weights[from], w.hops[from]+1
	for k, to := range ends {
		if w.places[to] == settled {
			continue
		}
		through := w.extend(weight, arcs[k])
		switch order := w.rank(through, w.weights[to]); {
		case order == domain.Greater || order == domain.Equal && hops < w.hops[to]:
			w.weights[to], w.parents[to], w.hops[to] = through, from, hops
			improved(to)
		case order == domain.Undecided:
			return fmt.Errorf("at node %d: %w", to+1, cmp.Or(domain.Check(w.s, through), domain.ErrUndecidable))
		}
	}
	return nil
}

func (g *graph[E]) extend(path, arc E) E {
	if g.backward {
		return g.s.Mul(arc, path)
	}
	return g.s.Mul(path, arc)
}

func searchFrom[E any](ctx context.Context, s semiring.Closed[E], a matrix.Matrix[E], source int, settles bool) (Tree[E], error) {
	if err := matrix.CheckSquare(a); err != nil {
		return Tree[E]{}, err
	}
	n, _ := a.Dims()
	if source < 0 || source >= n {
		return Tree[E]{}, fmt.Errorf("%w: there is no node %d among %d", matrix.ErrShape, source+1, n)
	}
	g, err := newGraph(ctx, s, a, false, settles)
	if err != nil {
		return Tree[E]{}, err
	}
	w, weights := g.newSearch(), slices.Repeat([]E{s.Zero()}, n)
	weights[source] = s.One()
	err = w.run(ctx, weights)
	return Tree[E]{weights, w.parents}, err
}

// solveBySearch finds each column of X backward from B, but a closure row by row,
// which needs no transposed copy.
func solveBySearch[E any](ctx context.Context, s semiring.Closed[E], a, b matrix.Matrix[E], settles bool) (x matrix.Dense[E], err error) {
	if err := checkShapes(a, b); err != nil {
		return x, err
	}
	n, _ := a.Dims()
	g, err := newGraph(ctx, s, a, b != nil, settles)
	if err == nil {
		x, err = rightSide(s, n, b)
	}
	if err == nil && b != nil {
		x, err = x.Transposed(), check(ctx, s, x)
	}
	if err != nil {
		return x, err
	}
	failures, meter := make([]error, x.Rows()), progress.Start(ctx, "searching", float64(x.Rows()))
	parallel.For(ctx, x.Rows(), min(n+g.arcs.Len(), 1<<24)*block.ScalarNanos, func(lo, hi int) {
		w := g.newSearch()
		for i := lo; i < hi; i++ {
			if failures[i] = w.run(ctx, x.Row(i)); failures[i] != nil {
				return
			}
			meter.Add(1)
		}
	})
	if b != nil {
		x = x.Transposed()
	}
	return x, cmp.Or(ctx.Err(), cmp.Or(failures...))
}
