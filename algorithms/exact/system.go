package exact

import (
	"context"
	"math/big"
	"slices"

	"github.com/uninum/uninum/algorithms/internal/block"
	"github.com/uninum/uninum/algorithms/internal/parts"
	"github.com/uninum/uninum/algorithms/linear"
	"github.com/uninum/uninum/domain/integer"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/internal/kernel/parallel"
	"github.com/uninum/uninum/matrix"
)

// A system is AX = B/bDenominator in integers, with the solutions of the one given.
type system struct {
	rows        []row
	cols, width int
	// scales are the positive factors by which the given rows were multiplied.
	scales       []rational.Rat
	b            matrix.Dense[integer.Int]
	bDenominator *big.Int
	// mayBeSparse means that A is square, and was given sparse or cannot be made dense.
	mayBeSparse bool
	// tooLarge says why A cannot be made dense, or is nil if it can.
	tooLarge error
	// analysis is nil unless sparse factors are to be tried.
	analysis *linear.Analysis
	// maxSteps, if positive, bounds the digits of a lifting.
	maxSteps int
}

// newSystem scales each equation so that its coefficients are coprime integers. B may be empty.
func newSystem(ctx context.Context, a operator, b matrix.Dense[rational.Rat]) (*system, error) {
	rows, cols := a.Dims()
	sys := &system{cols: cols, width: a.width, tooLarge: matrix.CheckDense(a.Matrix)}
	if sys.tooLarge != nil && rows != cols {
		return nil, sys.tooLarge
	}
	_, isSparse := a.Matrix.(matrix.Sparse[rational.Rat])
	sys.mayBeSparse = isSparse && rows == cols || sys.tooLarge != nil
	sys.rows, sys.scales = make([]row, rows), make([]rational.Rat, rows)
	var all []int // full rows share their columns
	if sys.tooLarge == nil && rows > 0 {
		all = block.Sequence(cols)
	}
	parallel.For(ctx, rows, 40*cols, func(lo, hi int) {
		var columns []int
		var values []rational.Rat
		collect := func(j int, x rational.Rat) bool {
			if x.Sign() != 0 {
				columns, values = append(columns, j), append(values, x)
			}
			return true
		}
		for i := lo; i < hi && ctx.Err() == nil; i++ {
			columns, values = columns[:0], values[:0]
			matrix.VisitRow(a.Matrix, i, collect)
			whole, scale := parts.Primitive(values)
			kept := all
			if len(columns) != len(all) || all == nil {
				kept = slices.Clone(columns)
			}
			sys.rows[i], sys.scales[i] = newRow(kept, whole, cols), scale
		}
	})
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	scaledB := matrix.Generate(rows, b.Cols(), func(i, j int) rational.Rat { return fractions.Mul(sys.scales[i], b.At(i, j)) })
	entries, _ := scaledB.Raw()
	denominator := parts.CommonDenominator(entries)
	sys.b = matrix.Map(scaledB, func(x rational.Rat) integer.Int { return parts.TimesWhole(x, denominator) })
	sys.bDenominator = denominator.Big(nil)
	return sys, nil
}

// newAnalysedSystem is [newSystem] with an order for sparse factors, if those are cheaper.
func newAnalysedSystem(ctx context.Context, a operator, b matrix.Dense[rational.Rat]) (*system, error) {
	sys, err := newSystem(ctx, a, b)
	if err == nil {
		sys.analysis, err = sys.analyse(ctx, 1)
	}
	return sys, err
}

func (sys *system) nonzeroColumns() []bool {
	used := make([]bool, sys.cols)
	for _, r := range sys.rows {
		for _, j := range r.columns {
			used[j] = true
		}
	}
	return used
}

// columns returns the chosen columns of A.
func (sys *system) columns(chosen []int) matrix.Dense[integer.Int] {
	return matrix.Generate(len(sys.rows), len(chosen), func(i, j int) integer.Int {
		if k, found := slices.BinarySearch(sys.rows[i].columns, chosen[j]); found {
			return sys.rows[i].value(k)
		}
		return integer.Int{}
	})
}
