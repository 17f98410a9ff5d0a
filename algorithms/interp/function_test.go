package interp_test

import (
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uninum/uninum/algorithms/budget"
	"github.com/uninum/uninum/algorithms/interp"
	"github.com/uninum/uninum/domain"
)

var defaults budget.Limits

func total(f func(float64) float64) func(float64) (float64, error) {
	return func(x float64) (float64, error) { return f(x), nil }
}

// The terms are those of NumPy's Chebyshev.interpolate.
func TestChebyshevAgreesWithNumPy(t *testing.T) {
	near := must(interp.Chebyshev(t.Context(), f64, total(math.Exp), 0, 2, 4, defaults))
	want := []float64{3.4415238676286775, 3.072523415072978, 0.7380003064483075, 0.12051135902291536, 0.014758267278674098}
	assert.InDeltaSlice(t, want, near.Series.Terms(), 1e-14)
	assert.InEpsilon(t, greatestError(near.Series, math.Exp, 0, 2), near.Error, 1e-9)
}

// Runge's function is analytic within the ellipse through ±i/5, whose half-axes add up to ρ.
func TestChebyshevConvergesGeometrically(t *testing.T) {
	errorOf := func(degree int) float64 {
		return must(interp.Chebyshev(t.Context(), f64, total(runge), -1, 1, degree, defaults)).Error
	}
	assert.InEpsilon(t, (1+math.Sqrt(26))/5, math.Pow(errorOf(40)/errorOf(80), 1./40), 1e-3)
}

func TestChebyshevFindsTheDegreeForATolerance(t *testing.T) {
	near := must(interp.ChebyshevWithin(t.Context(), f64, total(runge), -1, 1, budget.Limits{Tolerance: big.NewRat(1, 1e8)}))
	assert.Less(t, greatestError(near.Series, runge, -1, 1), 1e-8)
	assert.Less(t, len(near.Series.Terms()), 100)

	// On the first points, T₃₂ looks like a constant.
	alias := func(x float64) float64 { return math.Cos(32 * math.Acos(x)) }
	assert.Len(t, must(interp.ChebyshevWithin(t.Context(), f64, total(alias), -1, 1, defaults)).Series.Terms(), 33)

	_, err := interp.ChebyshevWithin(t.Context(), f64, total(math.Abs), -1, 1, budget.Limits{MaxEvaluations: 2000})
	assert.ErrorIs(t, err, domain.ErrNotConverged)
}

func TestStopsStepAsideFromAPointWithoutAValue(t *testing.T) {
	flat := func(x float64) float64 { return math.Exp(-1 / (x * x)) }
	within := func(gap float64) func(float64) (float64, error) {
		return func(x float64) (float64, error) {
			if math.Abs(x-0.125) <= gap {
				return 0, domain.ErrDivisionByZero
			}
			return flat(x), nil
		}
	}
	for _, stops := range [][]float64{{0.125}, {0.125 - 0x1p-20, 0.125 + 0x1p-20}} {
		near := must(interp.Chebyshev(t.Context(), f64, within(0), -1, 1, 5, defaults, stops...))
		assert.InEpsilon(t, greatestError(near.Series, flat, -1, 1), near.Error, 1e-4)
	}
	_, err := interp.Chebyshev(t.Context(), f64, within(1e-6), -1, 1, 5, defaults, 0.125, 0.125+0x1p-20)
	assert.ErrorIs(t, err, domain.ErrDivisionByZero)
}

func TestSeriesOfAPolynomialIsExact(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		want, ends := drawList(t, rapid.IntRange(1, 8).Draw(t, "terms"), 20), ascending(drawPlaces(t, 2, 2))
		s := must(interp.SeriesOf(t.Context(), q, want, ends[0], ends[1]))
		require.Equal(t, literal(want...), literal(must(s.Coefficients())...))
		require.Equal(t, literal(mapped(want, polynomial(want))...), literal(valuesOf(s, want)...))
	})
}

