package ode_test

import (
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/algorithms/ode"
	"github.com/uninum/uninum/domain"
)

// A span is P, Q and R; its two ends; the three numbers of the condition at each; and some points.
type span struct{ coefficients, ends, atFrom, atTo, points string }

func differences[E any](t *testing.T, d domain.Field[E], s span, steps int) (ode.Result[E], error) {
	var f []func(E) (E, error)
	for text := range strings.FieldsSeq(s.coefficients) {
		compiled, err := formula.Compile(t.Context(), d, parse(t, text), "t")
		require.NoError(t, err)
		f = append(f, func(t E) (E, error) { return compiled(t) })
	}
	condition := func(list string) ode.Condition[E] {
		v := numbers(t, d, list)
		return ode.Condition[E]{Value: v[0], Slope: v[1], Equals: v[2]}
	}
	ends := numbers(t, d, s.ends)
	b := ode.Boundary[E]{P: f[0], Q: f[1], R: f[2], From: ends[0], To: ends[1], AtFrom: condition(s.atFrom), AtTo: condition(s.atTo), Steps: steps}
	return ode.Differences(t.Context(), d, b, numbers(t, d, s.points), defaults)
}

var smoothSpans = map[span]string{
	{"0 1 0", "0 1", "1 0 0", "1 0 1", "1/2 1/7"}:         "sinh(1/2)/sinh(1) sinh(1/7)/sinh(1)",
	{"-2*t -2 0", "0 1", "0 1 0", "1 0 1/e", "0 1/2"}:     "1 exp(-1/4)",
	{"t 1 -t*exp(t)", "1 0", "2 1 3*e", "1 -3 -2", "1/2"}: "exp(1/2)",
	{"-1/t 0 0", "1 2", "1 0 0", "0 1 1/2", "2 3/2 2"}:    "log(2) log(3/2) log(2)",
	{"0 -9 0", "0 2", "1 0 0", "1 0 sin(6)", "1/2"}:       "sin(3/2)",
}

func TestDifferencesAreOfOrderTwo(t *testing.T) {
	for s, want := range smoothSpans {
		coarse, err := differences(t, doubles, s, 140)
		require.NoError(t, err)
		fine, err := differences(t, doubles, s, 280)
		require.NoError(t, err)
		gain := correctDigits(t, doubles, want, fine.State) - correctDigits(t, doubles, want, coarse.State)
		assert.InDelta(t, 2, gain*math.Log2(10), 0.05, s)
	}
}

func TestDifferencesAreExtrapolated(t *testing.T) {
	for s, want := range smoothSpans {
		result, err := differences(t, long, s, 0)
		require.NoError(t, err, s)
		assert.Equal(t, domain.ClaimEstimated, result.Kind)
		assert.Greater(t, result.Digits, 28.0, s)
		assert.Greater(t, correctDigits(t, long, want, result.State), result.Digits-2, s)
	}
}

func TestDifferencesNearResonance(t *testing.T) {
	for _, end := range []string{"3.1", "3.14159", "3.141592653589793"} {
		result, err := differences(t, long, span{"0 -1 0", "0 " + end, "1 0 0", "1 0 1", "1"}, 0)
		require.NoError(t, err, end)
		assert.Greater(t, result.Digits, 12.0, end)
		assert.Greater(t, correctDigits(t, long, "sin(1)/sin("+end+")", result.State), result.Digits-2, end)
	}
}

func TestDifferencesStopAtWhatRoundingLeaves(t *testing.T) {
	result, err := differences(t, long, span{"0 1e-20 1", "0 1", "0 1 0", "0 1 0", "1/2"}, 0)
	require.NoError(t, err)
	assert.Less(t, result.Steps, 1000)
	assert.Greater(t, correctDigits(t, long, "-1e20", result.State), result.Digits-2)
}

func TestDifferencesAreExactOnPolynomials(t *testing.T) {
	for s, want := range map[span]string{
		{"t 3 2-5*t^2", "1 2", "1 2 5", "0 1 4", "1 8/7 2"}: "1 64/49 4",
		{"0 1 6*t-t^3", "0 2", "1 0 0", "1 0 8", "2/3"}:     "8/27",
	} {
		result, err := differences(t, fractions, s, 6)
		require.NoError(t, err)
		assert.Greater(t, correctDigits(t, fractions, want, result.State), 100.0, s)
	}
}

func TestBoundaryProblemsWithoutAnAnswer(t *testing.T) {
	for s, want := range map[span]string{
		{"0 0 1", "0 1", "0 1 0", "0 1 0", "1/2"}:         "no solution, or many",
		{"0 -1 0", "0 pi", "1 0 0", "1 0 1", "1"}:         "no solution, or many",
		{"0 -1 0", "0 pi", "1 0 0", "1 0 0", "1"}:         "no solution, or many",
		{"0 -25*pi^2 0", "0 1", "1 0 0", "1 0 0", "0.3"}:  "no solution, or many",
		{"2 -5 0", "0 pi", "1 0 0", "1 0 1", "1"}:         "no solution, or many",
		{"0 -9 t", "0 pi", "0 1 0", "0 1 0", "1"}:         "no solution, or many",
		{"0 0 1/(t-1/2)", "0 1", "1 0 0", "1 0 1", "1/2"}: "at t = 0.5",
		{"0 0 1", "0 1", "1 0 0", "1 0 0", "2"}:           "not between the ends",
		{"0 0 1", "1 1", "1 0 0", "1 0 0", "1"}:           "two different ends",
		{"0 0 1", "0 1", "0 0 0", "1 0 0", "1"}:           "a value or a slope",
	} {
		_, err := differences(t, doubles, s, 0)
		assert.ErrorContains(t, err, want, s)
	}
}
