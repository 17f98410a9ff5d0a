package linear

import (
	"cmp"
	"context"
	"slices"

	"github.com/uninum/uninum/algorithms/internal/block"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
)

// Echelon is a matrix after fraction-free elimination.
type Echelon[E any] struct {
	ring    domain.Ring[E]
	divider domain.Divider[E]
	w       matrix.Dense[E]
	// rows are the original places of the rows, and columns those of the pivots.
	rows, columns []int
	// minor is the last pivot, which is the determinant of the pivots' rows and columns.
	minor E
}

// FractionFree is the elimination of [Bareiss] on a matrix of any shape and rank.
func FractionFree[E any](ctx context.Context, ring domain.Ring[E], a matrix.Matrix[E]) (*Echelon[E], error) {
	if err := matrix.CheckDense(a); err != nil {
		return nil, err
	}
	rows, _ := a.Dims()
	return fractionFree(ctx, ring, a, matrix.New[E](rows, 0))
}

// Rank returns the number of pivots.
func (f *Echelon[E]) Rank() int { return len(f.columns) }

// Det returns the determinant of a square matrix.
func (f *Echelon[E]) Det() (E, error) {
	if err := matrix.CheckSquare(f.w); err != nil || f.Rank() < f.w.Rows() {
		return f.ring.Zero(), err
	}
	if !isOdd(f.rows) {
		return f.minor, nil
	}
	det := f.ring.Neg(f.minor)
	return det, checkDet(f.ring, det)
}

// Nullspace returns the basis of [Factors.Nullspace], with each column multiplied
// so that it has no fractions. In a [domain.GCDRing] its entries have no common factor.
func (f *Echelon[E]) Nullspace(ctx context.Context) (matrix.Dense[E], error) {
	cols := f.w.Cols()
	if err := matrix.CheckRoom(cols, cols-f.Rank()); err != nil {
		return matrix.Dense[E]{}, err
	}
	basis, found := matrix.Filled(cols, cols-f.Rank(), f.ring.Zero()), 0
	for free := range cols {
		if _, isPivot := slices.BinarySearch(f.columns, free); isPivot {
			continue
		}
		scaled, err := f.cramer(ctx, free, found)
		if err = cmp.Or(ctx.Err(), err); err != nil {
			return matrix.Dense[E]{}, err
		}
		scaled = f.cancel(append(scaled, f.minor))
		for i, variable := range f.columns {
			basis.Set(variable, found, f.ring.Neg(scaled[i]))
		}
		basis.Set(free, found, scaled[f.Rank()])
		found++
	}
	return basis, block.New(ctx, f.ring, block.Textbook, "", 0).Check(basis)
}

// cancel divides a vector by its last entry, which is not zero, or failing that by as
// much of it as the ring can find.
func (f *Echelon[E]) cancel(vector []E) []E {
	divisor := vector[len(vector)-1]
	if ring, ok := domain.AsGCDRing(f.ring); ok {
		common := ring.GCD(divisor, ring.Zero())
		unit, _ := ring.Div(divisor, common)
		for _, x := range vector {
			common = ring.GCD(common, x)
		}
		divisor = ring.Mul(unit, common)
	}
	quotients := make([]E, len(vector))
	for i, x := range vector {
		var err error
		if quotients[i], err = f.divider.Div(x, divisor); err != nil {
			return vector
		}
	}
	return quotients
}
