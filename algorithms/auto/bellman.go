package auto

import (
	"context"
	"errors"
	"fmt"

	"github.com/uninum/uninum/algorithms/bellman"
	"github.com/uninum/uninum/algorithms/exact"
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
// Over a ring with division it solves (I − A)X = B with pivoting. In a positive
// semiring a cycle without a closure does no harm unless it leads to B.
func Bellman[E any](ctx context.Context, s semiring.Closed[E], a, b matrix.Matrix[E]) (Result[E], error) {
	if err := matrix.CheckSquare(a); err != nil {
		return Result[E]{}, err
	}
	result := Result[E]{Kind: s.Properties().Accuracy.Claim(), Method: "blocked-closure"}
	if b != nil {
		n, _ := a.Dims()
		if err := matrix.CheckRows(n, b); err != nil {
			return Result[E]{}, err
		}
		result.Method = "blocked-ldm"
	}
	if over, ok := semiring.AsLinear(s); ok && domain.Has(over.Ring(), domain.AbilityDivider) {
		return asLinearSystem(ctx, over.Ring(), a, b)
	}
	var err error
	result.X, err = eliminate(ctx, s, a, b)
	if b != nil && errors.Is(err, domain.ErrNoClosure) && s.Properties().Positive {
		result.X, err = eliminate(ctx, s, leadingTo(s, a, b), b)
	}
	return result, err
}

func eliminate[E any](ctx context.Context, s semiring.Closed[E], a, b matrix.Matrix[E]) (matrix.Dense[E], error) {
	if x, done, err := exact.Paths(ctx, s, a, b, blocked[float64]); done {
		return x, err
	}
	return blocked(ctx, s, a, b)
}

// blocked factors when there is a B, which is a third of the work of a closure.
func blocked[E any](ctx context.Context, s semiring.Closed[E], a, b matrix.Matrix[E]) (matrix.Dense[E], error) {
	if b == nil {
		return bellman.BlockedClosure(ctx, s, a, nil)
	}
	factors, err := bellman.BlockedLDM(ctx, s, a)
	if err != nil {
		return matrix.Dense[E]{}, err
	}
	return factors.Solve(ctx, b)
}

// leadingTo returns A without the rows of nodes that have no path to a nonzero
// row of B. Those nodes are zero in the least solution.
func leadingTo[E any](s domain.Semiring[E], a, b matrix.Matrix[E]) matrix.Dense[E] {
	pruned := matrix.ToDense(a, s.Zero())
	n := pruned.Rows()
	leads := make([]bool, n)
	var queue []int
	mark := func(i int, x E) {
		if !leads[i] && !s.IsZero(x) {
			leads[i], queue = true, append(queue, i)
		}
	}
	for i := range n {
		for _, x := range b.Stored(i) {
			mark(i, x)
		}
	}
	for next := 0; next < len(queue); next++ {
		for i := range n {
			mark(i, pruned.At(i, queue[next]))
		}
	}
	for i, keep := range leads {
		if !keep {
			pruned.View(i, i+1, 0, n).Fill(s.Zero())
		}
	}
	return pruned
}

func asLinearSystem[E any](ctx context.Context, ring domain.Ring[E], a, b matrix.Matrix[E]) (Result[E], error) {
	n, _ := a.Dims()
	rest := matrix.Identity(n, ring.Zero(), ring.One())
	for i := range n {
		for j, x := range a.Stored(i) {
			rest.Set(i, j, ring.Sub(rest.At(i, j), x))
		}
	}
	if b == nil {
		b = matrix.Identity(n, ring.Zero(), ring.One())
	}
	result, err := Solve(ctx, ring, rest, b)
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
