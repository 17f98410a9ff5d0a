package exact

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/uninum/uninum/algorithms/internal/parts"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/matrix"
)

// Rank returns the rank. That modulo a prime is a lower bound. Unless it is full,
// the other columns are lifted as combinations of the pivots', which proves it.
// The limits of [Solve] hold for A without its rows and columns of zeros.
func Rank[E any](ctx context.Context, d domain.Semiring[E], a matrix.Matrix[E]) (int, error) {
	_, op, err := read(d, a)
	if err != nil {
		return 0, err
	}
	return rank(ctx, op)
}

func rank(ctx context.Context, a operator) (rank int, err error) {
	sys, err := newAnalysedSystem(ctx, a.core(), matrix.Dense[rational.Rat]{})
	if err != nil {
		return 0, err
	}
	err = sys.withLifter(ctx, func(l *lifter) error {
		rank = len(l.pivotCols) / sys.width
		return l.proveRank(ctx)
	})
	return rank, err
}

// core returns a matrix of the same rank that has no line of zeros, and is not wide.
// So it has the fewest columns to prove dependent.
func (a operator) core() operator {
	m := matrix.Compress(a.Matrix, func(_, _ int, x rational.Rat) (rational.Rat, bool) { return x, x.Sign() != 0 })
	for range 2 {
		ends, columns, values := m.Raw()
		_, cols := m.Dims()
		m, _ = matrix.WrapSparse(cols, slices.Compact(append([]int{0}, ends...))[1:], columns, values)
		m = m.Transposed()
	}
	if rows, cols := m.Dims(); rows < cols {
		m = m.Transposed()
	}
	return operator{m, a.width}
}

// proveRank shows that the rank modulo the prime, a lower bound, is the true one:
// the pivot columns must span the others.
func (l *lifter) proveRank(ctx context.Context) error {
	if len(l.pivotCols) == min(len(l.rows), l.cols) {
		return nil
	}
	used := l.nonzeroColumns()
	return l.span(ctx, slices.DeleteFunc(l.freeColumns(), func(j int) bool { return !used[j] }), nil)
}

// freeColumns returns those without a pivot. Of a complex pair it takes the first,
// since the second is i times that.
func (l *lifter) freeColumns() (free []int) {
	for j := 0; j < l.cols; j += l.width {
		if l.pivotOf[j] < 0 {
			free = append(free, j)
		}
	}
	return free
}

// span writes columns of A as combinations of the pivots', a batch at a time. Unless
// found is nil, it gets each with the place of its first column.
func (l *lifter) span(ctx context.Context, columns []int, found func(first int, c *candidate) error) error {
	for first := 0; first < len(columns); first += batchSides {
		c, err := l.lift(ctx, l.columns(columns[first:min(first+batchSides, len(columns))]))
		if errors.Is(err, domain.ErrNoSolution) {
			return errUnluckyPrime
		}
		if err == nil && found != nil {
			err = found(first, c)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// Nullspace returns a matrix whose columns are a basis of the solutions of AX = 0.
// There is one for each column of A that depends on those before it, with 1 for that
// variable and 0 for the others of its kind. In the integers each is multiplied by its
// least common denominator. The limits are those of [Solve].
func Nullspace[E any](ctx context.Context, d domain.Semiring[E], a matrix.Matrix[E]) (matrix.Dense[E], error) {
	whole := !domain.Has(d, domain.AbilityField)
	return compute(ctx, d, a, func(a operator) (matrix.Dense[rational.Rat], error) { return nullspace(ctx, a, whole) })
}

func nullspace(ctx context.Context, a operator, whole bool) (basis matrix.Dense[rational.Rat], err error) {
	sys, err := newAnalysedSystem(ctx, a, matrix.Dense[rational.Rat]{})
	if err != nil {
		return basis, err
	}
	err = sys.withLifter(ctx, func(l *lifter) error {
		free, used := l.freeColumns(), l.nonzeroColumns()
		if err := matrix.CheckRoom(sys.cols, len(free)); err != nil {
			return err
		}
		basis = matrix.New[rational.Rat](sys.cols, len(free))
		var lifted, places []int
		for k, j := range free {
			if basis.Set(j, k, fractions.One()); used[j] {
				lifted, places = append(lifted, j), append(places, k)
			}
		}
		return l.span(ctx, lifted, func(first int, c *candidate) error {
			for k, value := range c.fractions(ctx, big.NewInt(-1)) {
				variable, side := l.pivotCols[k/c.sides], first+k%c.sides
				if variable > lifted[side] && value.Sign() != 0 {
					return errUnluckyPrime // this column would have a pivot over the rationals
				}
				basis.Set(variable, places[side], value)
			}
			return ctx.Err()
		})
	})
	if err != nil || !whole {
		return basis, err
	}
	columns := basis.Transposed()
	for j := range columns.Rows() {
		column, _ := parts.Primitive(columns.Row(j))
		for i, x := range column {
			basis.Set(i, j, rational.FromInteger(x))
		}
	}
	return basis, nil
}
