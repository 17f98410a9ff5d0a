package exact

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/uninum/uninum/algorithms/internal/block"
	"github.com/uninum/uninum/algorithms/linear"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/integer"
	"github.com/uninum/uninum/domain/modular"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/internal/kernel/limb"
	"github.com/uninum/uninum/internal/kernel/parallel"
	"github.com/uninum/uninum/limit"
	"github.com/uninum/uninum/matrix"
)

// A bit of the inverse takes about this many times as long by lifting as a bit of
// Hadamard's bound does by primes.
const liftingCost = 6

// Inverse returns A⁻¹, or a [linear.SingularError]. One solve shows how long its
// entries are. If they are far below Hadamard's bound it lifts them as [Solve] does.
// Otherwise it finds the adjugate modulo as many primes as that bound asks for.
func Inverse[E any](ctx context.Context, d domain.Semiring[E], a matrix.Matrix[E]) (matrix.Dense[E], error) {
	if err := cmp.Or(matrix.CheckSquare(a), matrix.CheckDense(a)); err != nil {
		return matrix.Dense[E]{}, err
	}
	x, err := compute(ctx, d, a, func(a operator) (matrix.Dense[rational.Rat], error) { return inverse(ctx, a) })
	if entry, ok := errors.AsType[*resultError](err); ok && errors.Is(err, domain.ErrNotElement) {
		entry.Err = fmt.Errorf("%w in %v: the inverse has a fraction here", domain.ErrNoQuotient, d)
	}
	return x, err
}

func inverse(ctx context.Context, a operator) (x matrix.Dense[rational.Rat], err error) {
	sys, err := newAnalysedSystem(ctx, a, matrix.Dense[rational.Rat]{})
	if err != nil {
		return x, err
	}
	n := sys.cols / sys.width
	x = matrix.New[rational.Rat](sys.cols, n)
	return x, sys.withLifter(ctx, func(l *lifter) error {
		if rank := len(l.pivotCols) / sys.width; rank < n {
			return cmp.Or(l.proveRank(ctx), error(&linear.SingularError{Rank: rank, Order: n}))
		}
		probe, err := l.probe(ctx)
		if err != nil {
			return err
		}
		bound := sys.hadamard(1)
		fits := float64(sys.cols)*float64(n)*bound/8 <= float64(limit.Memory.Value())
		if liftingCost*float64(probe.denominator.BitLen()+2*limb.Bits) > bound && fits && matrix.CheckRoom(sys.cols*n, int(bound/limb.Bits)+1) == nil {
			c, err := sys.adjugate(ctx, bound)
			if err == nil {
				sys.storeInverse(ctx, x, c, block.Sequence(sys.cols), 0)
			}
			return cmp.Or(err, ctx.Err())
		}
		liftColumns := func(left, right int) (*candidate, error) {
			return l.lift(ctx, matrix.Map(sys.unitColumns(left, right), func(x uint64) integer.Int { return integer.FromInt64(int64(x)) }))
		}
		// The bound is often far too high, so the middle column stands for the others.
		if !fits {
			sample, err := liftColumns(n/2, n/2+1)
			if err != nil {
				return err
			}
			var bits float64
			for _, y := range sample.numerators {
				bits += float64(y.BitLen())
			}
			if err := limit.CheckMemory("the exact inverse", float64(n)*bits/8); err != nil {
				return err
			}
		}
		for left := 0; left < n; left += batchSides {
			c, err := liftColumns(left, min(left+batchSides, n))
			if err != nil {
				return err
			}
			sys.storeInverse(ctx, x, c, l.pivotCols, left)
		}
		return ctx.Err()
	})
}

// unitColumns returns columns [left, right) of the real or complex identity.
func (sys *system) unitColumns(left, right int) matrix.Dense[uint64] {
	columns := matrix.New[uint64](sys.cols, right-left)
	for j := left; j < right; j++ {
		columns.Set(j*sys.width, j-left, 1)
	}
	return columns
}

// adjugate returns the inverse over the determinant, none of which exceeds 2^bits.
func (sys *system) adjugate(ctx context.Context, bits float64) (*candidate, error) {
	n := sys.cols / sys.width
	identity := sys.unitColumns(0, n)
	values, err := fromResidues(ctx, bits, 2, block.Steps(sys.cols, sys.cols, sys.cols+100), func(ctx context.Context, field modular.Domain) ([]uint64, error) {
		f, err := linear.BlockedLU(ctx, field, residues{sys, field, 0}.dense())
		if err != nil || f.Rank() < sys.cols {
			return nil, cmp.Or(err, errUnluckyPrime)
		}
		det, _ := f.Det() // residues have no range to leave
		solution, err := f.Solve(ctx, identity)
		image := make([]uint64, 0, sys.cols*n+1)
		for i := range solution.X.Rows() {
			image = append(image, solution.X.Row(i)...)
		}
		scale(field, image, det)
		return append(image, det), err
	})
	if err != nil {
		return nil, err
	}
	return &candidate{values[:sys.cols*n], values[sys.cols*n], n}, nil
}

// storeInverse takes columns of the system's inverse, whose rows stand for the given
// variables, and stores them from column left of that of the unscaled matrix.
func (sys *system) storeInverse(ctx context.Context, x matrix.Dense[rational.Rat], c *candidate, variables []int, left int) {
	words := min(len(c.denominator.Bits()), 1<<8)
	parallel.For(ctx, c.sides, len(variables)*(2*words*words+200), func(lo, hi int) {
		for j := lo; j < hi && ctx.Err() == nil; j++ {
			factor := sys.scales[(left+j)*sys.width]
			num, den := factor.Num().Big(nil), factor.Den().Big(nil)
			column := candidate{denominator: den.Mul(den, c.denominator)}
			for i := range variables {
				y := c.numerators[i*c.sides+j]
				if num.BitLen() > 1 {
					y.Mul(y, num)
				}
				column.numerators = append(column.numerators, y)
			}
			column.cancel()
			for i, value := range rational.Reduce(column.numerators, column.denominator) {
				x.Set(variables[i], left+j, value)
			}
		}
	})
}
