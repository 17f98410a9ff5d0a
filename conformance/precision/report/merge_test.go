package report_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/conformance/precision"
	"github.com/uninum/uninum/conformance/precision/report"
	"github.com/uninum/uninum/domain"
)

func merged(t *testing.T, reports ...precision.Report) precision.Report {
	r, err := report.Merge(reports...)
	require.NoError(t, err)
	return r
}

func TestReadUndoesJSON(t *testing.T) {
	got, err := report.Read(strings.NewReader(written(t, "json", full())))
	require.NoError(t, err)
	assert.Equal(t, full(), got)

	a, b := ran("bigfloat:64", "lu", 64, 5, 1), ran("bigfloat:128", "lu", 128, 24, 1)
	got, err = report.Read(strings.NewReader(written(t, "json", of(b)) + written(t, "json", of(a))))
	require.NoError(t, err)
	assert.Equal(t, of(a, b), got)
}

func TestReadRefuses(t *testing.T) {
	good := written(t, "json", full())
	changed := func(from, to string) string {
		require.Contains(t, good, from)
		return strings.Replace(good, from, to, 1)
	}
	for _, c := range [][2]string{
		{" \n", "empty"},
		{"domain,method", "not JSON at byte 1"},
		{good[:200], "cut short"},
		{good + "oops", "after report 1: not JSON"},
		{good + changed("c0ffee", "decaf"), "different problems"},
		{"[1]", `no "format" version`},
		{"null", `no "format" version`},
		{changed(`"format":1,`, ""), `no "format" version`},
		{`{"format":2,"runs":"of another type"}`, "format 2"},
		{`{"format":1,"reference":{"kind":"exact"}}`, "no runs"},
		{changed(`"rows":12`, `"rows":"12"`), `"problem.rows" cannot hold`},
		{changed(`"rows":12`, `"rows":-1`), "-1×1"},
		{changed(`"kind":"exact"`, `"kind":"rounded"`), "no kind of reference"},
		{changed(`"row":3`, `"row":13`), "outside"},
		{changed(`["-0.012345e5"]`, `["1","2"]`), "reference has 2 sampled values"},
		{changed(`"sample":[{"text"`, `"sample":[{"text":"1","digits":1},{"text"`), "run 1 has 2 sampled values"},
		{changed(`[[1.5]`, `[[1.5,2]`), "run 1 has a map"},
		{changed(`[[1.5]`, `[[]`), "run 1 has a map"},
		{changed(`[[1.5]`, `[[-1]`), "no count of digits"},
		{changed(`"status":"ok"`, `"status":"fine"`), "valid status"},
		{changed(`"domain":"float64"`, `"domain":""`), "run 1 has no domain"},
		{changed(`"bits":53`, `"bits":1e300`), "out of range"},
		{changed(`"need":{"digits":30`, `"need":{"digits":0`), "needs 0 digits"},
		{changed(`"domain":"bigfloat:512"}`, `"domain":"float32"}`), `chooses "float32"`},
	} {
		_, err := report.Read(strings.NewReader(c[0]))
		assert.ErrorContains(t, err, c[1])
	}
}

// The command's transcript report.txtar cannot see CI, and skips its sweep without GNU parallel.
func TestCIHasGNUParallel(t *testing.T) { tool(t, "parallel") }

func TestMergeRefusesOtherProblems(t *testing.T) {
	other, wider, unknown := full(), full(), full()
	other.Problem.Title, other.Problem.Checksum = "solve pascal:12", "decaf"
	wider.Problem.Cols, unknown.Problem.Checksum = 2, ""

	_, err := report.Merge(full(), full(), other)
	assert.EqualError(t, err, `different problems: "solve hilbert:12" (12×1, checksum c0ffee) and "solve pascal:12" (12×1, checksum decaf)`)
	_, err = report.Merge(full(), wider)
	assert.ErrorContains(t, err, "12×2")
	for _, reports := range [][]precision.Report{{unknown}, {unknown, unknown}, {full(), unknown}, {unknown, full()}} {
		_, err = report.Merge(reports...)
		assert.ErrorContains(t, err, "no checksum")
	}
	_, err = report.Merge()
	assert.Error(t, err)
}

func TestMergeOrdersRunsAndKeepsTheBestOfRepeats(t *testing.T) {
	short, long, longQR := ran("bigfloat:64", "lu", 64, 5, 9), ran("bigfloat:128", "lu", 128, 24, 5), ran("bigfloat:128", "qr", 128, 24, 5)
	decimal := ran("decimal:9", "lu", 30, 1, 5)
	a := of(decimal, longQR, ran("bigfloat:128", "lu", 128, 24, 6), failed("bigfloat:64", "lu", precision.TimedOut, "slow"))
	b := of(long, short)
	here, there := precision.Origin{Command: []string{"a"}, Machine: "here"}, precision.Origin{Command: []string{"a"}, Machine: "there"}
	a.Origins, b.Origins = []precision.Origin{here}, []precision.Origin{there, here}

	assert.Equal(t, []precision.Run{short, long, longQR, decimal}, merged(t, a, b).Runs)
	assert.Equal(t, merged(t, a, b).Runs, merged(t, b, a).Runs)
	assert.Equal(t, []precision.Origin{here, there}, merged(t, a, b).Origins)
	assert.Equal(t, decimal, a.Runs[0], "the operands are unchanged")
}

func TestMergeReportsTheWeakestReference(t *testing.T) {
	with := func(kind domain.Claim, digits precision.Digits) precision.Report {
		r := full()
		r.Reference.Kind, r.Reference.Digits = kind, digits
		return r
	}
	short, long, guess := with(domain.ClaimCertified, 40), with(domain.ClaimCertified, 200), with(domain.ClaimEstimated, 30)
	assert.Equal(t, long.Reference, merged(t, full(), short, long, short).Reference)
	assert.Equal(t, guess.Reference, merged(t, long, guess, full()).Reference)
}

func TestMergeDropsSamplesOfOtherEntries(t *testing.T) {
	other := full()
	other.Problem.Sample[0].Row, other.Runs[0].Method = 4, "qr"
	samples := map[string]int{}
	for _, run := range merged(t, full(), other).Runs {
		samples[run.Method] += len(run.Sample)
	}
	assert.Equal(t, map[string]int{"lu": 1, "qr": 0, "dixon": 0}, samples)
}

func TestMergeAnswersTheNeedAnew(t *testing.T) {
	needing := func(digits int, runs ...precision.Run) precision.Report {
		r := of(runs...)
		r.Need = &precision.Need{Digits: digits}
		return r
	}
	a := needing(30, ran("bigfloat:256", "lu", 256, 62, 1), ran("float64", "lu", 53, 2, 1))
	b := of(ran("bigfloat:160", "lu", 160, 30, 50), ran("bigfloat:128", "lu", 128, 24, 1), ran("rational", "lu", 0, exact, 40))
	rational := precision.Choice{Family: "rational", Method: "lu", Domain: "rational"}
	assert.Equal(t, &precision.Need{Digits: 30, Cheapest: &rational, Least: []precision.Choice{
		{Family: "bigfloat", Method: "lu", Domain: "bigfloat:160"}, {Family: "float64", Method: "lu"}, rational,
	}}, merged(t, a, b, a).Need)
	assert.Nil(t, merged(t, a, needing(40), a).Need)
	assert.Nil(t, merged(t, b).Need)

	residues := ran("mod:7", "lu", 0, exact, 1)
	residues.Agrees, residues.Recovered = new(true), new(false)
	assert.Nil(t, merged(t, needing(30, residues)).Need.Cheapest)
}
