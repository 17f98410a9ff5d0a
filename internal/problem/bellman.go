package problem

import (
	"context"
	"errors"

	"github.com/uninum/uninum/algorithms/bellman"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/formats"
	"github.com/uninum/uninum/internal/erased"
	"github.com/uninum/uninum/internal/names"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

const bellmanName = "bellman"

func bellmanSpec() Spec {
	return Spec{
		Square:   true,
		Item:     names.Item{Name: bellmanName, Summary: "Find the least X with X = AX ⊕ B, or without B the closure A*"},
		Operands: "A [B]",
		Details: "In min-plus the closure is the table of shortest distances, and in plus-times it is\n" +
			"the inverse of I − A. An entry that a sparse file leaves out is the semiring's zero.",
		Examples: []string{"'inf 1 5; inf inf 2; 4 inf inf' -s min-plus", "'1/2 1/4; 0 1/3' '1; 1' -m ldm", "--toeplitz '0 1 4' -s min-plus -m levinson"},
		Semiring: plusTimes,
		Methods:  names.Items(bellmanMethods[float64]()),
		Certify:  certifyLinear,
	}
}

func solveBellman[E any](ctx context.Context, s semiring.Closed[E], r Request) (Result, error) {
	method, err := names.Find("method", r.Method, bellmanMethods[E]())
	if err != nil {
		return Result{}, err
	}
	r.Toeplitz = r.takesColumn(method.keep)
	if r.blocks != nil && r.Method == DefaultMethod && !r.CountOps {
		// The answer is that for the entries, among which auto can pivot.
		if rows, _ := r.A.Dims(); !r.Toeplitz {
			if _, err := r.blocks.Cut(matrix.New[erased.Element](rows, 0)); err != nil {
				return Result{}, err
			}
		}
		base := r.blocks.base
		r.blocks = nil
		return solveBellman(ctx, base, r)
	}
	q, nodes, err := loadEquation(s, r)
	if err != nil {
		return Result{}, err
	}
	if !r.explainable() {
		r.doneLoading()
	}
	result, err := timedIn(ctx, q, r, func(ctx context.Context, counted equation[E]) (outcome[E], error) {
		o, err := method.run(ctx, counted)
		if _, linear := semiring.AsLinear(q.s); !linear || r.Method != DefaultMethod {
			o.estimate = estimateFixedPoint(q, r.Semiring, o.x)
		}
		return o, err
	})
	result.Grid = r.bellmanLabels(result.Grid, nodes)
	return result, explained(ctx, labelled(err, nodes), r)
}

func (r Request) bellmanLabels(x formats.Grid, nodes []string) formats.Grid {
	if x.RowLabels, x.ColLabels = nodes, nodes; r.B != nil {
		x.ColLabels = r.B.ColLabels()
	}
	return x
}

func labelled(err error, nodes []string) error {
	if cycle, ok := errors.AsType[*domain.CycleError](err); ok {
		cycle.Labels = nodes
	}
	return err
}

// loadEquation also returns the names of the nodes, if they have any.
func loadEquation[E any](s semiring.Closed[E], r Request) (q equation[E], nodes []string, err error) {
	if r.blocks != nil {
		entries := r
		entries.blocks = nil
		whole, nodes, err := loadEquation(r.blocks.base, entries)
		var cut [3]matrix.Matrix[E]
		for i, m := range []matrix.Matrix[erased.Element]{whole.a, whole.b, whole.iteration.Start} {
			if err == nil {
				m, err = r.blocks.cut(m)
				cut[i], _ = m.(matrix.Matrix[E])
			}
		}
		return equation[E]{s, cut[0], cut[1], bellman.Iteration[E]{Start: cut[2], Tolerance: r.Tolerance, MaxSteps: r.MaxSteps}}, nodes, err
	}
	if nodes = SquareLabels(r.A); r.Toeplitz {
		nodes = r.A.RowLabels()
	}
	// Rows and columns are the same nodes, so they must come in the same order.
	order, err := MatchLabels(nodes, r.A.ColLabels())
	if err != nil {
		return q, nil, err
	}
	if q.s = s; order != nil && !r.Toeplitz {
		r.A = r.A.Reordered(nil, order)
	}
	if q.a, q.b, err = load(s, r, nodes); err == nil {
		q.iteration, err = loadIteration(s, r)
	}
	if err == nil {
		err = matrix.CheckSquare(q.a)
	}
	if err != nil || r.Toeplitz {
		return q, nil, err
	}
	return q, nodes, nil
}

func loadIteration[E any](s domain.Semiring[E], r Request) (how bellman.Iteration[E], err error) {
	if how.Tolerance, how.MaxSteps = r.Tolerance, r.MaxSteps; r.Start != nil {
		how.Start, err = formats.Load(s, r.Start)
	}
	return how, err
}
