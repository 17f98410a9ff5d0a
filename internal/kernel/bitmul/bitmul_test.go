package bitmul

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

func randomView(rng *rand.Rand, rows, cols int, density float64) View {
	v := View{Rows: rows, Cols: cols, Stride: cols + rng.IntN(5)}
	v.Data = make([]bool, rows*v.Stride)
	for i := range v.Data {
		v.Data[i] = rng.Float64() < density
	}
	return v
}

func TestProductIsTheDefinition(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	shapes := [][3]int{{1, 1, 1}, {3, 70, 21}, {40, 2, 67}, {4, 4, 1}, {9, 64, 512}, {30, 131, 1029}, {400, 110, 523}, {2100, 75, 70}}
	for _, shape := range shapes {
		// A dense A takes the tables. B is so sparse that half of the product stays false.
		for _, density := range []float64{0.03, 0.6} {
			a := randomView(rng, shape[0], shape[1], density)
			b := randomView(rng, shape[1], shape[2], math.Min(0.5, 0.7/density/float64(shape[1])))
			got := randomView(rng, shape[0], shape[2], 0.1)
			want := got
			want.Data = slices.Clone(got.Data)
			for i := range a.Rows {
				sums := want.row(i)
				for k, x := range a.row(i) {
					for j, y := range b.row(k) {
						sums[j] = sums[j] || x && y
					}
				}
			}
			MulAdd(t.Context(), got, a, b)
			require.True(t, slices.Equal(want.Data, got.Data), "shape %v, density %v", shape, density)
		}
	}
}

func ExampleMulAdd() {
	arcs := View{[]bool{false, true, true, false}, 2, 2, 2}
	twoSteps := View{make([]bool, 4), 2, 2, 2}
	MulAdd(context.Background(), twoSteps, arcs, arcs)
	fmt.Println(twoSteps.Data)
	// Output: [true false false true]
}
