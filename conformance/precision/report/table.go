package report

import (
	"math"
	"slices"
	"strconv"

	"github.com/uninum/uninum/conformance/precision"
)

// A table is what every format for people shows of the runs.
type table struct {
	Columns []column
	Rows    []row
	Legend  []note
}

type column struct {
	Name    string
	Numeric bool
	meaning string
	// cell returns no text if the run has no such figure.
	cell func(precision.Run) cell
}

// A row with a Failure has cells only for the domain and the method.
type row struct {
	Cells   []cell
	Failure string
}

// A cell of a numeric column has a Key to sort by, as JavaScript reads numbers.
type cell struct{ Text, Key string }

type note struct{ Term, Text string }

const (
	// nameColumns are those that every row has, and leadColumns those of every table
	// that has an answer.
	nameColumns = 2
	leadColumns = 4
	valueRoom   = 36
)

func newTable(r precision.Report) (t table) {
	good := filter(r.Runs, answered)
	for i, c := range columns(r) {
		if i < leadColumns || slices.ContainsFunc(good, func(run precision.Run) bool { return c.cell(run).Text != "" }) {
			t.Columns = append(t.Columns, c)
		}
	}
	if len(good) == 0 {
		t.Columns = append(t.Columns[:nameColumns], column{Name: "outcome", meaning: "why there is no answer to measure against " + referenceName(r.Reference)})
	}
	for _, c := range t.Columns {
		if c.meaning != "" {
			t.Legend = append(t.Legend, note{c.Name, c.meaning})
		}
	}
	for _, run := range r.Runs {
		var next row
		filled := t.Columns
		if !answered(run) {
			next.Failure, filled = failure(run), filled[:nameColumns]
		}
		for _, c := range filled {
			next.Cells = append(next.Cells, c.cell(run))
		}
		t.Rows = append(t.Rows, next)
	}
	return t
}

// Span is the number of columns that a failure takes.
func (t table) Span() int { return len(t.Columns) - nameColumns }

func columns(r precision.Report) []column {
	type run = precision.Run
	return []column{
		{"domain", false, "", func(x run) cell { return cell{Text: plain(x.Domain)} }},
		{"method", false, "", func(x run) cell { return cell{Text: plain(x.Method)} }},
		{"digits", true, "correct decimal digits in norm, against " + referenceName(r.Reference),
			func(x run) cell {
				c := digitsCell(&x.Digits)
				if x.AtLeast {
					c.Text = "≥" + c.Text
				}
				return c
			}},
		{"worst entry", true, "the fewest in any nonzero entry", func(x run) cell { return digitsCell(&x.WorstEntryDigits) }},
		{"of input", true, "digits of the true answer to the rounded input", func(x run) cell { return digitsCell(x.InputDigits) }},
		{"of method", true, "digits of the run against that answer", func(x run) cell { return digitsCell(x.MethodDigits) }},
		{"cause", false, "the method if it costs over a digit more than rounding the input does",
			func(x run) cell { return cell{Text: string(x.Cause())} }},
		{"residual", true, "how nearly the answer satisfies its equation, relative to the terms", func(x run) cell {
			if x.Residual == nil {
				return cell{}
			}
			return numberCell(x.Residual.String(), float64(*x.Residual))
		}},
		{"time", true, "", func(x run) cell { return numberCell(duration(x.Elapsed), x.Elapsed.Seconds()) }},
		{"memory", true, "", func(x run) cell { return sizeCell(byteCount(x.Memory), x.Memory) }},
		{"size", true, "bits in the longest entry", func(x run) cell { return sizeCell(strconv.Itoa(x.NumberBits), int64(x.NumberBits)) }},
		{"contains", false, "whether the intervals hold the reference, or meet it if that is an enclosure; digits are those they guarantee",
			func(x run) cell { return yesNo(x.Contains) }},
		{"agrees", false, "whether the residues or p-adic digits are those of the reference", func(x run) cell { return yesNo(x.Agrees) }},
		{"recovered", false, "whether the reference can be recovered from them", func(x run) cell { return yesNo(x.Recovered) }},
		{"value", false, "", func(x run) cell { return cell{Text: shortValue(x, valueRoom)} }},
	}
}

func numberCell(text string, key float64) cell {
	switch {
	case math.IsInf(key, 1):
		return cell{text, "Infinity"}
	case math.IsInf(key, -1):
		return cell{text, "-Infinity"}
	}
	return cell{text, strconv.FormatFloat(key, 'g', 9, 64)}
}

func digitsCell(d *precision.Digits) cell {
	if d == nil {
		return cell{}
	}
	return numberCell(d.String(), float64(*d))
}

func sizeCell(text string, size int64) cell {
	if size <= 0 {
		return cell{}
	}
	return numberCell(text, float64(size))
}

func yesNo(b *bool) cell {
	switch {
	case b == nil:
		return cell{}
	case *b:
		return cell{Text: "yes"}
	}
	return cell{Text: "no"}
}

// aligned returns the heading and the rows, escaped, with each cell padded to its
// column. A failure is the last cell of its row, and has no padding.
func (t table) aligned(escape func(string) string) [][]string {
	lines, widths := make([][]string, 1+len(t.Rows)), make([]int, len(t.Columns))
	add := func(i int, text string) {
		text, j := escape(text), len(lines[i])
		lines[i], widths[j] = append(lines[i], text), max(widths[j], width(text))
	}
	for _, c := range t.Columns {
		add(0, c.Name)
	}
	for i, row := range t.Rows {
		for _, c := range row.Cells {
			add(i+1, c.Text)
		}
	}
	for i, line := range lines {
		for j, text := range line {
			line[j] = pad(text, widths[j], t.Columns[j].Numeric)
		}
		if i > 0 && t.Rows[i-1].Failure != "" {
			lines[i] = append(line, escape(t.Rows[i-1].Failure))
		}
	}
	return lines
}
