package matrix

import (
	"fmt"
	"iter"
	"math"
	"math/bits"
	"slices"
)

// Dense is a row-major matrix, or a strided view of one. Like a slice it is a
// small value that refers to its entries: copies and views share them.
type Dense[E any] struct {
	data               []E
	rows, cols, stride int
}

// New returns a matrix of Go zero values, which need not be a semiring's zero.
// It panics if a dimension is negative, or their product overflows.
func New[E any](rows, cols int) Dense[E] {
	return Dense[E]{make([]E, area(rows, cols)), rows, cols, cols}
}

func area(rows, cols int) int {
	high, low := bits.Mul(uint(rows), uint(cols))
	if rows < 0 || cols < 0 || high != 0 || low > math.MaxInt {
		panic("matrix: dimension out of range")
	}
	return int(low)
}

// Filled returns a matrix with value in every entry.
func Filled[E any](rows, cols int, value E) Dense[E] {
	m := New[E](rows, cols)
	m.Fill(value)
	return m
}

// Identity returns the n×n matrix with one on the diagonal and zero elsewhere.
func Identity[E any](n int, zero, one E) Dense[E] {
	m := Filled(n, n, zero)
	for i := range n {
		m.Set(i, i, one)
	}
	return m
}

// Generate returns the matrix whose entries are entry(i, j), called row by row.
func Generate[E any](rows, cols int, entry func(i, j int) E) Dense[E] {
	m := New[E](rows, cols)
	for i := range rows {
		row := m.Row(i)
		for j := range row {
			row[j] = entry(i, j)
		}
	}
	return m
}

// FromRows returns a matrix that holds a copy of rows, which must be equally long.
func FromRows[E any](rows [][]E) (Dense[E], error) {
	if len(rows) == 0 {
		return Dense[E]{}, nil
	}
	m := New[E](len(rows), len(rows[0]))
	for i, row := range rows {
		if len(row) != m.cols {
			return Dense[E]{}, fmt.Errorf("%w: row %d has %d entries and row 1 has %d", ErrShape, i+1, len(row), m.cols)
		}
		copy(m.Row(i), row)
	}
	return m, nil
}

// Wrap returns the matrix that shares values, which holds it row by row. It panics
// unless they fill the shape.
func Wrap[E any](rows, cols int, values []E) Dense[E] {
	if len(values) != area(rows, cols) {
		panic("matrix: the values do not fill the shape")
	}
	return Dense[E]{values, rows, cols, cols}
}

// Column returns the one-column matrix that shares the given values.
func Column[E any](values ...E) Dense[E] { return Wrap(len(values), 1, values) }

// Map returns the matrix of f applied to each entry of m.
func Map[E, F any](m Dense[E], f func(E) F) Dense[F] {
	return Generate(m.rows, m.cols, func(i, j int) F { return f(m.data[i*m.stride+j]) })
}

// Dims returns the numbers of rows and columns.
func (m Dense[E]) Dims() (rows, cols int) { return m.rows, m.cols }

// Rows returns the number of rows.
func (m Dense[E]) Rows() int { return m.rows }

// Cols returns the number of columns.
func (m Dense[E]) Cols() int { return m.cols }

// At returns the entry in row i and column j.
func (m Dense[E]) At(i, j int) E { return m.Row(i)[j] }

// Set replaces the entry in row i and column j.
func (m Dense[E]) Set(i, j int, value E) { m.Row(i)[j] = value }

// Row returns row i, sharing its entries.
func (m Dense[E]) Row(i int) []E {
	if uint(i) >= uint(m.rows) {
		panic("matrix: row out of range")
	}
	start := i * m.stride
	return m.data[start : start+m.cols : start+m.cols]
}

// Stored yields every column and value of a row.
func (m Dense[E]) Stored(row int) iter.Seq2[int, E] { return slices.All(m.Row(row)) }

// Raw returns the storage, for kernels: entry (i, j) is data[i*stride+j].
func (m Dense[E]) Raw() (data []E, stride int) { return m.data, m.stride }

// View returns rows [top, bottom) and columns [left, right), sharing their entries.
func (m Dense[E]) View(top, bottom, left, right int) Dense[E] {
	if top < 0 || bottom < top || bottom > m.rows || left < 0 || right < left || right > m.cols {
		panic("matrix: view out of range")
	}
	if top == bottom || left == right {
		return Dense[E]{rows: bottom - top, cols: right - left}
	}
	return Dense[E]{m.data[top*m.stride+left : (bottom-1)*m.stride+right], bottom - top, right - left, m.stride}
}

// Clone returns a copy that shares no storage with m.
func (m Dense[E]) Clone() Dense[E] {
	clone := New[E](m.rows, m.cols)
	clone.CopyFrom(m)
	return clone
}

// CopyFrom overwrites m with source, which has the same shape and does not overlap it.
func (m Dense[E]) CopyFrom(source Dense[E]) {
	if m.rows != source.rows || m.cols != source.cols {
		panic("matrix: copy between different shapes")
	}
	for i := range m.rows {
		copy(m.Row(i), source.Row(i))
	}
}

// Fill sets every entry to value.
func (m Dense[E]) Fill(value E) {
	if m.rows == 0 {
		return
	}
	first := m.Row(0)
	for j := range first {
		first[j] = value
	}
	for i := 1; i < m.rows; i++ {
		copy(m.Row(i), first)
	}
}

// SwapRows exchanges rows i and k.
func (m Dense[E]) SwapRows(i, k int) {
	a, b := m.Row(i), m.Row(k)
	for j := range a {
		a[j], b[j] = b[j], a[j]
	}
}

// Transposed returns a transposed copy.
func (m Dense[E]) Transposed() Dense[E] {
	return Generate(m.cols, m.rows, func(i, j int) E { return m.data[j*m.stride+i] })
}

// ToRows returns a copy of the entries as a slice of rows.
func (m Dense[E]) ToRows() [][]E {
	rows := make([][]E, m.rows)
	for i := range rows {
		rows[i] = slices.Clone(m.Row(i))
	}
	return rows
}
