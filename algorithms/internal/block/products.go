package block

import (
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
)

// Dot returns c ⊕ x·y, term by term. It skips the zeros of x.
func Dot[E any](s domain.Semiring[E], c E, x, y []E) E {
	for k, factor := range x {
		if !s.IsZero(factor) {
			c = s.Add(c, s.Mul(factor, y[k]))
		}
	}
	return c
}

// AddProduct is [Engine.MulAdd] for an A in any storage.
func AddProduct[E any](e *Engine[E], c matrix.Dense[E], a matrix.Matrix[E], b matrix.Dense[E]) {
	if dense, ok := a.(matrix.Dense[E]); ok {
		e.MulAdd(c, dense, b)
		return
	}
	for i := 0; i < c.Rows() && e.Err() == nil; i++ {
		row := c.Row(i)
		matrix.VisitRow(a, i, func(k int, factor E) bool {
			for j, x := range b.Row(k) {
				row[j] = e.s.Add(row[j], e.s.Mul(factor, x))
			}
			return e.Err() == nil
		})
	}
}
