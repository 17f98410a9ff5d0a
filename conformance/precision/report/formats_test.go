package report_test

import (
	"encoding/csv"
	"encoding/json"
	"encoding/xml"
	"errors"
	"html"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uninum/uninum/conformance/precision"
)

func TestTextHasTheColumnsThatSomeRunHas(t *testing.T) {
	lines := func(r precision.Report) []string {
		return strings.Split(regexp.MustCompile("  +").ReplaceAllString(written(t, "txt", r), "|"), "\n")
	}
	assert.Equal(t, []string{
		"domain|method|digits|worst entry|of input|of method|cause|residual|time|memory|size|contains|agrees|recovered",
		"float64|lu|2.5|1.5|2.8|3.0|input|1.0e-17|9.00 µs|12.3 kB|64",
		"float32|lu|failed: pivot 9 is zero",
		"rational|dixon|exact|exact|300 µs",
		"bigfloat:512|lu|140.0|140.0|80.0 µs",
		"interval/bigfloat:128|lu|10.0|10.0|1.50 ms|yes",
		"padic:7:40|lu|0.0|0.0|700 µs|yes|no",
	}, lines(full())[:7])
	assert.Equal(t, "domain|method|digits|worst entry|time", lines(sweep(1))[0])
	assert.Equal(t, []string{"domain|method|outcome", "a|b|timeout: slow"}, lines(of(failed("a", "b", precision.TimedOut, "slow")))[:2])
}

func TestLongValuesKeepTheirSize(t *testing.T) {
	threes := strings.Repeat("3", 99)
	for _, c := range []struct{ result, sample, want string }{
		{"-54767/66192", "-0.827", "-54767/66192"},
		{"1." + threes + "e-70", "", `1\.3+…e-70`},
		{"7" + threes, "", `7\.3+…e99`},
		{"[1." + threes + ",1." + threes + "4]", "", `\[1\.3+…,1\.3+…\]`},
		{"1" + threes + "/" + threes, "4.0" + threes, `≈4\.03+…`},
	} {
		run := ran("d", "m", 0, exact, 1)
		run.Result, run.Sample = c.result, []precision.Entry{{Text: c.sample}}
		assert.Regexp(t, "(?m)µs  "+c.want+"$", written(t, "txt", of(run)))
	}
}

func csvRecords(t *testing.T, r precision.Report) [][]string {
	records, err := csv.NewReader(strings.NewReader(written(t, "csv", r))).ReadAll()
	require.NoError(t, err)
	return records
}

func TestCSVAgreesWithJSON(t *testing.T) {
	r := full()
	r.Runs[0].Result, r.Runs[1].Err = "-0.5", errors.New("one line")
	var stored struct{ Runs []map[string]json.RawMessage }
	require.NoError(t, json.Unmarshal([]byte(written(t, "json", r)), &stored))
	records := csvRecords(t, r)
	require.Len(t, records, 1+len(r.Runs))
	assert.Equal(t, records[0], csvRecords(t, of())[0])
	for j, key := range records[0][:len(records[0])-1] {
		used := false
		for i, run := range stored.Runs {
			want, got := strings.Trim(string(run[key]), `"`), records[i+1][j]
			if used = used || want != ""; key == "seconds" && want != "" {
				assert.JSONEq(t, want, got)
			} else if want != "" || key != "worst_entry_digits" {
				assert.Equal(t, want, got, key)
			}
		}
		assert.True(t, used, key)
	}
}

func TestCSVHasNoFormula(t *testing.T) {
	for _, label := range []string{"=1+1", "+A1", "-3/4", "-inf", "@SUM(A1)", " =1"} {
		records := csvRecords(t, labelled(label))
		assert.Equal(t, "'"+label, records[1][0])
		for _, record := range records {
			assert.NotContains(t, record, label)
		}
	}
}

