package problem

import (
	"cmp"
	"context"
	"slices"
	"strconv"

	"github.com/uninum/uninum/algorithms/bellman"
	"github.com/uninum/uninum/internal/names"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

func factorSpec() Spec {
	return Spec{
		Square:   true,
		Item:     names.Item{Name: "factor", Summary: "Find L, D and M with A* = M*D*L*"},
		Input:    OneMatrix,
		Operands: "A",
		Details: "L is strictly lower triangular, D diagonal and M strictly upper triangular. In JSON and\n" +
			"in a file, the result holds all three in their places.",
		Examples: []string{"'inf 1 5; 2 inf 2; 4 3 inf' -s min-plus", "'0 1/2; 1/2 0' -m symmetric"},
		Semiring: plusTimes,
		Methods:  names.Items(factorMethods[float64]()),
	}
}

func factorMethods[E any]() []bellmanMethod[E] {
	methods := bellmanMethods[E]()
	methods[0].Summary, methods[0].factor = "LDM in large products, on the tuned kernels", bellman.BlockedLDM[E]
	return slices.DeleteFunc(methods, func(m bellmanMethod[E]) bool { return m.factor == nil })
}

func factor[E any](ctx context.Context, s semiring.Closed[E], r Request) (Result, error) {
	method, err := names.Find("method", r.Method, factorMethods[E]())
	if err != nil {
		return Result{}, err
	}
	q, nodes, err := loadEquation(s, r)
	if err == nil {
		err = matrix.CheckDense(q.a)
	}
	if err != nil {
		return Result{}, err
	}
	var order []int
	var parts [3]matrix.Dense[E]
	result, err := timedIn(ctx, q, r, func(ctx context.Context, q equation[E]) (o outcome[E], err error) {
		f, err := method.factor(ctx, q.s, q.a)
		if err != nil {
			return o, err
		}
		order, parts = f.Order(), [3]matrix.Dense[E]{matrix.ToDense(f.L(), s.Zero()), matrix.ToDense(f.D(), s.Zero()), matrix.ToDense(f.M(), s.Zero())}
		if r.Method == DefaultMethod {
			o.method = "blocked-ldm"
		}
		o.x = matrix.Generate(len(order), len(order), func(i, j int) E { return parts[1+cmp.Compare(j, i)].At(i, j) })
		return o, nil
	})
	if err != nil {
		return result, labelled(err, nodes)
	}
	if !slices.IsSorted(order) {
		result.incomparable = "its factors are for another order of the nodes"
	}
	labels := reordered(nodes, order, result.Grid.Rows)
	result.Grid.RowLabels, result.Grid.ColLabels = labels, labels
	for i, key := range []string{"L", "D", "M"} {
		grid := present(s, r, parts[i], 0).Grid
		grid.RowLabels, grid.ColLabels = labels, labels
		result.Details = append(result.Details, Detail{Key: key, Grid: grid, Role: Part})
	}
	return result, nil
}

// reordered returns the labels of that many rows, in blocks of the given order. Rows
// without labels get their numbers, if they have moved.
func reordered(labels []string, order []int, rows int) []string {
	if slices.IsSorted(order) {
		return labels
	}
	moved, k := make([]string, rows), rows/len(order)
	for i := range moved {
		original := order[i/k]*k + i%k
		if moved[i] = strconv.Itoa(original + 1); labels != nil {
			moved[i] = labels[original]
		}
	}
	return moved
}
