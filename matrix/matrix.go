// Package matrix stores matrices of any element type. It does no arithmetic.
//
// Indices count from 0. As with slices, a size, an index or a view out of range is
// a programming error and panics; shapes that come from data are checked and
// reported with [ErrShape].
package matrix

import (
	"errors"
	"fmt"
	"iter"
)

var (
	// ErrShape reports dimensions that do not fit the operation.
	ErrShape = errors.New("shapes do not fit")
	// ErrStructure reports an entry where a method needs none.
	ErrStructure = errors.New("wrong structure for this method")
)

// Matrix is what every storage scheme offers. An entry that is not stored is
// the zero of whichever semiring the matrix is used in.
type Matrix[E any] interface {
	// Dims returns the numbers of rows and columns.
	Dims() (rows, cols int)
	// Stored yields the columns and values stored in a row, from left to right.
	Stored(row int) iter.Seq2[int, E]
}

// ToDense returns a dense copy of m, with zero wherever m stores nothing.
func ToDense[E any](m Matrix[E], zero E) Dense[E] {
	if dense, ok := m.(Dense[E]); ok {
		return dense.Clone()
	}
	rows, cols := m.Dims()
	dense := Filled(rows, cols, zero)
	for i := range rows {
		row := dense.Row(i)
		for j, value := range m.Stored(i) {
			row[j] = value
		}
	}
	return dense
}

// CheckSquare returns an error that matches [ErrShape] unless a is square.
func CheckSquare[E any](a Matrix[E]) error {
	if rows, cols := a.Dims(); rows != cols {
		return fmt.Errorf("%w: A is %d×%d and must be square", ErrShape, rows, cols)
	}
	return nil
}

// CheckRows returns an error that matches [ErrShape] unless the right-hand
// side b has the given number of rows.
func CheckRows[E any](rows int, b Matrix[E]) error {
	if got, _ := b.Dims(); got != rows {
		return fmt.Errorf("%w: A has %d rows and B has %d", ErrShape, rows, got)
	}
	return nil
}

// VisitRow calls visit on what m stores in a row, until that returns false. Unlike a
// loop over Stored, it does not allocate for a dense or sparse m.
func VisitRow[E any](m Matrix[E], row int, visit func(col int, x E) bool) {
	switch m := m.(type) {
	case Dense[E]:
		for j, x := range m.Row(row) {
			if !visit(j, x) {
				return
			}
		}
	case Sparse[E]:
		columns, values := m.Row(row)
		for k, j := range columns {
			if !visit(int(j), values[k]) {
				return
			}
		}
	default:
		m.Stored(row)(visit)
	}
}
