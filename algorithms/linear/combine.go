package linear

import (
	"cmp"
	"context"

	"github.com/uninum/uninum/algorithms/internal/block"
	"github.com/uninum/uninum/algorithms/internal/given"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
)

// maxMultiple bounds the search for a good combination of two rows. Modulo N, so
// many multiples in a row share a factor with N only if it has dozens of prime factors.
const maxMultiple = 200

// ByCombining solves a square AX = B in a ring with zero divisors, where A may be
// invertible although no entry of a column is: 2 and 3 modulo 6. It adds multiples
// of other rows to the pivot's, as long as the ring's [domain.Pivoter] sees a gain.
func ByCombining[E any](ctx context.Context, ring domain.Ring[E], a, b matrix.Matrix[E]) (matrix.Dense[E], error) {
	n, _ := a.Dims()
	if err := cmp.Or(matrix.CheckSquare(a), given.RightSide(n, b), matrix.CheckDense(a)); err != nil {
		return matrix.Dense[E]{}, err
	}
	divider, divides := domain.AsDivider(ring)
	pivoter, compares := domain.AsPivoter(ring)
	if !divides || !compares {
		return matrix.Dense[E]{}, domain.Lacks(ring, domain.AbilityPivoter)
	}
	e := block.New(ctx, ring, block.Textbook, "eliminating", block.Steps(n, n, n)/2)
	w := beside(e, a, b)
	for k := range n {
		pivotRow := w.View(k, k+1, k, w.Cols())
		inverse, err := divider.Div(ring.One(), w.At(k, k))
		for i := k + 1; err != nil && i < n; i++ {
			multiple := bestMultiple(ring, pivoter, w.At(k, k), w.At(i, k))
			e.MulAdd(pivotRow, matrix.Column(multiple), w.View(i, i+1, k, w.Cols()))
			inverse, err = divider.Div(ring.One(), w.At(k, k))
		}
		if err != nil {
			return matrix.Dense[E]{}, cmp.Or(ctx.Err(), error(&domain.PivotError{Index: k, Err: err}))
		}
		e.Apply(pivotRow, func(x E) E { return ring.Mul(inverse, x) })
		for _, rows := range [2][2]int{{0, k}, {k + 1, n}} {
			e.MulAdd(w.View(rows[0], rows[1], k, w.Cols()), matrix.Map(w.View(rows[0], rows[1], k, k+1), ring.Neg), pivotRow)
		}
	}
	return w.View(0, n, n, w.Cols()).Clone(), e.Check(w)
}

// bestMultiple returns the c that makes the best pivot of a + cb.
func bestMultiple[E any](ring domain.Ring[E], pivoter domain.Pivoter[E], a, b E) E {
	best, bestSum, c := ring.Zero(), a, ring.Zero()
	for range maxMultiple {
		c, a = ring.Add(c, ring.One()), ring.Add(a, b)
		if !ring.IsZero(a) && (ring.IsZero(bestSum) || pivoter.BetterPivot(a, bestSum)) {
			best, bestSum = c, a
		}
	}
	return best
}

// beside returns [A B].
func beside[E any](e *block.Engine[E], a, b matrix.Matrix[E]) matrix.Dense[E] {
	rows, cols := a.Dims()
	_, sides := b.Dims()
	w := matrix.New[E](rows, cols+sides)
	e.Copy(w.View(0, rows, 0, cols), a)
	e.Copy(w.View(0, rows, cols, cols+sides), b)
	return w
}
