package bellman

import (
	"context"
	"fmt"

	"github.com/uninum/uninum/algorithms/internal/block"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

// Triangular returns A* ⊙ B by forward substitution if A is lower triangular, and
// by back substitution if it is upper triangular, in n²/2 multiply-adds for each
// column. Any other A is refused with [matrix.ErrStructure], naming the entry.
func Triangular[E any](ctx context.Context, s semiring.Closed[E], a, b matrix.Matrix[E]) (matrix.Dense[E], error) {
	if err := checkShapes(a, b); err != nil {
		return matrix.Dense[E]{}, err
	}
	lower, err := isLower(s, a)
	if err != nil {
		return matrix.Dense[E]{}, err
	}
	t := matrix.ToDense(a, s.Zero())
	n := t.Rows()
	stars := make([]E, n)
	for i := range stars {
		if stars[i], err = s.Star(t.At(i, i)); err != nil {
			return matrix.Dense[E]{}, nameCycle(ctx, s, a, &domain.PivotError{Index: i, Err: err})
		}
	}
	x := rightSide(s, n, b)
	e := block.New(ctx, s, block.Textbook, "substituting", block.Steps(n, n, x.Cols())/2)
	substitute := e.Backward
	if lower {
		substitute = e.Forward
	}
	substitute(block.NewTriangles(s, t), x, func(i int, row []E) {
		if !s.IsZero(t.At(i, i)) {
			e.Apply(matrix.Wrap(1, len(row), row), times(s, stars[i]))
		}
	})
	if err := e.Check(x); err != nil {
		return matrix.Dense[E]{}, err
	}
	return x, nil
}

// isLower takes the side of the first entry off the diagonal, and holds the others to it.
func isLower[E any](s domain.Semiring[E], a matrix.Matrix[E]) (bool, error) {
	n, _ := a.Dims()
	firstRow, firstCol := 0, 0
	for i := range n {
		for j, x := range a.Stored(i) {
			switch {
			case i == j || s.IsZero(x):
			case firstRow == firstCol:
				firstRow, firstCol = i, j
			case (i > j) != (firstRow > firstCol):
				return false, &domain.EntryError{Row: i, Col: j, Err: fmt.Errorf(
					"%w: A is not triangular, since row %d, column %d is on the other side of the diagonal",
					matrix.ErrStructure, firstRow+1, firstCol+1)}
			}
		}
	}
	return firstRow > firstCol, nil
}
