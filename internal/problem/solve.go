package problem

import (
	"context"
	"errors"
	"fmt"

	"github.com/uninum/uninum/algorithms/auto"
	"github.com/uninum/uninum/algorithms/exact"
	"github.com/uninum/uninum/algorithms/linear"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/formats"
	"github.com/uninum/uninum/internal/names"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

func solveSpec() Spec {
	return Spec{
		Item:     names.Item{Name: "solve", Summary: "Find X with AX = B"},
		Operands: "A [B]",
		Details: "B defaults to a column of ones. A may have any shape. If there are many solutions,\n" +
			"the one whose free variables are zero is printed, with a warning.",
		Examples: []string{"'2 1; 1 3' '1; 2'", "hilbert:12 -d bigfloat:256"},
		Methods:  names.Items(solveMethods[float64]()),
	}
}

type solveMethod[E any] struct {
	names.Item
	read func(ring domain.Ring[E], r Request) (a, b matrix.Matrix[E], err error)
	run  func(ctx context.Context, ring domain.Ring[E], a, b matrix.Matrix[E]) (outcome[E], error)
}

func solveMethods[E any]() []solveMethod[E] {
	asGiven := func(ring domain.Ring[E], r Request) (a, b matrix.Matrix[E], err error) {
		return load(ring, r, r.A.RowLabels())
	}
	methods := []solveMethod[E]{
		{names.New(DefaultMethod, "dixon or bareiss where that is exact, else blocked LU on the tuned kernels", "an invertible A, if the domain has zero divisors"), asGiven, autoSolve[E]},
		{names.New("lu", "Gaussian elimination with partial pivoting", "pivots that have an inverse"), asGiven, byLU[E]},
		{names.New("dixon", "p-adic lifting: the exact solution of the input as the domain holds it", "a real domain"), asGiven, byDixon[E]},
		{names.New("bareiss", "fraction-free elimination", "no zero divisors"), asGiven, byBareiss[E]},
	}
	for _, m := range bellmanMethods[E]()[1:] {
		methods = append(methods, solveMethod[E]{m.Item, readBellmanForm[E],
			func(ctx context.Context, ring domain.Ring[E], g, h matrix.Matrix[E]) (outcome[E], error) {
				o, err := m.run(ctx, semiring.PlusTimes(ring), g, h)
				if pivot, ok := errors.AsType[*domain.PivotError](err); ok && errors.Is(err, domain.ErrNoClosure) {
					pivot.Err = fmt.Errorf("%w: this pivot has no inverse in %v, and the method does not pivot", domain.ErrNoQuotient, ring)
				}
				return o, err
			}})
	}
	return methods
}

func solve[E any](ctx context.Context, d domain.Semiring[E], r Request) (Result, error) {
	method, err := names.Find("method", r.Method, solveMethods[E]())
	if err != nil {
		return Result{}, err
	}
	ring, ok := domain.AsRing(d)
	if !ok {
		return Result{}, domain.Lacks(d, domain.AbilityRing)
	}
	if r.B == nil {
		rows, _ := r.A.Dims()
		r.B = formats.Ones(rows)
	}
	a, b, err := method.read(ring, r)
	if err != nil {
		return Result{}, err
	}
	result, err := timed(d, r.Method, func() (outcome[E], error) { return method.run(ctx, ring, a, b) })
	result.Grid.RowLabels, result.Grid.ColLabels = r.A.ColLabels(), r.B.ColLabels()
	return result, err
}

func autoSolve[E any](ctx context.Context, ring domain.Ring[E], a, b matrix.Matrix[E]) (outcome[E], error) {
	result, err := auto.Solve(ctx, ring, a, b)
	return outcome[E]{result.X, result.Method, result.Nullity}, err
}

func byLU[E any](ctx context.Context, ring domain.Ring[E], a, b matrix.Matrix[E]) (outcome[E], error) {
	factors, err := linear.LU(ctx, ring, a)
	if err != nil {
		return outcome[E]{}, err
	}
	solution, err := factors.Solve(ctx, b)
	return outcome[E]{x: solution.X, nullity: solution.Nullity}, err
}

func byBareiss[E any](ctx context.Context, ring domain.Ring[E], a, b matrix.Matrix[E]) (outcome[E], error) {
	solution, err := linear.Bareiss(ctx, ring, a, b)
	return outcome[E]{x: solution.X, nullity: solution.Nullity}, err
}

func byDixon[E any](ctx context.Context, ring domain.Ring[E], a, b matrix.Matrix[E]) (outcome[E], error) {
	numbers, ok := domain.AsReal(ring)
	if !ok {
		return outcome[E]{}, domain.Lacks(ring, domain.AbilityReal)
	}
	solution, err := exact.Solve(ctx, numbers, a, b)
	return outcome[E]{x: solution.X, nullity: solution.Nullity}, err
}
