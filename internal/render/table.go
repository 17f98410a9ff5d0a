// Package render writes results for people and for programs.
package render

import (
	"bytes"
	"io"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/rivo/uniseg"

	"github.com/uninum/uninum/internal/kernel/parallel"
)

const gap = "  "

// Table is rows of text, written in aligned columns.
type Table struct {
	Rows [][]string
	// Left reports whether a column is aligned to the left.
	Left func(col int) bool
}

// Write writes the table. The last cell of a row that is shorter than the first
// runs on over the remaining columns.
func (t Table) Write(w io.Writer) error {
	widths := t.widths()
	return parallel.WriteRows(w, len(t.Rows), func(buffer []byte, i int) []byte {
		row, start := t.Rows[i], len(buffer)
		for j, cell := range row {
			padding := strings.Repeat(" ", max(0, widths[j]-width(cell)))
			if t.Left(j) || t.runsOn(row, j) {
				buffer = append(append(buffer, cell...), padding...)
			} else {
				buffer = append(append(buffer, padding...), cell...)
			}
			buffer = append(buffer, gap...)
		}
		return append(buffer[:start+len(bytes.TrimRight(buffer[start:], " "))], '\n')
	})
}

func (t Table) runsOn(row []string, j int) bool { return j == len(row)-1 && len(row) < len(t.Rows[0]) }

func (t Table) widths() []int {
	if len(t.Rows) == 0 {
		return nil
	}
	widths := make([]int, len(t.Rows[0]))
	for _, row := range t.Rows {
		for j, cell := range row {
			if !t.runsOn(row, j) {
				widths[j] = max(widths[j], width(cell))
			}
		}
	}
	return widths
}

// lineWidth returns the width of the longest full row.
func (t Table) lineWidth() int {
	total := -len(gap)
	for _, w := range t.widths() {
		total += w + len(gap)
	}
	return total
}

func width(text string) int {
	for i := range len(text) {
		if text[i] > unicode.MaxASCII {
			return uniseg.StringWidth(text)
		}
	}
	return len(text)
}

// Plain returns text with everything that could steer a terminal, or make XML invalid, spelled out.
func Plain(text string) string {
	var plain strings.Builder
	for _, r := range text {
		if unicode.IsControl(r) || unicode.In(r, unicode.Bidi_Control, unicode.Noncharacter_Code_Point) {
			plain.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		} else {
			plain.WriteRune(r)
		}
	}
	return plain.String()
}

// duration prints a time to about three digits.
func duration(d time.Duration) string {
	value, unit := d.Seconds(), " s"
	if d < time.Second {
		value, unit = 1000*value, " ms"
	}
	decimals := 2
	for limit := 10.0; value >= limit && decimals > 0; limit *= 10 {
		decimals--
	}
	return strconv.FormatFloat(value, 'f', decimals, 64) + unit
}
