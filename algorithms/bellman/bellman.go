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
// A pivot without a closure is reported as a [domain.PivotError]. Where ⊕ selects,
// as in min-plus, that wraps a [domain.CycleError] naming the cycle at fault.
package bellman

import (
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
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
func rightSide[E any](s domain.Semiring[E], n int, b matrix.Matrix[E]) matrix.Dense[E] {
	if b == nil {
		return matrix.Identity(n, s.Zero(), s.One())
	}
	return matrix.ToDense(b, s.Zero())
}

// times returns the map x ↦ factor ⊙ x, and timesRight the map x ↦ x ⊙ factor.
func times[E any](s domain.Semiring[E], factor E) func(E) E {
	return func(x E) E { return s.Mul(factor, x) }
}

func timesRight[E any](s domain.Semiring[E], factor E) func(E) E {
	return func(x E) E { return s.Mul(x, factor) }
}
