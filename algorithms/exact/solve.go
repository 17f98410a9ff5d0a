// Package exact gets exact answers by running the universal algorithms in a
// cheaper domain, and proving that the result carries back.
//
// Its linear algebra takes the entries of a real or complex domain as the rationals
// that they are, and refuses other domains with [errors.ErrUnsupported]. The exact
// result goes back through FromRat: a rounding domain rounds each part once, and the
// integers refuse it unless it is whole. No choice of primes can make it wrong.
package exact

import (
	"context"
	"errors"
	"fmt"

	"github.com/uninum/uninum/algorithms/linear"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/internal/kernel/limb"
	"github.com/uninum/uninum/matrix"
)

// Lifting this many right-hand sides at a time fills the kernel's tiles and
// bounds the memory for their digits.
const batchSides = 64

// Sparse factors cannot tell a singular matrix from an unlucky prime, so this many are tried.
const sparsePrimes = 4

// Solve returns a solution of AX = B for A of any shape and rank, by Dixon's
// method: factor once modulo a prime, lift p-adically, reconstruct fractions.
// The solution, its nullity and the absence of one are each proved in exact
// integers, so no prime can make the answer wrong.
//
// A square [matrix.Sparse] gets sparse factors if they are cheaper. If A fails
// [matrix.CheckDense] it must be square and regular, and the factors and the digits
// of a column of X must each fit in [limit.Entries] words. Otherwise the error
// matches [matrix.ErrTooLarge]. A complex A counts as a real one of twice its order.
func Solve[E any](ctx context.Context, d domain.Semiring[E], a, b matrix.Matrix[E]) (linear.Solution[E], error) {
	return SolveWithin(ctx, d, a, b, 0)
}

// SolveWithin is [Solve], but for a positive number of bits it gives up with
// [domain.ErrLimit] once numerators and denominators seem to be longer. Its time
// is then in proportion to that length.
func SolveWithin[E any](ctx context.Context, d domain.Semiring[E], a, b matrix.Matrix[E], bits int) (linear.Solution[E], error) {
	solution, err := solveBy(d, a, b, func(a operator, b matrix.Dense[rational.Rat]) (linear.Solution[rational.Rat], error) {
		return solve(ctx, a, b, bits)
	})
	if entry, ok := errors.AsType[*resultError](err); ok && errors.Is(err, domain.ErrNotElement) {
		entry.Err = fmt.Errorf("%w in %v: the only one has a fraction here", domain.ErrNoSolution, d)
		if solution.Nullity > 0 {
			entry.Err = fmt.Errorf("%w in %v: the solution found has a fraction here, and there are others", domain.ErrNoQuotient, d)
		}
	}
	return solution, err
}

func solve(ctx context.Context, a operator, b matrix.Dense[rational.Rat], bits int) (solution linear.Solution[rational.Rat], err error) {
	sys, err := newAnalysedSystem(ctx, a, b)
	if err != nil {
		return solution, err
	}
	if bits > 0 {
		sys.maxSteps = (bits+marginBits)/(limb.Bits/2) + 2
	}
	err = sys.withLifter(ctx, func(l *lifter) (err error) {
		if err = l.proveRank(ctx); err == nil {
			solution.X, err = l.solve(ctx)
		}
		solution.Nullity = (sys.cols - len(l.pivotCols)) / sys.width
		return err
	})
	return solution, err
}

// withLifter factors A modulo one prime after another, until use does not find it unlucky.
func (sys *system) withLifter(ctx context.Context, use func(*lifter) error) error {
	for tried, field := 1, fieldBelow(1<<limb.Bits, 2); ; tried, field = tried+1, fieldBelow(field.Modulus(), 2) {
		f, err := sys.factor(ctx, field)
		if err == nil {
			err = use(newLifter(sys, field, f))
		}
		if !errors.Is(err, errUnluckyPrime) {
			return err
		}
		if sys.tooLarge != nil && tried == sparsePrimes {
			return fmt.Errorf("the matrix is singular modulo %d primes, and only dense factors can settle its rank: %w", tried, sys.tooLarge)
		}
	}
}

// solve lifts the system's own right-hand sides.
func (l *lifter) solve(ctx context.Context) (matrix.Dense[rational.Rat], error) {
	x := matrix.New[rational.Rat](l.cols, l.b.Cols())
	batch := batchSides
	if l.tooLarge != nil {
		batch = 1 // the limit on digits is for one column
	}
	for left := 0; left < x.Cols(); left += batch {
		right := min(left+batch, x.Cols())
		part, err := l.lift(ctx, l.b.View(0, len(l.rows), left, right))
		if conflict, ok := errors.AsType[*linear.ConflictError](err); ok {
			conflict.Rank, conflict.Equation, conflict.Side = conflict.Rank/l.width, conflict.Equation/l.width, conflict.Side+left
		}
		if err != nil {
			return x, err
		}
		for k, value := range part.fractions(ctx, l.bDenominator) {
			x.Set(l.pivotCols[k/part.sides], left+k%part.sides, value)
		}
	}
	return x, ctx.Err()
}
