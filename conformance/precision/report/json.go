// Package report writes a [precision.Report] as terminal text, JSON, CSV, Markdown,
// LaTeX, HTML or SVG, and reads and merges saved reports.
//
// Every writer treats the report's strings as plain text, and marks a reference
// that is only estimated.
package report

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/uninum/uninum/conformance/precision"
	"github.com/uninum/uninum/domain"
)

// JSON writes the report as one object on one line, which [Read] reads back.
func JSON(w io.Writer, r precision.Report) error {
	r.Format = cmp.Or(r.Format, precision.FormatVersion)
	return json.NewEncoder(w).Encode(r)
}

// Read reads what [JSON] wrote. If several reports follow each other, it merges them.
// It refuses a newer or missing format version, and a report that is damaged or
// contradicts itself.
func Read(in io.Reader) (precision.Report, error) {
	var reports []precision.Report
	for decoder := json.NewDecoder(in); ; {
		r, err := decode(decoder)
		switch ended := errors.Is(err, io.EOF); {
		case err == nil:
			reports = append(reports, r)
		case ended && len(reports) == 0:
			return precision.Report{}, errors.New("no report: the input is empty")
		case ended && len(reports) == 1:
			return reports[0], nil
		case ended:
			return Merge(reports...)
		case len(reports) > 0:
			return precision.Report{}, fmt.Errorf("after report %d: %w", len(reports), err)
		default:
			return precision.Report{}, err
		}
	}
}

func decode(decoder *json.Decoder) (r precision.Report, err error) {
	var text json.RawMessage
	err = decoder.Decode(&text)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return r, fmt.Errorf("not JSON at byte %d: %w", syntax.Offset, err)
	} else if errors.Is(err, io.ErrUnexpectedEOF) {
		return r, errors.New("damaged report: it is cut short")
	} else if err != nil {
		return r, err
	}
	// The version comes first, since a newer report may have keys of other types.
	var head struct{ Format int }
	if json.Unmarshal(text, &head) != nil || head.Format < 1 {
		return r, errors.New(`not a report: it has no "format" version`)
	}
	if head.Format > precision.FormatVersion {
		return r, fmt.Errorf("the report has format %d, and this version of uninum reads up to %d", head.Format, precision.FormatVersion)
	}
	err = json.Unmarshal(text, &r)
	if mistyped, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		err = fmt.Errorf("%q cannot hold this %.40s", mistyped.Field, mistyped.Value)
	}
	if err = cmp.Or(err, check(r)); err != nil {
		return r, fmt.Errorf("damaged report: %w", err)
	}
	return r, nil
}

// referenceKinds go from the strongest down.
var referenceKinds = []domain.Claim{domain.ClaimExact, domain.ClaimCertified, domain.ClaimEstimated}

func check(r precision.Report) error {
	p := r.Problem
	outside := func(at precision.Place) bool { return at.Row < 1 || at.Row > p.Rows || at.Col < 1 || at.Col > p.Cols }
	switch {
	case !slices.Contains(referenceKinds, r.Reference.Kind):
		return fmt.Errorf("%.40q is no kind of reference", r.Reference.Kind)
	case p.Rows < 0 || p.Cols < 0:
		return fmt.Errorf("the answer is %d×%d", p.Rows, p.Cols)
	case slices.ContainsFunc(p.Sample, outside):
		return fmt.Errorf("a sampled entry is outside the %d×%d answer", p.Rows, p.Cols)
	case len(r.Reference.Sample) > 0 && len(r.Reference.Sample) != len(p.Sample):
		return fmt.Errorf("the reference has %d sampled values for %d places", len(r.Reference.Sample), len(p.Sample))
	case len(r.Runs) == 0:
		return errors.New("it has no runs")
	}
	for i, run := range r.Runs {
		if err := checkRun(run, p); err != nil {
			return fmt.Errorf("run %d %w", i+1, err)
		}
	}
	return checkNeed(r)
}

func checkRun(run precision.Run, p precision.Problem) error {
	unfit := func(row []precision.Digits) bool {
		return len(row) == 0 || len(row) > p.Cols || len(row) != len(run.Map[0])
	}
	switch {
	case run.Domain == "":
		return errors.New("has no domain")
	case run.Bits < 0 || run.Bits > maxFigure || run.Memory < 0 || run.NumberBits < 0:
		return errors.New("has a precision or size that is out of range")
	case len(run.Sample) > 0 && len(run.Sample) != len(p.Sample):
		return fmt.Errorf("has %d sampled values for %d places", len(run.Sample), len(p.Sample))
	case len(run.Map) > p.Rows || slices.ContainsFunc(run.Map, unfit):
		return fmt.Errorf("has a map that is ragged, or larger than the %d×%d answer", p.Rows, p.Cols)
	}
	return nil
}

func checkNeed(r precision.Report) error {
	if r.Need == nil {
		return nil
	}
	if r.Need.Digits < 1 {
		return fmt.Errorf("it needs %d digits", r.Need.Digits)
	}
	choices := slices.DeleteFunc(slices.Clone(r.Need.Least), func(c precision.Choice) bool { return c.Domain == "" })
	if r.Need.Cheapest != nil {
		choices = append(choices, *r.Need.Cheapest)
	}
	for _, c := range choices {
		if _, found := chosen(r, c); !found {
			return fmt.Errorf("it chooses %.40q by %.40q, which is no run with an answer", c.Domain, c.Method)
		}
	}
	return nil
}

func chosen(r precision.Report, c precision.Choice) (precision.Run, bool) {
	for _, run := range r.Runs {
		if run.Domain == c.Domain && run.Method == c.Method && run.Status == precision.OK {
			return run, true
		}
	}
	return precision.Run{}, false
}
