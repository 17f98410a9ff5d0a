package render

import (
	"cmp"
	"encoding/csv"
	"io"
	"slices"
	"strings"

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
	table := csv.NewWriter(w)
	err, row := table.Write(s.ColLabels), make([]string, s.Cols)
	for i := 0; i < s.Rows && err == nil; i++ {
		for j := range row {
			if row[j] = s.Text(i, j); s.isName(j) {
				row[j] = inert(row[j])
			}
		}
		err = table.Write(row)
	}
	table.Flush()
	return cmp.Or(err, table.Error())
}

// inert keeps a spreadsheet from running text as a formula.
func inert(text string) string {
	if strings.IndexAny(strings.TrimSpace(text), "=+-@") == 0 && !numeralPattern().MatchString(text) {
		return "'" + text
	}
	return text
}
