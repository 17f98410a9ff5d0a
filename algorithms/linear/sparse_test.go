package linear_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/algorithms/linear"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/domain/modular"
	"github.com/uninum/uninum/formats"
	"github.com/uninum/uninum/internal/testkit"
	"github.com/uninum/uninum/internal/testkit/shared"
	"github.com/uninum/uninum/matrix"
)

func solveSparse[E any](t testing.TB, ring domain.Ring[E], a, b matrix.Matrix[E]) (matrix.Dense[E], error) {
	factors, err := linear.SparseLU(t.Context(), ring, matrix.ToSparse(a, ring.IsZero))
	if err != nil {
		return matrix.Dense[E]{}, err
	}
	solution, err := factors.Solve(t.Context(), b)
	return solution.X, err
}

func solveSparseText[E any](t *testing.T, ring domain.Ring[E], a, b string) (matrix.Dense[E], error) {
	return solveSparse(t, ring, testkit.Matrix(t, ring, a), testkit.Matrix(t, ring, b))
}

// cyclic returns the tridiagonal matrix with those entries, and corner at its bottom left.
func cyclic(t testing.TB, n int, below, diagonal, above, corner float64) matrix.Sparse[float64] {
	entries := make([]matrix.Entry[float64], 0, 3*n)
	if corner != 0 {
		entries = append(entries, matrix.Entry[float64]{Row: n - 1, Value: corner})
	}
	for i := range n {
		for k, x := range []float64{below, diagonal, above} {
			if j := i + k - 1; j >= 0 && j < n {
				entries = append(entries, matrix.Entry[float64]{Row: i, Col: j, Value: x})
			}
		}
	}
	a, err := matrix.NewSparse(n, n, entries, machine.Float64().Add)
	require.NoError(t, err)
	return a
}

// backwardError returns the greatest |b − Ax|ᵢ / (‖Aᵢ‖₁‖x‖∞ + |bᵢ|), from exact residuals.
func backwardError(a matrix.Matrix[float64], x, b matrix.Dense[float64]) (worst float64) {
	const exactBits = 4400 // the span of products of two float64, and of their sums
	size := 0.0
	for i := range x.Rows() {
		size = max(size, math.Abs(x.At(i, 0)))
	}
	term := new(big.Float).SetPrec(exactBits)
	for i := range b.Rows() {
		residual, scale := big.NewFloat(b.At(i, 0)).SetPrec(exactBits), math.Abs(b.At(i, 0))
		for j, entry := range a.Stored(i) {
			residual.Sub(residual, term.Mul(big.NewFloat(entry), big.NewFloat(x.At(j, 0))))
			scale += math.Abs(entry) * size
		}
		rounded, _ := residual.Float64()
		worst = max(worst, math.Abs(rounded)/scale)
	}
	return worst
}

func TestSparseLUSolvesExactlyTheRegularSystems(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	field := modular.New(7) // small, so that much cancels
	regular := 0
	for trial := range 500 {
		n := rng.IntN(30)
		partner, density := rng.Perm(n), rng.IntN(5)
		a := matrix.Generate(n, n, func(i, j int) uint64 {
			if j == partner[i] || rng.IntN(n) < density {
				return 1 + rng.Uint64N(6)
			}
			return 0
		})
		want := matrix.Generate(n, trial%4, func(int, int) uint64 { return rng.Uint64N(7) })
		dense, err := linear.LU(t.Context(), field, a)
		require.NoError(t, err)
		x, err := solveSparse(t, field, a, testkit.Product(field, a, want))
		if dense.Rank() < n {
			require.ErrorIs(t, err, linear.ErrSingular)
			continue
		}
		require.NoError(t, err)
		testkit.RequireEqual(t, field, want, x)
		regular++
	}
	assert.InDelta(t, 400, regular, 80)
}

func TestSparseLUIsBackwardStableOnPublicMatrices(t *testing.T) {
	d := machine.Float64()
	names := []string{"west0479", "494_bus", "olm1000", "nnc1374", "bcsstk13"}
	if testing.Short() {
		names = names[:3]
	}
	for _, name := range names {
		table, err := formats.ReadMatrix(formats.File(shared.Data(t, "mtx/"+name+".mtx")), formats.Options{})
		require.NoError(t, err)
		a, err := formats.Load(d, table)
		require.NoError(t, err)
		n, _ := a.Dims()
		b := matrix.Filled(n, 1, 0.0)
		for i := range n {
			for j, entry := range a.Stored(i) {
				b.Set(i, 0, b.At(i, 0)+entry*math.Cos(float64(j)))
			}
		}
		x, err := solveSparse(t, d, a, b)
		require.NoError(t, err, name)
		worst := backwardError(a, x, b)
		t.Log(name, worst)
		assert.Less(t, worst, float64(n)*0x1p-53, name)
	}
}

