package svg_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uninum/uninum/internal/svg"
)

func ExampleSpan_Axis() {
	fmt.Println(svg.Around(-0.1, 0.35).Axis("x").Ticks)
	far := svg.Around(1e9, 1e9+4).Axis("t")
	fmt.Println(far.Title, far.Ticks[1].Label)
	// Output:
	// [{-0.1 -0.1} {0 0} {0.1 0.1} {0.2 0.2} {0.3 0.3}]
	// t − 1e+09 1
}

func TestEveryRangeGetsAFewDistinctTicks(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		value := rapid.OneOf(rapid.Float64(), rapid.SampledFrom([]float64{0, math.MaxFloat64, -math.MaxFloat64, math.SmallestNonzeroFloat64}))
		a := value.Draw(t, "a")
		b := rapid.OneOf(value, rapid.Map(rapid.IntRange(0, 17), func(k int) float64 { return a * (1 - math.Pow10(-k)) })).Draw(t, "b")
		axis := svg.Around(min(a, b), max(a, b)).Axis("x")
		require.True(t, axis.Lo <= min(a, b) && max(a, b) <= axis.Hi)
		require.True(t, len(axis.Ticks) >= 3 && len(axis.Ticks) <= 11, axis.Ticks)
		for i, tick := range axis.Ticks[1:] {
			require.NotEqual(t, axis.Ticks[i].Label, tick.Label)
			require.NotEqual(t, "-0", tick.Label)
			require.Less(t, axis.Share(axis.Ticks[i].Value), axis.Share(tick.Value))
		}
	})
}
