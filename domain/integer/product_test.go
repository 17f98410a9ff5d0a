package integer_test

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uninum/uninum/domain/integer"
	"github.com/uninum/uninum/matrix"
)

func TestProductEqualsThatOfMathBig(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		draw := func(rows, cols int) matrix.Dense[integer.Int] {
			length := rapid.SampledFrom([]int{1, 20, 51, 52, 63, 64, 102, 103, 300}).Draw(t, "bits")
			extreme, signs := rapid.Bool().Draw(t, "extreme"), rapid.IntRange(0, 2).Draw(t, "signs")
			return matrix.Generate(rows, cols, func(int, int) integer.Int {
				x := new(big.Int)
				for i := range length {
					if extreme || random.IntN(2) == 0 {
						x.SetBit(x, i, 1)
					}
				}
				if random.IntN(2) < signs {
					x.Not(x)
				}
				return integer.FromBig(x)
			})
		}
		rows, cols, depth := rapid.IntRange(1, 11).Draw(t, "rows"), rapid.IntRange(1, 11).Draw(t, "cols"), rapid.SampledFrom([]int{1, 13, 40}).Draw(t, "depth")
		a, b, c := draw(rows, depth), draw(depth, cols), draw(rows, cols)
		got := c.Clone()
		require.True(t, integer.Ring().MulAdd(t.Context(), got, a, b))
		for i := range rows {
			for j := range cols {
				want := c.At(i, j).Big(nil)
				for k, x := range a.Row(i) {
					want.Add(want, new(big.Int).Mul(x.Big(nil), b.At(k, j).Big(nil)))
				}
				require.Equal(t, want.String(), got.At(i, j).String())
			}
		}
	})
}
