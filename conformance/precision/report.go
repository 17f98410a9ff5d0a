package precision

import (
	"encoding/json"
	"errors"
	"time"

	"github.com/uninum/uninum/domain"
)

// FormatVersion is that of the JSON which a [Report] marshals to. Keys may be added
// without a new version.
const FormatVersion = 1

// Report is the outcome of a comparison. It marshals to the JSON that
// "uninum compare --json" prints, and back. Package report writes the other forms.
type Report struct {
	Format    int       `json:"format"`
	Problem   Problem   `json:"problem"`
	Reference Reference `json:"reference"`
	Runs      []Run     `json:"runs"`
	// Need is nil unless a number of digits was asked for.
	Need *Need `json:"need,omitempty"`
	// Origins has an item for each comparison that went into the report.
	Origins []Origin `json:"origins,omitempty"`
}

// Problem says what was computed.
type Problem struct {
	// Title is a short text such as "solve hilbert:12".
	Title string `json:"title,omitempty"`
	// Checksum is the same for the same problem on the same data, wherever that is stored.
	Checksum string `json:"checksum,omitempty"`
	// Rows and Cols are those of the answer.
	Rows int `json:"rows"`
	Cols int `json:"cols"`
	// Sample lists the few entries whose values the report keeps.
	Sample []Place `json:"sample,omitempty"`
}

// Place is an entry of the answer. Row and Col count from 1.
type Place struct {
	Row int `json:"row"`
	Col int `json:"col"`
	// Label is made of the input's own labels, if it has any.
	Label string `json:"label,omitempty"`
}

// Reference says what the runs were measured against.
type Reference struct {
	Kind   domain.Claim `json:"kind"`
	Domain string       `json:"domain"`
	// Digits is how many are proved or estimated, and 0 for an exact reference.
	Digits Digits `json:"digits,omitzero"`
	// Sample has the values at [Problem.Sample], written as in [Entry.Text].
	Sample []string `json:"sample,omitempty"`
}

