package matrix

import (
	"cmp"
	"fmt"
	"iter"
	"math"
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
	columns []int32
	values  []E
}

// NewSparse returns the matrix that stores the given entries. Entries in the
// same place are merged by combine, in the order given: pass the semiring's Add.
func NewSparse[E any](rows, cols int, entries []Entry[E], combine func(a, b E) E) (Sparse[E], error) {
	if rows < 0 || cols < 0 || cols > math.MaxInt32 {
		return Sparse[E]{}, fmt.Errorf("%w: a matrix cannot be %d×%d", ErrShape, rows, cols)
	}
	for _, e := range entries {
		if e.Row < 0 || e.Row >= rows || e.Col < 0 || e.Col >= cols {
			return Sparse[E]{}, fmt.Errorf("%w: row %d, column %d is outside a %d×%d matrix", ErrShape, e.Row+1, e.Col+1, rows, cols)
		}
	}
	m := Sparse[E]{cols: cols, columns: make([]int32, 0, len(entries)), values: make([]E, 0, len(entries))}
	order, ends := groupByRow(rows, entries)
	start := 0
	for i, end := range ends {
		row := order[start:end]
		slices.SortFunc(row, func(a, b int) int { return cmp.Or(entries[a].Col-entries[b].Col, a-b) })
		for k, index := range row {
			e := entries[index]
			if last := len(m.values) - 1; k > 0 && int(m.columns[last]) == e.Col {
				m.values[last] = combine(m.values[last], e.Value)
				continue
			}
			m.columns = append(m.columns, int32(e.Col))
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
	startsFromCounts(ends)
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

// Row returns the columns and values stored in a row, for reading only.
func (m Sparse[E]) Row(i int) (columns []int32, values []E) {
	start, end := 0, m.ends[i]
	if i > 0 {
		start = m.ends[i-1]
	}
	return m.columns[start:end:end], m.values[start:end:end]
}

// Raw returns the storage, for reading only, as [WrapSparse] takes it.
func (m Sparse[E]) Raw() (ends []int, columns []int32, values []E) {
	return m.ends, m.columns, m.values
}

// Stored yields the columns and values stored in a row, from left to right.
func (m Sparse[E]) Stored(row int) iter.Seq2[int, E] {
	columns, values := m.Row(row)
	return func(yield func(int, E) bool) {
		for k, j := range columns {
			if !yield(int(j), values[k]) {
				return
			}
		}
	}
}

// WrapSparse returns the matrix that shares compressed rows: row i has the columns
// and values from ends[i−1] up to ends[i]. Its columns must ascend.
func WrapSparse[E any](cols int, ends []int, columns []int32, values []E) (Sparse[E], error) {
	if cols < 0 {
		return Sparse[E]{}, fmt.Errorf("%w: a matrix cannot be %d×%d", ErrShape, len(ends), cols)
	}
	start := 0
	for i, end := range ends {
		if end < start || end > len(columns) || len(columns) != len(values) {
			return Sparse[E]{}, fmt.Errorf("%w: row %d ends out of place", ErrShape, i+1)
		}
		previous := -1
		for _, j := range columns[start:end] {
			if int(j) <= previous || int(j) >= cols {
				return Sparse[E]{}, fmt.Errorf("%w: row %d has column %d out of place", ErrShape, i+1, j+1)
			}
			previous = int(j)
		}
		start = end
	}
	return Sparse[E]{cols, ends, columns[:start], values[:start]}, nil
}

// Compress returns what f makes of the stored entries of m, without those for
// which it reports false. It calls f row by row.
func Compress[E, F any](m Matrix[E], f func(i, j int, x E) (F, bool)) Sparse[F] {
	rows, cols := m.Dims()
	c := Sparse[F]{cols: cols, ends: make([]int, rows)}
	if sized, ok := m.(interface{ Len() int }); ok {
		c.columns, c.values = make([]int32, 0, sized.Len()), make([]F, 0, sized.Len())
	}
	var i int
	keep := func(j int, x E) bool {
		if value, kept := f(i, j, x); kept {
			c.columns, c.values = append(c.columns, int32(j)), append(c.values, value)
		}
		return true
	}
	for i = range rows {
		VisitRow(m, i, keep)
		c.ends[i] = len(c.values)
	}
	return c
}

// ToSparse returns m in compressed rows. Unless it is that already, the entries
// that isZero finds are left out.
func ToSparse[E any](m Matrix[E], isZero func(E) bool) Sparse[E] {
	if sparse, ok := m.(Sparse[E]); ok {
		return sparse
	}
	return Compress(m, func(_, _ int, x E) (E, bool) { return x, !isZero(x) })
}

// Transposed returns a transposed copy.
func (m Sparse[E]) Transposed() Sparse[E] {
	t := Sparse[E]{len(m.ends), make([]int, m.cols), make([]int32, m.Len()), make([]E, m.Len())}
	for _, j := range m.columns {
		t.ends[j]++
	}
	startsFromCounts(t.ends)
	for i := range m.ends {
		columns, values := m.Row(i)
		for k, j := range columns {
			t.columns[t.ends[j]], t.values[t.ends[j]] = int32(i), values[k]
			t.ends[j]++
		}
	}
	return t
}

func startsFromCounts(counts []int) {
	total := 0
	for i, count := range counts {
		counts[i] = total
		total += count
	}
}
