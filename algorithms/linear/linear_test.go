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
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/domain/modular"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/internal/testkit"
	"github.com/uninum/uninum/matrix"
)

type factorer[E any] func(context.Context, domain.Ring[E], matrix.Matrix[E]) (*linear.Factors[E], error)

func both[E any]() []factorer[E] { return []factorer[E]{linear.LU[E], linear.BlockedLU[E]} }

func (f factorer[E]) solve(t *testing.T, ring domain.Ring[E], a, b string) (linear.Solution[E], error) {
	factors, err := f(t.Context(), ring, testkit.Matrix(t, ring, a))
	if err != nil {
		return linear.Solution[E]{}, err
	}
	return factors.Solve(t.Context(), testkit.Matrix(t, ring, b))
}

func TestAnyShapeAndRank(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	field := modular.New(1<<31 - 1)
	random := func(int, int) uint64 { return rng.Uint64N(field.Modulus()) }
	for range 60 {
		rows, cols := 1+rng.IntN(90), 1+rng.IntN(90)
		rank := min(rows, cols, rng.IntN(90))
		// Rows in echelon form, with the pivots in scattered columns.
		starts := rng.Perm(cols)[:rank]
		echelon := matrix.Generate(rank, cols, func(i, j int) uint64 {
			if j < starts[i] {
				return 0
			}
			return 1 + rng.Uint64N(1000)
		})
		a := testkit.Product(field, matrix.Generate(rows, rank, random), echelon)
		for _, factor := range both[uint64]() {
			f, err := factor(t.Context(), field, a)
			require.NoError(t, err)
			_, pivotCols := f.Pivots()
			require.ElementsMatch(t, starts, pivotCols)
			for _, sides := range []int{1, 5} {
				b := testkit.Product(field, a, matrix.Generate(cols, sides, random))
				solution, err := f.Solve(t.Context(), b)
				require.NoError(t, err)
				assert.Equal(t, cols-rank, solution.Nullity)
				testkit.RequireEqual(t, field, b, testkit.Product(field, a, solution.X))
			}
			if _, err := f.Solve(t.Context(), matrix.Generate(rows, 1, random)); rank < rows {
				require.ErrorIs(t, err, domain.ErrNoSolution)
			}
		}
	}
}

func TestLURoundsAsTheTextbookDoes(t *testing.T) {
	const n = 15
	for _, d := range []bigfloat.Domain{bigfloat.New(10), bigfloat.New(10).WithMode(big.ToNegativeInf)} {
		w := testkit.Matrix(t, d, "random:15x16")
		a, b := w.View(0, n, 0, n).Clone(), w.View(0, n, n, n+1).Clone()
		for k := range n {
			best := k
			for i := k; i < n; i++ {
				if d.BetterPivot(w.At(i, k), w.At(best, k)) {
					best = i
				}
			}
			w.SwapRows(k, best)
			for i := k + 1; i < n; i++ {
				l, _ := d.Div(w.At(i, k), w.At(k, k))
				for j := k + 1; j <= n; j++ {
					w.Set(i, j, d.Sub(w.At(i, j), d.Mul(l, w.At(k, j))))
				}
			}
		}
		for i := n - 1; i >= 0; i-- {
			for j := i + 1; j < n; j++ {
				w.Set(i, n, d.Sub(w.At(i, n), d.Mul(w.At(i, j), w.At(j, n))))
			}
			x, _ := d.Div(w.At(i, n), w.At(i, i))
			w.Set(i, n, x)
		}

		f, err := linear.LU(t.Context(), d, a)
		require.NoError(t, err)
		solution, err := f.Solve(t.Context(), b)
		require.NoError(t, err)
		testkit.RequireEqual(t, d, w.View(0, n, n, n+1), solution.X)
	}
}

