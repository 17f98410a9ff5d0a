// Package exact gets exact answers by running the universal algorithms in a
// cheaper domain, and proving that the result carries back.
package exact

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/uninum/uninum/algorithms/linear"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/integer"
	"github.com/uninum/uninum/domain/modular"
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
// The solution, its nullity and the absence of one are each proved by an exact
// product, so no prime can make the answer wrong.
//
// The entries are taken as the rationals that they are. The exact solution goes
// back through d.FromRat: a rounding domain rounds it once, and the integers
// refuse it unless it is whole.
//
// A square [matrix.Sparse] gets sparse factors if they are cheaper. If A fails
// [matrix.CheckDense] it must be square and regular, and the factors and the digits
// of a column of X must each fit in [matrix.MaxDense] words. Otherwise the error
// matches [matrix.ErrTooLarge].
func Solve[E any](ctx context.Context, d domain.Real[E], a, b matrix.Matrix[E]) (linear.Solution[E], error) {
	return SolveWithin(ctx, d, a, b, 0)
}

// SolveWithin is [Solve], but for a positive number of bits it gives up with
// [domain.ErrLimit] once numerators and denominators seem to be longer. Its time
// is then in proportion to that length.
func SolveWithin[E any](ctx context.Context, d domain.Real[E], a, b matrix.Matrix[E], bits int) (linear.Solution[E], error) {
	rows, _ := a.Dims()
	if err := cmp.Or(matrix.CheckRows(rows, b), matrix.CheckDense(b)); err != nil {
		return linear.Solution[E]{}, err
	}
	sys, err := newSystem(ctx, d, a, b)
	if err != nil {
		return linear.Solution[E]{}, err
	}
	if bits > 0 {
		sys.maxSteps = (bits+marginBits)/(limb.Bits/2) + 2
	}
	for tried, field := 1, fieldBelow(1<<limb.Bits); ; tried, field = tried+1, fieldBelow(field.Modulus()) {
		solution, err := sys.solve(ctx, field)
		if err == nil {
			return convertSolution(d, solution)
		}
		if !errors.Is(err, errUnluckyPrime) {
			return linear.Solution[E]{}, err
		}
		if sys.tooLarge != nil && tried == sparsePrimes {
			return linear.Solution[E]{}, fmt.Errorf("the matrix is singular modulo %d primes, and only dense factors can settle its rank: %w", tried, sys.tooLarge)
		}
	}
}

// Only the finitely many primes that divide one nonzero minor are unlucky.
var errUnluckyPrime = errors.New("the prime lowers the rank")

// fieldBelow returns the residues modulo the greatest prime below limit.
func fieldBelow(limit uint64) modular.Domain {
	for n := limit - 1; ; n-- {
		if d := modular.New(n); d.Offers(domain.AbilityField) {
			return d
		}
	}
}

func (sys *system) solve(ctx context.Context, field modular.Domain) (linear.Solution[rational.Rat], error) {
	var none linear.Solution[rational.Rat]
	f, err := sys.factor(ctx, field)
	if err != nil {
		return none, err
	}
	l := newLifter(sys, field, f)
	if err := l.proveRank(ctx); err != nil {
		return none, err
	}
	x := matrix.New[rational.Rat](sys.cols, sys.b.Cols())
	batch := batchSides
	if sys.tooLarge != nil {
		batch = 1 // the limit on digits is for one column
	}
	for left := 0; left < x.Cols(); left += batch {
		right := min(left+batch, x.Cols())
		part, err := l.lift(ctx, sys.b.View(0, len(sys.rows), left, right))
		if conflict, ok := errors.AsType[*linear.ConflictError](err); ok {
			conflict.Side += left
		}
		if err != nil {
			return none, err
		}
		for k, value := range part.fractions(ctx, sys.bDenominator) {
			x.Set(l.pivotCols[k/part.sides], left+k%part.sides, value)
		}
	}
	return linear.Solution[rational.Rat]{X: x, Nullity: sys.cols - len(f.pivotCols)}, ctx.Err()
}

// proveRank shows that the rank modulo the prime, a lower bound, is the true one:
// the pivot columns must span the others.
func (l *lifter) proveRank(ctx context.Context) error {
	if len(l.pivotCols) == min(len(l.rows), l.cols) {
		return nil
	}
	var others []int
	for j, used := range l.nonzeroColumns() {
		if used && l.pivotOf[j] < 0 {
			others = append(others, j)
		}
	}
	for batch := range slices.Chunk(others, batchSides) {
		_, err := l.lift(ctx, l.columns(batch))
		if errors.Is(err, domain.ErrNoSolution) {
			return errUnluckyPrime
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func convertSolution[E any](d domain.Real[E], exact linear.Solution[rational.Rat]) (linear.Solution[E], error) {
	x, err := domain.Convert(d, fractions, exact.X)
	if entry, ok := errors.AsType[*domain.EntryError](err); ok && errors.Is(err, domain.ErrNotElement) {
		entry.Err = fmt.Errorf("%w in %v: the only one has a fraction here", domain.ErrNoSolution, d)
		if exact.Nullity > 0 {
			entry.Err = fmt.Errorf("%w in %v: the solution found has a fraction here, and there are others", domain.ErrNoQuotient, d)
		}
	}
	return linear.Solution[E]{X: x, Nullity: exact.Nullity}, err
}

var (
	ints      = integer.Ring()
	fractions = rational.Field()
)
