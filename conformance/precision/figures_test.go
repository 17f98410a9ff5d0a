package precision_test

import (
	"context"
	"encoding/json"
	"fmt"
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/algorithms/certify"
	"github.com/uninum/uninum/conformance/precision"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/internal/testkit"
	"github.com/uninum/uninum/matrix"
)

func thirdIn(bits int) precision.Candidate {
	return precision.In(bigfloat.New(bits), "recurrence", third)
}

func compare(t *testing.T, reference precision.Candidate, opts precision.Options, candidates ...precision.Candidate) precision.Report {
	report, err := precision.Compare(t.Context(), reference, candidates, opts)
	require.NoError(t, err)
	return report
}

// A third to an odd number of bits misses by 2^−(bits+1) of itself, and the recurrence,
// which is exact from there, makes that 4¹⁰ times as much.
func digitsOfThird(bits int) float64 { return float64(bits+1-20) * math.Log10(2) }

func TestReferencesRaiseThemselves(t *testing.T) {
	for claim, reference := range map[domain.Claim]precision.Candidate{
		domain.ClaimCertified: precision.Certified(third[certify.Line]),
		domain.ClaimEstimated: precision.Estimated(thirdIn),
	} {
		report := compare(t, reference, precision.Options{}, thirdIn(1001))
		assert.Equal(t, claim, report.Reference.Kind)
		assert.InDelta(t, digitsOfThird(1001), float64(report.Runs[0].Digits), 0.01)
		assert.Greater(t, report.Reference.Digits, report.Runs[0].Digits)
	}
	drifting := precision.Estimated(func(bits int) precision.Candidate { return answering(t, q, "", fmt.Sprint(bits)) })
	_, err := precision.Compare(t.Context(), drifting, nil, precision.Options{})
	assert.ErrorIs(t, err, domain.ErrUndecidable)
}

func TestNeedFindsTheLeastPrecision(t *testing.T) {
	family := precision.Family{At: thirdIn, Least: bigfloat.MinBits, Most: 200}
	reference := precision.In(q, "recurrence", third)
	all := make([]int, 0, 199)
	for bits := 2; bits <= 200; bits++ {
		all = append(all, bits)
	}
	sweep := compare(t, reference, precision.Options{}, family.Sweep(all...)...)
	for _, need := range []int{1, 7, 30, 54, 60} {
		want := ""
		for i := len(all) - 1; i >= 0; i-- {
			if sweep.Runs[i].Digits >= precision.Digits(need) {
				want = sweep.Runs[i].Domain
			}
		}
		found := compare(t, reference, precision.Options{Need: need, Families: []precision.Family{family}}).Need
		assert.Equal(t, []precision.Choice{{Family: "bigfloat", Method: "recurrence", Domain: want}}, found.Least)
		assert.Equal(t, want == "", found.Cheapest == nil)
	}
}

func TestMapAndSampleSurviveJSON(t *testing.T) {
	report := compare(t, answering(t, q, "", "1000 0; 1/3 1"), precision.Options{RowLabels: []string{"a", "b"}}, answering(t, q, "", "1000 1; 0.333 1"))
	text, err := json.Marshal(report)
	require.NoError(t, err)
	var back precision.Report
	require.NoError(t, json.Unmarshal(text, &back))
	exact := precision.Digits(math.Inf(1))
	assert.Equal(t, [][]precision.Digits{{exact, 3}, {3, exact}}, back.Runs[0].Map)
	assert.Equal(t, precision.Entry{Text: "0.333", Digits: 3}, back.Runs[0].Sample[2])
	assert.Equal(t, precision.Place{Row: 2, Col: 1, Label: "b"}, back.Problem.Sample[2])
	assert.Equal(t, 9+10, back.Runs[0].NumberBits)

	tall := func(last string) precision.Candidate {
		return precision.In(q, "", func(context.Context, rational.Domain) (matrix.Dense[rational.Rat], error) {
			x := matrix.Filled(1000, 1, q.One())
			x.Set(999, 0, testkit.Matrix(t, q, last).At(0, 0))
			return x, nil
		})
	}
	blocks := compare(t, tall("1"), precision.Options{}, tall("1.01")).Runs[0].Map
	assert.True(t, blocks[len(blocks)-2][0].IsExact())
	assert.InDelta(t, 2, float64(blocks[len(blocks)-1][0]), 1e-9)
}

// cancelling computes (x + 10¹²) − 10¹², which loses digits that x itself has.
func cancelling[D interface {
	domain.Ring[E]
	domain.Real[E]
}, E any](_ context.Context, d D, x matrix.Dense[E]) (matrix.Dense[E], error) {
	huge, err := d.FromRat(big.NewRat(1e12, 1))
	return matrix.Column(d.Sub(d.Add(x.At(0, 0), huge), huge)), err
}

func ExampleOnData() {
	data := matrix.Column(rational.FromBig(big.NewRat(1, 10)))
	report, _ := precision.Compare(context.Background(),
		precision.OnData(rational.Field(), "cancelling", data, cancelling, cancelling),
		[]precision.Candidate{precision.OnData(machine.Float64(), "cancelling", data, cancelling, cancelling)}, precision.Options{})
	run := report.Runs[0]
	fmt.Println(run.Family, run.Bits, run.Digits, run.InputDigits, run.Cause())
	// Output: float 53 3.6 16.3 method
}
