package exact

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"slices"
	"sync/atomic"

	"github.com/uninum/uninum/algorithms/progress"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/integer"
	"github.com/uninum/uninum/domain/modular"
	"github.com/uninum/uninum/internal/kernel/limb"
	"github.com/uninum/uninum/internal/kernel/parallel"
	"github.com/uninum/uninum/matrix"
)

// A lifter solves a system in the variables that have a pivot modulo its prime.
type lifter struct {
	*system
	factors
	field     modular.Domain
	prime     *big.Int
	pivotOf   []int   // each column's place in pivotCols, or −1
	minorBits float64 // Hadamard's bound on the minors of the pivot rows
	rowNanos  int     // the mean time of a row's share of a step
}

func newLifter(sys *system, field modular.Domain, f factors) *lifter {
	l := &lifter{system: sys, field: field, prime: new(big.Int).SetUint64(field.Modulus()), factors: f}
	l.pivotOf = slices.Repeat([]int{-1}, sys.cols)
	for k, j := range l.pivotCols {
		r := &sys.rows[l.pivotRows[k]]
		l.pivotOf[j] = k
		l.minorBits += r.normBits
		l.rowNanos += r.planes.Rows() * (r.planes.Cols()/8 + 40)
	}
	l.rowNanos = l.rowNanos/max(1, len(l.pivotRows)) + 30
	return l
}

// lift returns the solution of AX = B whose free variables are zero, or a
// linear.ConflictError if there is none.
//
// If there is one, it is a p-adic integer, every step is solvable, and enough
// digits determine it. If there is none, some step is not solvable. So the loop ends.
func (l *lifter) lift(ctx context.Context, b matrix.Dense[integer.Int]) (*candidate, error) {
	rows, sides := b.Dims()
	residual := make([]big.Int, rows*sides)
	reduced := matrix.Map(b, l.field.FromInt)
	sideBits := 0
	for k := range residual {
		sideBits = max(sideBits, b.At(k/sides, k%sides).Big(&residual[k]).BitLen())
	}
	// Cramer's rule bounds the numerators, and the probe's weights add to that.
	numeratorBits := l.minorBits + float64(sideBits+2*bits.Len(uint(rows*sides))+probeBits)
	enough := int(math.Ceil((2*numeratorBits+marginBits)/limb.Bits)) + 1

	meter, quiet := progress.Start(ctx, "lifting", float64(enough)), progress.With(ctx, nil)
	x := newExpansion(l.prime, len(l.pivotCols)*sides)
	for attempt := 2; ; {
		if l.tooLarge != nil && matrix.CheckRoom(len(x.digits)+1, x.count) != nil {
			return nil, fmt.Errorf("the digits of the exact solution are %w", matrix.ErrTooLarge)
		}
		digit, err := l.substitute(quiet, reduced)
		if err != nil {
			return nil, err
		}
		x.append(func(k int) uint64 { return digit.X.At(l.pivotCols[k/sides], k%sides) })
		if steps := len(x.digits); steps == attempt || steps == enough || steps == l.maxSteps {
			// Many solutions are far smaller than the bound, so try at growing intervals.
			attempt = steps + steps/4 + 1
			if c := x.reconstruct(ctx, sides); c != nil && l.satisfies(ctx, c, b) {
				return c, ctx.Err()
			}
		}
		if len(x.digits) == l.maxSteps {
			return nil, fmt.Errorf("the length of the exact solution is %w", domain.ErrLimit)
		}
		l.advance(ctx, residual, reduced, digit.X)
		meter.Add(1)
	}
}

// advance replaces the residual R by (R − A·digit)/p, and stores it modulo p in reduced.
func (l *lifter) advance(ctx context.Context, residual []big.Int, reduced, digit matrix.Dense[uint64]) {
	columns := digit.Transposed()
	sides := columns.Rows()
	totals := make([]wide, sides)
	for j := range totals {
		totals[j] = total(columns.Row(j))
	}
	parallel.For(ctx, len(l.rows), sides*l.rowNanos, func(lo, hi int) {
		var m rowMultiplier
		var rest big.Int
		for i := lo; i < hi; i++ {
			for j := range sides {
				r := &residual[i*sides+j]
				r.Sub(r, m.times(&l.rows[i], columns.Row(j), totals[j]))
				r.QuoRem(r, l.prime, &rest)
				reduced.Set(i, j, l.field.FromBig(r))
			}
		}
	})
}

// satisfies checks A·numerators = denominator·B in exact integers.
func (l *lifter) satisfies(ctx context.Context, c *candidate, b matrix.Dense[integer.Int]) bool {
	var failed atomic.Bool
	nanos := c.sides * l.rowNanos * (c.denominator.BitLen()/32 + 10)
	parallel.For(ctx, len(l.rows), nanos, func(lo, hi int) {
		var sum, term, coefficient big.Int
		for i := lo; i < hi && !failed.Load() && ctx.Err() == nil; i++ {
			r := &l.rows[i]
			for side, right := range b.Row(i) {
				sum.Mul(c.denominator, right.Big(&coefficient))
				for k, j := range r.columns {
					if place := l.pivotOf[j]; place >= 0 {
						sum.Sub(&sum, term.Mul(c.numerators[place*c.sides+side], r.values[k].Big(&coefficient)))
					}
				}
				if sum.Sign() != 0 {
					failed.Store(true)
				}
			}
		}
	})
	return !failed.Load()
}
