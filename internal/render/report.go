package render

import (
	"encoding/csv"
	"io"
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
	for _, run := range report.Runs {
		row := []string{run.Domain, run.Method}
		if run.Status == precision.OK {
			row = append(row, run.Digits.String(), run.WorstEntryDigits.String(), duration(run.Elapsed))
		} else {
			row = append(row, string(run.Status)+": "+Plain(run.Err.Error()))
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
	rows := [][]string{{"domain", "method", "status", "digits", "worst_entry_digits", "seconds", "error"}}
	for _, run := range report.Runs {
		row := []string{run.Domain, run.Method, string(run.Status), "", "", "", ""}
		if run.Status == precision.OK {
			row[3], row[4] = run.Digits.String(), run.WorstEntryDigits.String()
			row[5] = strconv.FormatFloat(run.Elapsed.Seconds(), 'g', -1, 64)
		} else if row[6] = Plain(run.Err.Error()); strings.IndexAny(row[6], "=+-@") == 0 {
			// A message may begin with a file's name, which a spreadsheet must not run.
			row[6] = "'" + row[6]
		}
		rows = append(rows, row)
	}
	return csv.NewWriter(w).WriteAll(rows)
}
