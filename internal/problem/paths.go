package problem

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/uninum/uninum/algorithms/bellman"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/formats"
	"github.com/uninum/uninum/internal/draw"
	"github.com/uninum/uninum/internal/erased"
	"github.com/uninum/uninum/internal/names"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/models/paths"
	"github.com/uninum/uninum/semiring"
)

func pathsSpec() Spec {
	const roads = "'inf 1 5; inf inf 2; 4 inf inf'"
	return Spec{
		Item:     names.Item{Name: "paths", Summary: "Find the best paths of a graph"},
		Input:    Graph,
		Operands: "GRAPH",
		Details: "With --from and --to it gives one path, with either alone the tree of best paths, and with\n" +
			"neither the weights of all pairs. Best is shortest in min-plus, longest in max-plus, widest\n" +
			"in max-min, most reliable in max-times, and any at all in boolean.",
		Examples: []string{roads + " --from 1 --to 3", "'1 2 0.9; 2 3 0.5' --as edges --from 1 -s max-times", "'inf [1,2]; [3,4] inf' -s interval/min-plus"},
		Semiring: "min-plus",
		Methods:  names.Items(bellmanMethods[float64]()),
	}
}

// A forest is the parents of the best paths from one root. Interval weights have a
// second set, for the best case.
type forest struct {
	path, bestCasePath       func(target int) []int
	parents, bestCaseParents []int32
}

func findPaths[E any](ctx context.Context, s semiring.Closed[E], r Request) (Result, error) {
	method, err := names.Find("method", r.Method, bellmanMethods[E]())
	if err != nil {
		return Result{}, err
	}
	if r.blocks != nil {
		return Result{}, fmt.Errorf("%w: an edge cannot weigh a block\ntry uninum bellman", errors.ErrUnsupported)
	}
	q := equation[E]{s: s, iteration: bellman.Iteration[E]{Tolerance: r.Tolerance, MaxSteps: r.MaxSteps}}
	if q.a, err = formats.Load(s, r.A); err != nil {
		return Result{}, err
	}
	r.doneLoading()
	view := graphView{Query: r.Query, edges: func() []draw.Edge { return edgesOf(s, q.a) }}
	var result Result
	if root := cmp.Or(r.From, r.To); root == nil {
		result, err = timedIn(ctx, q, r, func(ctx context.Context, q equation[E]) (outcome[E], error) {
			o, err := method.run(ctx, q)
			for source := 0; r.Routes && err == nil && source < o.x.Rows(); source++ {
				var f forest
				_, f, err = tree(ctx, q, source, Request{Method: DefaultMethod})
				view.forests = append(view.forests, f)
			}
			return o, err
		})
	} else {
		result, err = timedIn(ctx, q, r, func(ctx context.Context, q equation[E]) (outcome[E], error) {
			if r.From == nil {
				q.a = matrix.ToSparse(q.a, s.IsZero).Transposed()
			}
			o, f, err := tree(ctx, q, *root, r)
			if errors.Is(err, domain.ErrNoClosure) && r.From != nil && r.To != nil && s.Properties().Positive {
				// The cycle may not lead to the target.
				target := matrix.Filled(r.Graph.Len(), 1, s.Zero())
				target.Set(*r.To, 0, s.One())
				q.a = bellman.LeadingTo(s, q.a, target)
				if pruned, prunedForest, prunedErr := tree(ctx, q, *root, r); !errors.Is(prunedErr, matrix.ErrStructure) {
					o, f, err = pruned, prunedForest, prunedErr
				}
			}
			if view.forests = []forest{f}; err == nil && r.From != nil && r.To != nil {
				o.x = o.x.View(*r.To, *r.To+1, 0, 1)
			}
			return o, err
		})
	}
	reversed := r.From == nil && r.To != nil
	if pivot, ok := errors.AsType[*domain.PivotError](err); ok && errors.Is(err, domain.ErrNoClosure) && !s.Properties().Selective {
		// With interval weights, a search from that node finds the cycle.
		if hidden, ok := q.s.(erased.Domain); ok {
			if _, _, _, cycle := boundedTree(ctx, hidden, q.a.(matrix.Matrix[erased.Element]), pivot.Index); cycle != nil {
				err, reversed = cycle, false
			}
		}
	}
	if cycle, ok := errors.AsType[*domain.CycleError](err); ok {
		if cycle.Labels = view.nodes(); reversed {
			slices.Reverse(cycle.Nodes)
		}
	}
	if entry, ok := errors.AsType[*domain.EntryError](err); ok && r.Method == "dijkstra" && errors.Is(err, matrix.ErrStructure) {
		err = fmt.Errorf("the edge between %s and %s: %w", r.Graph.Node(entry.Row), r.Graph.Node(entry.Col), entry.Err)
	}
	if err == nil {
		view.describe(&result)
	}
	return result, err
}

