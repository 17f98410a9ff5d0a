package auto

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/uninum/uninum/algorithms/bellman"
	"github.com/uninum/uninum/algorithms/linear"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

// Up to this order a dense copy costs little, and its pivoting has the most choice.
const smallOrder = 1000

// byStructure solves a large sparse or Toeplitz AX = B in its own storage. It is not
// done if dense elimination is cheaper, or is needed to pivot or to find the rank.
func byStructure[E any](ctx context.Context, ring domain.Ring[E], a, b matrix.Matrix[E]) (result Result[E], done bool, err error) {
	n, cols := a.Dims()
	if n != cols || n <= smallOrder {
		return result, false, nil
	}
	result.Kind = ring.Properties().Accuracy.Claim()
	switch a.(type) {
	case matrix.Dense[E]:
	case matrix.Toeplitz[E]:
		result.Method = "levinson"
		if result.X, done = byLevinson(ctx, ring, a, b); !done && (ctx.Err() != nil || matrix.CheckDense(a) != nil) {
			return result, true, cmp.Or(ctx.Err(), fmt.Errorf("the matrix is not definite, so Levinson's method may be unstable, and pivoting is no way out: %w", matrix.CheckDense(a)))
		}
	default:
		_, sides := b.Dims()
		sparse := matrix.ToSparse(a, ring.IsZero)
		plan, err := linear.Analyse(ctx, sparse)
		if err != nil || 2*plan.Work+float64(plan.Fill)*float64(sides+4) >= denseCost(ring, a, sides) {
			return result, err != nil, err
		}
		var solution linear.Solution[E]
		factors, err := linear.SparseLUWith(ctx, ring, sparse, plan)
		if err == nil {
			solution, err = factors.Solve(ctx, b)
			result.estimate = estimator(ring, a, b, solution.X, factors.Solve)
		}
		result.X, result.Method = solution.X, "sparse-lu"
		return result, !errors.Is(err, domain.ErrUndefined) || matrix.CheckDense(a) != nil, err
	}
	return result, done, nil
}

// byLevinson is done if no pivot fails and, where the ring rounds, A is definite.
// That makes it stable, and shows in reflection coefficients between −1 and 1.
func byLevinson[E any](ctx context.Context, ring domain.Ring[E], a, b matrix.Matrix[E]) (x matrix.Dense[E], done bool) {
	form, err := linear.BellmanForm(ring, a, b, linear.KeepToeplitz, func(x E) (E, error) { return x, domain.Check(ring, x) })
	if err != nil {
		return x, false
	}
	result, err := bellman.Levinson(ctx, semiring.PlusTimes(ring), form.G, form.H, bellman.WithoutInverses)
	if err != nil || ring.Properties().Accuracy != domain.Rounded {
		return result.X, err == nil
	}
	ordered, ok := domain.AsOrdered(ring)
	n, _ := a.Dims()
	return result.X, ok && !slices.ContainsFunc(result.Reflection[:n-1], func(alpha E) bool {
		return ordered.Cmp(ring.Mul(alpha, alpha), ring.One()) != domain.Less
	})
}
