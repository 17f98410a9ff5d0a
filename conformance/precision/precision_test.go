package precision_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/conformance/precision"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/domain/modular"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/internal/testkit"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

var q = rational.Field()

func answering[E any](t *testing.T, s domain.Semiring[E], method, literal string) precision.Candidate {
	return precision.In(s, method, func(context.Context, domain.Semiring[E]) (matrix.Dense[E], error) {
		return testkit.Matrix(t, s, literal), nil
	})
}

func TestDigitsFollowTheirDefinition(t *testing.T) {
	exact := math.Inf(1)
	shortest, onMachine := semiring.MinPlus(q), semiring.MinPlus(machine.Float64())
	reference := func(literal string) precision.Candidate { return answering(t, q, "reference", literal) }
	for i, c := range []struct {
		reference, run precision.Candidate
		digits, worst  float64
	}{
		{reference("1000 1"), answering(t, q, "", "1000 1.001"), 6, 3},
		{reference("1e5000 0"), answering(t, q, "", "1e5000 1e1000"), 4000, exact},
		{reference("1 1"), answering(t, q, "", "-50 1"), 0, 0},
		{reference("0"), answering(t, q, "", "1e-99"), 0, 0},
		{reference("0 1/2"), answering(t, machine.Float32(), "", "0 0.5"), exact, exact},
		{reference("1/3"), answering(t, modular.New(7), "", "5"), exact, exact},
		{reference("1/3"), answering(t, modular.New(7), "", "4"), 0, 0},
		{answering(t, shortest, "reference", "inf 100"), answering(t, onMachine, "", "inf 101"), 2, 2},
		{answering(t, shortest, "reference", "inf 100"), answering(t, onMachine, "", "5 100"), 0, 0},
		{answering(t, shortest, "reference", "5 100"), answering(t, onMachine, "", "inf 100"), 0, 0},
		{answering(t, semiring.Boolean(), "reference", "1 0"), answering(t, semiring.Boolean(), "", "1 1"), 0, 0},
		{answering(t, semiring.Boolean(), "reference", "1 0"), answering(t, semiring.Boolean(), "", "1 0"), exact, exact},
	} {
		report, err := precision.Compare(t.Context(), c.reference, []precision.Candidate{c.run}, precision.Options{})
		require.NoError(t, err)
		require.Equal(t, precision.OK, report.Runs[0].Status)
		const beyondAll = 1e9
		assert.InDelta(t, min(c.digits, beyondAll), min(float64(report.Runs[0].Digits), beyondAll), 1e-9, i)
		assert.InDelta(t, min(c.worst, beyondAll), min(float64(report.Runs[0].WorstEntryDigits), beyondAll), 1e-9, i)
	}
}

func TestFailuresAreRows(t *testing.T) {
	failing := precision.Candidate{Domain: "d", Method: "fails", Run: func(context.Context) (precision.Answer, error) {
		return precision.Answer{}, errors.New("pivot 11 may be zero")
	}}
	waiting := precision.Candidate{Domain: "d", Method: "waits", Run: func(ctx context.Context) (precision.Answer, error) {
		<-ctx.Done()
		return precision.Answer{}, ctx.Err()
	}}
	reference := answering(t, q, "reference", "1")
	report, err := precision.Compare(t.Context(), reference, []precision.Candidate{failing, waiting}, precision.Options{Timeout: time.Millisecond})
	require.NoError(t, err)
	text, err := json.Marshal(report)
	require.NoError(t, err)
	assert.JSONEq(t, `{"format": 1, "problem": {"rows": 1, "cols": 1, "sample": [{"row": 1, "col": 1}]},
		"reference": {"kind": "exact", "domain": "rational", "sample": ["1"]}, "runs": [
		{"domain": "d", "method": "fails", "status": "failed", "error": "pivot 11 may be zero"},
		{"domain": "d", "method": "waits", "status": "timeout", "error": "not done in 1ms"}]}`, string(text))

	report, err = precision.Compare(t.Context(), reference, []precision.Candidate{answering(t, q, "wide", "1 1")}, precision.Options{})
	require.NoError(t, err)
	assert.ErrorIs(t, report.Runs[0].Err, matrix.ErrShape)

	_, err = precision.Compare(t.Context(), answering(t, machine.Float64(), "", "1"), nil, precision.Options{})
	assert.ErrorIs(t, err, errors.ErrUnsupported)
}

// third is an algorithm of the user's own: it computes 1/3, and then 1/3 again
// by a recurrence that multiplies any error by 4 at each step.
func third[D domain.Field[E], E any](_ context.Context, d D) (matrix.Dense[E], error) {
	two := d.Add(d.One(), d.One())
	x, err := d.Inv(d.Add(two, d.One()))
	for range 10 {
		x = d.Sub(d.Mul(d.Add(two, two), x), d.One())
	}
	return matrix.Column(x), err
}

func ExampleCompare() {
	report, _ := precision.Compare(context.Background(),
		precision.In(rational.Field(), "recurrence", third),
		[]precision.Candidate{
			precision.In(machine.Float64(), "recurrence", third),
			precision.In(bigfloat.New(101), "recurrence", third),
		}, precision.Options{})
	for _, run := range report.Runs {
		fmt.Println(run.Domain, run.Digits)
	}
	// Output:
	// float64 10.2
	// bigfloat:101 24.7
}
