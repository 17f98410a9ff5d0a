package auto

import (
	"context"
	"errors"
	"fmt"

	"github.com/uninum/uninum/algorithms/bellman"
	"github.com/uninum/uninum/algorithms/exact"
	"github.com/uninum/uninum/algorithms/internal/block"
	"github.com/uninum/uninum/algorithms/linear"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

// Closure returns A*.
func Closure[E any](ctx context.Context, s semiring.Closed[E], a matrix.Matrix[E]) (Result[E], error) {
	return Bellman(ctx, s, a, nil)
}

// Bellman returns the least X with X = AX ⊕ B, or A* if B is nil.
//
// Over a ring with division it solves (I − A)X = B with pivoting. Otherwise it takes
// the method that A's structure and the semiring's properties make cheapest. In a
// positive semiring a cycle without a closure does no harm unless it leads to B.
func Bellman[E any](ctx context.Context, s semiring.Closed[E], a, b matrix.Matrix[E]) (Result[E], error) {
	n, _ := a.Dims()
	err := matrix.CheckSquare(a)
	if err == nil && b != nil {
		err = matrix.CheckRows(n, b)
	} else if err == nil {
		err = matrix.CheckRoom(n, n)
	}
	if err != nil {
		return Result[E]{}, err
	}
	if over, ok := semiring.AsLinear(s); ok && domain.Has(over.Ring(), domain.AbilityDivider) {
		return asLinearSystem(ctx, over.Ring(), a, b)
	}
	result, err := eliminate(ctx, s, a, b)
	if b != nil && errors.Is(err, domain.ErrNoClosure) && s.Properties().Positive && result.Method != "ford" {
		result, err = eliminate(ctx, s, bellman.LeadingTo(s, a, b), b)
	}
	return result, err
}

func eliminate[E any](ctx context.Context, s semiring.Closed[E], a, b matrix.Matrix[E]) (result Result[E], err error) {
	result.Kind = s.Properties().Accuracy.Claim()
	var done bool
	result.X, done, err = exact.Paths(ctx, s, a, b, onMachine(&result.Method))
	if !done {
		result.X, result.Method, err = byCheapest(ctx, s, a, b)
	}
	return result, err
}

// onMachine stores the name of the method that it takes. Inlined, every caller would compile the methods.
//
//go:noinline
func onMachine(name *string) exact.MachineMethod {
	return func(ctx context.Context, s semiring.Closed[float64], a, b matrix.Matrix[float64]) (x matrix.Dense[float64], err error) {
		x, *name, err = byCheapest(ctx, s, a, b)
		return x, err
	}
}

func asLinearSystem[E any](ctx context.Context, ring domain.Ring[E], a, b matrix.Matrix[E]) (Result[E], error) {
	n, _ := a.Dims()
	if b == nil {
		b = matrix.Identity(n, ring.Zero(), ring.One())
	}
	result, err := Solve(ctx, ring, block.FromIdentity(ring, a), b)
	rank := n - result.Nullity
	if conflict, ok := errors.AsType[*linear.ConflictError](err); ok {
		rank = conflict.Rank
	}
	switch {
	case rank < n:
		return Result[E]{}, fmt.Errorf("%w: I − A is singular in %v, with rank %d of %d", domain.ErrNoClosure, ring, rank, n)
	case errors.Is(err, domain.ErrNoSolution) || errors.Is(err, domain.ErrNoQuotient):
		return Result[E]{}, fmt.Errorf("%w: %w", domain.ErrNoClosure, err)
	}
	return result, err
}
