package exact

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"slices"
	"sync/atomic"

	"github.com/uninum/uninum/algorithms/internal/planes"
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
	inverse   uint64  // of the prime, modulo 2⁶⁴
	rowBits   int     // bounds log₂ of the sum of the magnitudes in any row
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
		l.rowNanos += r.planes.Nanos()
	}
	l.rowNanos = l.rowNanos/max(1, len(l.pivotRows)) + 1
	for i := range sys.rows {
		l.rowBits = max(l.rowBits, int(sys.rows[i].normBits)+bits.Len(uint(sys.cols))/2+3)
	}
	l.inverse = new(big.Int).ModInverse(l.prime, new(big.Int).Lsh(big.NewInt(1), 64)).Uint64()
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
	reduced := matrix.Map(b, l.field.FromInteger)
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
		if !l.advance(ctx, residual, reduced, digit.X) {
			return nil, cmp.Or(ctx.Err(), errUnsolved)
		}
		x.append(func(k int) uint64 { return digit.X.At(l.pivotCols[k/sides], k%sides) })
		if steps := len(x.digits); steps == attempt || steps == enough || steps == l.maxSteps {
			// Many solutions are far smaller than the bound, so try at growing intervals.
			attempt = steps + steps/4 + 1
			// A·numerators − denominator·B is a multiple of the modulus, and so 0 if it is shorter.
			c, modulus := x.reconstruct(ctx, sides, l.rowBits+3)
			if c != nil && (max(l.rowBits+c.bits(), sideBits+c.denominator.BitLen())+1 < modulus.BitLen() || l.satisfies(ctx, c, b)) {
				return c, ctx.Err()
			}
		}
		if len(x.digits) == l.maxSteps {
			return nil, fmt.Errorf("the length of the exact solution is %w", domain.ErrLimit)
		}
		meter.Add(1)
	}
}

var errUnsolved = errors.New("the factors do not solve the system modulo their prime")

// advance replaces the residual R by (R − A·digit)/p, and stores it modulo p in reduced.
// It reports whether p divides it, which proves that the digits so far solve the system
// modulo their power of p.
func (l *lifter) advance(ctx context.Context, residual []big.Int, reduced, digit matrix.Dense[uint64]) bool {
	columns := digit.Transposed()
	sides := columns.Rows()
	vectors := make([]planes.Vector, sides)
	for j := range vectors {
		vectors[j] = planes.NewVector(columns.Row(j))
	}
	var failed atomic.Bool
	parallel.For(ctx, len(l.rows), sides*l.rowNanos, func(lo, hi int) {
		var m planes.Multiplier
		var long, rest big.Int
		for i := lo; i < hi; i++ {
			for j, x := range vectors {
				r := &residual[i*sides+j]
				product, short := m.TimesShort(&l.rows[i].planes, x)
				if short && r.IsInt64() {
					difference := limb.WideOf(r.Int64()).Minus(product)
					if quotient := int64(difference.Low * l.inverse); limb.Times(quotient, l.field.Modulus()) == difference {
						r.SetInt64(quotient)
						reduced.Set(i, j, l.field.FromInteger(integer.FromInt64(quotient)))
						continue
					}
				}
				if short {
					r.Sub(r, product.Big(&long))
				} else {
					r.Sub(r, m.Times(&l.rows[i].planes, x))
				}
				if r.QuoRem(r, l.prime, &rest); rest.Sign() != 0 {
					failed.Store(true)
				}
				reduced.Set(i, j, l.field.FromInt(r))
			}
		}
	})
	return !failed.Load() && ctx.Err() == nil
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
						sum.Sub(&sum, term.Mul(c.numerators[place*c.sides+side], r.value(k).Big(&coefficient)))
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
