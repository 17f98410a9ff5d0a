package ode_test

import (
	"fmt"
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/algorithms/ode"
	"github.com/uninum/uninum/domain"
)

// A rule is a method with the order that it should have.
type rule struct {
	method string
	order  int
}

var explicitRules = []rule{
	{"euler", 1}, {"euler-cauchy", 2}, {"rk4", 4}, {"rk45", 5}, {"auto", 4},
	{"adams", 1}, {"adams", 2}, {"adams", 4}, {"adams", 7}, {"taylor", 1}, {"taylor", 3}, {"taylor", 8},
}

func onGrid[E any](t *testing.T, d domain.Field[E], r rule, s system, steps int) ode.Result[E] {
	t.Helper()
	p := problemIn(t, d, s)
	p.Steps, p.Order = steps, r.order
	result, err := methodsIn[E]()[r.method](t.Context(), d, p, defaults)
	require.NoError(t, err, r)
	return result
}

func TestHalvingTheStepGainsTheOrder(t *testing.T) {
	// Coupled, not linear, and dependent on t, so that no condition of an order is met by chance.
	s, want := system{"y1*y2*(1+t) -y2^2", "1 1", "0", "1"}, "e 1/2"
	for _, r := range append([]rule{{"radau", 1}, {"radau", 3}, {"radau", 5}, {"radau", 7}}, explicitRules...) {
		steps := 32
		if r.method == "rk45" || r.method == "adams" {
			// Their leading errors are small beside the next.
			steps = 256
		}
		coarse, fine := onGrid(t, long, r, s, steps), onGrid(t, long, r, s, 2*steps)
		gain := correctDigits(t, long, "e", fine.State[:1]) - correctDigits(t, long, "e", coarse.State[:1])
		assert.InDelta(t, r.order, gain*math.Log2(10), 0.3, r)
		assert.Greater(t, correctDigits(t, long, want, fine.State), 1.0, r)
		assert.Equal(t, domain.ClaimRounded, fine.Kind, r)
	}
}

func TestExactUpToTheDegreeOfTheOrder(t *testing.T) {
	for _, r := range explicitRules {
		for _, degree := range []int{r.order, r.order + 1} {
			s := system{fmt.Sprintf("%d*t^%d+1/3", degree, degree-1), "2", "1", "3"}
			want := numbers(t, fractions, fmt.Sprintf("3^%d+1+2/3", degree))[0]
			got := onGrid(t, fractions, r, s, 7)
			assert.Equal(t, degree == r.order, fractions.Equal(want, got.State[0]), "%v on degree %d", r, degree)
			assert.Equal(t, degree == r.order, got.Kind == domain.ClaimExact, "%v on degree %d", r, degree)
		}
	}
}

func TestFractionsOfTheTextbook(t *testing.T) {
	growth := system{"y1", "1", "0", "1"}
	for r, want := range map[rule]string{
		{"euler", 1}:        "(1+1/4)^4",
		{"euler-cauchy", 2}: "(1+1/4+1/32)^4",
		{"rk4", 4}:          "(1+1/4+1/32+1/384+1/6144)^4",
		{"taylor", 3}:       "(1+1/4+1/32+1/384)^4",
	} {
		assert.True(t, fractions.Equal(numbers(t, fractions, want)[0], onGrid(t, fractions, r, growth, 4).State[0]), r)
	}
}

func TestRadauHasPadesStabilityFunction(t *testing.T) {
	// One step of y′ = zy multiplies by the approximant of exp(z) of degrees s − 1 and s.
	for order, want := range map[int]string{1: "1/(1+7)", 3: "(1-7/3)/(1+14/3+49/6)", 5: "(1-14/5+49/20)/(1+21/5+147/20+343/60)"} {
		got := onGrid(t, long, rule{"radau", order}, system{"-7*y1", "1", "0", "1"}, 1)
		assert.Greater(t, correctDigits(t, long, want, got.State), 33.0, order)
	}
}

func TestPolynomialSolutionsAreExact(t *testing.T) {
	for s, want := range map[system]string{
		{"y2 -49/5", "0 20", "0", "3"}:    "159/10 -47/5",
		{"y1-t^2+2*t", "1", "1", "-7/2"}:  "49/4",
		{"y1^2-t^4+2*t", "0", "0", "10"}:  "100",
		{"31*t^30", "0", "0", "2"}:        "2^31",
		{"y1^2+1", "1/3", "1/10", "1/10"}: "1/3",
	} {
		result := assertSolves(t, fractions, "auto", s, want, 100)
		assert.Equal(t, domain.ClaimExact, result.Kind, s)
	}
	// The last two look like polynomials for many terms.
	for _, s := range []system{{"y1", "1", "0", "1"}, {"t^20*y1", "1", "0", "1"}, {"1+(y1-t)^2+t^30", "0", "0", "1"}} {
		_, err := ode.Solve(t.Context(), fractions, problemIn(t, fractions, s), defaults)
		assert.ErrorIs(t, err, domain.ErrInexact, s)
	}
}

func TestAnotherTableau(t *testing.T) {
	midpoint := ode.Tableau{Rows: [][]*big.Rat{nil, {big.NewRat(1, 2)}}, Weights: []*big.Rat{new(big.Rat), big.NewRat(1, 1)}, Order: 2}
	p := problemIn(t, fractions, system{"y1^2", "1", "0", "1/2"})
	p.Steps = 1
	result, err := ode.RungeKutta(t.Context(), fractions, p, midpoint, defaults)
	require.NoError(t, err)
	assert.True(t, fractions.Equal(numbers(t, fractions, "1+(5/4)^2/2")[0], result.State[0]))

	midpoint.Weights = midpoint.Weights[1:]
	_, err = ode.RungeKutta(t.Context(), fractions, p, midpoint, defaults)
	assert.ErrorContains(t, err, "a weight for each row")
}
