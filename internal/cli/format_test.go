package cli

import (
	"bytes"
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uninum/uninum/internal/problem"
)

// The solution of I·X = B is B, so solve both writes and reads it.
func TestWriteThenReadIsTheIdentity(t *testing.T) {
	const anything, numbers, floats = "text csv matlab numpy mathematica maple pari", " mtx", " mtx npy"
	spelled := func(format string, parts ...*rapid.Generator[int]) *rapid.Generator[string] {
		return rapid.Custom(func(t *rapid.T) string {
			text := format
			for _, part := range parts {
				text = strings.Replace(text, "#", fmt.Sprint(part.Draw(t, "part")), 1)
			}
			return strings.ReplaceAll(text, "+-", "-")
		})
	}
	signed, positive, exponent := rapid.IntRange(-9999, 9999), rapid.IntRange(1, 9999), rapid.IntRange(-25, 25)
	whole, fraction, decimal := spelled("#", signed), spelled("#/#", signed, positive), spelled("#e#", signed, exponent)
	interval, polynomial := spelled("[-#/7,#e-3]", positive, positive), spelled("#*x^2+#/3", signed, signed)
	type sample struct {
		domain, formats string
		entry           *rapid.Generator[string]
	}
	samples := []sample{
		{"integer", floats, whole}, {"int64", floats, whole}, {"mod:10007", floats, whole},
		{"rational", numbers, fraction}, {"approx:1e-9", numbers, fraction}, {"fixed-slash:32", numbers, fraction}, {"floating-slash:64", numbers, fraction},
		{"float32", floats, decimal}, {"float64", floats, decimal}, {"bigfloat:100", numbers, decimal}, {"decimal:20", numbers, decimal},
		{"complex/float64", floats, spelled("#e#+#e#i", signed, exponent, signed, exponent)},
		{"complex/rational", numbers, spelled("#/#+#/#i", signed, positive, signed, positive)},
		{"padic:7:6", "", fraction}, {"interval/rational", "", interval}, {"poly/rational", "", polynomial},
		{"ratfunc/rational", "", spelled("(x+#)/(x^2+#)", signed, positive)},
	}
	rapid.Check(t, func(t *rapid.T) {
		c := samples[rapid.IntRange(0, 1<<20).Draw(t, "domain")%len(samples)]
		rows, cols := rapid.IntRange(1, 2).Draw(t, "rows"), rapid.IntRange(1, 3).Draw(t, "cols")
		solve := func(b, stdin, format string) string {
			var out, messages bytes.Buffer
			cmd := newCompute(problem.Specs()[0], Streams{In: strings.NewReader(stdin), Out: &out, Err: &messages})
			args := []string{"-d", c.domain, "--format", format}
			if strings.Contains(stdin, ",") && !strings.Contains(stdin, " ") {
				args = append(args, "--delimiter", "comma") // 1,234 alone may be one number
			}
			cmd.SetArgs(append(args, "--", []string{"1", "1 0; 0 1"}[rows-1], b))
			require.NoError(t, cmd.ExecuteContext(t.Context()), stdin)
			return out.String()
		}
		entries := func(b, stdin string) [][]string {
			var object struct{ Result [][]string }
			require.NoError(t, json.Unmarshal([]byte(solve(b, stdin, "json")), &object))
			return object.Result
		}
		b := ""
		for range rows {
			b += strings.Join(rapid.SliceOfN(c.entry, cols, cols).Draw(t, "row"), " ") + ";"
		}
		want := entries(b, "")
		for _, format := range strings.Fields(anything + c.formats) {
			written := solve(b, "", format)
			require.Equal(t, want, entries("-", written), "%s in %s: %s", c.domain, format, written)
		}
	})
}
