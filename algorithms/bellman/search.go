package bellman

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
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
	Source  int
	// unbounded means that a cycle improves every path, even the empty one.
	unbounded bool
}

// Path returns the nodes from the source to target, or nil if no path is best or
// there is no such node.
func (t Tree[E]) Path(target int) []int {
	var nodes []int
	for node := target; node >= 0 && node < len(t.Parents) && len(nodes) < len(t.Parents); node = int(t.Parents[node]) {
		if nodes = append(nodes, node); node == t.Source && !t.unbounded {
			slices.Reverse(nodes)
			return nodes
		}
	}
	return nil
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
	s    semiring.Closed[E]
	rank func(a, b E) domain.Order
	// keyer is nil unless weights sort as words. With flip, the best has the least.
	keyer             domain.Keyer[E]
	flip              uint64
	arcs              matrix.Sparse[E]
	backward, settles bool
}

func newGraph[E any](ctx context.Context, s semiring.Closed[E], a matrix.Matrix[E], backward, settles bool) (*graph[E], error) {
	g := &graph[E]{s: s, rank: semiring.Ranking(s), arcs: matrix.ToSparse(a, s.IsZero), backward: backward, settles: settles}
	if g.rank == nil {
		return nil, fmt.Errorf("%w: this method needs a ⊕ that picks one of its terms, and that of %v does not", errors.ErrUnsupported, s)
	}
	if g.arcs.Len() > math.MaxInt32 {
		return nil, fmt.Errorf("%d edges are %w of 2³¹", g.arcs.Len(), domain.ErrLimit)
	}
	if path, ok := semiring.AsPath(s); ok {
		line, op := path.Line()
		if g.keyer, _ = domain.AsKeyer(line); op != domain.MinPlus {
			g.flip = math.MaxUint64
		}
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
	nodes []state[E]
	queue []queued
	// touched takes values that are read only to bring them into the cache.
	touched struct {
		word int32
		arc  E
	}
}

// The state of a node lies together, since each visit is a cache miss.
type state[E any] struct {
	weight       E
	parent, hops int32
	// place is that in the queue, counted from 1, or 0.
	place int32
	// Its arcs are those from first up to end.
	first, end int32
}

func (g *graph[E]) newSearch() *search[E] {
	n, _ := g.arcs.Dims()
	return &search[E]{graph: g, nodes: make([]state[E], n)}
}

// run improves weights, which holds the paths without edges, in place.
func (w *search[E]) run(ctx context.Context, weights []E) (err error) {
	w.queue = w.queue[:0]
	var starts []int32
	ends, _, _ := w.arcs.Raw()
	first := int32(0)
	for node, weight := range weights {
		w.nodes[node] = state[E]{weight: weight, parent: -1, first: first, end: int32(ends[node])}
		if first = int32(ends[node]); !w.s.IsZero(weight) {
			starts = append(starts, int32(node))
		}
	}
	if w.settles {
		err = w.dijkstra(ctx, starts)
	} else {
		err = w.ford(ctx, starts)
	}
	for node := range weights {
		weights[node] = w.nodes[node].weight
	}
	return err
}

func (w *search[E]) parents() []int32 {
	parents := make([]int32, len(w.nodes))
	for node := range parents {
		parents[node] = w.nodes[node].parent
	}
	return parents
}

// relax follows the arcs of a node, and calls improved for each end that gains in
// weight or, at equal weight, in edges.
func (w *search[E]) relax(from int32, improved func(node int32)) error {
	_, columns, values := w.arcs.Raw()
	start := &w.nodes[from]
	weight, hops, ends, arcs := start.weight, start.hops+1, columns[start.first:start.end], values[start.first:start.end]
	// On a large graph these reads all miss the cache. Made together, they wait once.
	if len(w.queue) > 0 {
		if next := &w.nodes[w.queue[0].node]; next.first < next.end {
			w.touched.word, w.touched.arc = columns[next.first], values[next.first]
		}
	}
	for _, to := range ends {
		w.touched.word ^= w.nodes[to].place
	}
	for k, to := range ends {
		end := &w.nodes[to]
		if end.place == settled {
			continue
		}
		through := w.extend(weight, arcs[k])
		switch order := w.rank(through, end.weight); {
		case order == domain.Greater || order == domain.Equal && hops < end.hops:
			end.weight, end.parent, end.hops = through, from, hops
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
	return Tree[E]{weights, w.parents(), source, !s.Equal(weights[source], s.One())}, err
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
