package report

import (
	"io"
	"strings"

	"github.com/uninum/uninum/conformance/precision"
)

// Text writes the report for a terminal: a table, the finding, and a legend.
func Text(w io.Writer, r precision.Report) error {
	t := newTable(r)
	var out strings.Builder
	for _, cells := range t.aligned(func(text string) string { return text }) {
		out.WriteString(strings.TrimRight(strings.Join(cells, "  "), " ") + "\n")
	}
	// The finding stays on one line, for grep.
	out.WriteString("\n" + Summary(r) + "\n\n")
	room := 0
	for _, n := range t.Legend {
		room = max(room, width(n.Term))
	}
	for _, n := range t.Legend {
		out.WriteString(pad(n.Term, room, false) + "  " + n.Text + "\n")
	}
	_, err := io.WriteString(w, out.String())
	return err
}
