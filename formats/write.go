package formats

import (
	"context"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/uninum/uninum/internal/kernel/parallel"
	"github.com/uninum/uninum/matrix"
)

// Grid is a matrix to be written.
type Grid struct {
	Rows, Cols int
	// RowLabels and ColLabels are nil, or name every row and every column.
	RowLabels, ColLabels []string
	// Text returns the entry in row i and column j. It must be safe for concurrent use.
	Text func(i, j int) string
}

func (g Grid) check() error {
	if g.Rows < 0 || g.Cols < 0 || len(g.RowLabels) > 0 && len(g.RowLabels) != g.Rows || len(g.ColLabels) > 0 && len(g.ColLabels) != g.Cols {
		return fmt.Errorf("%w: a %d×%d grid with %d row labels and %d column labels",
			matrix.ErrShape, g.Rows, g.Cols, len(g.RowLabels), len(g.ColLabels))
	}
	return nil
}

// WriteRows writes rows 0 to rows−1 in order. It has appendRow format them into
// a buffer, on all cores if that takes long, and holds a few megabytes at a time.
func WriteRows(w io.Writer, rows int, appendRow func(buffer []byte, row int) []byte) error {
	const batchBytes, growth = 4 << 20, 16
	var pieces [16][]byte
	// Each batch gives the next its estimate of a row's time and size.
	batch, nanosPerRow := 1, 0
	for first := 0; first < rows; {
		count := min(batch, rows-first)
		used, started := min(count, len(pieces)), time.Now()
		parallel.For(context.Background(), used, nanosPerRow*(count/used), func(lo, hi int) {
			for p := lo; p < hi; p++ {
				buffer := pieces[p][:0]
				for row := first + p*count/used; row < first+(p+1)*count/used; row++ {
					buffer = appendRow(buffer, row)
				}
				pieces[p] = buffer
			}
		})
		nanosPerRow = int(time.Since(started)) / count
		size := 0
		for _, piece := range pieces[:used] {
			if _, err := w.Write(piece); err != nil {
				return err
			}
			size += len(piece)
		}
		first += count
		batch = min(count*growth, max(len(pieces), batchBytes/(size/count+1)))
	}
	return nil
}

// WriteCSV writes g with commas. Labels are quoted, so that they read back as
// labels even if they are numbers, and one that a spreadsheet might run as a
// formula gets an apostrophe before it.
func WriteCSV(w io.Writer, g Grid) error {
	if err := g.check(); err != nil {
		return err
	}
	if len(g.ColLabels) > 0 {
		var header []byte
		if len(g.RowLabels) > 0 {
			header = append(header, `"",`...)
		}
		for _, label := range g.ColLabels {
			header = append(appendLabel(header, label), ',')
		}
		header[len(header)-1] = '\n'
		if _, err := w.Write(header); err != nil {
			return err
		}
	}
	return WriteRows(w, g.Rows, func(line []byte, i int) []byte {
		if len(g.RowLabels) > 0 {
			line = appendLabel(line, g.RowLabels[i])
		}
		for j := range g.Cols {
			if j > 0 || len(g.RowLabels) > 0 {
				line = append(line, ',')
			}
			if text := g.Text(i, j); needsQuotes(text) {
				line = appendField(line, text)
			} else {
				line = append(line, text...)
			}
		}
		return append(line, '\n')
	})
}

func needsQuotes(text string) bool {
	for i := range len(text) {
		if c := text[i]; c <= '"' || c == ',' || c == ';' {
			return true
		}
	}
	return false
}

func appendLabel(line []byte, label string) []byte {
	if mayBeFormula(label) {
		label = "'" + label
	}
	return appendField(line, label)
}

func appendField(line []byte, text string) []byte {
	return append(append(append(line, '"'), strings.ReplaceAll(text, `"`, `""`)...), '"')
}
