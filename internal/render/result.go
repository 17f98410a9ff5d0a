package render

import (
	"cmp"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/uninum/uninum/formats"
	"github.com/uninum/uninum/internal/problem"
)

// A section is one table of a result.
type section struct {
	title string
	formats.Grid
	// isName says which columns hold the names of nodes. It is nil if none does.
	isName func(col int) bool
}

// sections returns the tables of a result: the result itself, with its links and columns
// as further columns or as further tables, or else its parts.
func sections(r problem.Result) []section {
	var parts, beside []section
	var columns []problem.Detail
	for _, d := range r.Details {
		switch {
		case d.Role == problem.Part:
			parts = append(parts, section{title: d.Key, Grid: d.Grid})
		case d.Role == problem.Elements && d.Shape == problem.Matrix:
			beside = append(beside, section{title: d.Key, Grid: d.Grid})
		case d.Role == problem.Names && d.Shape == problem.Matrix:
			beside = append(beside, section{d.Key, d.Grid, func(int) bool { return true }})
		case d.Role == problem.Column || d.Role == problem.NameColumn:
			columns = append(columns, d)
		case d.Role == problem.Links && d.Shape == problem.List:
			d.Key = strings.TrimSuffix(d.Key, "s")
			columns = append(columns, d)
		case d.Role == problem.Links:
			d.Grid.RowLabels, d.Grid.ColLabels = r.Grid.RowLabels, r.Grid.ColLabels
			beside = append(beside, section{d.Key, d.Grid, func(int) bool { return true }})
		}
	}
	first := section{Grid: r.Grid}
	switch {
	case parts != nil:
		return parts
	case r.Shape == problem.List && r.Grid.RowLabels != nil:
		labels := formats.Grid{Rows: r.Grid.Rows, Cols: 1, Text: func(i, _ int) string { return r.Grid.RowLabels[i] }}
		first = tableOf(append([]problem.Detail{
			{Key: cmp.Or(r.RowName, "node"), Role: problem.NameColumn, Grid: labels},
			{Key: r.Grid.ColLabels[0], Role: problem.Column, Grid: r.Grid},
		}, columns...))
	case slices.ContainsFunc(columns, func(d problem.Detail) bool { return d.Role != problem.Links }):
		beside = append([]section{tableOf(columns)}, beside...)
	}
	return append([]section{first}, beside...)
}

// tableOf sets equally long lists side by side, under their keys.
func tableOf(columns []problem.Detail) section {
	header := make([]string, len(columns))
	for j, d := range columns {
		header[j] = d.Key
	}
	text := func(i, j int) string { return columns[j].Grid.Text(i, 0) }
	return section{
		Grid:   formats.Grid{Rows: columns[0].Grid.Rows, Cols: len(columns), ColLabels: header, Text: text},
		isName: func(col int) bool { return columns[col].Role != problem.Column },
	}
}

// remarks returns a line for each route, list and count of a result.
func remarks(r problem.Result) (lines []string) {
	for _, d := range r.Details {
		if d.Shape == problem.Matrix || d.Role != problem.Route && d.Role != problem.Elements && d.Role != problem.Names {
			continue
		}
		items, separator := make([]string, d.Grid.Rows), " "
		for i := range items {
			items[i] = Plain(d.Grid.Text(i, 0))
		}
		switch d.Role {
		case problem.Route:
			separator = " → "
		case problem.Names:
			separator = ", "
		}
		lines = append(lines, strings.ReplaceAll(d.Key, "_", " ")+": "+cmp.Or(strings.Join(items, separator), "none"))
	}
	for _, count := range r.Counts {
		lines = append(lines, fmt.Sprintf("%s: %d", strings.ReplaceAll(count.Key, "_", " "), count.Value))
	}
	if o := r.Operations; o != nil {
		lines = append(lines, fmt.Sprintf("operations: %d ⊕, %d ⊙, %d closures, %d divisions", o.Add, o.Mul, o.Star, o.Div))
	}
	return lines
}

// Text writes all of a result. What is not a table is a comment, so that a matrix reads back.
func Text(w io.Writer, r problem.Result) error {
	for _, s := range sections(r) {
		if s.title != "" {
			if _, err := io.WriteString(w, "# "+s.title+"\n"); err != nil {
				return err
			}
		}
		if text := s.Text; s.isName != nil {
			s.Text = func(i, j int) string {
				if cell := text(i, j); !s.isName(j) || numeralPattern().MatchString(cell) {
					return cell
				} else if cell != "" {
					return word(cell)
				}
				return noNode
			}
		}
		if err := writeMatrix(w, s.Grid); err != nil {
			return err
		}
	}
	for _, line := range remarks(r) {
		if _, err := io.WriteString(w, "# "+line+"\n"); err != nil {
			return err
		}
	}
	return nil
}

const noNode = "-"

// A name that is a plain number, such as a point of a grid, needs no guard.
var numeralPattern = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^-?\d+([./]\d+)?(e[-+]\d+)?$`) })
