package matrix

import (
	"iter"
)

// Band is a square matrix that stores only the diagonals next to its main one.
// Like [Dense], it refers to its entries.
type Band[E any] struct {
	n, lower, upper int
	// Rows lie width apart, and each begins at its first column inside the band.
	width  int
	values []E
}

// NewBand returns an n×n matrix with that many diagonals below and above the main
// one, all filled with zero.
func NewBand[E any](n, lower, upper int, zero E) Band[E] {
	if lower < 0 || upper < 0 {
		panic("matrix: negative bandwidth")
	}
	lower, upper = min(lower, n), min(upper, n)
	width := min(n, lower+1+upper)
	return Band[E]{n, lower, upper, width, Filled(n, width, zero).data}
}

// Dims returns the numbers of rows and columns.
func (m Band[E]) Dims() (rows, cols int) { return m.n, m.n }

// Row returns the part of row i inside the band, sharing its entries, and the
// column in which that begins.
func (m Band[E]) Row(i int) (first int, values []E) {
	first = max(0, i-m.lower)
	return first, m.values[i*m.width:][:min(m.n, i+m.upper+1)-first]
}

// At returns an entry inside the band.
func (m Band[E]) At(i, j int) E {
	first, values := m.Row(i)
	return values[j-first]
}

// Set replaces an entry inside the band.
func (m Band[E]) Set(i, j int, value E) {
	first, values := m.Row(i)
	values[j-first] = value
}

// Stored yields the columns and values of a row inside the band.
func (m Band[E]) Stored(row int) iter.Seq2[int, E] {
	first, values := m.Row(row)
	return span(first, first+len(values), func(j int) E { return values[j-first] })
}

// Symmetric is a square matrix that stores only its lower triangle. Like [Dense],
// it refers to its entries.
type Symmetric[E any] struct {
	n      int
	values []E
}

// NewSymmetric returns an n×n matrix filled with zero.
func NewSymmetric[E any](n int, zero E) Symmetric[E] {
	return Symmetric[E]{n, Filled(1, area(n, n+1)/2, zero).data}
}

// Dims returns the numbers of rows and columns.
func (m Symmetric[E]) Dims() (rows, cols int) { return m.n, m.n }

// Row returns row i up to and including the diagonal, sharing its entries.
func (m Symmetric[E]) Row(i int) []E { return m.values[i*(i+1)/2:][: i+1 : i+1] }

// At returns the entry in row i and column j.
func (m Symmetric[E]) At(i, j int) E { return m.Row(max(i, j))[min(i, j)] }

// Set replaces an entry and its mirror image.
func (m Symmetric[E]) Set(i, j int, value E) { m.Row(max(i, j))[min(i, j)] = value }

// Stored yields every column and value of a row.
func (m Symmetric[E]) Stored(row int) iter.Seq2[int, E] {
	return span(0, m.n, func(j int) E { return m.At(row, j) })
}

// Toeplitz is a symmetric matrix that is constant along its diagonals, and so is
// given by its first column.
type Toeplitz[E any] []E

// Dims returns the numbers of rows and columns.
func (m Toeplitz[E]) Dims() (rows, cols int) { return len(m), len(m) }

// At returns the entry in row i and column j.
func (m Toeplitz[E]) At(i, j int) E {
	_, _ = m[i], m[j] // a difference can be in range although they are not
	return m[max(i-j, j-i)]
}

// Stored yields every column and value of a row.
func (m Toeplitz[E]) Stored(row int) iter.Seq2[int, E] {
	return span(0, len(m), func(j int) E { return m.At(row, j) })
}

func span[E any](from, to int, at func(j int) E) iter.Seq2[int, E] {
	return func(yield func(int, E) bool) {
		for j := from; j < to && yield(j, at(j)); j++ {
		}
	}
}