// Origin says how to repeat a comparison.
type Origin struct {
	// Command is its words, unquoted.
	Command []string `json:"command,omitempty"`
	// Versions lists the program, the compiler and the libraries, each as "name version".
	Versions []string `json:"versions,omitempty"`
	Machine  string   `json:"machine,omitempty"`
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
// A figure that does not apply is nil or zero.
type Run struct {
	Domain string `json:"domain"`
	Method string `json:"method"`
	Status Status `json:"status"`
	// Family names the domains that differ from this one only in precision, and Bits
	// is that precision. Bits is 0 for an exact domain.
	Family string  `json:"family,omitempty"`
	Bits   float64 `json:"bits,omitempty"`
	// Result is the answer as text, if it is a single value.
	Result string `json:"result,omitempty"`
	// Digits is −log₁₀(max |x − r| / max |r|) for the answer x and the reference r.
	// An enclosure counts with its worst point, so these are the digits that it
	// guarantees. Residues count as exact if they are those of r, p-adics if r is
	// recovered from them, and otherwise as 0.
	Digits Digits `json:"-"`
	// WorstEntryDigits is the least such figure over single nonzero entries of r.
	WorstEntryDigits Digits `json:"-"`
	// AtLeast means that x matches all that is known of r, so it may have more digits.
	AtLeast bool `json:"at_least,omitempty"`
	// InputDigits are those of the true answer to the input as the domain holds it.
	// MethodDigits are those of x against that answer.
	InputDigits  *Digits `json:"input_digits,omitempty"`
	MethodDigits *Digits `json:"method_digits,omitempty"`
	// Residual says how nearly x satisfies its equation: for AX = B it is
	// ‖B − AX‖ / (‖A‖‖X‖ + ‖B‖).
	Residual *Magnitude `json:"residual,omitempty"`
	// Contains says whether an interval holds r.
	Contains *bool `json:"contains,omitempty"`
	// Agrees says whether residues or p-adic numbers are those of r, and Recovered
	// whether r can be recovered from them.
	Agrees    *bool `json:"agrees,omitempty"`
	Recovered *bool `json:"recovered,omitempty"`
	// Elapsed is the time of the computation alone.
	Elapsed time.Duration `json:"-"`
	// Memory is the most bytes by which the heap was seen to grow, input included.
	Memory int64 `json:"memory_bytes,omitempty"`
	// NumberBits is the length of the longest entry of x.
	NumberBits int `json:"number_bits,omitempty"`
	// Sample has the entries at [Problem.Sample].
	Sample []Entry `json:"sample,omitempty"`
	// Map has the correct digits of each entry, row by row, or of the worst in each
	// block if the answer is too large. An entry whose reference is 0 counts against
	// max |r|. It is nil if x is exact or a single value.
	Map [][]Digits `json:"map,omitempty"`
	Err error      `json:"-"`
}

// Entry is one value of an answer.
type Entry struct {
	// Text has decimal numerals of at most [SampleDigits] digits, unless the value is
	// a residue or a p-adic number. Then it is the domain's own text, perhaps cut short by "…".
	Text   string `json:"text"`
	Digits Digits `json:"digits"`
}

// Need is the search for the least precision that gives some digits.
type Need struct {
	Digits int `json:"digits"`
	// Least has an item for each family and method.
	Least []Choice `json:"least"`
	// Cheapest is the quickest of those, or nil if none gives the digits.
	Cheapest *Choice `json:"cheapest,omitempty"`
}

// Choice is the least precision of one family.
type Choice struct {
	Family string `json:"family"`
	Method string `json:"method"`
	// Domain names a run of the report. It is empty if no precision that was tried will do.
	Domain string `json:"domain,omitempty"`
}

// Cause is where the error of a run comes from.
type Cause string

// The causes. The method is blamed if it costs over a digit more than rounding the input does.
const (
	NoCause    Cause = ""
	FromInput  Cause = "input"
	FromMethod Cause = "method"
)

// Cause returns [NoCause] if the error was not split, or is no more than that of
// rounding the result.
func (r Run) Cause() Cause {
	switch {
	case r.InputDigits == nil || r.Status == OK && r.Digits.IsExact():
		return NoCause
	case r.Digits+1 >= *r.InputDigits:
		return FromInput
	case r.Bits > 0 && float64(r.Digits)+1 >= r.Bits/digitBits:
		return NoCause
	}
	return FromMethod
}

// plainRun has no methods. storedRun puts the main keys first, and adds what plainRun cannot marshal.
type (
	plainRun  Run
	storedRun struct {
		Domain  string   `json:"domain"`
		Method  string   `json:"method"`
		Status  Status   `json:"status"`
		Digits  *Digits  `json:"digits,omitempty"`
		Worst   *Digits  `json:"worst_entry_digits,omitempty"`
		Seconds *float64 `json:"seconds,omitempty"`
		Error   string   `json:"error,omitempty"`
		Cause   Cause    `json:"cause,omitempty"`
		plainRun
	}
)

// MarshalJSON leaves out what the run does not have.
func (r Run) MarshalJSON() ([]byte, error) {
	row := storedRun{Domain: r.Domain, Method: r.Method, Status: r.Status, plainRun: plainRun(r), Cause: r.Cause()}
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

// UnmarshalJSON undoes MarshalJSON. Of an error, only the text comes back.
func (r *Run) UnmarshalJSON(text []byte) error {
	var row storedRun
	if err := json.Unmarshal(text, &row); err != nil {
		return err
	}
	*r = Run(row.plainRun)
	switch r.Domain, r.Method, r.Status = row.Domain, row.Method, row.Status; {
	case r.Status == Failed || r.Status == TimedOut:
		r.Err = errors.New(row.Error)
		return nil
	case r.Status != OK || row.Digits == nil || row.Seconds == nil || *row.Seconds < 0 || *row.Seconds > 1e9:
		return errors.New("a run lacks a valid status, digits or seconds")
	}
	r.Digits, r.WorstEntryDigits, r.Elapsed = *row.Digits, *row.Digits, time.Duration(*row.Seconds*1e9+0.5)
	if row.Worst != nil {
		r.WorstEntryDigits = *row.Worst
	}
	return nil
}
