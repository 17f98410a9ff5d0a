package exact

import (
	"context"
	"errors"

	"github.com/uninum/uninum/algorithms/internal/block"
	"github.com/uninum/uninum/algorithms/linear"
	"github.com/uninum/uninum/domain/modular"
	"github.com/uninum/uninum/matrix"
)

// How many times as long sparse factors take as dense ones, which have the kernels.
const (
	sparseWorkCost  = 60 // for a multiply-add of the factoring
	sparseEntryCost = 10 // for an entry, in each step of the lifting
)

// factors are those of A modulo a prime, sparse or dense.
type factors struct {
	substitute func(context.Context, matrix.Matrix[uint64]) (linear.Solution[uint64], error)
	det        func() (uint64, error)
	// The rows and columns of a largest submatrix that is regular modulo the prime.
	pivotRows, pivotCols []int
}

// analyse returns an order for sparse factors, or nil if dense ones are cheaper. It
// takes square blocks of that width as the entries.
func (sys *system) analyse(ctx context.Context, width int) (*linear.Analysis, error) {
	if !sys.mayBeSparse {
		return nil, nil
	}
	n := sys.cols / width
	cheaper := func(fill int, work float64) bool {
		return sys.tooLarge != nil || sparseEntryCost*float64(fill) < block.Steps(n, n, 1) && sparseWorkCost*work < block.Steps(n, n, n)/3
	}
	entries := 0
	for i := range sys.rows {
		entries += len(sys.rows[i].columns)
	}
	if entries /= width * width; !cheaper(entries, 0) {
		return nil, nil
	}
	ends, columns := make([]int, n), make([]int32, 0, entries)
	for i := range ends {
		last := -1
		for _, j := range sys.rows[i*width].columns {
			if j/width != last {
				last = j / width
				columns = append(columns, int32(last))
			}
		}
		ends[i] = len(columns)
	}
	pattern, err := matrix.WrapSparse(n, ends, columns, make([]struct{}, len(columns)))
	if err != nil {
		return nil, err
	}
	analysis, err := linear.Analyse(ctx, pattern)
	if err != nil || !cheaper(analysis.Fill, analysis.Work) {
		return nil, err
	}
	return &analysis, nil
}

// factor turns to dense factors, which take any rank, if the sparse ones find no pivot.
func (sys *system) factor(ctx context.Context, field modular.Domain) (factors, error) {
	a := residues{sys, field, 0}
	if sys.analysis != nil {
		f, err := linear.SparseLUWith(ctx, field, matrix.ToSparse(a, field.IsZero), *sys.analysis)
		switch {
		case err == nil:
			all := block.Sequence(sys.cols)
			return factors{f.Solve, f.Det, all, all}, nil
		case !errors.Is(err, linear.ErrSingular):
			return factors{}, err
		case sys.tooLarge != nil:
			return factors{}, errUnluckyPrime
		}
	}
	f, err := linear.BlockedLU(ctx, field, a)
	if err != nil {
		return factors{}, err
	}
	rows, cols := f.Pivots()
	// Over the rationals the two columns of a complex one have pivots together.
	for k := 0; sys.width == 2 && k < len(cols); k += 2 {
		if k+1 == len(cols) || cols[k]%2 == 1 || cols[k+1] != cols[k]+1 {
			return factors{}, errUnluckyPrime
		}
	}
	return factors{f.Solve, f.Det, rows, cols}, nil
}