// tree returns the weights of the best paths from source as a column.
func tree[E any](ctx context.Context, q equation[E], source int, r Request) (o outcome[E], f forest, err error) {
	var t paths.Tree[E]
	switch r.Method {
	case DefaultMethod:
		if hidden, ok := q.s.(erased.Domain); ok {
			if bounds, done, f, err := boundedTree(ctx, hidden, q.a.(matrix.Matrix[erased.Element]), source); done {
				return outcome[E]{x: erased.Unbox[matrix.Dense[E]](bounds.x), method: bounds.method}, f, err
			}
		}
		t, err = paths.From(ctx, q.s, q.a, source)
	case "dijkstra":
		t.Tree, err = bellman.DijkstraFrom(ctx, q.s, q.a, source)
	case "ford":
		t.Tree, err = bellman.FordFrom(ctx, q.s, q.a, source)
	default:
		hidden, _ := semiring.AsClosed(erased.Erase(q.s))
		a := matrix.Compress(q.a, func(_, _ int, w E) (erased.Element, bool) { return w, !q.s.IsZero(w) })
		found, f, err := namedTree(ctx, hidden, a, source, r)
		return outcome[E]{x: matrix.Map(found.x, erased.Unbox[E]), kind: found.kind, counts: found.counts}, f, err
	}
	return outcome[E]{x: matrix.Column(t.Weights...), method: t.Method}, forest{path: t.Path, parents: t.Parents}, err
}

// boundedTree is done if the weights are intervals of a selective semiring.
func boundedTree(ctx context.Context, s erased.Domain, a matrix.Matrix[erased.Element], source int) (o outcome[erased.Element], done bool, f forest, err error) {
	type span = semiring.Interval[erased.Element]
	typed, _ := erased.Typed[span](s)
	intervals, ok := typed.(*semiring.Intervals[erased.Element])
	if !ok {
		return o, false, f, nil
	}
	lower, _ := intervals.Bounds()
	if !lower.Properties().Selective {
		return o, false, f, nil
	}
	worst, best, err := paths.FromIntervals(ctx, intervals, matrix.Compress(a, func(_, _ int, w erased.Element) (span, bool) { return erased.Unbox[span](w), true }), source)
	if err != nil {
		return o, true, f, err
	}
	o.method, o.x = worst.Method, matrix.Generate(len(worst.Weights), 1, func(i, _ int) erased.Element { return span{Lo: worst.Weights[i], Hi: best.Weights[i]} })
	if numbers, ok := semiring.AsNumeric(lower); ok && numbers.Numbers().Cmp(lower.Zero(), lower.One()) == domain.Greater {
		worst, best = best, worst
	}
	return o, true, forest{worst.Path, best.Path, worst.Parents, best.Parents}, nil
}

// namedTree runs a method of the Bellman equation with parental links in its arithmetic.
func namedTree(ctx context.Context, s semiring.Closed[erased.Element], a matrix.Matrix[erased.Element], source int, r Request) (o outcome[erased.Element], f forest, err error) {
	type route = semiring.Route[erased.Element]
	method, _ := names.Find("method", r.Method, bellmanMethods[erased.Element]())
	onWeights := func(ctx context.Context, s semiring.Closed[erased.Element], a, b matrix.Matrix[erased.Element]) (_ matrix.Dense[erased.Element], err error) {
		o, err = method.run(ctx, equation[erased.Element]{s, a, b, bellman.Iteration[erased.Element]{Tolerance: r.Tolerance, MaxSteps: r.MaxSteps}})
		return o.x, err
	}
	box := func(m matrix.Matrix[route]) matrix.Matrix[erased.Element] {
		return matrix.Compress(m, func(_, _ int, x route) (erased.Element, bool) { return x, true })
	}
	t, err := paths.FromBy(ctx, s, a, source, onWeights, func(ctx context.Context, s semiring.Closed[route], a, b matrix.Matrix[route]) (matrix.Dense[route], error) {
		hidden, _ := semiring.AsClosed(erased.Erase(s))
		x, err := onWeights(ctx, hidden, box(a), box(b))
		if err != nil {
			return matrix.Dense[route]{}, err
		}
		return matrix.Map(x, erased.Unbox[route]), nil
	})
	if f = (forest{path: t.Path, parents: t.Parents}); err == nil {
		if _, done, bounded, boundErr := boundedTree(ctx, s, a, source); done {
			f, err = bounded, boundErr
		}
	}
	o.x = matrix.Column(t.Weights...)
	return o, f, err
}
