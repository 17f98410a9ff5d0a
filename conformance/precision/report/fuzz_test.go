package report_test

import (
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/conformance/precision"
	"github.com/uninum/uninum/conformance/precision/report"
)

// Whatever is read as a report can be written in every format.
func FuzzRead(f *testing.F) {
	f.Add(`{"format":1,"problem":{"title":"t","checksum":"a","rows":2,"cols":1},"reference":{"kind":"exact","domain":"rational"},
"runs":[{"domain":"float32","family":"float","bits":24,"method":"lu","status":"ok","digits":1.5,"worst_entry_digits":1,"seconds":0.1},
{"domain":"rational","method":"lu","status":"ok","digits":"exact","seconds":0},{"domain":"mod:7","method":"lu","status":"failed","error":"x"}]}`)
	f.Fuzz(func(t *testing.T, text string) {
		r, err := report.Read(strings.NewReader(text))
		if err != nil {
			return
		}
		for _, write := range []func(io.Writer, precision.Report) error{report.Text, report.JSON, report.CSV, report.Markdown, report.LaTeX, report.HTML} {
			require.NoError(t, write(io.Discard, r))
		}
	})
}
