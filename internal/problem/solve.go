package problem

import (
	"context"
	"slices"

	"github.com/uninum/uninum/algorithms/auto"
	"github.com/uninum/uninum/algorithms/exact"
	"github.com/uninum/uninum/algorithms/linear"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/formats"
	"github.com/uninum/uninum/internal/names"
	"github.com/uninum/uninum/matrix"
)

const solveName = "solve"

func solveSpec() Spec {
	return Spec{
		Item:     names.Item{Name: solveName, Summary: "Find X with AX = B"},
		Operands: "A [B]",
		Details: "B defaults to a column of ones. A may have any shape. If there are many solutions,\n" +
			"the one whose free variables are zero is printed, with a warning. --digits proves its digits.",
		Examples: []string{"'2 1; 1 3' '1; 2'", "hilbert:12 -d bigfloat:256"},
		Methods:  solveMethodItems(),
		Certify:  certifyLinear,
	}
}

type solveMethod[E any] struct {
	names.Item
	run func(ctx context.Context, ring domain.Ring[E], a, b matrix.Matrix[E]) (outcome[E], error)
}

func solveMethods[E any]() []solveMethod[E] {
	return []solveMethod[E]{
		{names.New(DefaultMethod, "dixon or bareiss where that is exact, Krawczyk's test in intervals, else LU: sparse, or blocked on the tuned kernels", "an invertible A, if the domain has zero divisors"), autoSolve[E]},
		{names.New("lu", "Gaussian elimination with partial pivoting", "pivots that have an inverse"), byLU[E]},
		{names.New("dixon", "p-adic lifting: the exact solution of the input as the domain holds it", needsNumbers), byDixon[E]},
		{names.New("bareiss", "fraction-free elimination", "no zero divisors"), byBareiss[E]},
	}
}

// solveMethodItems adds the methods that are reached through the Bellman form.
func solveMethodItems() []names.Item {
	others := slices.DeleteFunc(names.Items(bellmanMethods[float64]()[1:]), func(m names.Item) bool { return m.Needs == needsSelection })
	return append(names.Items(solveMethods[float64]()), others...)
}

func solve[E any](ctx context.Context, d domain.Semiring[E], r Request) (result Result, err error) {
	ring, ok := domain.AsRing(d)
	if !ok {
		return Result{}, domain.Lacks(d, domain.AbilityRing)
	}
	method, notOwn := names.Find("method", r.Method, solveMethods[E]())
	other, err := names.Find("method", r.Method, bellmanMethods[E]())
	if notOwn != nil && err != nil {
		return Result{}, notOwn
	}
	r.Toeplitz = r.takesColumn(other.keep)
	if r, err = r.withRightSide(); err != nil {
		return Result{}, err
	}
	if notOwn != nil {
		result, err = solveAsBellman(ctx, ring, other, r)
	} else {
		result, err = solveDirectly(ctx, ring, method, r)
	}
	result.Grid = r.solutionLabels(result.Grid)
	return result, err
}

// withRightSide makes a missing B a column of ones.
func (r Request) withRightSide() (_ Request, err error) {
	if r.B == nil {
		rows, cols := r.A.Dims()
		if r.Toeplitz {
			rows = max(rows, cols)
		}
		ones := formats.Grid{Rows: rows, Cols: 1, Text: func(int, int) string { return "1" }}
		r.B, err = formats.ReadMatrix(formats.InMemory("the column of ones", ones), formats.Options{})
	}
	return r, err
}

// solutionLabels labels the X of AX = B, where a nil B is the identity.
func (r Request) solutionLabels(x formats.Grid) formats.Grid {
	if !r.Toeplitz {
		x.RowLabels, x.ColLabels = r.A.ColLabels(), r.A.RowLabels()
	}
	if r.B != nil {
		x.ColLabels = r.B.ColLabels()
	}
	return x
}

func solveDirectly[E any](ctx context.Context, ring domain.Ring[E], method solveMethod[E], r Request) (Result, error) {
	a, b, err := load(ring, r, r.A.RowLabels())
	if err != nil {
		return Result{}, err
	}
	r.doneLoading()
	return timed(ring, r, func(d domain.Semiring[E]) (outcome[E], error) {
		ring, _ := domain.AsRing(d)
		o, err := method.run(ctx, ring, a, b)
		if o.estimate == nil {
			o.estimate = estimateByLU(ring, o.x, func() (_, _ matrix.Matrix[E], _ error) { return a, b, nil })
		}
		return o, err
	})
}

func autoSolve[E any](ctx context.Context, ring domain.Ring[E], a, b matrix.Matrix[E]) (outcome[E], error) {
	result, err := auto.Solve(ctx, ring, a, b)
	return outcome[E]{x: result.X, method: result.Method, nullity: result.Nullity, estimate: result.EstimateDigits}, err
}

func byLU[E any](ctx context.Context, ring domain.Ring[E], a, b matrix.Matrix[E]) (outcome[E], error) {
	factors, err := linear.LU(ctx, ring, a)
	if err != nil {
		return outcome[E]{}, err
	}
	solution, err := factors.Solve(ctx, b)
	return outcome[E]{x: solution.X, nullity: solution.Nullity, estimate: func(ctx context.Context) (float64, bool) {
		return linear.EstimateDigits(ctx, ring, a, b, solution.X, factors.Solve)
	}}, err
}

func byBareiss[E any](ctx context.Context, ring domain.Ring[E], a, b matrix.Matrix[E]) (outcome[E], error) {
	solution, err := linear.Bareiss(ctx, ring, a, b)
	return outcome[E]{x: solution.X, nullity: solution.Nullity}, err
}

func byDixon[E any](ctx context.Context, ring domain.Ring[E], a, b matrix.Matrix[E]) (outcome[E], error) {
	solution, err := exact.Solve(ctx, ring, a, b)
	return outcome[E]{x: solution.X, nullity: solution.Nullity}, err
}
