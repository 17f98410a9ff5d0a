package render

import (
	"encoding/csv"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/uninum/uninum/conformance/precision"
)

// Report writes a comparison as a table, with what its figures mean.
func Report(w io.Writer, report precision.Report) error {
	t := Table{
		Rows: [][]string{{"domain", "method", "digits", "worst entry", "time"}},
		Left: func(col int) bool { return col < 2 },
	}
	values := slices.ContainsFunc(report.Runs, func(run precision.Run) bool { return run.Result != "" })
	enclosures := slices.ContainsFunc(report.Runs, func(run precision.Run) bool { return run.Contains != nil })
	if enclosures {
		t.Rows[0] = slices.Insert(t.Rows[0], 4, "encloses")
	}
	if values {
		last := len(t.Rows[0])
		t.Rows[0], t.Left = append(t.Rows[0], "value"), func(col int) bool { return col < 2 || col == last }
	}
	for _, run := range report.Runs {
		row := []string{run.Domain, run.Method}
		if run.Status == precision.OK {
			if row = append(row, run.Digits.String(), run.WorstEntryDigits.String()); enclosures {
				row = append(row, contains(run))
			}
			if row = append(row, duration(run.Elapsed)); values {
				row = append(row, shortValue(run))
			}
		} else {
			row = append(row, string(run.Status)+": "+cause(run))
		}
		t.Rows = append(t.Rows, row)
	}
	if err := t.Write(w); err != nil {
		return err
	}
	_, err := io.WriteString(w, "\nCorrect decimal digits against the "+string(report.Reference.Kind)+" answer: in norm, and in the worst entry.\n")
	return err
}

// ReportCSV writes a comparison with the columns of its JSON.
func ReportCSV(w io.Writer, report precision.Report) error {
	rows := [][]string{{"domain", "method", "status", "digits", "worst_entry_digits", "seconds", "error", "contains"}}
	for _, run := range report.Runs {
		row := []string{run.Domain, run.Method, string(run.Status), "", "", "", "", contains(run)}
		if run.Status == precision.OK {
			row[3], row[4] = run.Digits.String(), run.WorstEntryDigits.String()
			row[5] = strconv.FormatFloat(run.Elapsed.Seconds(), 'g', -1, 64)
		} else {
			// A message may begin with a file's name.
			row[6] = inert(cause(run))
		}
		rows = append(rows, row)
	}
	return csv.NewWriter(w).WriteAll(rows)
}

// cause leaves out the advice that follows an error's first line.
func cause(run precision.Run) string {
	line, _, _ := strings.Cut(run.Err.Error(), "\n")
	return Plain(line)
}

func contains(run precision.Run) string {
	switch {
	case run.Contains == nil:
		return ""
	case *run.Contains:
		return "yes"
	}
	return "no"
}

func shortValue(run precision.Run) string {
	const room = 44
	if len(run.Result) <= room {
		return run.Result
	}
	return shorten(run.Result, room, !strings.Contains(run.Domain, "mod:") && !strings.Contains(run.Domain, "padic:"))
}
