package formats

import (
	"cmp"

	"github.com/uninum/uninum/limit"
)

// readGrid is [read] for a matrix in memory.
func readGrid(name string, g Grid, opts Options, parse func(*builder) error) (*Table, error) {
	b := newBuilder(name, "")
	if err := cmp.Or(checkShape(g.Rows, g.Cols, true), g.check()); err != nil {
		return nil, b.fail("%w", err)
	}
	// An empty list of labels becomes nil.
	b.rows, b.cols, b.rowLabels, b.colLabels = g.Rows, g.Cols, append(b.rowLabels, g.RowLabels...), append(b.colLabels, g.ColLabels...)
	for k := range g.Rows * g.Cols {
		text := g.Text(k/g.Cols, k%g.Cols)
		if text == "" {
			return nil, b.fail("row %d, column %d is empty", k/g.Cols+1, k%g.Cols+1)
		}
		if b.pending.Len()+len(text) > limit.Size.Int() {
			return nil, b.fail("the size is %w", limit.Size.Err())
		}
		b.cells = append(b.cells, b.derive(0, text))
	}
	if !opts.asRecords {
		return b.Table, nil
	}
	b = b.asText()
	return b.Table, parse(b)
}
