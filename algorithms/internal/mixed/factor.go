// Package mixed solves a system of long binary floats in mixed precision: it factors
// once in float64, and refines with exact residuals in fixed point.
//
// A solution that it returns satisfies each equation to within 2⁻⁸ roundings of that
// equation's greatest term, which is more than elimination in the long floats promises.
package mixed

import (
	"context"
	"math"
	"math/big"

	"github.com/uninum/uninum/algorithms/internal/block"
	"github.com/uninum/uninum/algorithms/internal/planes"
	"github.com/uninum/uninum/algorithms/linear"
	"github.com/uninum/uninum/algorithms/progress"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/internal/kernel/limb"
	"github.com/uninum/uninum/internal/kernel/parallel"
	"github.com/uninum/uninum/matrix"
)

const (
	// A shorter precision would gain from float64 what it does not have itself.
	minPrecision = 64
	// Up to this order elimination takes a few milliseconds.
	smallOrder = 32
	// A step gains at most so many bits, and is trusted if it is expected to gain the least.
	mostGain, leastGain = 45, 8
)

// Entries stores in z an integer for which entry (i, j) is z × 2^exp. It is called
// from several goroutines.
type Entries func(i, j int, z *big.Int) (exp int)

// Store takes an entry of a solution, z × 2^exp, after the last read of its column of B.
// It is called from several goroutines.
type Store func(i, j int, z *big.Int, exp int)

// System is a square matrix with factors in float64.
type System struct {
	n, precision int
	a            Entries
	exponents    matrix.Dense[int32]
	// The factors are those of A with entry (i, j) divided by 2^(rows[i]+cols[j]).
	factors    *linear.Factors[float64]
	rows, cols []int
	maxSteps   int
}

// AffordableSteps returns how many steps for each column take the time of elimination,
// or 0 if that is too few. A step is linear in the precision, and a multiply-add of
// elimination quadratic.
func AffordableSteps(n, sides, precision int) int {
	if n <= smallOrder || sides == 0 || precision < minPrecision {
		return 0
	}
	limbs := float64(precision)/limb.Bits + 1
	step, multiplyAdd := 0.4*(limbs+4)+400/float64(n), 0.3*limbs*limbs+60*limbs/math.Sqrt(float64(n))
	steps := (float64(n)/3/float64(sides) + 1) * multiplyAdd / step
	if float64(precision+guardBits) > mostGain*(steps-1) {
		return 0
	}
	return int(min(steps, 1<<24))
}

// Factor returns nil unless A is so far from singular that about that many steps will do.
func Factor(ctx context.Context, exponents matrix.Dense[int32], a Entries, precision, steps int) *System {
	n := exponents.Rows()
	s := &System{n: n, precision: precision, a: a, exponents: exponents, maxSteps: 3 * steps}
	s.rows, s.cols, _ = block.Greatest(exponents)
	rough := matrix.New[float64](n, n)
	parallel.For(ctx, n, n*block.ScalarNanos, func(lo, hi int) {
		var z big.Int
		for i := lo; i < hi; i++ {
			row := rough.Row(i)
			for j, exponent := range exponents.Row(i) {
				if exponent != block.NoExponent {
					row[j] = toFloat(&z, a(i, j, &z)-s.rows[i]-s.cols[j])
				}
			}
		}
	})
	var err error
	if s.factors, err = linear.BlockedLU(ctx, machine.Float64(), rough); err != nil || s.factors.Rank() < n {
		return nil
	}
	digits, _ := linear.EstimateDigits(progress.With(ctx, nil), machine.Float64(), rough, nil, matrix.Filled(n, 1, 1.0), s.factors.Solve)
	if gain := digits * math.Log2(10); gain < leastGain || float64(precision+guardBits) > gain*float64(steps) {
		return nil
	}
	return s
}

// toFloat returns about z × 2^exp.
func toFloat(z *big.Int, exp int) float64 {
	dropped := z.BitLen() - 63
	top := float64(int64(z.Sign()) * int64(limb.BitsAt(z.Bits(), dropped)))
	if exp += dropped; -1000 < exp && exp < 900 {
		return top * math.Float64frombits(uint64(exp+1023)<<52)
	}
	return math.Ldexp(top, exp)
}

// correct returns d, for which d × 2^exp nearly solves the scaled system whose right side
// in each row is residual × 2^−shift. It is nil if float64 cannot find it.
func (s *System) correct(ctx context.Context, residual []big.Int, shifts []int) (d []int64, exp int) {
	d, exp = make([]int64, s.n), top(residual, shifts)
	if exp == block.NoExponent {
		return d, 0
	}
	solution, err := s.factors.Solve(ctx, matrix.Generate(s.n, 1, func(i, _ int) float64 { return toFloat(&residual[i], -shifts[i]-exp) }))
	if err != nil {
		return nil, 0
	}
	values, _ := solution.X.Raw()
	var greatest float64
	for _, x := range values {
		greatest = max(greatest, math.Abs(x))
	}
	_, size := math.Frexp(greatest)
	for j, x := range values {
		d[j] = int64(math.Ldexp(x, planes.SignedBits-size))
	}
	return d, exp + size - planes.SignedBits
}

// top returns the greatest exponent of value × 2^−shift.
func top(values []big.Int, shifts []int) int {
	greatest := block.NoExponent
	for i := range values {
		if values[i].Sign() != 0 {
			greatest = max(greatest, values[i].BitLen()-shifts[i])
		}
	}
	return greatest
}

// column returns a column of B, scaled as A is, as value × 2^−shift.
func (s *System) column(b Entries, side int) (values []big.Int, shifts []int) {
	values, shifts = make([]big.Int, s.n), make([]int, s.n)
	for i := range values {
		shifts[i] = s.rows[i] - b(i, side, &values[i])
	}
	return values, shifts
}

// Roughly solves for that many columns to the accuracy of the factors, and reports whether it could.
func (s *System) Roughly(ctx context.Context, b Entries, sides int, store Store) bool {
	var z big.Int
	for side := range sides {
		values, shifts := s.column(b, side)
		d, exp := s.correct(ctx, values, shifts)
		if d == nil {
			return false
		}
		for j, value := range d {
			store(j, side, z.SetInt64(value), exp-s.cols[j])
		}
	}
	return true
}