func TestLoweredSeriesIsTheInterpolant(t *testing.T) {
	f := func(x float64) float64 { return math.Pow(x, 9) - x*x }
	whole := must(interp.SeriesOf(t.Context(), f64, []float64{0, 0, -1, 0, 0, 0, 0, 0, 0, 1}, -0.5, 1))
	for degree := range 11 {
		lowered, _ := whole.Lowered(degree)
		assert.InDeltaSlice(t, must(interp.Chebyshev(t.Context(), f64, total(f), -0.5, 1, degree, defaults)).Series.Terms(), lowered.Terms(), 1e-14)
	}
}

func TestRemezFindsKnownBestPolynomials(t *testing.T) {
	for name, c := range map[string]struct {
		f     func(float64) float64
		a, b  float64
		want  []float64
		error float64
	}{
		// From mpmath's findroot on the equations of alternation.
		"exp":  {math.Exp, 0, 1, []float64{0.9994552084281122, 1.016602326386552, 0.4217030130233117, 0.2799764890491814}, 0.0005447915718878386},
		"abs":  {math.Abs, -1, 1, []float64{0.125, 0, 1}, 0.125},
		"sqrt": {math.Sqrt, 0, 1, []float64{0.125, 1}, 0.125},
		"x⁵":   {func(x float64) float64 { return math.Pow(x, 5) }, -1, 1, []float64{0, -5. / 16, 0, 1.25}, 1. / 16},
		"sin":  {math.Sin, 0, 30, []float64{0, 0, 0}, 1},
		"line": {func(x float64) float64 { return 2 * x }, 1, 3, []float64{0, 2, 0}, 0},
	} {
		best := must(interp.Remez(t.Context(), f64, total(c.f), c.a, c.b, len(c.want)-1, defaults))
		assert.InDeltaSlice(t, c.want, must(best.Series.Coefficients()), 1e-13, name)
		assert.InDelta(t, c.error, best.Error, 1e-13, name)
	}
}

// The least error for 1/(a − x) on [−1, 1] is (a − √(a² − 1))ⁿ/(a² − 1), as Chebyshev found.
func TestRemezConvergesGeometricallyAndAlternates(t *testing.T) {
	f := func(x float64) float64 { return 1 / (1.25 - x) }
	for _, degree := range []int{0, 1, 7, 20} {
		best := must(interp.Remez(t.Context(), f64, total(f), -1, 1, degree, defaults))
		level := math.Pow(0.5, float64(degree)) * 16 / 9
		assert.InDelta(t, level, best.Error, 1e-13)
		require.Len(t, best.Alternation, degree+2)
		for k, x := range best.Alternation {
			assert.InDelta(t, level*math.Pow(-1, float64(degree+1-k)), f(x)-must(best.Series.At(x)), 1e-13)
		}
	}
}

// For |x|, degree times error tends to Bernstein's constant.
func TestRemezHasOrderOneAtAKink(t *testing.T) {
	assert.InDelta(t, 0.2801694990, 40*must(interp.Remez(t.Context(), f64, total(math.Abs), -1, 1, 40, defaults)).Error, 2e-4)
}

func TestApproximationsRefuseBadRequests(t *testing.T) {
	_, err := interp.Remez(t.Context(), f64, total(math.Exp), 1, 1, 2, defaults)
	assert.ErrorIs(t, err, interp.ErrPoints)
	_, err = interp.Chebyshev(t.Context(), f64, total(math.Exp), 0, 1, interp.MaxDegree+1, defaults)
	assert.ErrorIs(t, err, domain.ErrLimit)
	_, err = interp.Chebyshev(t.Context(), f64, total(math.Log), -1, 1, 2, defaults)
	assert.ErrorContains(t, err, "at -0.99")
	_, err = interp.Remez(t.Context(), f64, total(math.Exp), 0, 1, 2, budget.Limits{MaxEvaluations: 100})
	assert.ErrorIs(t, err, domain.ErrNotConverged)
}
