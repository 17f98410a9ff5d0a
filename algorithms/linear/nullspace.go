package linear

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
)

// CheckIntegral returns an error that matches [errors.ErrUnsupported] unless the
// ring is commutative and known to have no zero divisors. Only then is a number of
// pivots a rank: modulo 6, the row (2 3) has no pivot and yet spans the ring.
func CheckIntegral[E any](ring domain.Ring[E]) error {
	p := ring.Properties()
	if p.Commutative && (p.Accuracy != domain.Exact || domain.CoordinatesIn(ring) != nil ||
		domain.Has(ring, domain.AbilityField) || domain.Has(ring, domain.AbilityGCDRing)) {
		return nil
	}
	return fmt.Errorf("%w: rank and nullspace need a commutative ring without zero divisors, and %v is not known to be one", errors.ErrUnsupported, ring)
}

// Nullspace returns a matrix whose columns are a basis of the solutions of AX = 0.
// Each has 1 for its own free variable, and 0 for the others. In a rounding domain
// it is the nullspace of the rounded factors, which is usually too small.
func (f *Factors[E]) Nullspace(ctx context.Context) (matrix.Dense[E], error) {
	rank, cols := f.Rank(), f.packed.Cols()
	if err := matrix.CheckRoom(cols, cols-rank); err != nil {
		return matrix.Dense[E]{}, err
	}
	e := f.engine(ctx, "substituting", float64(rank*rank)*float64(cols-rank)/2)
	top := f.packed.View(0, rank, rank, cols).Clone()
	f.backward(e, top)

	basis := matrix.Filled(cols, cols-rank, f.ring.Zero())
	ascending := slices.Sorted(slices.Values(f.pivots.Cols[rank:]))
	for k, free := range f.pivots.Cols[rank:] {
		j, _ := slices.BinarySearch(ascending, free)
		basis.Set(free, j, f.ring.One())
		for i, variable := range f.pivots.Cols[:rank] {
			if x, s := top.At(i, k), f.scaling; s == nil {
				basis.Set(variable, j, x)
			} else {
				basis.Set(variable, j, s.Scale(x, s.cols[free]-s.cols[variable]))
			}
		}
	}
	return basis, e.Check(basis)
}
