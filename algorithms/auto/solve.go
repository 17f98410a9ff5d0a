// Package auto is the front door: it picks the best method from what the domain
// can do, and says what it chose and what the result can claim.
//
// Its methods may reorder, fuse and change algorithm. For the rounding errors of a
// textbook method, call that method in package bellman or linear.
package auto

import (
	"cmp"
	"context"
	"errors"

	"github.com/uninum/uninum/algorithms/exact"
	"github.com/uninum/uninum/algorithms/internal/given"
	"github.com/uninum/uninum/algorithms/linear"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
)

// Result is a solution with what is known about it.
type Result[E any] struct {
	X matrix.Dense[E]
	// Kind is what the result claims.
	Kind domain.Claim
	// Method names the method that ran. Which one is chosen may change between releases.
	Method string
	// Nullity is the number of free variables of a linear system, all zero in X.
	Nullity int

	estimate func(context.Context) (float64, bool)
}

// EstimateDigits is [linear.EstimateDigits] on the factors that gave X. It reports
// false if the method made none.
func (r Result[E]) EstimateDigits(ctx context.Context) (digits float64, ok bool) {
	if r.estimate == nil {
		return 0, false
	}
	return r.estimate(ctx)
}

func estimator[E any](ring domain.Ring[E], a, b matrix.Matrix[E], x matrix.Dense[E], solve linear.Solver[E]) func(context.Context) (float64, bool) {
	if ring.Properties().Accuracy != domain.Rounded {
		return nil
	}
	return func(ctx context.Context) (float64, bool) { return linear.EstimateDigits(ctx, ring, a, b, x, solve) }
}

// Solve returns a solution of AX = B, for A of any shape and rank. Exact
// integers and rationals, complex ones too, take [exact.Solve], exact polynomials
// [linear.Bareiss], intervals [certify.Enclose], and other domains [linear.BlockedLU],
// or for a large sparse or Toeplitz A a method that keeps its storage. Long [domain.Binary]
// floats are refined from factors in float64 where that is as accurate and cheaper.
// Whether spare equations agree with the others is settled exactly.
func Solve[E any](ctx context.Context, ring domain.Ring[E], a, b matrix.Matrix[E]) (Result[E], error) {
	rows, _ := a.Dims()
	if err := given.RightSide(rows, b); err != nil {
		return Result[E]{}, err
	}
	accuracy := ring.Properties().Accuracy
	if isRational(ring) {
		solution, err := exact.Solve(ctx, ring, a, b)
		return Result[E]{X: solution.X, Kind: domain.ClaimExact, Method: "dixon", Nullity: solution.Nullity}, err
	}
	integral := domain.Has(ring, domain.AbilityGCDRing) || domain.Has(ring, domain.AbilityComposite) && ring.Properties().Commutative
	if accuracy == domain.Exact && integral && !domain.Has(ring, domain.AbilityField) {
		solution, err := linear.Bareiss(ctx, ring, a, b)
		return Result[E]{X: solution.X, Kind: domain.ClaimExact, Method: "bareiss", Nullity: solution.Nullity}, err
	}
	if domain.Has(ring, domain.AbilityHuller) {
		return solveIntervals(ctx, ring, a, b)
	}
	return byElimination(ctx, ring, a, b)
}

func byElimination[E any](ctx context.Context, ring domain.Ring[E], a, b matrix.Matrix[E]) (Result[E], error) {
	_, cols := a.Dims()
	accuracy := ring.Properties().Accuracy
	if result, done, err := byStructure(ctx, ring, a, b); done {
		return result, err
	}
	if result, done := byRefinement(ctx, ring, a, b); done {
		return result, nil
	}
	factors, err := linear.BlockedLU(ctx, ring, a)
	if stuck := errors.Is(err, domain.ErrNoQuotient) || errors.Is(err, domain.ErrUndecidable); stuck && !domain.Has(ring, domain.AbilityField) {
		return withoutInverses(ctx, ring, a, b, err)
	} else if err != nil {
		return Result[E]{}, err
	}
	solution, err := factors.Solve(ctx, b)
	if errors.Is(err, domain.ErrUndecidable) && holdsFractions(ring) {
		// The spare equations are off, perhaps by rounding alone. No tolerance could tell.
		settled, exactErr := exact.Solve(ctx, ring, a, b)
		if exactErr == nil && settled.Nullity == cols-factors.Rank() {
			return Result[E]{X: settled.X, Kind: accuracy.Claim(), Method: "dixon", Nullity: settled.Nullity}, nil
		}
		err = cmp.Or(ctx.Err(), err)
	}
	return Result[E]{X: solution.X, Kind: accuracy.Claim(), Method: "blocked-lu", Nullity: solution.Nullity, estimate: estimator(ring, a, b, solution.X, factors.Solve)}, err
}

// withoutInverses goes on where LU met a pivot without an inverse. If no other way
// applies, it returns that error.
func withoutInverses[E any](ctx context.Context, ring domain.Ring[E], a, b matrix.Matrix[E], stuck error) (Result[E], error) {
	switch accuracy := ring.Properties().Accuracy; {
	case accuracy != domain.Exact:
		solution, err := linear.Bareiss(ctx, ring, a, b)
		return Result[E]{X: solution.X, Kind: accuracy.Claim(), Method: "bareiss", Nullity: solution.Nullity}, err
	case matrix.CheckSquare(a) == nil && domain.Has(ring, domain.AbilityPivoter):
		x, err := linear.ByCombining(ctx, ring, a, b)
		return Result[E]{X: x, Kind: domain.ClaimExact, Method: "row-combination"}, err
	}
	return Result[E]{}, stuck
}
