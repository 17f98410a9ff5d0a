package render

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/uninum/uninum/internal/problem"
)

// Screen is the size of a terminal, in characters.
type Screen struct{ Width, Height int }

const (
	// Entries are shortened to this width before any column is left out.
	minCellWidth  = 12
	maxLabelWidth = 24
	minRows       = 12
	// Lines kept free for the header, the footer and the prompt.
	frameLines = 5
	// omitted stands among the shown rows or columns for those left out.
	omitted = -1
)

// Terminal writes a result for a person: shortened to fit the screen, marked
// where it is, and followed by what it claims.
func Terminal(w io.Writer, r problem.Result, screen Screen) error {
	size, width, lines := fmt.Sprintf("%d×%d, ", r.Grid.Rows, r.Grid.Cols), screen.Width, max(minRows, screen.Height-frameLines)
	if r.Shape == problem.Scalar {
		// One value may run over the lines that a matrix would fill.
		width *= lines
	}
	if r.Shape != problem.Matrix {
		size = ""
	}
	if r.Digits > 0 {
		size += fmt.Sprintf("%d digits, ", r.Digits)
	}
	var text strings.Builder
	shortened := false
	for i, s := range sections(r) {
		if i > 0 {
			text.WriteString("\n")
		}
		if s.title != "" {
			text.WriteString(s.title + "\n")
		}
		v := view{section: s, numeric: r.Numeric, rows: ends(s.Rows, lines), texts: map[[2]int]string{}}
		_ = v.fit(width).Write(&text) // a Builder never fails
		shortened = shortened || v.shortened || slices.Contains(v.rows, omitted) || slices.Contains(v.cols, omitted)
	}
	var rest view
	for _, line := range remarks(r) {
		text.WriteString(rest.cut(line, screen.Width*lines) + "\n")
	}
	in := r.Domain
	if r.Semiring != "" {
		in = r.Semiring + " over " + in
	}
	footer := fmt.Sprintf("\n%s%s, in %s, by %s, %s\n", size, r.Kind, in, r.Method, duration(r.Elapsed))
	if shortened || rest.shortened {
		footer += "Shortened at ≈ and …; a pipe, --json or -o FILE gets everything.\n"
	}
	_, err := io.WriteString(w, text.String()+footer)
	return err
}

// A view is the part of a grid that is shown.
type view struct {
	section
	rows, cols         []int
	texts              map[[2]int]string
	numeric, shortened bool
}

// fit shortens entries, and only then leaves out columns.
func (v *view) fit(screenWidth int) Table {
	for count := min(v.Cols, screenWidth/(1+len(gap))+1); count >= min(1, v.Cols); count-- {
		v.cols = ends(v.Cols, count)
		if v.table(minCellWidth).lineWidth() <= screenWidth {
			break
		}
	}
	// The widest cells that fit, by bisection.
	lo, hi := minCellWidth, screenWidth
	for lo < hi {
		if mid := (lo + hi + 1) / 2; v.table(mid).lineWidth() <= screenWidth {
			lo = mid
		} else {
			hi = mid - 1
		}
	}
	return v.table(lo)
}

func (v *view) table(cellWidth int) Table {
	v.shortened = false
	t := Table{Left: func(col int) bool { return col == 0 && v.RowLabels != nil || v.isName != nil && v.isName(col) }}
	line := func(label func() string, cell func(j int) string) {
		var row []string
		if v.RowLabels != nil {
			row = append(row, label())
		}
		for _, j := range v.cols {
			if j == omitted {
				row = append(row, "…")
			} else {
				row = append(row, cell(j))
			}
		}
		t.Rows = append(t.Rows, row)
	}
	if v.ColLabels != nil {
		line(func() string { return "" }, func(j int) string { return v.cut(Plain(v.ColLabels[j]), cellWidth) })
	}
	for _, i := range v.rows {
		if i == omitted {
			line(func() string { return "…" }, func(int) string { return "…" })
			continue
		}
		line(func() string { return v.cut(Plain(v.RowLabels[i]), maxLabelWidth) },
			func(j int) string { return v.number(i, j, cellWidth) })
	}
	return t
}

// number returns an entry, rounded to fewer digits if it is too wide.
func (v *view) number(i, j, room int) string {
	text, known := v.texts[[2]int{i, j}]
	if !known {
		text = v.Text(i, j)
		v.texts[[2]int{i, j}] = text
	}
	if v.isName != nil && v.isName(j) {
		return v.cut(Plain(cmp.Or(text, noNode)), max(room, maxLabelWidth))
	}
	if len(text) <= room {
		return text
	}
	v.shortened = true
	return shorten(text, room, v.numeric)
}

func (v *view) cut(text string, room int) string {
	if width(text) <= room {
		return text
	}
	v.shortened = true
	runes := []rune(text)
	runes = runes[:min(len(runes), room)]
	for width(string(runes)) >= room {
		runes = runes[:len(runes)-1]
	}
	return strings.TrimRight(string(runes), " ") + "…"
}

// ends returns the first and last of n indices, count in all, with omitted between them.
func ends(n, count int) []int {
	var shown []int
	for i := 0; i < n; i++ {
		if n > count && i == (count+1)/2 {
			shown = append(shown, omitted)
			if i = n - count/2; i == n {
				break
			}
		}
		shown = append(shown, i)
	}
	return shown
}
