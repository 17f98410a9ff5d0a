package mixed

import (
	"context"
	"math"
	"math/big"
	"math/bits"
	"slices"
	"sync/atomic"

	"github.com/uninum/uninum/algorithms/internal/block"
	"github.com/uninum/uninum/algorithms/internal/planes"
	"github.com/uninum/uninum/algorithms/progress"
	"github.com/uninum/uninum/internal/kernel/parallel"
)

// The residual, and what fixed point drops, each stay this far below a rounding.
const guardBits = 12

// A fixed system has the scaled entries of row i, times 2^widths[i], as integers.
type fixed struct {
	*System
	integers *planes.Matrix
	widths   []int
	// truncated marks the rows that lost bits.
	truncated []bool
	// room is the most bits of a row, and the bits of a solution below its right side.
	room int
}

// Refine solves for that many columns, and reports whether each met the package's promise.
func (s *System) Refine(ctx context.Context, b Entries, sides int, store Store) bool {
	f := s.toFixedPoint(ctx)
	meter, quiet := progress.Start(ctx, "refining", float64(sides)), progress.With(ctx, nil)
	var failed atomic.Bool
	parallel.For(ctx, sides, min(s.n*s.n, 1<<24), func(lo, hi int) {
		for side := lo; side < hi && !failed.Load(); side++ {
			if !f.solve(quiet, b, side, store) {
				failed.Store(true)
			}
			meter.Add(1)
		}
	})
	return !failed.Load() && ctx.Err() == nil
}

func (s *System) toFixedPoint(ctx context.Context) *fixed {
	f := &fixed{System: s, widths: make([]int, s.n), truncated: make([]bool, s.n), room: s.precision + min(s.precision, 512) + 128}
	rows, all := make([]planes.Row, s.n), block.Sequence(s.n)
	parallel.For(ctx, s.n, min(s.n*(s.precision/8+20), 1<<24), func(lo, hi int) {
		values, exps := make([]big.Int, s.n), make([]int, s.n)
		var columns []int
		for i := lo; i < hi; i++ {
			columns = columns[:0]
			width := 0
			for j, exponent := range s.exponents.Row(i) {
				if k := len(columns); exponent != block.NoExponent {
					columns, exps[k] = append(columns, j), s.a(i, j, &values[k])-s.rows[i]-s.cols[j]
					width = max(width, -exps[k]-int(values[k].TrailingZeroBits()))
				}
			}
			f.widths[i], f.truncated[i] = min(width, f.room), width > f.room
			kept := all
			if len(columns) < s.n {
				kept = slices.Clone(columns)
			}
			rows[i] = planes.NewRow(kept, s.n, f.widths[i], func(k int) (*big.Int, int) { return &values[k], -exps[k] - f.widths[i] })
		}
	})
	f.integers = planes.NewMatrix(ctx, rows, s.n)
	return f
}

// solve keeps residual = b − A·y in integers, where the scaled solution is y × 2^unit.
func (f *fixed) solve(ctx context.Context, b Entries, side int, store Store) bool {
	residual, shifts := f.column(b, side)
	unit, y := max(top(residual, shifts), math.MinInt32+f.room)-f.room, make([]big.Int, f.n)
	rightBits := make([]int, f.n)
	for i := range residual {
		r := &residual[i]
		wasZero := r.Sign() == 0
		if rightBits[i] = shift(r, f.widths[i]-shifts[i]-unit).BitLen(); wasZero {
			rightBits[i] = block.NoExponent
		}
	}
	var term big.Int
	for steps := 0; !f.satisfied(residual, y, rightBits); steps++ {
		d, exp := f.correct(ctx, residual, f.widths)
		if exp < 0 {
			for j, value := range d {
				d[j] = int64(math.Round(math.Ldexp(float64(value), exp)))
			}
			exp = 0
		}
		if steps == f.maxSteps || exp > 2*f.room || !slices.ContainsFunc(d, func(value int64) bool { return value != 0 }) {
			return false
		}
		for j, value := range d {
			y[j].Add(&y[j], term.Lsh(term.SetInt64(value), uint(exp)))
		}
		f.integers.Times(ctx, d, func(i int, product *big.Int) { residual[i].Sub(&residual[i], product.Lsh(product, uint(exp))) })
	}
	for j := range y {
		store(j, side, &y[j], unit-f.cols[j])
	}
	return true
}

func shift(z *big.Int, up int) *big.Int {
	if up < 0 {
		return z.Rsh(z, uint(-up))
	}
	return z.Lsh(z, uint(up))
}

// satisfied reports whether each equation holds to guardBits below a rounding of its
// greatest term, given the lengths of the right sides, each of which may have lost a unit.
func (f *fixed) satisfied(residual, y []big.Int, rightBits []int) bool {
	lengths, longest := make([]int, f.n), 0
	for j := range y {
		if lengths[j] = block.NoExponent; y[j].Sign() != 0 {
			lengths[j], longest = y[j].BitLen()-f.cols[j], max(longest, y[j].BitLen())
		}
	}
	for i := range residual {
		errorBits := residual[i].BitLen()
		if f.truncated[i] && longest > 0 {
			errorBits = max(errorBits, longest+bits.Len(uint(f.n)))
		}
		if errorBits == 0 && rightBits[i] == block.NoExponent {
			continue
		}
		needed := errorBits + f.precision + guardBits
		met := rightBits[i] >= needed
		for j := 0; j < f.n && !met; j++ {
			exponent := int(f.exponents.At(i, j))
			met = exponent != block.NoExponent && lengths[j] != block.NoExponent && exponent-f.rows[i]+lengths[j]+f.widths[i] >= needed
		}
		if !met {
			return false
		}
	}
	return true
}
