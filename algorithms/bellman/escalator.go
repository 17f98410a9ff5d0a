package bellman

import (
	"context"

	"github.com/uninum/uninum/algorithms/internal/block"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

// Escalator returns A* ⊙ B by bordering: from the closure of each leading block it
// finds that of the next. The closure takes n³ multiply-adds.
func Escalator[E any](ctx context.Context, s semiring.Closed[E], a, b matrix.Matrix[E]) (matrix.Dense[E], error) {
	return solveByClosure(ctx, s, block.Textbook, a, b, closure[E].escalator)
}

// Yershov returns A* ⊙ B by refilling. It begins with S = I, the closure of the zero
// matrix, and puts in the rows of A one at a time: row k, a, turns S into
// S ⊕ (S eₖ)(a S eₖ)*(a S). The closure takes n³ multiply-adds.
func Yershov[E any](ctx context.Context, s semiring.Closed[E], a, b matrix.Matrix[E]) (matrix.Dense[E], error) {
	return solveByClosure(ctx, s, block.Textbook, a, b, closure[E].yershov)
}

func (c closure[E]) escalator(a matrix.Dense[E]) error {
	for i := range a.Rows() {
		closed, g, h, corner := a.View(0, i, 0, i), a.View(0, i, i, i+1), a.View(i, i+1, 0, i), a.View(i, i+1, i, i+1)
		ag, ha := c.engine.Product(closed, g), c.engine.Product(h, closed)
		c.engine.MulAdd(corner, h, ag)
		u, err := c.star(corner.At(0, 0), i)
		if err != nil {
			return err
		}
		c.engine.Apply(ag, timesRight(c.s, u))
		c.engine.MulAdd(closed, ag, ha)
		c.engine.Apply(ha, times(c.s, u))
		corner.Set(0, 0, u)
		g.CopyFrom(ag)
		h.CopyFrom(ha)
	}
	return nil
}

// yershov keeps the first k rows of S in place of those of A. The others are still
// those of I, and are not multiplied by.
func (c closure[E]) yershov(a matrix.Dense[E]) error {
	n := a.Rows()
	for k := range n {
		filled, row := a.View(0, k, 0, n), a.View(k, k+1, 0, n)
		as := row.Clone()
		as.View(0, 1, 0, k).Fill(c.s.Zero())
		c.engine.MulAdd(as, row.View(0, 1, 0, k), filled)
		star, err := c.star(as.At(0, k), k)
		if err != nil {
			return err
		}
		row.Fill(c.s.Zero())
		row.Set(0, k, c.s.One())
		column := a.View(0, k+1, k, k+1).Clone()
		c.engine.Apply(column, timesRight(c.s, star))
		c.engine.MulAdd(a.View(0, k+1, 0, n), column, as)
	}
	return nil
}
