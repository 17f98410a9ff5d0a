package formats

import (
	"fmt"
	"iter"
	"slices"

	"github.com/uninum/uninum/limit"
	"github.com/uninum/uninum/matrix"
)

// Cells yields the text of each stored cell with its place, in the order of the input.
func (t *Table) Cells() iter.Seq[matrix.Entry[string]] {
	return func(yield func(matrix.Entry[string]) bool) {
		for k, c := range t.cells {
			if row, col := t.position(k); !yield(matrix.Entry[string]{Row: row, Col: col, Value: t.text(c)}) {
				return
			}
		}
	}
}

// Rewritten returns the table whose cells are what rewrite makes of those of t. An
// error is that of rewrite, or matches [domain.ErrLimit] beyond [limit.Size].
func (t *Table) Rewritten(rewrite func(text string) (string, error)) (*Table, error) {
	copied := *t
	b := &builder{Table: &copied}
	b.cells = make([]cell, len(t.cells))
	for k, c := range t.cells {
		text, err := rewrite(t.text(c))
		if err != nil {
			return nil, err
		}
		if b.pending.Len()+len(text) > limit.Size.Int() {
			return nil, fmt.Errorf("the rewritten %s is %w", t.name, limit.Size.Err())
		}
		b.cells[k] = b.derive(c.at, text)
	}
	return b.Table, nil
}

// Reordered returns the table whose row i is row rows[i] of t, and likewise for the columns.
// Each list is a permutation, or nil to leave the order. Any other list is a panic.
func (t *Table) Reordered(rows, cols []int) *Table {
	copied := *t
	newRow, newCol := inverse(rows, t.rows), inverse(cols, t.cols)
	copied.rowLabels, copied.colLabels, copied.advise, copied.symmetric = moved(t.rowLabels, newRow), moved(t.colLabels, newCol), nil, false
	if t.sparse {
		copied.places = make([]place, len(t.places))
		for k, p := range t.places {
			copied.places[k] = place{int32(newRow[p.row]), int32(newCol[p.col])}
		}
		return &copied
	}
	copied.cells, copied.byColumn = make([]cell, len(t.cells)), false
	for k, c := range t.cells {
		i, j := t.position(k)
		copied.cells[newRow[i]*t.cols+newCol[j]] = c
	}
	return &copied
}

func inverse(permutation []int, n int) []int {
	places := indices(0, n)
	if permutation != nil && !slices.Equal(slices.Sorted(slices.Values(permutation)), places) {
		panic(fmt.Sprintf("formats: the order is not a permutation of %d indices", n))
	}
	for k, from := range permutation {
		places[from] = k
	}
	return places
}

func moved(labels []string, places []int) []string {
	result := slices.Clone(labels)
	for k, label := range labels {
		result[places[k]] = label
	}
	return result
}

// Columns returns the table of those columns alone, so that no other needs to hold numbers.
// It panics if one is out of range.
func (t *Table) Columns(cols ...int) *Table {
	picked := *t
	picked.cols, picked.cells, picked.places, picked.colLabels, picked.advise = len(cols), nil, nil, nil, nil
	picked.byColumn = !t.sparse
	for at, j := range cols {
		if j < 0 || j >= t.cols {
			panic(fmt.Sprintf("formats: there is no column %d among %d", j, t.cols))
		}
		for k, c := range t.cells {
			if row, col := t.position(k); col == j {
				if picked.cells = append(picked.cells, c); t.sparse {
					picked.places = append(picked.places, place{int32(row), int32(at)})
				}
			}
		}
		if t.colLabels != nil {
			picked.colLabels = append(picked.colLabels, t.colLabels[j])
		}
	}
	return &picked
}
