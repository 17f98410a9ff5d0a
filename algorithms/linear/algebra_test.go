package linear_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uninum/uninum/algorithms/linear"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/integer"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/domain/modular"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/internal/testkit"
	"github.com/uninum/uninum/matrix"
)

// smallEntries draws many zeros, so that pivots go missing.
func smallEntries(t *rapid.T, rows, cols int) matrix.Dense[int64] {
	entry := rapid.SampledFrom([]int64{0, 0, 0, 1, -1, 2, 3, -5, 7})
	return matrix.Wrap(rows, cols, rapid.SliceOfN(entry, rows*cols, rows*cols).Draw(t, "entries"))
}

func byCofactors[E any](ring domain.Ring[E], rows [][]E) E {
	if len(rows) == 0 {
		return ring.One()
	}
	sum := ring.Zero()
	for i, row := range slices.Backward(rows) {
		minor := slices.Delete(slices.Clone(rows), i, i+1)
		for k := range minor {
			minor[k] = minor[k][1:]
		}
		sum = ring.Sub(ring.Mul(row[0], byCofactors(ring, minor)), sum)
	}
	return sum
}

func TestDeterminantsAreTheCofactorExpansion(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n, ctx := rapid.IntRange(0, 6).Draw(t, "n"), t.Context()
		ring := modular.New(rapid.SampledFrom([]uint64{2, 6, 7, 8, 1000003}).Draw(t, "modulus"))
		a := matrix.Map(smallEntries(t, n, n), func(x int64) uint64 { return ring.FromInteger(integer.FromInt64(x)) })
		check := func(got uint64, err error) {
			require.NoError(t, err)
			require.Equal(t, byCofactors(ring, a.ToRows()), got)
		}
		check(linear.BerkowitzDet(ctx, ring, a))
		if !domain.Has(ring, domain.AbilityField) {
			require.ErrorIs(t, linear.CheckIntegral(ring), errors.ErrUnsupported)
			return
		}
		for _, factor := range both[uint64]() {
			f, err := factor(ctx, ring, a)
			require.NoError(t, err)
			check(f.Det())
		}
		form, err := linear.FractionFree(ctx, ring, a)
		require.NoError(t, err)
		check(form.Det())
		if f, err := linear.SparseLU(ctx, ring, matrix.ToSparse(a, ring.IsZero)); errors.Is(err, linear.ErrSingular) {
			check(0, nil)
		} else {
			check(f.Det())
		}
	})
}

func TestDeterminantsLeaveTheRangeOnlyIfTheyMust(t *testing.T) {
	d := machine.Float64()
	for literal, want := range map[string]float64{
		"0x1p900 0 0 0; 0 0x1p900 0 0; 0 0 0 0x3p-900; 0 0 0x1p-900 0": -3,
		"0x1p900 0; 0 0x1p900":   math.Inf(1),
		"0x1p-900 0; 0 0x1p-900": 0,
	} {
		a := testkit.Matrix(t, d, literal)
		plain, _ := linear.LU(t.Context(), d, a)
		blocked, _ := linear.BlockedLU(t.Context(), d, a)
		sparse, _ := linear.SparseLU(t.Context(), d, matrix.ToSparse(a, d.IsZero))
		for _, det := range []func() (float64, error){plain.Det, blocked.Det, sparse.Det} {
			got, err := det()
			assert.Equal(t, want, got)
			assert.Equal(t, want != -3, errors.Is(err, domain.ErrOverflow))
		}
	}
}

func TestCharacteristicPolynomials(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(0, 6).Draw(t, "n")
		ring := modular.New(rapid.SampledFrom([]uint64{2, 6, 7, 1000003}).Draw(t, "modulus"))
		a := matrix.Map(smallEntries(t, n, n), func(x int64) uint64 { return ring.FromInteger(integer.FromInt64(x)) })
		coefficients, err := linear.Berkowitz(t.Context(), ring, a)
		require.NoError(t, err)
		require.Len(t, coefficients, n+1)

		x := rapid.Uint64Range(0, ring.Modulus()-1).Draw(t, "x")
		atX, atA := ring.Zero(), matrix.New[uint64](n, n)
		for _, c := range slices.Backward(coefficients) {
			atX, atA = ring.Add(ring.Mul(atX, x), c), testkit.Sum(ring, testkit.Product(ring, atA, a), matrix.Identity(n, 0, c))
		}
		require.Equal(t, byCofactors(ring, testkit.Sum(ring, matrix.Identity(n, 0, x), matrix.Map(a, ring.Neg)).ToRows()), atX)
		testkit.RequireEqual(t, ring, matrix.New[uint64](n, n), atA)

		if got, err := linear.Hessenberg(t.Context(), ring, a); ring.Modulus() != 6 || !errors.Is(err, domain.ErrNoQuotient) {
			require.NoError(t, err)
			require.Equal(t, coefficients, got)
		}
	})
}

