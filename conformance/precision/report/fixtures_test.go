package report_test

import (
	"errors"
	"fmt"
	"io"
	"math"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/conformance/precision"
	"github.com/uninum/uninum/conformance/precision/report"
	"github.com/uninum/uninum/domain"
)

var exact = precision.Digits(math.Inf(1))

var writers = map[string]func(io.Writer, precision.Report) error{
	"txt": report.Text, "json": report.JSON, "csv": report.CSV, "md": report.Markdown,
	"tex": report.LaTeX, "html": report.HTML, "svg": report.SVG,
}

func written(t require.TestingT, format string, r precision.Report) string {
	var out strings.Builder
	require.NoError(t, writers[format](&out, r))
	return out.String()
}

func eachFormat(t *testing.T, r precision.Report, test func(t *testing.T, format, text string)) {
	for format := range writers {
		t.Run(format, func(t *testing.T) { test(t, format, written(t, format, r)) })
	}
}

// ran returns a run without any optional figure but its precision.
func ran(name, method string, bits float64, digits precision.Digits, micros time.Duration) precision.Run {
	family, _, _ := strings.Cut(name, ":")
	return precision.Run{
		Domain: name, Method: method, Status: precision.OK, Family: family, Bits: bits,
		Digits: digits, WorstEntryDigits: digits, Elapsed: micros * time.Microsecond,
	}
}

func split(run precision.Run, input, method precision.Digits) precision.Run {
	run.InputDigits, run.MethodDigits = &input, &method
	return run
}

func failed(name, method string, status precision.Status, cause string) precision.Run {
	return precision.Run{Domain: name, Method: method, Status: status, Err: errors.New(cause)}
}

func of(runs ...precision.Run) precision.Report {
	return precision.Report{
		Format: precision.FormatVersion, Runs: runs,
		Problem:   precision.Problem{Title: "solve hilbert:12", Checksum: "c0ffee", Rows: 12, Cols: 1},
		Reference: precision.Reference{Kind: domain.ClaimExact, Domain: "rational"},
	}
}

// full has every optional part.
func full() precision.Report {
	detailed := split(ran("float64", "lu", 53, 2.5, 9), 2.75, 3)
	detailed.WorstEntryDigits, detailed.Residual = 1.5, new(precision.Magnitude(-17))
	detailed.Memory, detailed.NumberBits = 12345, 64
	detailed.Sample, detailed.Map = []precision.Entry{{Text: "-0.012399e5", Digits: 3.25}}, [][]precision.Digits{{1.5}, {exact}, {3}}
	enclosure, padic := ran("interval/bigfloat:128", "lu", 128, 10, 1500), ran("padic:7:40", "lu", 0, 0, 700)
	enclosure.Contains, padic.Agrees, padic.Recovered = new(true), new(true), new(false)
	r := of(detailed, failed("float32", "lu", precision.Failed, "pivot 9 is zero\ntry more"), ran("rational", "dixon", 0, exact, 300),
		ran("bigfloat:512", "lu", 512, 140, 80), enclosure, padic)
	r.Problem.Sample, r.Reference.Sample = []precision.Place{{Row: 3, Col: 1, Label: "steel"}}, []string{"-0.012345e5"}
	r.Need = &precision.Need{Digits: 30, Least: []precision.Choice{{Family: "bigfloat", Method: "lu", Domain: "bigfloat:512"}}}
	r.Need.Cheapest = &r.Need.Least[0]
	r.Origins = []precision.Origin{{Command: []string{"uninum", "compare", "solve", "1 2; 3 4"}, Versions: []string{"uninum v1", "go 1.26"}, Machine: "linux/amd64"}}
	return r
}

// labelled has the label in every place that holds text.
func labelled(label string) precision.Report {
	r := full()
	r.Problem.Title, r.Problem.Checksum, r.Problem.Sample[0].Label = label, label, label
	r.Reference.Domain, r.Reference.Sample[0] = label, label
	run := &r.Runs[0]
	run.Domain, run.Method, run.Family, run.Result, run.Sample[0].Text = label, label, label, label, label
	r.Runs[1].Err = errors.New(label)
	r.Origins = []precision.Origin{{Command: []string{label}, Versions: []string{label}, Machine: label}}
	return r
}

// sweep has count precisions of each of two families by two methods.
func sweep(count int) precision.Report {
	r := of()
	for _, family := range []string{"bigfloat", "decimal"} {
		for i := range count {
			for k, method := range []string{"lu", "gauss-jordan"} {
				bits := 64 + 32*i
				digits := precision.Digits(float64(bits)*math.Log10(2) - 14 - 3*float64(k))
				r.Runs = append(r.Runs, ran(fmt.Sprintf("%s:%d", family, bits), method, float64(bits), digits, time.Duration(bits*len(family)+k)))
			}
		}
	}
	return r
}
