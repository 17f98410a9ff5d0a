package render

import (
	"io"
	"slices"
	"strings"
	"unicode"

	"github.com/uninum/uninum/formats"
)

// Aligning holds every cell in memory, so beyond this many they are only separated.
const maxAlignedCells = 1 << 18

// writeMatrix writes every entry of g in full, in a form that reads back.
func writeMatrix(w io.Writer, g formats.Grid) error {
	var header []string
	if g.ColLabels != nil {
		if g.RowLabels != nil {
			header = append(header, `""`)
		}
		for _, label := range g.ColLabels {
			header = append(header, word(label))
		}
	}
	cells := func(i int) []string {
		if header != nil {
			if i--; i < 0 {
				return header
			}
		}
		row := make([]string, 0, g.Cols+1)
		if g.RowLabels != nil {
			row = append(row, word(g.RowLabels[i]))
		}
		for j := range g.Cols {
			row = append(row, g.Text(i, j))
		}
		return row
	}
	lines := g.Rows + min(1, len(header))
	if g.Rows*g.Cols > maxAlignedCells {
		return formats.WriteRows(w, lines, func(buffer []byte, i int) []byte {
			return append(append(buffer, strings.Join(cells(i), " ")...), '\n')
		})
	}
	// Padding a lone column would only bloat long entries.
	t := Table{Left: func(col int) bool { return g.Cols == 1 || col == 0 && g.RowLabels != nil }}
	for i := range lines {
		t.Rows = append(t.Rows, cells(i))
	}
	return t.Write(w)
}

// word quotes a label unless it is plainly one word.
func word(label string) string {
	runes := []rune(label)
	odd := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_' }
	if len(runes) > 0 && unicode.IsLetter(runes[0]) && !slices.ContainsFunc(runes, odd) {
		return label
	}
	return `"` + strings.ReplaceAll(Plain(label), `"`, `""`) + `"`
}
