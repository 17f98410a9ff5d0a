package render

import (
	"io"
	"slices"
	"strings"
	"unicode"

	"github.com/uninum/uninum/formats"
	"github.com/uninum/uninum/internal/problem"
)

// CSV writes the matrix of a result, a list with its columns, the table below a scalar, or a
// path with its weight.
func CSV(w io.Writer, r problem.Result) error {
	all := sections(r)
	s := all[0]
	if r.Shape == problem.Scalar && len(all) > 1 && all[1].isName != nil {
		s = all[1]
	} else if at := slices.IndexFunc(r.Details, func(d problem.Detail) bool { return d.Role == problem.Route }); at >= 0 && r.Shape == problem.Scalar {
		route := r.Details[at].Grid
		s.Rows, s.Cols, s.ColLabels, s.isName = max(route.Rows, 1), 2, []string{"node", "weight"}, func(col int) bool { return col == 0 }
		s.Text = func(i, j int) string {
			if j == 0 && route.Rows > 0 {
				return route.Text(i, 0)
			} else if j == 1 && i == s.Rows-1 {
				return r.Grid.Text(0, 0)
			}
			return ""
		}
	}
	if s.isName == nil {
		return formats.WriteCSV(w, r.Grid)
	}
	// The header goes as a row of text, so that only what needs quotes gets them.
	return formats.WriteCSV(w, formats.Grid{Rows: 1 + s.Rows, Cols: s.Cols, Text: func(i, j int) string {
		switch {
		case i == 0:
			return inert(s.ColLabels[j])
		case s.isName(j):
			return inert(s.Text(i-1, j))
		}
		return s.Text(i-1, j)
	}})
}

// inert keeps a spreadsheet from running text as a formula. Reading removes one apostrophe
// from before such text, so it gets another if it has one.
func inert(text string) string {
	bare := strings.TrimLeftFunc(text, func(r rune) bool { return r == '\'' || unicode.IsSpace(r) })
	if strings.IndexAny(bare, "=+-@") == 0 && !numeralPattern().MatchString(text) {
		return "'" + text
	}
	return text
}
