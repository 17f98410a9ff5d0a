package block

import (
	"context"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/matrix"
)

func TestSplitLeavesSomethingOnBothSides(t *testing.T) {
	for n := 2; n < 5000; n++ {
		require.True(t, 0 < Split(n) && Split(n) < n, n)
	}
}

func TestSpansHoldTheNonzerosAndSkipLongGaps(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		row, oneIn := make([]float64, rng.IntN(400)), 1+rng.IntN(80)
		var want []span
		for j := range row {
			if rng.IntN(oneIn) > 0 {
				continue
			}
			if row[j] = 1; len(want) == 0 || j-want[len(want)-1].to >= minGap {
				want = append(want, span{from: j})
			}
			want[len(want)-1].to = j + 1
		}
		require.Equal(t, want, spans(machine.Float64(), row, 0))
	}
}

func ExampleEngine_Product() {
	a := matrix.Wrap(2, 2, []float64{1, 1, 1, 0})
	e := New(context.Background(), machine.Float64(), Tuned, "squaring", Steps(2, 2, 2))
	fmt.Println(e.Product(a, a).ToRows())
	// Output: [[2 1] [1 1]]
}
