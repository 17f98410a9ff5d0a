package certify

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/uninum/uninum/algorithms/internal/parts"
	"github.com/uninum/uninum/domain/integer"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/internal/kernel/parallel"
	"github.com/uninum/uninum/matrix"
)

var (
	ints      = integer.Ring()
	fractions = rational.Field()
)

// A system is a square matrix of fractions, scaled to integers: the given entry
// (i, j), times factor[i] and 2^shift[j], is that of A. Â is A with each row divided
// by 2^length[i], so that its entries are below 1 and those of each row reach 1/2.
type system struct {
	n       int
	columns [][]int32
	values  [][]integer.Int
	// dense has the same values, or no rows if A is sparse.
	dense         matrix.Dense[integer.Int]
	factor        []rational.Rat
	shift, length []int
	entries       int
	// minorBits is Hadamard's bound on the minors, before the shifts.
	minorBits float64
}

func newSystem(ctx context.Context, a matrix.Matrix[rational.Rat]) (*system, error) {
	n, _ := a.Dims()
	s := &system{n: n, columns: make([][]int32, n), values: make([][]integer.Int, n), factor: make([]rational.Rat, n), length: make([]int, n)}
	parallel.For(ctx, n, 30*min(n, 1<<13), func(lo, hi int) {
		var row []rational.Rat
		var columns []int32
		var scratch big.Int
		for i := lo; i < hi && ctx.Err() == nil; i++ {
			row, columns = row[:0], columns[:0]
			matrix.VisitRow(a, i, func(j int, x rational.Rat) bool {
				if x.Sign() != 0 {
					row, columns = append(row, x), append(columns, int32(j))
				}
				return true
			})
			s.columns[i] = slices.Clone(columns)
			s.values[i], s.factor[i] = parts.Primitive(row)
			for _, x := range s.values[i] {
				s.length[i] = max(s.length[i], parts.BitLen(x, &scratch))
			}
		}
	})
	for i, row := range s.values {
		s.entries += len(row)
		s.minorBits += float64(s.length[i]) + math.Log2(float64(len(row)+1))/2
	}
	if s.balanceColumns(); float64(s.entries) > float64(n)*float64(n)/4 && ctx.Err() == nil {
		s.dense = matrix.New[integer.Int](n, n)
		for i, row := range s.values {
			for k, x := range row {
				s.dense.Set(i, int(s.columns[i][k]), x)
			}
		}
	}
	return s, ctx.Err()
}

// balanceColumns lengthens each short column until an entry is the longest of its row.
func (s *system) balanceColumns() {
	const harmless = 3
	var scratch big.Int
	s.shift = slices.Repeat([]int{math.MaxInt}, s.n)
	for i, row := range s.values {
		for k, j := range s.columns[i] {
			if s.shift[j] > 0 {
				s.shift[j] = min(s.shift[j], s.length[i]-parts.BitLen(row[k], &scratch))
			}
		}
	}
	for j, shift := range s.shift {
		if shift <= harmless || shift == math.MaxInt {
			s.shift[j] = 0
		}
	}
	for i, row := range s.values {
		for k, j := range s.columns[i] {
			if s.shift[j] > 0 {
				row[k] = integer.FromBig(scratch.Lsh(row[k].Big(&scratch), uint(s.shift[j])))
			}
		}
	}
}

// times returns A·D exactly.
func (s *system) times(ctx context.Context, d matrix.Dense[integer.Int]) matrix.Dense[integer.Int] {
	product := matrix.New[integer.Int](s.n, d.Cols())
	if s.dense.Rows() > 0 {
		ints.MulAdd(ctx, product, s.dense, d)
		return product
	}
	parallel.For(ctx, s.n, d.Cols()*(10*s.entries/s.n+100), func(lo, hi int) {
		var gathered []integer.Int
		for i := lo; i < hi; i++ {
			for side := range d.Cols() {
				gathered = gathered[:0]
				for _, j := range s.columns[i] {
					gathered = append(gathered, d.At(int(j), side))
				}
				product.Set(i, side, ints.Dot(integer.Int{}, s.values[i], gathered))
			}
		}
	})
	return product
}

// forcesZeros reports whether, for a regular A, the suspected variables must all be
// zero. So they are if as many equations have only those, and 0 on the right.
func (s *system) forcesZeros(suspected []bool, isZero func(row int) bool) bool {
	missing := 0
	for i, columns := range s.columns {
		if suspected[i] {
			missing++
		}
		if isZero(i) && !slices.ContainsFunc(columns, func(j int32) bool { return !suspected[j] }) {
			missing--
		}
	}
	return missing <= 0
}
