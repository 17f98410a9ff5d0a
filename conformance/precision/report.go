package precision

import (
	"encoding/json"
	"time"

	"github.com/uninum/uninum/domain"
)

// Report is the outcome of a comparison. It marshals to the JSON that
// "uninum compare --json" prints.
type Report struct {
	Reference Reference `json:"reference"`
	Runs      []Run     `json:"runs"`
}

// Reference says what the runs were measured against.
type Reference struct {
	Kind   domain.Claim `json:"kind"`
	Domain string       `json:"domain"`
}

// Status says how a run ended.
type Status string

// The ways in which a run ends.
const (
	OK       Status = "ok"
	Failed   Status = "failed"
	TimedOut Status = "timeout"
)

// Run is one candidate's row. Only an OK run has figures, and only another has Err.
type Run struct {
	Domain, Method string
	Status         Status
	// Digits is −log₁₀(max |x − r| / max |r|) for the answer x and the reference r.
	// For an enclosure it is the worst case. Residues count as exact if they are
	// those of r, p-adics if r is recovered from them, and otherwise as 0.
	Digits Digits
	// WorstEntryDigits is the least such figure over single nonzero entries of r.
	WorstEntryDigits Digits
	// Contains says whether an enclosure holds the reference. It is nil for other answers.
	Contains *bool
	// Result is the answer as text, if it is a single value.
	Result  string
	Elapsed time.Duration
	Err     error
}

// MarshalJSON leaves out what the run does not have.
func (r Run) MarshalJSON() ([]byte, error) {
	row := struct {
		Domain   string   `json:"domain"`
		Method   string   `json:"method"`
		Status   Status   `json:"status"`
		Result   string   `json:"result,omitempty"`
		Digits   *Digits  `json:"digits,omitempty"`
		Worst    *Digits  `json:"worst_entry_digits,omitempty"`
		Contains *bool    `json:"contains,omitempty"`
		Seconds  *float64 `json:"seconds,omitempty"`
		Error    string   `json:"error,omitempty"`
	}{Domain: r.Domain, Method: r.Method, Status: r.Status, Contains: r.Contains, Result: r.Result}
	if r.Status == OK {
		row.Digits, row.Seconds = &r.Digits, new(r.Elapsed.Seconds())
		if !r.Digits.IsExact() {
			row.Worst = &r.WorstEntryDigits
		}
	}
	if r.Err != nil {
		row.Error = r.Err.Error()
	}
	return json.Marshal(row)
}
