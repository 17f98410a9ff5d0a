package linear

import (
	"slices"

	"github.com/uninum/uninum/algorithms/internal/block"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
)

// equilibrateSparse returns the scaling that [equilibrate] would find for a square A,
// or nil. It does not change A.
func equilibrateSparse[E any](d domain.Semiring[E], scaler domain.Scaler[E], a matrix.Sparse[E]) *scaling[E] {
	n, _ := a.Dims()
	byRows := func(visit func(i, j, exponent int)) {
		for i := range n {
			columns, values := a.Row(i)
			for k, x := range values {
				if !d.IsZero(x) {
					visit(i, int(columns[k]), scaler.Exponent(x))
				}
			}
		}
	}
	byColumns := func(visit func(j, i, exponent int)) {
		byRows(func(i, j, exponent int) { visit(j, i, exponent) })
	}
	if rows, cols, least := greatestStored(n, byRows); !underflows(d, scaler, least) {
		return &scaling[E]{d, scaler, rows, cols}
	}
	if cols, rows, least := greatestStored(n, byColumns); !underflows(d, scaler, least) {
		return &scaling[E]{d, scaler, rows, cols}
	}
	return nil
}

// greatestStored is [block.Greatest] for the exponents that each visits.
func greatestStored(n int, each func(visit func(i, j, exponent int))) (rows, cols []int, least int) {
	rows, cols = slices.Repeat([]int{block.NoExponent}, n), slices.Repeat([]int{block.NoExponent}, n)
	each(func(i, _, exponent int) { rows[i] = max(rows[i], exponent) })
	each(func(i, j, exponent int) { cols[j] = max(cols[j], exponent-rows[i]) })
	each(func(i, j, exponent int) { least = min(least, exponent-rows[i]-cols[j]) })
	return rows, cols, least
}
