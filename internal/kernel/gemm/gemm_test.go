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

var ops = []Op{PlusTimes, MinPlus, MaxPlus, MaxMin, MaxTimes}

// Shapes as rows, depth, columns: on, beside and across the edges of tiles, layers and blocks.
var shapes = [][3]int{
	{1, 1, 1}, {3, 2, 5}, {1, 40, 30}, {30, 40, 1}, {8, 16, 24}, {7, 9, 23}, {9, 3, 25},
	{17, 255, 47}, {16, 257, 49}, {41, 530, 13}, {25, 20, 251}, {100, 70, 90}, {5, 1100, 3}, {61, 2, 2},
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
		MaxTimes:  func(c, a, b float64) float64 { return max(c, a*b) },
	}
	for _, op := range ops {
		for _, shape := range shapes {
			a, b := randomView[float64](rng, op, shape[0], shape[1]), randomView[float64](rng, op, shape[1], shape[2])
			got := randomView[float64](rng, op, shape[0], shape[2])
			if op == MaxTimes {
				for i, x := range got.Data {
					got.Data[i] = math.Abs(x)
				}
			}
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

// requireTwinsBits compares the best level with Go, which has no narrow lanes.
func requireTwinsBits(t *testing.T, op Op, c, a, b View[float64]) {
	want, got := c.clone(), c.clone()
	require.True(t, mulAdd(t.Context(), isa.Go, op, want, a, b))
	require.True(t, MulAdd(t.Context(), op, got, a, b))
	require.True(t, slices.Equal(bitsOf(want), bitsOf(got)), "op %d", op)
}

func TestShortIntegersGiveTheBitsOfFloats(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 8))
	const edge = 1<<wholeBits - 1
	for _, op := range []Op{MinPlus, MaxPlus, MaxMin} {
		ad := admissionFor[float64](op)
		// Few finite entries leave many sums infinite, and the others with one term.
		whole := func(rows, cols, oneIn int) View[float64] {
			v := randomView[float64](rng, op, rows, cols)
			for i := range v.Data {
				if v.Data[i] = ad.zero; rng.IntN(oneIn) == 0 {
					v.Data[i] = []float64{edge, -edge, 0, ad.free, float64(rng.IntN(2*edge) - edge)}[rng.IntN(5)]
				}
			}
			return v
		}
		for _, shape := range [][4]int{{32, 32, 32, 1}, {37, 35, 83, 6}, {50, 259, 270, 16}} {
			c := randomView[float64](rng, op, shape[0], shape[2])
			for _, last := range []float64{1, 0.5, math.Copysign(0, -1), edge + 1, -edge - 1, -1 << 40} {
				a, b := whole(shape[0], shape[1], shape[3]), whole(shape[1], shape[2], shape[3])
				a.row(a.Rows - 1)[b.Rows-1], b.row(b.Rows - 1)[b.Cols-1] = last, last
				requireTwinsBits(t, op, c, a, b)
				requireTwinsBits(t, op, whole(shape[0], shape[2], 1000), a, b)
			}
		}
	}
}

func TestZeroBlocksAreSkippedWithoutLoss(t *testing.T) {
	rng := rand.New(rand.NewPCG(9, 10))
	const n = 300
	for _, width := range []int{0, 20, 70} {
		a, b, got := randomView[float64](rng, PlusTimes, n, n), randomView[float64](rng, PlusTimes, n, n), randomView[float64](rng, PlusTimes, n, n)
		for i := range n {
			for _, row := range [][]float64{a.row(i), b.row(i)} {
				clear(row[:max(0, i-width)])
				clear(row[min(n, i+width+1):])
			}
		}
		want := got.clone()
		for i := range n {
			for k := max(0, i-width); k < min(n, i+width+1); k++ {
				for j, x := range b.row(k) {
					want.row(i)[j] = math.FMA(a.row(i)[k], x, want.row(i)[j])
				}
			}
		}
		require.True(t, MulAdd(t.Context(), PlusTimes, got, a, b))
		require.True(t, slices.Equal(want.Data, got.Data), width)
	}
}

func testMaxTimesAtTheEnds[F Float](t *testing.T, tiny, huge F) {
	filled := func(n int, x F) View[F] { return View[F]{slices.Repeat([]F{x}, n*n), n, n, n} }
	for _, n := range []int{2, 20} {
		for _, factor := range []F{0, tiny, 0.3, 0.7} {
			c := filled(n, F(negativeZero))
			require.True(t, MulAdd(t.Context(), MaxTimes, c, filled(n, tiny), filled(n, factor)))
			want := F(negativeZero)
			if tiny*factor > 0 {
				want = tiny * factor
			}
			assert.Equal(t, bitsOf(filled(n, want)), bitsOf(c))
		}
		assert.False(t, MulAdd(t.Context(), MaxTimes, filled(n, 0), filled(n, 0), filled(n, F(math.Inf(1)))))
		assert.False(t, MulAdd(t.Context(), MaxTimes, filled(n, 0), filled(n, huge), filled(n, huge)))
	}
}

func TestMaxTimesUnderflowsAsScalarsDoAndDeclinesOverflow(t *testing.T) {
	testMaxTimesAtTheEnds[float64](t, 5*math.SmallestNonzeroFloat64, 0x1p512)
	testMaxTimesAtTheEnds[float32](t, 5*math.SmallestNonzeroFloat32, 0x1p64)
}

func TestDotOfIntegersIsExact(t *testing.T) {
	for n := range 70 {
		x := make([]float64, n)
		for k := range x {
			x[k] = float64(k + 1)
		}
		assert.Equal(t, float64(7+n*(n+1)*(2*n+1)/6), Dot(7, x, x))
	}
}

func BenchmarkMulAdd(b *testing.B) {
	run := func(name string, op Op, rows, depth, cols int, unit float64) {
		b.Run(fmt.Sprintf("%s/%dx%dx%d", name, rows, depth, cols), func(b *testing.B) {
			filled := func(rows, cols int) View[float64] {
				v := View[float64]{make([]float64, rows*2048), rows, cols, 2048}
				for i := range v.Data {
					v.Data[i] = unit * float64(1+rand.IntN(1000))
				}
				return v
			}
			c, x, y := filled(rows, cols), filled(rows, depth), filled(depth, cols)
			for b.Loop() {
				MulAdd(b.Context(), op, c, x, y)
			}
			b.ReportMetric(float64(b.N)*float64(rows)*float64(depth)*float64(cols)/float64(b.Elapsed()), "steps/ns")
		})
	}
	for _, shape := range [][3]int{{1024, 1024, 1024}, {240, 240, 240}, {48, 48, 48}, {2000, 24, 24}, {2000, 4, 4}, {4, 4, 1000}, {2000, 2000, 1}} {
		run("plus-times", PlusTimes, shape[0], shape[1], shape[2], 0.001)
	}
	for op, name := range []string{"min-plus", "max-plus", "max-min", "max-times"} {
		run(name, MinPlus+Op(op), 1024, 1024, 1024, 0.001)
		run(name+"-whole", MinPlus+Op(op), 1024, 1024, 1024, 1)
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
