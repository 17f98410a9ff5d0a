package gemm

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/internal/kernel/isa"
)

var ops = []Op{PlusTimes, MinPlus, MaxPlus, MaxMin}

// Shapes as rows, depth, columns: on, beside and across the edges of tiles, layers and blocks.
var shapes = [][3]int{
	{1, 1, 1}, {3, 2, 5}, {1, 40, 30}, {30, 40, 1}, {8, 16, 24}, {7, 9, 23}, {9, 3, 25},
	{17, 255, 47}, {16, 257, 49}, {41, 530, 13}, {25, 20, 251}, {100, 70, 90},
}

// randomView has a stride beyond its width, ties, both zeros and the semiring's own.
func randomView[F Float](rng *rand.Rand, op Op, rows, cols int) View[F] {
	v := View[F]{Rows: rows, Cols: cols, Stride: cols + rng.IntN(5)}
	v.Data = make([]F, rows*v.Stride)
	special := []float64{admissionFor[F](op).zero, 0, math.Copysign(0, -1), 1, -1}
	for i := range v.Data {
		v.Data[i] = F(math.Ldexp(rng.NormFloat64(), rng.IntN(20)))
		if rng.IntN(4) == 0 {
			v.Data[i] = F(special[rng.IntN(len(special))])
		}
	}
	return v
}

func (v View[F]) clone() View[F] {
	v.Data = slices.Clone(v.Data)
	return v
}

func bitsOf[F Float](v View[F]) []uint64 {
	bits := make([]uint64, len(v.Data))
	for i, x := range v.Data {
		bits[i] = math.Float64bits(float64(x))
	}
	return bits
}

func testLevelsAgree[F Float](t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, op := range ops {
		for _, shape := range shapes {
			a, b := randomView[F](rng, op, shape[0], shape[1]), randomView[F](rng, op, shape[1], shape[2])
			c := randomView[F](rng, op, shape[0], shape[2])
			want := c.clone()
			runtime.GOMAXPROCS(1)
			require.True(t, mulAdd(t.Context(), isa.Go, op, want, a, b))
			for level := isa.Go; level <= isa.Best(); level++ {
				got := c.clone()
				runtime.GOMAXPROCS(2 + int(level))
				require.True(t, mulAdd(t.Context(), level, op, got, a, b))
				require.True(t, slices.Equal(bitsOf(want), bitsOf(got)), "%v, op %d, shape %v", level, op, shape)
			}
		}
	}
}

func TestEveryLevelAndThreadCountGivesTheTwinsBits(t *testing.T) {
	t.Log("best level:", isa.Best())
	t.Run("float64", testLevelsAgree[float64])
	t.Run("float32", testLevelsAgree[float32])
}

func TestProductIsTheDefinition(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	step := map[Op]func(c, a, b float64) float64{
		PlusTimes: func(c, a, b float64) float64 { return math.FMA(a, b, c) },
		MinPlus:   func(c, a, b float64) float64 { return min(c, a+b) },
		MaxPlus:   func(c, a, b float64) float64 { return max(c, a+b) },
		MaxMin:    func(c, a, b float64) float64 { return max(c, min(a, b)) },
	}
	for _, op := range ops {
		for _, shape := range shapes {
			a, b := randomView[float64](rng, op, shape[0], shape[1]), randomView[float64](rng, op, shape[1], shape[2])
			got := randomView[float64](rng, op, shape[0], shape[2])
			want := got.clone()
			for i := range want.Rows {
				for j := range want.Cols {
					for k, x := range a.row(i) {
						want.row(i)[j] = step[op](want.row(i)[j], x, b.row(k)[j])
					}
				}
			}
			require.True(t, MulAdd(t.Context(), op, got, a, b))
			require.True(t, slices.Equal(want.Data, got.Data), "op %d, shape %v", op, shape)
		}
	}
}

func TestTropicalProductsDeclineWhatCouldMislead(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	for _, n := range []int{2, 30} {
		for _, bad := range []float64{math.NaN(), math.Inf(-1), 1e308, -1e308} {
			a, b, c := randomView[float64](rng, MinPlus, n, n), randomView[float64](rng, MinPlus, n, n), randomView[float64](rng, MinPlus, n, n)
			b.row(n - 1)[n-1] = bad
			before := bitsOf(c)
			assert.False(t, MulAdd(t.Context(), MinPlus, c, a, b), bad)
			assert.False(t, MulAdd(t.Context(), MinPlus, c, b, a), bad)
			assert.Equal(t, before, bitsOf(c))
		}
	}
}

func ExampleMulAdd() {
	inf := math.Inf(1)
	edges := View[float64]{[]float64{inf, 2, 3, inf}, 2, 2, 2}
	twoSteps := View[float64]{[]float64{inf, inf, inf, inf}, 2, 2, 2}
	MulAdd(context.Background(), MinPlus, twoSteps, edges, edges)
	fmt.Println(twoSteps.Data)
	// Output: [5 +Inf +Inf 5]
}