func TestNullspaces(t *testing.T) {
	q, z, floats := rational.Field(), integer.Ring(), machine.Float64()
	rapid.Check(t, func(t *rapid.T) {
		rows, cols, ctx := rapid.IntRange(0, 6).Draw(t, "rows"), rapid.IntRange(0, 11).Draw(t, "cols"), t.Context()
		entries := smallEntries(t, rows, cols)
		a := matrix.Map(entries, rational.FromInt64)
		form, err := linear.FractionFree(ctx, q, a)
		require.NoError(t, err)
		basis, err := form.Nullspace(ctx)
		require.NoError(t, err)
		testkit.RequireEqual(t, q, matrix.New[rational.Rat](rows, cols-form.Rank()), testkit.Product(q, a, basis))
		for _, factor := range both[rational.Rat]() {
			f, _ := factor(ctx, q, a)
			got, err := f.Nullspace(ctx)
			require.NoError(t, err)
			testkit.RequireEqual(t, q, basis, got)
		}

		wholeForm, _ := linear.FractionFree(ctx, z, matrix.Map(entries, integer.FromInt64))
		whole, err := wholeForm.Nullspace(ctx)
		require.NoError(t, err)
		for j, column := range basis.Transposed().ToRows() {
			least := z.One()
			for _, x := range column {
				least = z.Mul(least, q.Mul(x, rational.FromInteger(least)).Den())
			}
			for i, x := range column {
				require.Equal(t, q.Mul(x, rational.FromInteger(least)).String(), whole.At(i, j).String())
			}
		}
	})
	f, err := linear.BlockedLU(t.Context(), floats, testkit.Matrix(t, floats, "0x1p-500 0x1p100; 0x1p-499 0x1p101"))
	require.NoError(t, err)
	basis, err := f.Nullspace(t.Context())
	require.NoError(t, err)
	assert.Equal(t, [][]float64{{-0x1p600}, {1}}, basis.ToRows())
}

func TestExactLeastSquaresMeetTheDefinition(t *testing.T) {
	q := rational.Field()
	rapid.Check(t, func(t *rapid.T) {
		rows, cols, ctx := rapid.IntRange(0, 5).Draw(t, "rows"), rapid.IntRange(0, 5).Draw(t, "cols"), t.Context()
		a, b := matrix.Map(smallEntries(t, rows, cols), rational.FromInt64), matrix.Map(smallEntries(t, rows, 2), rational.FromInt64)
		want, err := linear.NormalEquations(ctx, q, a, b, func(a, b matrix.Matrix[rational.Rat]) (linear.Solution[rational.Rat], error) {
			return linear.Bareiss(ctx, q, a, b)
		})
		require.NoError(t, err)
		residual := testkit.Sum(q, testkit.Product(q, a, want.X), matrix.Map(b, q.Neg))
		testkit.RequireEqual(t, q, matrix.New[rational.Rat](cols, 2), testkit.Product(q, a.Transposed(), residual))
		form, _ := linear.FractionFree(ctx, q, a)
		basis, _ := form.Nullspace(ctx)
		testkit.RequireEqual(t, q, matrix.New[rational.Rat](want.Nullity, 2), testkit.Product(q, basis.Transposed(), want.X))

		f, err := linear.GramSchmidt(ctx, q, a)
		require.NoError(t, err)
		got, err := f.Solve(ctx, b)
		require.NoError(t, err)
		require.Equal(t, want.Nullity, got.Nullity)
		testkit.RequireEqual(t, q, want.X, got.X)
	})
}

type orthogonaliser func(context.Context, domain.Ring[float64], matrix.Matrix[float64]) (*linear.QRFactors[float64], error)

func TestRoundedLeastSquares(t *testing.T) {
	d := machine.Float64()
	for _, c := range []struct {
		a, b string
		want []float64
	}{
		{"1 0; 1 1; 1 2", "1; 2; 4", []float64{5.0 / 6, 1.5}},
		{"1e200 0; 1e200 1e-200; 1e200 2e-200", "1; 2; 4", []float64{5.0 / 6e200, 1.5e200}},
		{"1 1; 1e-9 0; 0 1e-9", "3; 1e-9; 2e-9", []float64{1, 2}}, // AᵀA rounds to a singular matrix
		{"1 2 2", "18", []float64{2, 4, 4}},
		{"0 1 1; 1 0 1", "3; 6", []float64{3, 0, 3}},
		{"0 2; 0 0", "4; 1", []float64{0, 2}},
	} {
		for _, factor := range []orthogonaliser{linear.QR[float64], linear.GramSchmidt[float64], linear.PivotedQR[float64]} {
			f, err := factor(t.Context(), d, testkit.Matrix(t, d, c.a))
			require.NoError(t, err)
			got, err := f.Solve(t.Context(), testkit.Matrix(t, d, c.b))
			require.NoError(t, err)
			for i, want := range c.want {
				assert.InDelta(t, want, got.X.At(i, 0), 1e-6*math.Abs(want)+1e-14*math.Abs(c.want[0]), c.a)
			}
		}
	}
}

func TestALargeResidualCostsDigits(t *testing.T) {
	d := machine.Float64()
	a := testkit.Matrix(t, d, "1 1; 1 1.000001; 1 0.999999")
	f, err := linear.PivotedQR(t.Context(), d, a)
	require.NoError(t, err)
	// The condition is about 10⁶, and (2 −1 −1) is orthogonal to both columns.
	for literal, want := range map[string]float64{"1; 1; 1": 10, "3; 0; 0": 4} {
		b := testkit.Matrix(t, d, literal)
		solution, err := f.Solve(t.Context(), b)
		require.NoError(t, err)
		digits, ok := f.EstimateDigits(t.Context(), a, b, solution.X)
		assert.True(t, ok)
		assert.InDelta(t, want, digits, 1.5)
	}
}

func ExampleBerkowitz() {
	coefficients, _ := linear.Berkowitz(context.Background(), modular.New(6), matrix.Wrap(2, 2, []uint64{2, 3, 3, 2}))
	fmt.Println(coefficients)
	// Output: [1 2 1]
}
