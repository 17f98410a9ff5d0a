package integral

import (
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
)

func TestBallsContainTheValuesAtTheirEdges(t *testing.T) {
	short, long := newLevel(24), newLevel(200)
	sources := []string{"x+y", "x*y", "x/y", "x-y*y", "exp(x)", "cosh(x)", "log(x)", "sqrt(x)", "sin(x)", "atan(x)", "tan(x)", "x^y"}
	rapid.Check(t, func(rt *rapid.T) {
		var given [2]ball
		var edges [2]bigfloat.Float
		for i := range given {
			mid := short.floats.Round(long.floats.FromBig(big.NewFloat(rapid.Float64Range(-20, 20).Draw(rt, "mid"))))
			given[i] = ball{mid, math.Floor(rapid.Float64Range(-30, -6).Draw(rt, "radius"))}
			if edges[i] = long.floats.Add(mid, long.power(given[i].radius)); rapid.Bool().Draw(rt, "below") {
				edges[i] = long.floats.Sub(mid, long.power(given[i].radius))
			}
		}
		for _, source := range sources {
			f, _ := formula.Parse(source)
			rough, _ := formula.Compile(t.Context(), balls{short}, f, "x", "y")
			fine, _ := formula.Compile(t.Context(), long.floats, f, "x", "y")
			if got, err := rough(given[:]...); err == nil {
				want, err := fine(edges[:]...)
				require.NoError(rt, err, source)
				miss, _ := long.floats.Apply(domain.Abs, long.floats.Sub(want, got.mid))
				size, _ := miss.Big(nil).Float64()
				require.LessOrEqual(rt, math.Log2(size), got.radius, source)
			}
		}
	})
}

func TestProvedNodesIntegratePowers(t *testing.T) {
	for _, n := range []int{2, 6, 48} {
		nodes, err := gauss(t.Context(), n, 100)
		require.NoError(t, err)
		d, long := balls{newLevel(100)}, newLevel(200)
		sum := long.line.Zero()
		for _, node := range nodes {
			power, _ := long.line.Pown(d.interval(node.x), 2*n-2)
			sum = long.line.Add(sum, long.line.Mul(power, d.interval(node.weight)))
		}
		require.True(t, long.line.Contains(sum, big.NewRat(1, int64(2*n-1))), n)
		require.Less(t, long.size(long.line.Sub(sum, sum)), -90.0)
	}
}
