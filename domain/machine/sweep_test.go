package machine_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/stretchr/testify/assert"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/matrix"
)

func TestSweepsAgreeWithTheStandardLibrary(t *testing.T) {
	d := machine.Float64()
	floats := rapid.OneOf(rapid.Float64(), rapid.SampledFrom([]float64{0, 1, -1, 0x1p-1074, -0x1p-1022, math.MaxFloat64}))
	rapid.Check(t, func(t *rapid.T) {
		values := rapid.SliceOfN(floats, 1, 9).Draw(t, "values")
		n, divisor := len(values), floats.Filter(func(x float64) bool { return x != 0 }).Draw(t, "divisor")
		shifts := rapid.SliceOfN(rapid.IntRange(-2200, 2200), n, n).Draw(t, "shifts")

		exponents, scaled := make([]int32, n), append([]float64(nil), values...)
		wide := matrix.Generate(n, 2, func(i, _ int) float64 { return values[i] })
		d.Exponents(exponents, values)
		d.Unscale(scaled, 3, shifts)
		best := d.BestPivot(wide.View(0, n, 1, 2))
		d.DivideColumn(wide.View(0, n, 1, 2), divisor)
		least, greatest := d.Span(values)

		wantBest, wantLeast, wantGreatest := -1, values[0], values[0]
		for j, x := range values {
			_, e := math.Frexp(x)
			if x == 0 {
				e = math.MinInt32
			} else if wantBest < 0 || math.Abs(x) > math.Abs(values[wantBest]) {
				wantBest = j
			}
			wantLeast, wantGreatest = min(wantLeast, x), max(wantGreatest, x)
			require.Equal(t, e, int(exponents[j]))
			require.Equal(t, math.Ldexp(x, -3-shifts[j]), scaled[j])
			require.Equal(t, []float64{x, x / divisor}, wide.Row(j))
		}
		require.Equal(t, wantBest, best)
		require.Equal(t, [2]float64{wantLeast, wantGreatest}, [2]float64{least, greatest})
	})
}

// The float nearest to 1/3 is below it, so a sweep would not round up.
func TestDirectedFloatsOfferNoSweeps(t *testing.T) {
	_, sweeps := domain.AsSweeper(machine.Float64().Toward(1))
	assert.False(t, sweeps)
}
