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
	// The rows and columns of a largest submatrix that is regular modulo the prime.
	pivotRows, pivotCols []int
}

// analyse sets the analysis of a square system, unless dense factors are cheaper.
func (sys *system) analyse(ctx context.Context) error {
	n := sys.cols
	cheaper := func(fill int, work float64) bool {
		return sys.tooLarge != nil || sparseEntryCost*float64(fill) < block.Steps(n, n, 1) && sparseWorkCost*work < block.Steps(n, n, n)/3
	}
	entries := 0
	for i := range sys.rows {
		entries += len(sys.rows[i].columns)
	}
	if !cheaper(entries, 0) {
		return nil
	}
	ends, columns := make([]int, n), make([]int32, 0, entries)
	for i := range sys.rows {
		for _, j := range sys.rows[i].columns {
			columns = append(columns, int32(j))
		}
		ends[i] = len(columns)
	}
	pattern, err := matrix.WrapSparse(n, ends, columns, make([]struct{}, entries))
	if err != nil {
		return err
	}
	analysis, err := linear.Analyse(ctx, pattern)
	if err == nil && cheaper(analysis.Fill, analysis.Work) {
		sys.analysis = &analysis
	}
	return err
}

// factor turns to dense factors, which take any rank, if the sparse ones find no pivot.
func (sys *system) factor(ctx context.Context, field modular.Domain) (factors, error) {
	a := residues{sys, field}
	if sys.analysis != nil {
		f, err := linear.SparseLUWith(ctx, field, matrix.ToSparse(a, field.IsZero), *sys.analysis)
		switch {
		case err == nil:
			all := block.Sequence(sys.cols)
			return factors{f.Solve, all, all}, nil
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
	return factors{f.Solve, rows, cols}, nil
}
