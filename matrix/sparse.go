package matrix

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
)

// Entry is one value with its place.
type Entry[E any] struct {
	Row, Col int
	Value    E
}

// Sparse is an immutable matrix in compressed rows.
type Sparse[E any] struct {
	cols    int
	ends    []int // row i is entries ends[i-1] to ends[i]
	columns []int
	values  []E
}

// NewSparse returns the matrix that stores the given entries. Entries in the
// same place are merged by combine, in the order given: pass the semiring's Add.
func NewSparse[E any](rows, cols int, entries []Entry[E], combine func(a, b E) E) (Sparse[E], error) {
	if rows < 0 || cols < 0 {
		return Sparse[E]{}, fmt.Errorf("%w: a matrix cannot be %d×%d", ErrShape, rows, cols)
	}
	for _, e := range entries {
		if e.Row < 0 || e.Row >= rows || e.Col < 0 || e.Col >= cols {
			return Sparse[E]{}, fmt.Errorf("%w: row %d, column %d is outside a %d×%d matrix", ErrShape, e.Row+1, e.Col+1, rows, cols)
		}
	}
	m := Sparse[E]{cols: cols, columns: make([]int, 0, len(entries)), values: make([]E, 0, len(entries))}
	order, ends := groupByRow(rows, entries)
	start := 0
	for i, end := range ends {
		row := order[start:end]
		slices.SortFunc(row, func(a, b int) int { return cmp.Or(entries[a].Col-entries[b].Col, a-b) })
		for k, index := range row {
			e := entries[index]
			if last := len(m.values) - 1; k > 0 && m.columns[last] == e.Col {
				m.values[last] = combine(m.values[last], e.Value)
				continue
			}
			m.columns = append(m.columns, e.Col)
			m.values = append(m.values, e.Value)
		}
		start, ends[i] = end, len(m.values)
	}
	m.ends = ends
	return m, nil
}

// groupByRow is a counting sort: the entries' indices by row, and where each row ends.
func groupByRow[E any](rows int, entries []Entry[E]) (order, ends []int) {
	ends = make([]int, rows)
	for _, e := range entries {
		ends[e.Row]++
	}
	total := 0
	for i, count := range ends {
		ends[i] = total
		total += count
	}
	order = make([]int, len(entries))
	for index, e := range entries {
		order[ends[e.Row]] = index
		ends[e.Row]++
	}
	return order, ends
}

// Dims returns the numbers of rows and columns.
func (m Sparse[E]) Dims() (rows, cols int) { return len(m.ends), m.cols }

// Len returns the number of stored entries.
func (m Sparse[E]) Len() int { return len(m.values) }

// Stored yields the columns and values stored in a row, from left to right.
func (m Sparse[E]) Stored(row int) iter.Seq2[int, E] {
	start, end := 0, m.ends[row]
	if row > 0 {
		start = m.ends[row-1]
	}
	return func(yield func(int, E) bool) {
		for k := start; k < end; k++ {
			if !yield(m.columns[k], m.values[k]) {
				return
			}
		}
	}
}