func TestBadlyScaledSystemsAreSolved(t *testing.T) {
	for _, c := range []struct {
		a, b string
		want []float64
	}{
		{"1e-300 0; 0 1e300", "1; 1", []float64{1e300, 1e-300}},
		{"1e-200 1e-200; 1e200 2e200", "2e-200; 3e200", []float64{1, 1}},
		{"1e200 1e-200; 1e200 2e-200", "2; 3", []float64{1e-200, 1e200}},
		{"1e200 1e-200; 1e200 2e-200", "1e-200; 2e-200", []float64{0, 1}},
		{"1e200 1e-200; 0 1e-200", "3; 1", []float64{2e-200, 1e200}},
		{"2 2e20; 1 1", "2e20; 2", []float64{1, 1}},
		{"1e308 1e308; 1e308 -1e308", "1e308; 0", []float64{0.5, 0.5}},
		{"0x1p-1070 0; 0 0x1p-1072", "0x1p-1069; 0x1p-1074", []float64{2, 0.25}},
	} {
		solution, err := factorer[float64](linear.BlockedLU[float64]).solve(t, machine.Float64(), c.a, c.b)
		require.NoError(t, err, c.a)
		for i, want := range c.want {
			assert.InDelta(t, want, solution.X.At(i, 0), 1e-14*math.Abs(want), c.a)
		}
	}
}

func TestFailuresAreToldApart(t *testing.T) {
	for _, factor := range both[float64]() {
		_, err := factor.solve(t, machine.Float64(), "1 2; 2 4", "1; 1")
		assert.ErrorIs(t, err, domain.ErrUndecidable)
		assert.NotErrorIs(t, err, domain.ErrUndefined)
		_, err = factor.solve(t, machine.Float64(), "1e-300", "1e300")
		assert.ErrorIs(t, err, domain.ErrOverflow)
		_, err = factor.solve(t, machine.Float64(), "1 2; 3 4", "1")
		assert.ErrorIs(t, err, matrix.ErrShape)
		_, err = factor(t.Context(), machine.Float64(), matrix.Column(1, math.NaN()))
		assert.ErrorContains(t, err, "row 2, column 1")
	}
	// Unscaled, the second pivot overflows, and dividing by it would give a quiet 0.
	_, err := both[float64]()[0].solve(t, machine.Float64(), "1e308 1e308; 1e308 -1e308", "1e308; 0")
	assert.ErrorIs(t, err, domain.ErrOverflow)

	for _, factor := range both[uint64]() {
		solution, err := factor.solve(t, modular.New(12), "2 1; 5 0", "1; 1")
		require.NoError(t, err)
		assert.Equal(t, [][]uint64{{5}, {3}}, solution.X.ToRows())
		_, err = factor.solve(t, modular.New(12), "1 0; 0 8", "1; 1")
		pivot, ok := errors.AsType[*domain.PivotError](err)
		require.True(t, ok)
		assert.EqualError(t, pivot, "pivot 2: no quotient: 8 has no inverse modulo 12: they share the factor 4")
	}
}

func TestBellmanFormKeepsSmallDiagonals(t *testing.T) {
	q := rational.Field()
	same := func(x rational.Rat) (rational.Rat, error) { return x, nil }
	form, err := linear.BellmanForm(q, testkit.Matrix(t, q, "1e-30 2e-30 0; 1e-9 0 -4e-9; 0 0 0"), testkit.Matrix(t, q, "3e-30; 1e-9; 5"), linear.KeepZeros, same)
	require.NoError(t, err)
	assert.Equal(t, "0 -2 0; -1/4 1 1; 0 0 1", testkit.Literal(q, matrix.ToDense(form.G, q.Zero())))
	assert.Equal(t, "3; 1/4; 5", testkit.Literal(q, form.H))

	form, err = linear.BellmanForm(q, testkit.Matrix(t, q, "0x1p-200 0x1p-100; 0x1p-100 8"), testkit.Matrix(t, q, "0; 1"), linear.KeepSymmetry, same)
	require.NoError(t, err)
	assert.Equal(t, "0 -1/2; -1/2 -1", testkit.Literal(q, matrix.ToDense(form.G, q.Zero())))
	assert.Equal(t, "1267650600228229401496703205376; 1/2", testkit.Literal(q, matrix.Column(form.Scales...)))
}

func ExampleBlockedLU() {
	ctx := context.Background()
	factors, _ := linear.BlockedLU(ctx, machine.Float64(), matrix.Wrap(2, 2, []float64{0, 2, 4, 1}))
	for _, b := range []matrix.Dense[float64]{matrix.Column(2.0, 5), matrix.Column(4.0, 0)} {
		solution, _ := factors.Solve(ctx, b)
		fmt.Println(solution.X.ToRows())
	}
	// Output:
	// [[1] [1]]
	// [[-0.5] [2]]
}
