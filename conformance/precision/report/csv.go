package report

import (
	"encoding/csv"
	"io"
	"strconv"
	"strings"

	"github.com/uninum/uninum/conformance/precision"
)

// CSV writes a row for each run. Its columns are always the same, and are named as the
// keys of a run in JSON; "reference" has the reference's kind. A cell that a
// spreadsheet would take for a formula begins with an apostrophe.
func CSV(w io.Writer, r precision.Report) error {
	keys := []string{
		"domain", "method", "status", "digits", "worst_entry_digits", "seconds", "error", "contains", "agrees", "recovered",
		"input_digits", "method_digits", "cause", "residual", "memory_bytes", "number_bits", "family", "bits", "result", "reference",
	}
	records := [][]string{keys}
	for _, run := range r.Runs {
		cells := csvCells(run)
		cells["reference"] = string(r.Reference.Kind)
		record := make([]string, len(keys))
		for j, key := range keys {
			record[j] = inert(plain(cells[key]))
		}
		records = append(records, record)
	}
	return csv.NewWriter(w).WriteAll(records)
}

func csvCells(run precision.Run) map[string]string {
	cells := map[string]string{"domain": run.Domain, "method": run.Method, "status": string(run.Status), "family": run.Family}
	if run.Bits > 0 {
		cells["bits"] = strconv.FormatFloat(run.Bits, 'f', -1, 64)
	}
	if !answered(run) {
		cells["error"] = errorLine(run)
		return cells
	}
	cells["result"], cells["cause"] = run.Result, string(run.Cause())
	cells["seconds"] = strconv.FormatFloat(run.Elapsed.Seconds(), 'g', -1, 64)
	for key, d := range map[string]*precision.Digits{
		"digits": &run.Digits, "worst_entry_digits": &run.WorstEntryDigits, "input_digits": run.InputDigits, "method_digits": run.MethodDigits,
	} {
		if d != nil {
			text, _ := d.MarshalJSON() // never fails
			cells[key] = strings.Trim(string(text), `"`)
		}
	}
	for key, b := range map[string]*bool{"contains": run.Contains, "agrees": run.Agrees, "recovered": run.Recovered} {
		if b != nil {
			cells[key] = strconv.FormatBool(*b)
		}
	}
	for key, size := range map[string]int64{"memory_bytes": run.Memory, "number_bits": int64(run.NumberBits)} {
		if size > 0 {
			cells[key] = strconv.FormatInt(size, 10)
		}
	}
	if run.Residual != nil {
		cells["residual"] = run.Residual.String()
	}
	return cells
}

// inert leaves a negative decimal number alone, since that is no formula.
func inert(text string) string {
	if strings.IndexAny(strings.TrimSpace(text), "=+-@") != 0 {
		return text
	}
	if size, negative := strings.CutPrefix(text, "-"); negative && size != "" && size[0] != '^' && numerals().FindString(size) == size {
		return text
	}
	return "'" + text
}
