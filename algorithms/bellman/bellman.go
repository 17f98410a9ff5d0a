// Package bellman solves X = AX ⊕ B over any closed semiring, commutative or not.
//
// A nil B stands for the identity, so that the solution is the closure A*. No
// function changes its arguments, and none pivots: over a field a pivot equal to
// 1 stops them even if I − A is invertible. Package auto gets round that.
//
// The functions named after a textbook method perform its scalar operations in
// its order, apart from products with an exact zero. The blocked ones put nearly
// all their work into the semiring's product kernel.
//
// A matrix without the structure that a method needs is refused with
// [matrix.ErrStructure], in a [domain.EntryError]. A pivot without a closure is
// reported as a [domain.PivotError]. Where ⊕ selects, as in min-plus, that wraps a
// [domain.CycleError] naming the cycle at fault.
package bellman

import (
	"cmp"
	"context"

	"github.com/uninum/uninum/algorithms/internal/block"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

// checkShapes accepts a square A and a B that is nil or has as many rows.
func checkShapes[E any](a, b matrix.Matrix[E]) error {
	if err := matrix.CheckSquare(a); err != nil || b == nil {
		return err
	}
	n, _ := a.Dims()
	return matrix.CheckRows(n, b)
}

// rightSide returns a copy of B to work in, or the identity if B is nil.
func rightSide[E any](s domain.Semiring[E], n int, b matrix.Matrix[E]) (x matrix.Dense[E], err error) {
	if b != nil {
		if err = matrix.CheckDense(b); err == nil {
			x = matrix.ToDense(b, s.Zero())
		}
	} else if err = matrix.CheckRoom(n, n); err == nil {
		x = block.NewDense[E](n, n)
		block.New(context.Background(), s, block.Textbook, "", 0).Copy(x, nil)
		for i := range n {
			x.Set(i, i, s.One())
		}
	}
	return x, err
}

// pivotStar returns the closure of the pivot of that index, unless the context has ended.
func pivotStar[E any](ctx context.Context, s semiring.Closed[E], pivot E, index int) (E, error) {
	star, err := s.Star(pivot)
	if err != nil {
		return star, cmp.Or(ctx.Err(), error(&domain.PivotError{Index: index, Err: err}))
	}
	return star, ctx.Err()
}

// check returns the context's error, or that of the first entry that has failed.
func check[E any](ctx context.Context, s domain.Semiring[E], m matrix.Matrix[E]) error {
	return block.New(ctx, s, block.Textbook, "", 0).Check(m)
}

// mulAdd returns c ⊕ a ⊙ b.
func mulAdd[E any](s domain.Semiring[E], c, a, b E) E {
	if s.IsZero(a) {
		return c
	}
	return s.Add(c, s.Mul(a, b))
}

// addMultiple performs y ⊕= factor ⊙ x.
func addMultiple[E any](s domain.Semiring[E], y []E, factor E, x []E) {
	if !s.IsZero(factor) {
		for j, value := range x {
			y[j] = s.Add(y[j], s.Mul(factor, value))
		}
	}
}

// times returns the map x ↦ factor ⊙ x, and timesRight the map x ↦ x ⊙ factor.
func times[E any](s domain.Semiring[E], factor E) func(E) E {
	return func(x E) E { return s.Mul(factor, x) }
}

func timesRight[E any](s domain.Semiring[E], factor E) func(E) E {
	return func(x E) E { return s.Mul(x, factor) }
}
