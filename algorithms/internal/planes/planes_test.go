package planes

import (
	"context"
	"fmt"
	"math/big"
	"math/rand"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestProductsAreExact(t *testing.T) {
	const cols, dropped = 70, 7
	random := rand.New(rand.NewSource(1))
	for _, bits := range []int{1, 26, 27, 51, 52, 103, 104, 700} {
		for _, step := range []int{1, 3, 9, cols + 1} {
			for _, extreme := range []int64{0, 1, -1} {
				limit := new(big.Int).Lsh(big.NewInt(1), uint(bits+dropped))
				x, want := make([]int64, cols), new(big.Int)
				var columns []int
				var values []*big.Int
				for j := step - 1; j < cols; j += step {
					value := new(big.Int).Rand(random, limit)
					value.Mul(value, big.NewInt(random.Int63n(2)*2-1))
					if x[j] = random.Int63n(2*half-1) - half + 1; extreme != 0 {
						value.Mul(value.Sub(limit, big.NewInt(1)), big.NewInt(extreme))
						x[j] = half - 1
					}
					columns, values = append(columns, j), append(values, value)
					kept := new(big.Int).Quo(value, big.NewInt(1<<dropped))
					want.Add(want, kept.Mul(kept, big.NewInt(x[j])))
				}
				row, got := NewRow(columns, cols, bits, func(k int) (*big.Int, int) { return values[k], dropped }), new(big.Int)
				NewMatrix(t.Context(), []Row{row}, cols).Times(t.Context(), x, func(_ int, product *big.Int) { got.Set(product) })
				require.Zero(t, want.Cmp(got), "%d bits, step %d", bits, step)

				limbs := make([]uint64, cols)
				for j, value := range x {
					limbs[j] = uint64(value)
				}
				if short, ok := new(Multiplier).TimesShort(&row, NewVector(limbs)); extreme != 0 {
					require.Equal(t, bits < 52, ok)
					require.True(t, !ok || want.Cmp(short.Big(got)) == 0, "%d bits, step %d", bits, step)
				}
			}
		}
	}
}

func Example() {
	values := []int64{3, -4}
	row := NewRow([]int{0, 2}, 3, 3, func(k int) (*big.Int, int) { return big.NewInt(values[k]), 0 })
	a := NewMatrix(context.Background(), []Row{row}, 3)
	a.Times(context.Background(), []int64{10, 99, -1}, func(_ int, product *big.Int) { fmt.Println(product) })
	// Output: 34
}
