package problem

import (
	"context"
	"errors"

	"github.com/uninum/uninum/algorithms/auto"
	"github.com/uninum/uninum/algorithms/bellman"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/internal/names"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

func bellmanSpec() Spec {
	return Spec{
		Item:     names.Item{Name: "bellman", Summary: "Find the least X with X = AX ⊕ B, or without B the closure A*"},
		Operands: "A [B]",
		Details: "In min-plus the closure is the table of shortest distances, and in plus-times it is\n" +
			"the inverse of I − A. An entry that a sparse file leaves out is the semiring's zero.",
		Examples:      []string{"'inf 1 5; inf inf 2; 4 inf inf' -s min-plus", "'1/2 1/4; 0 1/3' '1; 1' -m ldm"},
		TakesSemiring: true,
		Methods:       names.Items(bellmanMethods[float64]()),
	}
}

type bellmanMethod[E any] struct {
	names.Item
	run func(ctx context.Context, s semiring.Closed[E], a, b matrix.Matrix[E]) (outcome[E], error)
}

// bellmanMethods begins with auto.
func bellmanMethods[E any]() []bellmanMethod[E] {
	const always = "a square A"
	return []bellmanMethod[E]{
		{names.New(DefaultMethod, "blocked closure or LDM on the tuned kernels; pivots in plus-times", always), autoBellman[E]},
		{names.New("gauss-jordan", "Gauss-Jordan elimination (Floyd-Warshall), without pivoting", always), textbook(bellman.GaussJordan[E])},
		{names.New("ldm", "LDM decomposition and substitution, without pivoting", always), textbook(byLDM[E])},
		{names.New("triangular", "forward or back substitution", "a triangular A"), textbook(bellman.Triangular[E])},
	}
}

func autoBellman[E any](ctx context.Context, s semiring.Closed[E], a, b matrix.Matrix[E]) (outcome[E], error) {
	result, err := auto.Bellman(ctx, s, a, b)
	return outcome[E]{x: result.X, method: result.Method}, err
}

func textbook[E any, S semiring.Closed[E]](
	method func(context.Context, S, matrix.Matrix[E], matrix.Matrix[E]) (matrix.Dense[E], error),
) func(context.Context, S, matrix.Matrix[E], matrix.Matrix[E]) (outcome[E], error) {
	return func(ctx context.Context, s S, a, b matrix.Matrix[E]) (outcome[E], error) {
		x, err := method(ctx, s, a, b)
		return outcome[E]{x: x}, err
	}
}

func byLDM[E any](ctx context.Context, s semiring.Closed[E], a, b matrix.Matrix[E]) (matrix.Dense[E], error) {
	factors, err := bellman.LDM(ctx, s, a)
	if err != nil {
		return matrix.Dense[E]{}, err
	}
	return factors.Solve(ctx, b)
}

func bellmanIn[E any](ctx context.Context, d domain.Semiring[E], r Request) (Result, error) {
	s, err := names.Find("semiring", r.Semiring, adapters[E]())
	if err != nil {
		return Result{}, err
	}
	return s.run(ctx, d, r)
}

func runBellman[E any](ctx context.Context, s semiring.Closed[E], r Request) (Result, error) {
	method, err := names.Find("method", r.Method, bellmanMethods[E]())
	if err != nil {
		return Result{}, err
	}
	nodes := r.A.RowLabels()
	if nodes == nil {
		nodes = r.A.ColLabels()
	}
	a, b, err := load(s, r, nodes)
	if err != nil {
		return Result{}, err
	}
	// Rows and columns are the same nodes, so they must come in the same order.
	order, err := matchLabels(nodes, r.A.ColLabels())
	if err != nil {
		return Result{}, err
	}
	if order != nil {
		a = reorderRows(matrix.ToDense(a, s.Zero()).Transposed(), order).Transposed()
	}

	result, err := timed(s, r.Method, func() (outcome[E], error) { return method.run(ctx, s, a, b) })
	if cycle, ok := errors.AsType[*domain.CycleError](err); ok {
		cycle.Labels = nodes
	}
	result.Semiring, result.Grid.RowLabels, result.Grid.ColLabels = r.Semiring, nodes, nodes
	if r.B != nil {
		result.Grid.ColLabels = r.B.ColLabels()
	}
	return result, err
}
