package interp_test

import (
	"fmt"
	"math"
	"math/big"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uninum/uninum/algorithms/interp"
	"github.com/uninum/uninum/internal/testkit/shared"
)

func TestPolynomialsAreReproducedExactly(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		x, at, ctx := drawPlaces(t, 1, 8), drawList(t, 3, 60), t.Context()
		want := drawList(t, len(x), 20)
		y := mapped(x, polynomial(want))
		newton := must(interp.Newton(ctx, q, x, y))
		require.Equal(t, literal(want...), literal(must(newton.Coefficients())...))
		require.Equal(t, literal(want...), literal(must(must(interp.Fit(ctx, q, x, y, len(x)-1)).Coefficients())...))
		for _, curve := range []interp.Curve[rat]{newton, must(interp.Lagrange(ctx, q, x, y))} {
			require.Equal(t, literal(mapped(at, polynomial(want))...), literal(valuesOf(curve, at)...))
		}
	})
}

func TestOrderOfNPointsIsN(t *testing.T) {
	for _, name := range []string{"newton", "lagrange", "thiele"} {
		for n := 2; n <= 5; n++ {
			errorOn := func(h float64) float64 {
				x := evenly(-h, h, n-1)
				return greatestError(must(interpolants[name](t.Context(), x, mapped(x, math.Exp))), math.Exp, -h, h)
			}
			assert.InDelta(t, n, math.Log2(errorOn(0.1)/errorOn(0.05)), 0.15, "%s on %d points", name, n)
		}
	}
}

// Plain products of so many differences would leave the range of float64.
func TestBarycentricFormTakesManyPointsOnAnyScale(t *testing.T) {
	for _, scale := range []float64{1e-30, 1e30} {
		x := mapped(evenly(0, math.Pi, 300), func(angle float64) float64 { return scale * math.Cos(angle) })
		f := func(x float64) float64 { return runge(x / scale) }
		assert.Less(t, greatestError(must(interp.Lagrange(t.Context(), f64, x, mapped(x, f))), f, -scale, scale), 1e-13)
	}
}

func TestResidualsOfAFitAreOrthogonalToThePowers(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		x := drawPlaces(t, 1, 6)
		degree := rapid.IntRange(0, len(x)-1).Draw(t, "degree")
		x = append(x, x[0], x[len(x)/2])
		y := drawList(t, len(x), 20)
		fit := must(interp.Fit(t.Context(), q, x, y, degree))
		moments, squares := make([]rat, degree+1), q.Zero()
		for i, value := range valuesOf(fit, x) {
			miss := q.Sub(y[i], value)
			squares = q.Add(squares, q.Mul(miss, miss))
			for k := range moments {
				moments[k], miss = q.Add(moments[k], miss), q.Mul(miss, x[i])
			}
		}
		require.Equal(t, literal(make([]rat, degree+1)...), literal(moments...))
		require.Equal(t, literal(squares), literal(must(interp.Residual(t.Context(), q, fit, x, y))))
	})
}

func TestFitNeedsMoreDistinctXThanItsDegree(t *testing.T) {
	for _, degree := range []int{-1, 2, 9} {
		_, err := interp.Fit(t.Context(), f64, []float64{1, 2, 1, 2}, []float64{1, 2, 3, 4}, degree)
		assert.ErrorIs(t, err, interp.ErrPoints, degree)
	}
}

func TestFitsGiveEveryDigitThatNISTCertifies(t *testing.T) {
	const firstCertified, firstData = 30, 60
	digits := func(x rat) string { return new(big.Float).SetPrec(500).SetRat(x.Big(nil)).Text('e', 14) }
	floats := func(values []rat) (rounded []float64) {
		for _, value := range values {
			rounded = append(rounded, must(f64.FromRat(value.Big(nil))))
		}
		return rounded
	}
	for name, tolerance := range map[string]float64{"Norris": 1e-11, "Filip": 1e-12, "Wampler1": 1e-8, "Wampler2": 1e-11, "Wampler3": 1e-8} {
		lines := strings.Split(strings.TrimSpace(string(must(os.ReadFile(shared.Data(t, "nist/"+name+".dat"))))), "\n")
		var certified, x, y []rat
		for _, line := range lines[firstCertified:firstData] {
			if words := strings.Fields(line); len(words) == 3 && words[0] == fmt.Sprint("B", len(certified)) {
				certified = append(certified, must(q.Parse(words[1])))
			}
		}
		for _, line := range lines[firstData:] {
			words := strings.Fields(line)
			y, x = append(y, must(q.Parse(words[0]))), append(x, must(q.Parse(words[1])))
		}
		for k, c := range must(must(interp.Fit(t.Context(), q, x, y, len(certified)-1)).Coefficients()) {
			assert.Equal(t, digits(certified[k]), digits(c), "B%d of %s", k, name)
		}
		rounded := must(interp.Fit(t.Context(), f64, floats(x), floats(y), len(certified)-1))
		assert.InEpsilonSlice(t, floats(certified), must(rounded.Coefficients()), tolerance, name)
	}
}
