package exact

import (
	"cmp"
	"context"
	"iter"
	"math/big"
	"slices"

	"github.com/uninum/uninum/algorithms/internal/parts"
	"github.com/uninum/uninum/algorithms/linear"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/integer"
	"github.com/uninum/uninum/domain/modular"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/internal/kernel/parallel"
	"github.com/uninum/uninum/matrix"
)

// A system is AX = B/bDenominator in integers, with the solutions of the one given.
type system struct {
	rows         []row
	cols         int
	b            matrix.Dense[integer.Int]
	bDenominator *big.Int
	// tooLarge says why A cannot be made dense, or is nil if it can.
	tooLarge error
	// analysis is nil unless sparse factors are to be tried.
	analysis *linear.Analysis
	// maxSteps, if positive, bounds the digits of a lifting.
	maxSteps int
}

// newSystem scales each equation so that its coefficients are coprime integers.
func newSystem[E any](ctx context.Context, d domain.Real[E], a, b matrix.Matrix[E]) (*system, error) {
	rows, cols := a.Dims()
	_, sides := b.Dims()
	sys := &system{cols: cols, tooLarge: matrix.CheckDense(a)}
	if sys.tooLarge != nil && (rows != cols || !fewNonzeros(d, a)) {
		return nil, sys.tooLarge
	}
	sys.rows = make([]row, rows)
	scaledB := matrix.New[rational.Rat](rows, sides)
	failures := make([]error, rows)
	parallel.For(ctx, rows, 40*(cols+sides), func(lo, hi int) {
		reader := rowReader[E]{d: d}
		for i := lo; i < hi && ctx.Err() == nil; i++ {
			if failures[i] = reader.read(a, i); failures[i] != nil {
				return
			}
			whole, factor := parts.Primitive(reader.values)
			sys.rows[i] = newRow(slices.Clone(reader.columns), whole, cols)
			failures[i] = reader.read(b, i)
			for k, j := range reader.columns {
				scaledB.Set(i, j, fractions.Mul(factor, reader.values[k]))
			}
		}
	})
	if err := cmp.Or(ctx.Err(), cmp.Or(failures...)); err != nil {
		return nil, err
	}
	all, _ := scaledB.Raw()
	denominator := parts.CommonDenominator(all)
	sys.b = matrix.Map(scaledB, func(x rational.Rat) integer.Int { return parts.TimesWhole(x, denominator) })
	sys.bDenominator = denominator.Big(nil)
	if _, isSparse := a.(matrix.Sparse[E]); isSparse && rows == cols || sys.tooLarge != nil {
		return sys, sys.analyse(ctx)
	}
	return sys, nil
}

// fewNonzeros reports whether a has at most [matrix.MaxDense] nonzeros.
func fewNonzeros[E any](d domain.Real[E], a matrix.Matrix[E]) bool {
	rows, _ := a.Dims()
	count := 0
	for i := 0; i < rows && count <= matrix.MaxDense; i++ {
		for _, x := range a.Stored(i) {
			if !d.IsZero(x) {
				count++
			}
		}
	}
	return count <= matrix.MaxDense
}

// A rowReader collects the nonzero entries of one row after another as fractions.
type rowReader[E any] struct {
	d       domain.Real[E]
	scratch big.Rat
	columns []int
	values  []rational.Rat
}

func (r *rowReader[E]) read(m matrix.Matrix[E], i int) error {
	r.columns, r.values = r.columns[:0], r.values[:0]
	for j, x := range m.Stored(i) {
		if r.d.IsZero(x) {
			continue
		}
		if r.d.Rat(x, &r.scratch) == nil {
			return &domain.EntryError{Row: i, Col: j, Err: cmp.Or(domain.Check(r.d, x), domain.ErrOverflow)}
		}
		r.columns, r.values = append(r.columns, j), append(r.values, rational.FromBig(&r.scratch))
	}
	return nil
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
			return sys.rows[i].values[k]
		}
		return integer.Int{}
	})
}

// residues is A modulo a prime.
type residues struct {
	sys   *system
	field modular.Domain
}

func (m residues) Dims() (rows, cols int) { return len(m.sys.rows), m.sys.cols }

func (m residues) Stored(i int) iter.Seq2[int, uint64] {
	return func(yield func(int, uint64) bool) {
		r := &m.sys.rows[i]
		for k, j := range r.columns {
			if !yield(j, m.field.FromInt(r.values[k])) {
				return
			}
		}
	}
}
