package ode_test

import (
	"context"
	"errors"
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/algorithms/budget"
	"github.com/uninum/uninum/algorithms/ode"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
)

var stepChoosers = []string{"auto", "taylor", "radau", "rk45"}

func TestEachMethodMeetsItsTolerance(t *testing.T) {
	for method := range methodsIn[float64]() {
		assertSolves(t, doubles, method, system{"y2 -y1", "0 1", "0", "2"}, "sin(2) cos(2)", 11)
		assertSolves(t, doubles, method, system{"-2*t*y1", "1", "1", "-1/2"}, "exp(3/4)", 11)
	}
}

func TestManyDigits(t *testing.T) {
	// From mpmath's odefun.
	const riccati = "1.25131555615356655049307072739343106844791885821795444595727436581594310993809652319118377867595"
	assertSolves(t, domain.Field[bigfloat.Float](bigfloat.New(320)), "taylor", system{"t-y1^2", "1", "0", "2"}, riccati, 90)
	for _, method := range []string{"radau", "rk4", "adams"} {
		assertSolves(t, domain.Field[bigfloat.Float](bigfloat.New(96)), method, system{"t-y1^2", "1", "0", "2"}, riccati, 22)
	}
}

func TestAwkwardSlopes(t *testing.T) {
	skipIfShort(t)
	for s, want := range map[system]string{
		{"abs(t-1/3)", "0", "0", "1"}:           "5/18",
		{"abs(sin(t))", "0", "0", "10"}:         "7+cos(10)",
		{"sqrt(t)", "0", "0", "1"}:              "2/3",
		{"t^12", "0", "0", "1"}:                 "1/13",
		{"-y1", "1", "0", "50"}:                 "exp(-50)",
		{"y1", "1e-200", "0", "1"}:              "e*1e-200",
		{"y1^2", "0", "0", "1"}:                 "0",
		{"1/(1+1e6*(t-5)^2)", "0", "0", "10"}:   "atan(5000)/500",
		{"y1*(1-y1)", "1/2", "1e6", "1e6+1"}:    "1/(1+1/e)",
		{"y2 -y1 0", "1e-30 0 1e30", "0", "10"}: "1e-30*cos(10) -1e-30*sin(10) 1e30",
	} {
		for _, method := range stepChoosers {
			assertSolves(t, doubles, method, s, want, 8)
		}
	}
}

func TestNarrowPulsesAreNotMissed(t *testing.T) {
	skipIfShort(t)
	for s, want := range map[system]string{
		{"max(0,1-1000*abs(t-50))", "1", "0", "100"}:    "1.001",
		{"max(0,1-1000*abs(t))", "1", "0", "-100"}:      "0.9995",
		{"max(0,1-1000*abs(t))", "1", "0", "100"}:       "1.0005",
		{"1+exp(-1e4*(t-20.1)^2)", "0", "0", "100"}:     "100+sqrt(pi)/100",
		{"1+e^(-1e4*(t-20.1)^2)", "0", "100", "0"}:      "-100-sqrt(pi)/100",
		{"1+sech(1e3*(t-20.1))^2", "0", "20", "20.3"}:   "0.302",
		{"tanh(1e3*t)-tanh(1e3*t-9)", "1", "-7", "100"}: "1.018",
	} {
		for _, method := range stepChoosers {
			assertSolves(t, doubles, method, s, want, 9)
		}
	}
	assertSolves(t, doubles, "auto", system{"1 exp(-1e4*(y1-20.1)^2)", "0 1", "0", "100"}, "100 1+sqrt(pi)/100", 9)
	stiff := system{"1e6*(1+exp(-1e4*(t-20.1)^2)-y1) y1", "0 0", "0", "100"}
	assertSolves(t, doubles, "auto", stiff, "1 100-1e-6+sqrt(pi)/100", 9)
}

func TestLongDecayIsFollowed(t *testing.T) {
	skipIfShort(t)
	assertSolves(t, long, "auto", system{"-y1", "1", "0", "1600"}, "exp(-1600)", 30)
	// Beyond all that is followed, the problem is just stiff.
	short := domain.Field[bigfloat.Float](bigfloat.New(32))
	result := assertSolves(t, short, "auto", system{"-1e9*y1", "1", "0", "10"}, "0", 100)
	assert.Equal(t, "radau", result.Method)
}

func TestStiffProblemsTakeFewSteps(t *testing.T) {
	skipIfShort(t)
	// The last two are from SciPy's LSODA.
	for s, want := range map[system]string{
		{"-1e9*(y1-cos(t))-sin(t)", "0", "0", "10"}: "cos(10)",
		robertson: "0.71582706872 9.1855347646e-6 0.28416374575",
		vanDerPol: "-1.5106069367 0.0011783800008",
	} {
		for _, method := range []string{"radau", "auto"} {
			result := assertSolves(t, doubles, method, s, want, 9)
			assert.Less(t, result.Steps, 2000, s)
			assert.Equal(t, method == "auto", result.Method == "radau", s)
		}
	}
	_, err := methodsIn[float64]()["rk45"](t.Context(), doubles, problemIn(t, doubles, robertson), budget.Limits{MaxEvaluations: 20000})
	assert.ErrorIs(t, err, domain.ErrNotConverged)
}

