package formats

import (
	"fmt"
	"iter"

	"github.com/uninum/uninum/domain"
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
// error is that of rewrite, or matches [domain.ErrLimit] beyond [MaxBytes].
func (t *Table) Rewritten(rewrite func(text string) (string, error)) (*Table, error) {
	copied := *t
	b := &builder{Table: &copied}
	b.cells = make([]cell, len(t.cells))
	for k, c := range t.cells {
		text, err := rewrite(t.text(c))
		if err != nil {
			return nil, err
		}
		if b.pending.Len()+len(text) > MaxBytes {
			return nil, fmt.Errorf("the rewritten %s is %w", t.name, domain.ErrLimit)
		}
		b.cells[k] = b.derive(c.at, text)
	}
	return b.Table, nil
}
