package auto

import (
	"cmp"
	"context"

	"github.com/uninum/uninum/algorithms/exact"
	"github.com/uninum/uninum/algorithms/internal/given"
	"github.com/uninum/uninum/algorithms/linear"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
)

// LeastSquares returns the X of least norm among those that minimise each column of
// AX − B, with the nullity of A.
//
// Exact rationals take [exact.LeastSquares]. So do rounding domains if the entries, as
// they hold them, do not have full rank, and otherwise they take [linear.PivotedQR].
// Intervals have [Solve] enclose the solution of an augmented system, and large
// problems and other domains that of [linear.NormalEquations].
func LeastSquares[E any](ctx context.Context, ring domain.Ring[E], a, b matrix.Matrix[E]) (Result[E], error) {
	rows, cols := a.Dims()
	if err := cmp.Or(given.RightSide(rows, b), matrix.CheckDense(a)); err != nil {
		return Result[E]{}, err
	}
	accuracy := ring.Properties().Accuracy
	if holdsFractions(ring) {
		if accuracy == domain.Rounded {
			if result, done, err := byQR(ctx, ring, a, b); done || err != nil {
				return result, err
			}
		}
		solution, err := exact.LeastSquares(ctx, ring, a, b)
		return Result[E]{X: solution.X, Kind: accuracy.Claim(), Method: "dixon", Nullity: solution.Nullity}, err
	}
	if domain.Has(ring, domain.AbilityHuller) && rows+cols <= smallOrder {
		if x, ok := byAugmenting(ctx, ring, a, b); ok {
			return Result[E]{X: x, Kind: accuracy.Claim(), Method: "augmented", Nullity: max(0, cols-rows)}, nil
		}
	}
	var inner Result[E]
	solution, err := linear.NormalEquations(ctx, ring, a, b, func(a, b matrix.Matrix[E]) (_ linear.Solution[E], err error) {
		inner, err = Solve(ctx, ring, a, b)
		return linear.Solution[E]{X: inner.X, Nullity: inner.Nullity}, err
	})
	return Result[E]{X: solution.X, Kind: accuracy.Claim(), Method: "normal", Nullity: solution.Nullity, estimate: inner.estimate}, err
}

// byQR is not done unless A has full rank, both exactly and in its factors.
func byQR[E any](ctx context.Context, ring domain.Ring[E], a, b matrix.Matrix[E]) (result Result[E], done bool, err error) {
	rows, cols := a.Dims()
	full, dense := min(rows, cols), matrix.ToDense(a, ring.Zero())
	// A corner usually shows it, and costs far less than all of a long matrix.
	corner := dense.View(0, min(rows, 2*full), 0, min(cols, 2*full))
	rank, err := exact.Rank(ctx, ring, corner)
	if err == nil && rank < full && max(rows, cols) > 2*full {
		rank, err = exact.Rank(ctx, ring, dense)
	}
	if err != nil || rank < full {
		return result, false, err
	}
	factors, err := linear.PivotedQR(ctx, ring, dense)
	if err != nil || factors.Rank() < full {
		return result, false, err
	}
	solution, err := factors.Solve(ctx, b)
	return Result[E]{X: solution.X, Kind: domain.ClaimRounded, Method: "pivoted-qr", Nullity: solution.Nullity,
		estimate: func(ctx context.Context) (float64, bool) { return factors.EstimateDigits(ctx, a, b, solution.X) }}, true, err
}

// byAugmenting solves [I A; Aᴴ 0]·[R; X] = [B; 0], or for a wide A [I Aᴴ; A 0]·[X; Y] = [0; B].
// Unlike the normal equations, these take no rounding to form. It reports false
// unless they are regular.
func byAugmenting[E any](ctx context.Context, ring domain.Ring[E], a, b matrix.Matrix[E]) (x matrix.Dense[E], ok bool) {
	rows, cols := a.Dims()
	_, sides := b.Dims()
	zero, long, n := ring.Zero(), max(rows, cols), rows+cols
	upper := matrix.ToDense(a, zero)
	lower, err := linear.Adjoint(ring, a)
	if err != nil {
		return x, false
	}
	given, wanted := 0, rows // the first rows of B and of X
	if rows < cols {
		upper, lower, given, wanted = lower, upper, cols, 0
	}
	system, right := matrix.Filled(n, n, zero), matrix.Filled(n, sides, zero)
	for i := range long {
		system.Set(i, i, ring.One())
	}
	system.View(0, long, long, n).CopyFrom(upper)
	system.View(long, n, 0, long).CopyFrom(lower)
	right.View(given, given+rows, 0, sides).CopyFrom(matrix.ToDense(b, zero))
	result, err := Solve(ctx, ring, system, right)
	if err != nil || result.Nullity > 0 {
		return x, false
	}
	return result.X.View(wanted, wanted+cols, 0, sides).Clone(), true
}