func TestLabelsStayText(t *testing.T) {
	const label = "<script>x</script>\x1b[2J\u202e\n|*a*\\input{b}"
	spelled := `<script>x</script>\x1b[2J\u202e\n|*a*\input{b}`
	eachFormat(t, labelled(label), func(t *testing.T, format, text string) {
		assert.NotContains(t, text, "\x1b")
		if format == "json" {
			return
		}
		assert.NotContains(t, text, "\u202e")
		text = regexp.MustCompile("(?s)```.*```").ReplaceAllString(text, "")
		switch format {
		case "txt", "csv":
			assert.Contains(t, text, spelled)
			return
		case "md":
			assert.Contains(t, text, `| &lt;script&gt;x&lt;/script&gt;\\x1b\[2J\\u202e\\n\|\*a\*\\input\{b\} |`)
		case "tex":
			assert.Contains(t, text, `{\textless}script{\textgreater}x`)
			assert.NotContains(t, text, `\input{`)
		default:
			assert.Contains(t, html.UnescapeString(text), spelled)
		}
		assert.NotContains(t, text, "<script>x")
	})
}

func TestCommandsAreQuotedForTheShell(t *testing.T) {
	words := []string{"1 2; 3 4", "", "it's", "$HOME", "a*b", "~", "é", "two\nlines'\\7\xff", "-d", "bigfloat:64,float64"}
	r := full()
	r.Origins[0].Command = append([]string{"printf", "(%s)"}, words...)
	line := regexp.MustCompile("```sh\n(.*)\n```").FindStringSubmatch(written(t, "md", r))
	require.NotNil(t, line)
	assert.Contains(t, line[1], " -d bigfloat:64,float64")
	printed, err := exec.CommandContext(t.Context(), tool(t, "bash"), "-c", line[1]).Output()
	require.NoError(t, err)
	assert.Equal(t, "("+strings.Join(words, ")(")+")", string(printed))
}

func TestWrongDigitsAreMarked(t *testing.T) {
	long := strings.Repeat("1234567890", 5)
	for _, c := range []struct {
		text, reference string
		digits          precision.Digits
		want            string
	}{
		{"-0.012399e5", "1", 3.9, "-0.0123<u>99</u>e5"},
		{"123.456", "1", 2, "12<u>3.456</u>"},
		{"123.456", "1", 0.9, "<u>123.456</u>"},
		{"1.5", "1", 16, "1.5"},
		{"[1.2341,1.2349]", "1", 4, "[1.234<u>1</u>,1.234<u>9</u>]"},
		{"1.25-3.75i", "1", 2, "1.2<u>5</u>-3.7<u>5</u>i"},
		{"1.25*x^123", "1", 1, "1.<u>25</u>*x^123"},
		{"0", "1", 0, "<u>0</u>"},
		{"inf", "1", 0, "<u>inf</u>"},
		{"inf", "inf", exact, "inf"},
		{"1.1e-17", "0", 17, "<u>1.1</u>e-17"},
		{"0." + long, "1", 30, "0.12345678<small>…16…</small>567890<u>1234567890…</u>"},
		{"0." + long, "1", exact, "0.12345678<small>…36…</small>567890"},
		{long, "1", 2, "12<u>" + long[2:] + "</u>"},
	} {
		r := full()
		r.Runs[0].Sample[0], r.Reference.Sample[0] = precision.Entry{Text: c.text, Digits: c.digits}, c.reference
		assert.Contains(t, written(t, "html", r), "<td><code>"+c.want+"</code></td><td><code>"+c.reference+"</code>")
	}
}

func TestMapsShareOneScale(t *testing.T) {
	// 100 and 200 bits are 30.1 and 60.2 digits, so both runs lose 10 and 20.
	r := of(ran("a", "m", 100, 10, 1), ran("b", "m", 200, 40, 1))
	r.Runs[0].Map, r.Runs[1].Map = [][]precision.Digits{{exact}, {20.1}, {10.1}, {0}}, [][]precision.Digits{{exact}, {50.2}, {40.2}, {0}}
	pictures := func() [][]string {
		found := regexp.MustCompile(`Correct digits: [^>]*>(.*?)</svg>`).FindAllStringSubmatch(written(t, "html", r), -1)
		require.Len(t, found, 2)
		return found
	}
	assert.Regexp(t, `^<path fill="#fff" d="M0 0h1v1H0z"/>.*"M1 0h1v1H1z".*"M2 0h1v1H2z"/><path fill="#000" d="M3 0h1v1H3z"/>$`, pictures()[0][1])
	assert.Equal(t, pictures()[0][1], pictures()[1][1])
	// Without a precision, the scale is of correct digits.
	r.Runs[1].Bits = 0
	assert.NotEqual(t, pictures()[0][1], pictures()[1][1])
}