func TestSparseLUDoesNotLetDiagonalPivotsGrow(t *testing.T) {
	// The condition number is 5/3, and diagonal pivots grow as 4ⁿ.
	for _, n := range []int{10, 40, 2000} {
		a, b := cyclic(t, n, 0, 1, 4.1, 4.1), testkit.Matrix(t, machine.Float64(), fmt.Sprintf("random:%dx1", n))
		x, err := solveSparse(t, machine.Float64(), a, b)
		require.NoError(t, err)
		assert.Less(t, backwardError(a, x, b), 1e-14, n)
	}
}

func TestSparseLUScalesRowsAndColumns(t *testing.T) {
	for _, c := range []struct {
		a, b string
		want []float64
	}{
		{"0 2; 4 1", "2; 5", []float64{1, 1}},
		{"1e-20 1; 1 1", "1; 2", []float64{1, 1}},
		{"1e-300 0; 0 1e300", "1; 1", []float64{1e300, 1e-300}},
		{"1e-200 1e-200; 1e200 2e200", "2e-200; 3e200", []float64{1, 1}},
		{"1e200 1e-200; 1e200 2e-200", "2; 3", []float64{1e-200, 1e200}},
		{"1e200 1e-200; 0 1e-200", "3; 1", []float64{2e-200, 1e200}},
		{"2 2e20; 1 1", "2e20; 2", []float64{1, 1}},
		{"1e308 1e308; 1e308 -1e308", "1e308; 0", []float64{0.5, 0.5}},
		{"0x1p-1070 0; 0 0x1p-1072", "0x1p-1069; 0x1p-1074", []float64{2, 0.25}},
	} {
		x, err := solveSparseText(t, machine.Float64(), c.a, c.b)
		require.NoError(t, err, c.a)
		for i, want := range c.want {
			assert.InEpsilon(t, want, x.At(i, 0), 1e-14, c.a)
		}
	}
}

func TestSparseLUFailures(t *testing.T) {
	d := machine.Float64()
	_, err := solveSparseText(t, d, "1 1 1; 0 0 0; 1 0 2", "1; 1; 1")
	pivot, ok := errors.AsType[*domain.PivotError](err)
	require.True(t, ok)
	assert.Equal(t, 1, pivot.Index)
	assert.ErrorIs(t, err, linear.ErrSingular)
	assert.ErrorIs(t, err, domain.ErrUndefined)

	_, err = solveSparseText(t, d, "1e-300", "1e300")
	assert.ErrorIs(t, err, domain.ErrOverflow)
	_, err = solveSparseText(t, d, "1 2", "1")
	assert.ErrorIs(t, err, matrix.ErrShape)
	_, err = solveSparseText(t, d, "1 2; 3 4", "1")
	assert.ErrorIs(t, err, matrix.ErrShape)
	_, err = solveSparse(t, d, matrix.Wrap(2, 2, []float64{1, 0, math.NaN(), 1}), matrix.Column(1.0, 1))
	assert.ErrorContains(t, err, "row 2, column 1")

	x, err := solveSparseText(t, modular.New(12), "2 1; 5 0", "1; 1")
	require.NoError(t, err)
	assert.Equal(t, [][]uint64{{5}, {3}}, x.ToRows())
	_, err = solveSparseText(t, modular.New(12), "1 0; 0 8", "1; 1")
	assert.ErrorIs(t, err, domain.ErrNoQuotient)

	factors, err := linear.SparseLU(t.Context(), d, cyclic(t, 5, 1, 4, 1, 0))
	require.NoError(t, err)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = factors.Solve(ctx, matrix.Filled(5, 1, 1.0))
	assert.ErrorIs(t, err, context.Canceled)
}

func BenchmarkSparseTridiagonal(b *testing.B) {
	const n = 1_000_000
	a, ones := cyclic(b, n, -1, 2, -1, 0), matrix.Filled(n, 1, 1.0)
	b.ReportAllocs()
	for b.Loop() {
		_, err := solveSparse(b, machine.Float64(), a, ones)
		require.NoError(b, err)
	}
}

func ExampleSparseLU() {
	ctx, d := context.Background(), machine.Float64()
	a, _ := matrix.NewSparse(3, 3, []matrix.Entry[float64]{
		{Row: 0, Col: 1, Value: 2}, {Row: 1, Col: 0, Value: 4}, {Row: 1, Col: 2, Value: 1}, {Row: 2, Col: 2, Value: 8},
	}, d.Add)
	factors, _ := linear.SparseLU(ctx, d, a)
	solution, _ := factors.Solve(ctx, matrix.Column(4.0, 7, 24))
	fmt.Println(solution.X.ToRows())
	// Output: [[1] [2] [3]]
}
