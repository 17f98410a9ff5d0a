package render

import (
	"context"
	"io"
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/uninum/uninum/formats"
	"github.com/uninum/uninum/internal/kernel/parallel"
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
	lines, labels := g.Rows+min(1, len(header)), min(1, len(g.RowLabels))
	cell := func(i, j int) string {
		if header != nil {
			if i--; i < 0 {
				return header[j]
			}
		}
		if j < labels {
			return word(g.RowLabels[i])
		}
		return g.Text(i, j-labels)
	}
	cols := labels + g.Cols
	// Padding a lone column would only bloat long entries.
	if g.Rows*g.Cols > maxAlignedCells || cols == 1 {
		return parallel.WriteRows(w, lines, func(buffer []byte, i int) []byte {
			for j := range cols {
				if j > 0 {
					buffer = append(buffer, ' ')
				}
				buffer = append(buffer, cell(i, j)...)
			}
			return append(buffer, '\n')
		})
	}
	t := Table{Left: func(col int) bool { return g.Cols == 1 || col < labels }}
	texts := allTexts(lines*cols, func(k int) string { return cell(k/cols, k%cols) })
	for i := range lines {
		t.Rows = append(t.Rows, texts[i*cols:][:cols])
	}
	return t.Write(w)
}

// allTexts goes on all cores once the first texts have shown that they take long.
func allTexts(n int, text func(k int) string) []string {
	const patience = 200 * time.Microsecond
	texts, done, start := make([]string, n), 0, time.Now()
	for ; done < n && time.Since(start) < patience; done++ {
		texts[done] = text(done)
	}
	parallel.For(context.Background(), n-done, int(min(time.Since(start), time.Second))/max(done, 1), func(lo, hi int) {
		for k := done + lo; k < done+hi; k++ {
			texts[k] = text(k)
		}
	})
	return texts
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