func TestAnyReportCanBeWritten(t *testing.T) {
	figures := rapid.SampledFrom([]float64{0, 0, 0.3, 1, 16, 53, 500, 1e7, 1e12, 1e300, -1, math.Inf(1), math.NaN()})
	digits := rapid.Map(figures, func(f float64) precision.Digits { return precision.Digits(f) })
	texts := rapid.OneOf(rapid.SampledFrom([]string{"", "a", "b", "0", "\xff\ufffe"}), rapid.StringMatching(`[-0-9.e^,/]{0,60}`), rapid.String())
	entries := rapid.Custom(func(t *rapid.T) precision.Entry {
		return precision.Entry{Text: texts.Draw(t, "text"), Digits: digits.Draw(t, "digits")}
	})
	runs := rapid.Custom(func(t *rapid.T) precision.Run {
		return precision.Run{
			Domain: texts.Draw(t, "domain"), Method: texts.Draw(t, "method"), Result: texts.Draw(t, "result"),
			Status: rapid.SampledFrom([]precision.Status{precision.OK, precision.OK, precision.OK, precision.Failed, ""}).Draw(t, "status"),
			Bits:   figures.Draw(t, "bits"), Digits: digits.Draw(t, "digits"), InputDigits: rapid.Ptr(digits, true).Draw(t, "input"),
			Elapsed: time.Duration(rapid.Int64().Draw(t, "time")), Memory: rapid.Int64().Draw(t, "memory"),
			Contains: rapid.Ptr(rapid.Bool(), true).Draw(t, "contains"), Agrees: rapid.Ptr(rapid.Bool(), true).Draw(t, "agrees"),
			Sample: rapid.SliceOfN(entries, 0, 2).Draw(t, "sample"), Map: rapid.SliceOfN(rapid.SliceOfN(digits, 0, 3), 0, 3).Draw(t, "map"),
		}
	})
	rapid.Check(t, func(t *rapid.T) {
		r := full()
		r.Runs, r.Reference.Sample = rapid.SliceOfN(runs, 0, 5).Draw(t, "runs"), rapid.SliceOfN(texts, 0, 2).Draw(t, "reference")
		r.Problem.Cols = rapid.IntRange(0, 2).Draw(t, "cols")
		for _, format := range []string{"txt", "csv", "md", "tex"} {
			written(t, format, r)
		}
		for _, picture := range regexp.MustCompile(`(?s)<svg.*?</svg>`).FindAllString(written(t, "html", r)+written(t, "svg", r), -1) {
			require.NoError(t, xml.Unmarshal([]byte(picture), new(struct{})))
			require.NotRegexp(t, `(points|transform| x| y)="[^"]*(NaN|Inf)`, picture)
		}
	})
}

func TestWritersReturnTheirErrors(t *testing.T) {
	reader, closed := io.Pipe()
	require.NoError(t, reader.Close())
	for format, write := range writers {
		assert.ErrorIs(t, write(closed, full()), io.ErrClosedPipe, format)
	}
}

func TestLaTeXCompiles(t *testing.T) {
	r := labelled("[*\\undefined{ $%#&_^~|\"'`<>-- é ç − × ⊕ ‖ … π 日 😀")
	r.Runs = append(r.Runs, sweep(20).Runs...)
	fragment := written(t, "tex", r)
	assert.NotRegexp(t, `[^\n -~]`, fragment)
	assert.Contains(t, fragment, `\'{e} \c{c} {$-$} {$\times$} {$\oplus$}`)
	if _, err := exec.LookPath("pdflatex"); err != nil || testing.Short() {
		t.Skip("needs pdflatex, and is not short")
	}
	const document = `\documentclass{article}\usepackage{booktabs,longtable}\begin{document}\input{report}\end{document}`
	cmd := exec.CommandContext(t.Context(), "pdflatex", "-halt-on-error", "-draftmode", document)
	cmd.Dir = t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(cmd.Dir, "report.tex"), []byte(fragment), 0o600))
	log, err := cmd.CombinedOutput()
	require.NoError(t, err, "%s", log)
}
