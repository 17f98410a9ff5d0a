package formats

import (
	"errors"
	"fmt"
	"io"
	"reflect"
	"strings"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/complexes"
	"github.com/uninum/uninum/internal/kernel/parallel"
	"github.com/uninum/uninum/matrix"
)

// Grid is a matrix as text. [GridOf] makes one.
type Grid struct {
	Rows, Cols int
	// RowLabels and ColLabels are nil, or name every row and every column.
	RowLabels, ColLabels []string
	// Text returns the entry in row i and column j. It must be safe for concurrent use.
	Text func(i, j int) string
	// FloatBits is 32 or 64 if the entries are the shortest texts of such floats, or of pairs of
	// them, and 0 if they are exact.
	FloatBits int
}

// GridOf returns m as s prints it. It shares the entries of m.
func GridOf[E any](s domain.Semiring[E], m matrix.Dense[E]) (Grid, error) {
	text, ok := domain.AsText(s)
	if !ok {
		return Grid{}, domain.Lacks(s, domain.AbilityText)
	}
	g := Grid{Rows: m.Rows(), Cols: m.Cols(), Text: func(i, j int) string { return text.Format(m.At(i, j)) }}
	switch reflect.TypeFor[E]() {
	case reflect.TypeFor[float32](), reflect.TypeFor[complexes.Number[float32]]():
		g.FloatBits = 32
	case reflect.TypeFor[float64](), reflect.TypeFor[complexes.Number[float64]]():
		g.FloatBits = 64
	}
	return g, nil
}

func (g Grid) check() error {
	if g.Rows < 0 || g.Cols < 0 || len(g.RowLabels) > 0 && len(g.RowLabels) != g.Rows || len(g.ColLabels) > 0 && len(g.ColLabels) != g.Cols {
		return fmt.Errorf("%w: a %d×%d grid with %d row labels and %d column labels",
			matrix.ErrShape, g.Rows, g.Cols, len(g.RowLabels), len(g.ColLabels))
	}
	if g.Text == nil && g.Rows > 0 && g.Cols > 0 {
		return errors.New("the grid has no Text")
	}
	if g.FloatBits != 0 && g.FloatBits != 32 && g.FloatBits != 64 {
		return fmt.Errorf("%w: floats of %d bits", errors.ErrUnsupported, g.FloatBits)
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
	return parallel.WriteRows(w, g.Rows, func(line []byte, i int) []byte {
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
