package report_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/uninum/uninum/conformance/precision"
	"github.com/uninum/uninum/conformance/precision/report"
	"github.com/uninum/uninum/domain"
)

func TestFinding(t *testing.T) {
	type runs = []precision.Run
	rational := ran("rational", "auto", 0, exact, 300)
	broken, late := failed("float32", "lu", precision.Failed, "pivot 2 is zero\nadvice"), failed("decimal:9", "lu", precision.TimedOut, "slow")
	enclosure := func(holds bool) precision.Run {
		run := ran("interval/float64", "lu", 53, 12, 5)
		run.Contains = &holds
		return run
	}
	residue := func(agrees bool) precision.Run {
		run := ran("padic:7:9", "lu", 25, 0, 5)
		run.Agrees, run.Recovered = &agrees, new(false)
		return run
	}
	modular := ran("mod:7", "lu", 0, exact, 1)
	modular.Agrees, modular.Recovered = new(true), new(false)
	for _, c := range []struct {
		runs runs
		want string
	}{
		{nil, "There are no runs."},
		{runs{broken}, "In float32, lu gave no answer (failed: pivot 2 is zero)."},
		{runs{broken, broken}, "No run gave an answer: all 2 failed."},
		{runs{late, late}, "No run gave an answer: all 2 ran out of time."},
		{runs{broken, late, late}, "No run gave an answer: 1 failed and 2 ran out of time."},
		{runs{rational}, "In rational, auto is exact."},
		{runs{rational, ran("float64", "lu", 53, exact, 1)}, "Every run is exact, and the quickest is lu in float64."},
		{runs{rational, ran("integer", "auto", 0, exact, 1), broken},
			"Of the 3 runs, 2 are exact, and the quickest of those is auto in integer; 1 of the 3 runs gave no answer."},
		{runs{enclosure(true)}, "In interval/float64, lu guarantees 12.0 digits."},
		{runs{enclosure(false), rational},
			"In interval/float64, lu gives an interval that does not contain the reference. The best run, auto in rational, is exact."},
		{runs{residue(true), residue(true)}, "In padic:7:9, lu agrees with the reference but does not determine it."},
		{runs{modular}, "In mod:7, lu agrees with the reference but does not determine it."},
		{runs{modular, rational}, "The best run, auto in rational, is exact."},
		{runs{residue(false), rational}, "In padic:7:9, lu disagrees with the reference. The best run, auto in rational, is exact."},
		{runs{split(ran("float64", "lu", 53, 0, 1), 15.6, 0)},
			"In float64, lu gets 0.0 digits although the rounded input still determines 15.6: the method is to blame, not the input."},
		{runs{split(ran("decimal:17", "lu", 56, 0, 1), exact, 0), split(ran("float64", "lu", 53, 0, 1), exact, 0)},
			"In float64, lu gets 0.0 digits although rounding the input costs none: the method is to blame, not the input. No run gets a correct digit."},
		{runs{split(ran("float64", "lu", 53, 0.2, 1), 1.9, 0.2)},
			"In float64, lu gets 0.2 digits where the rounded input determines 1.9: the method is to blame for the difference."},
		{runs{split(ran("float64", "lu", 53, 7, 1), 15, 7), split(ran("float64", "qr", 53, 14.5, 1), 15, 15)},
			"In float64, lu gets 7.0 digits although the rounded input still determines 15.0: the method is to blame, not the input. " +
				"The best run, qr in float64, gets 14.5 digits."},
		// One rounding of an exact input is no fault, and nor are the few digits of a short format.
		{runs{split(ran("float64", "lu", 53, 15.9, 1), exact, 15.9)}, "In float64, lu gets 15.9 digits."},
		{runs{ran("decimal:3", "lu", 10, 2.5, 1), rational}, "The best run, auto in rational, is exact."},
		// 53 and 256 bits are 15.95 and 77.06 digits.
		{runs{split(ran("float32", "lu", 24, 0, 1), 0, 0), split(ran("float64", "lu", 53, 1.9, 1), 2.2, 2), split(ran("bigfloat:256", "lu", 256, 62, 1), 62, 63)},
			"In float64, lu gets 1.9 digits, and the rounded input itself determines only 2.2: the input is to blame. " +
				"From 53 to 256 bits, with lu, the problem costs 14 to 15 of the digits that the arithmetic carries."},
		{runs{ran("float64", "lu", 53, 15.7, 1), ran("bigfloat:256", "lu", 256, 76, 1)},
			"From 53 to 256 bits, lu loses at most about one of the digits that the arithmetic carries. The best run, lu in bigfloat:256, gets 76.0 digits."},
		{runs{ran("bigfloat:100", "lu", 100, 25, 1), ran("bigfloat:200", "lu", 200, 55, 1), ran("approx:1e-45", "lu", 150, 20, 1)},
			"From 100 to 200 bits, lu in bigfloat loses about 5 of the digits that the arithmetic carries. The best run, lu in bigfloat:200, gets 55.0 digits."},
		// An iteration that stalls has no steady cost.
		{runs{ran("bigfloat:100", "jacobi", 100, 12, 1), ran("bigfloat:200", "jacobi", 200, 12.5, 1)}, "The best run, jacobi in bigfloat:200, gets 12.5 digits."},
	} {
		assert.Equal(t, c.want, report.Summary(of(c.runs...)))
	}
}

func TestTheFindingAnswersTheNeed(t *testing.T) {
	r := of(ran("bigfloat:160", "lu", 160, 31, 20), ran("bigfloat:150", "qr", 150, 30, 90), ran("decimal:45", "lu", 149, 30, 500), ran("rational", "lu", 0, exact, 900))
	r.Need = &precision.Need{Digits: 30, Least: []precision.Choice{
		{Family: "bigfloat", Method: "lu", Domain: "bigfloat:160"}, {Family: "bigfloat", Method: "qr", Domain: "bigfloat:150"},
		{Family: "decimal", Method: "qr"}, {Family: "decimal", Method: "lu", Domain: "decimal:45"},
		{Family: "float", Method: "lu"}, {Family: "rational", Method: "lu", Domain: "rational"},
	}}
	assert.Contains(t, report.Summary(r), "No precision that was tried gives 30 digits. ")
	r.Need.Cheapest = &r.Need.Least[0]
	assert.Contains(t, report.Summary(r), "For 30 digits, the cheapest is lu in bigfloat:160 (20.0 µs); "+
		"the least precisions found are bigfloat:150 by qr and decimal:45 by lu; no float precision that was tried will do. ")
}

func TestAnEstimatedReferenceIsMarkedInEveryFormat(t *testing.T) {
	for _, r := range []precision.Report{full(), of(failed("float32", "lu", precision.Failed, "no"))} {
		eachFormat(t, r, func(t *testing.T, _, text string) { assert.NotContains(t, text, "estimated") })
		r.Reference.Kind = domain.ClaimEstimated
		eachFormat(t, r, func(t *testing.T, _, text string) { assert.Contains(t, text, "estimated") })
		assert.Contains(t, report.Summary(r), "estimated, not proved")
	}
}
