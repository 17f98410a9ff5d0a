package bellman

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
)

func misplaced(i, j int, cause string) error {
	return &domain.EntryError{Row: i, Col: j, Err: fmt.Errorf("%w: %s", matrix.ErrStructure, cause)}
}

func needsCommutative[E any](s domain.Semiring[E]) error {
	if !s.Properties().Commutative {
		return fmt.Errorf("%w: this method needs a commutative ⊙, and that of %v is not", errors.ErrUnsupported, s)
	}
	return nil
}

// wholeRow overwrites row with row i of a.
func wholeRow[E any](s domain.Semiring[E], a matrix.Matrix[E], i int, row []E) {
	matrix.Wrap(1, len(row), row).Fill(s.Zero())
	for j, x := range a.Stored(i) {
		row[j] = x
	}
}

// toeplitzOf returns the first column of a symmetric Toeplitz A.
func toeplitzOf[E any](s domain.Semiring[E], a, b matrix.Matrix[E]) (matrix.Toeplitz[E], error) {
	err := cmp.Or(needsCommutative(s), checkShapes(a, b))
	if r, ok := a.(matrix.Toeplitz[E]); ok || err != nil {
		return r, err
	}
	n, _ := a.Dims()
	r, row := make(matrix.Toeplitz[E], n), make([]E, n)
	for i := range n {
		if wholeRow(s, a, i, row); i == 0 {
			copy(r, row)
		}
		for j, x := range row {
			if !s.Equal(x, r.At(i, j)) {
				return nil, misplaced(i, j, fmt.Sprintf("A is not symmetric Toeplitz, since row 1, column %d differs", max(i-j, j-i)+1))
			}
		}
	}
	return r, nil
}

// IsToeplitz reports whether A is symmetric Toeplitz, in a commutative semiring.
func IsToeplitz[E any](s domain.Semiring[E], a matrix.Matrix[E]) bool {
	_, err := toeplitzOf(s, a, nil)
	return err == nil
}

// symmetricCopy returns the lower triangle of a symmetric A.
func symmetricCopy[E any](s domain.Semiring[E], a matrix.Matrix[E]) (w matrix.Symmetric[E], err error) {
	n, _ := a.Dims()
	if err := cmp.Or(needsCommutative(s), matrix.CheckSquare(a), matrix.CheckRoom(n, (n+1)/2)); err != nil {
		return w, err
	}
	w, row := matrix.NewSymmetric(n, s.Zero()), make([]E, n)
	for i := range n {
		wholeRow(s, a, i, row)
		for j, x := range row {
			if j >= i {
				w.Set(i, j, x)
			} else if !s.Equal(x, w.At(i, j)) {
				return w, misplaced(i, j, fmt.Sprintf("A is not symmetric, since row %d, column %d differs", j+1, i+1))
			}
		}
	}
	return w, nil
}

// Widths are the numbers of diagonals below and above the main one that hold a
// nonzero entry, or lie inside one that does.
type Widths struct {
	Lower, Upper int
	// The first entries that lie so far out.
	lowest, highest [2]int
}

// Bandwidths returns the widths of A.
func Bandwidths[E any](s domain.Semiring[E], a matrix.Matrix[E]) Widths {
	var w Widths
	rows, _ := a.Dims()
	for i := range rows {
		for j, x := range a.Stored(i) {
			if i-j > w.Lower && !s.IsZero(x) {
				w.Lower, w.lowest = i-j, [2]int{i, j}
			} else if j-i > w.Upper && !s.IsZero(x) {
				w.Upper, w.highest = j-i, [2]int{i, j}
			}
		}
	}
	return w
}

// oneSided refuses a matrix that is wider than most on both sides of its diagonal.
func (w Widths) oneSided(most int, kind string) error {
	if min(w.Lower, w.Upper) <= most {
		return nil
	}
	return misplaced(w.lowest[0], w.lowest[1], fmt.Sprintf("A is not %s, since row %d, column %d is on the other side of the diagonal",
		kind, w.highest[0]+1, w.highest[1]+1))
}

// LeadingTo returns A without the rows of nodes that have no path to a nonzero
// row of B. Those nodes are zero in the least solution, whatever their cycles.
// It leaves all rows if B is nil, or if the shapes do not fit, which a solver will report.
func LeadingTo[E any](s domain.Semiring[E], a, b matrix.Matrix[E]) matrix.Sparse[E] {
	if b == nil || checkShapes(a, b) != nil {
		return matrix.ToSparse(a, s.IsZero)
	}
	arcs := matrix.ToSparse(a, s.IsZero).Transposed()
	n, _ := a.Dims()
	leads := make([]bool, n)
	var queue []int
	mark := func(i int, x E) {
		if !leads[i] && !s.IsZero(x) {
			leads[i], queue = true, append(queue, i)
		}
	}
	for i := range n {
		for _, x := range b.Stored(i) {
			mark(i, x)
		}
	}
	for next := 0; next < len(queue); next++ {
		for i, x := range arcs.Stored(queue[next]) {
			mark(i, x)
		}
	}
	return matrix.Compress(a, func(i, _ int, x E) (E, bool) { return x, leads[i] && !s.IsZero(x) })
}
