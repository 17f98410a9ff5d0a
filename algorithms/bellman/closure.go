package bellman

import (
	"cmp"
	"context"

	"github.com/uninum/uninum/algorithms/internal/block"
	"github.com/uninum/uninum/internal/kernel/scratch"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

// Blocks up to this size are closed by Gauss-Jordan elimination.
const closureLeaf = 8

// GaussJordan returns A* ⊙ B by Gauss-Jordan elimination, which in min-plus is
// the Floyd-Warshall algorithm. The closure takes n³ multiply-adds.
func GaussJordan[E any](ctx context.Context, s semiring.Closed[E], a, b matrix.Matrix[E]) (matrix.Dense[E], error) {
	return solveByClosure(ctx, s, block.Textbook, a, b, func(c closure[E], a matrix.Dense[E]) error { return c.gaussJordan(a, 0) })
}

// BlockedClosure returns A* ⊙ B by closing halves of A recursively. It does as
// much work as [GaussJordan], in large products.
func BlockedClosure[E any](ctx context.Context, s semiring.Closed[E], a, b matrix.Matrix[E]) (matrix.Dense[E], error) {
	return solveByClosure(ctx, s, block.Tuned, a, b, func(c closure[E], a matrix.Dense[E]) error {
		return c.blocked(a, 0, scratch.Make[E](spareFor(a.Rows())))
	})
}

func solveByClosure[E any](ctx context.Context, s semiring.Closed[E], style block.Style, a, b matrix.Matrix[E], method func(closure[E], matrix.Dense[E]) error) (matrix.Dense[E], error) {
	if err := cmp.Or(checkShapes(a, b), matrix.CheckDense(a)); err != nil {
		return matrix.Dense[E]{}, err
	}
	n, _ := a.Dims()
	c := closure[E]{block.New(ctx, s, style, "closing", block.Steps(n, n, n)), ctx, s}
	x := c.engine.Dense(a)
	if err := method(c, x); err != nil {
		return matrix.Dense[E]{}, nameCycle(ctx, s, a, err)
	}
	if b != nil {
		sides, err := rightSide(s, n, b)
		if err != nil {
			return sides, err
		}
		x = c.engine.Product(x, sides)
	}
	if err := c.engine.Check(x); err != nil {
		return matrix.Dense[E]{}, err
	}
	return x, nil
}

// The methods of closure work in place, on a block whose first pivot has number first.
type closure[E any] struct {
	engine *block.Engine[E]
	ctx    context.Context
	s      semiring.Closed[E]
}

func (c closure[E]) star(pivot E, index int) (E, error) { return pivotStar(c.ctx, c.s, pivot, index) }

func (c closure[E]) gaussJordan(a matrix.Dense[E], first int) error {
	n := a.Rows()
	for i := range n {
		star, err := c.star(a.At(i, i), first+i)
		if err != nil {
			return err
		}
		a.Set(i, i, star)
		others := [2][2]int{{0, i}, {i + 1, n}}
		for _, rows := range others {
			column := a.View(rows[0], rows[1], i, i+1)
			c.engine.Apply(column, timesRight(c.s, star))
			for _, cols := range others {
				c.engine.MulAdd(a.View(rows[0], rows[1], cols[0], cols[1]), column, a.View(i, i+1, cols[0], cols[1]))
			}
		}
		for _, cols := range others {
			c.engine.Apply(a.View(i, i+1, cols[0], cols[1]), times(c.s, star))
		}
	}
	return nil
}

// blocked uses the closure of a 2×2 block matrix: with D = A₂₂ ⊕ A₂₁ A₁₁* A₁₂,
//
//	A* = | A₁₁* ⊕ A₁₁* A₁₂ D* A₂₁ A₁₁*    A₁₁* A₁₂ D* |
//	     | D* A₂₁ A₁₁*                     D*          |
func (c closure[E]) blocked(a matrix.Dense[E], first int, spare []E) error {
	n := a.Rows()
	if n <= closureLeaf {
		return c.gaussJordan(a, first)
	}
	h := block.Split(n)
	a11, a12, a21, a22 := a.View(0, h, 0, h), a.View(0, h, h, n), a.View(h, n, 0, h), a.View(h, n, h, n)
	into, outOf := matrix.Wrap(h, n-h, spare[:h*(n-h)]), matrix.Wrap(n-h, h, spare[:h*(n-h)])

	if err := c.blocked(a11, first, spare); err != nil {
		return err
	}
	c.engine.Copy(into, a12)
	c.assign(a12, a11, into)
	c.engine.MulAdd(a22, a21, a12)
	c.engine.Copy(outOf, a21)
	c.assign(a21, outOf, a11)

	if err := c.blocked(a22, first+h, spare); err != nil {
		return err
	}
	c.engine.Copy(into, a12)
	c.assign(a12, into, a22)
	c.engine.MulAdd(a11, a12, a21)
	c.engine.Copy(outOf, a21)
	c.assign(a21, a22, outOf)
	return nil
}

// spareFor bounds the entries of an off-diagonal block.
func spareFor(n int) int { return n * n / 4 }

// assign performs C = A ⊙ B.
func (c closure[E]) assign(product, a, b matrix.Dense[E]) {
	c.engine.Copy(product, nil)
	c.engine.MulAdd(product, a, b)
}