func TestBlowUpIsFoundQuickly(t *testing.T) {
	skipIfShort(t)
	for name, method := range methodsIn[float64]() {
		result, err := method(t.Context(), doubles, problemIn(t, doubles, system{"y1^2", "1", "0", "2"}), defaults)
		require.Error(t, err, name)
		assert.Regexp(t, `(?s)^near t = (1|1\.0\d*|0\.99\d*):.*blow up`, err.Error(), name)
		assert.Less(t, result.Evaluations, budget.DefaultEvaluations/8, name)
	}
}

func TestNoStepPassesASingularity(t *testing.T) {
	loose := budget.Limits{Tolerance: big.NewRat(1, 1e9), MaxEvaluations: 20000}
	for _, s := range []system{{"1+y1^2", "0", "0", "3"}, {"1/(t-1)", "0", "0", "3"}, {"-1/y1", "1", "0", "1"}, {"sqrt(1-t)", "0", "0", "2"}} {
		for _, name := range stepChoosers {
			_, err := methodsIn[float64]()[name](t.Context(), doubles, problemIn(t, doubles, s), loose)
			assert.ErrorContains(t, err, "near t = ", "%s on %v", name, s)
		}
	}
}

func TestCheckedDigitsAreAboutRight(t *testing.T) {
	// The second loses 9 digits to a mode that grows.
	for s, want := range map[system]string{{"y2 -y1", "0 1", "0", "2"}: "sin(2) cos(2)", {"10*(y1-sin(t))+cos(t)", "0", "0", "2"}: "sin(2)"} {
		for _, name := range stepChoosers {
			limits := budget.Limits{Tolerance: big.NewRat(1, 1e13)}
			result, err := ode.Checked(t.Context(), doubles, problemIn(t, doubles, s), methodsIn[float64]()[name], limits)
			require.NoError(t, err)
			assert.Equal(t, domain.ClaimEstimated, result.Kind)
			assert.Greater(t, correctDigits(t, doubles, want, result.State), result.Digits-1.5, "%s on %v", name, s)
		}
	}
}

func TestPathLiesOnTheSolution(t *testing.T) {
	p := problemIn(t, doubles, system{"y2 -y1", "0 1", "0", "3"})
	p.Samples = 50
	for _, name := range stepChoosers {
		result, err := methodsIn[float64]()[name](t.Context(), doubles, p, defaults)
		require.NoError(t, err)
		require.GreaterOrEqual(t, len(result.Path), p.Samples, name)
		assert.Equal(t, 3.0, result.Path[len(result.Path)-1].T)
		for _, point := range result.Path {
			assert.InDelta(t, math.Sin(point.T), point.Y[0], 1e-12, name)
		}
	}
}

func TestSlopeWithoutSeries(t *testing.T) {
	p := problemIn(t, doubles, system{"y1", "1", "0", "1"})
	p.Series = nil
	result, err := ode.Solve(t.Context(), doubles, p, defaults)
	require.NoError(t, err)
	assert.InDelta(t, math.E, result.State[0], 1e-13)
	_, err = ode.Taylor(t.Context(), doubles, p, defaults)
	assert.ErrorIs(t, err, errors.ErrUnsupported)
}

func TestBadProblems(t *testing.T) {
	for want, spoil := range map[string]func(*ode.Problem[float64]){
		"a slope and a start":      func(p *ode.Problem[float64]) { p.Start = nil },
		"2 unknowns have 1 series": func(p *ode.Problem[float64]) { p.Start = []float64{1, 2} },
		"a negative count":         func(p *ode.Problem[float64]) { p.Steps = -1 },
		"overflow":                 func(p *ode.Problem[float64]) { p.To = math.Inf(1) },
		"1 unknowns have 0 slopes": func(p *ode.Problem[float64]) {
			p.Slope = func(float64, []float64) ([]float64, error) { return nil, nil }
		},
	} {
		for name, method := range methodsIn[float64]() {
			p := problemIn(t, doubles, system{"y1", "1", "0", "1"})
			spoil(&p)
			_, err := method(t.Context(), doubles, p, defaults)
			assert.ErrorContains(t, err, want, name)
		}
	}
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for name, method := range methodsIn[float64]() {
		_, err := method(ctx, doubles, problemIn(t, doubles, system{"y2 -y1", "0 1", "0", "1e9"}), defaults)
		assert.ErrorIs(t, err, context.Canceled, name)
	}
}
