package block

import (
	"context"
	"math"
	"slices"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/internal/kernel/parallel"
	"github.com/uninum/uninum/matrix"
)

// NoExponent stands for the exponent of zero.
const NoExponent = math.MinInt32

// Exponents returns that of each entry.
func Exponents[E any](ctx context.Context, d domain.Semiring[E], scaler domain.Scaler[E], a matrix.Dense[E]) matrix.Dense[int32] {
	exponents := matrix.New[int32](a.Dims())
	parallel.For(ctx, a.Rows(), a.Cols()*ScalarNanos/4, func(lo, hi int) {
		for i := lo; i < hi; i++ {
			row := exponents.Row(i)
			for j, x := range a.Row(i) {
				if row[j] = NoExponent; !d.IsZero(x) {
					row[j] = int32(scaler.Exponent(x))
				}
			}
		}
	})
	return exponents
}

// Greatest returns each row's greatest exponent, and each column's once those are
// subtracted. A line of zeros gets 0.
func Greatest(exponents matrix.Dense[int32]) (rows, cols []int) {
	rows, cols = make([]int, exponents.Rows()), slices.Repeat([]int{NoExponent}, exponents.Cols())
	for i := range rows {
		top := int32(NoExponent)
		for _, e := range exponents.Row(i) {
			top = max(top, e)
		}
		for j, e := range exponents.Row(i) {
			if e != NoExponent {
				rows[i], cols[j] = int(top), max(cols[j], int(e)-int(top))
			}
		}
	}
	for j, e := range cols {
		if e == NoExponent {
			cols[j] = 0
		}
	}
	return rows, cols
}
