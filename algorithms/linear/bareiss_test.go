package linear_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uninum/uninum/algorithms/linear"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/integer"
	"github.com/uninum/uninum/domain/poly"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/internal/testkit"
	"github.com/uninum/uninum/matrix"
)

func TestBareissSolvesAnyShapeAndRank(t *testing.T) {
	d := rational.Field()
	rapid.Check(t, func(t *rapid.T) {
		side := rapid.IntRange(1, 6)
		rows, cols := side.Draw(t, "rows"), side.Draw(t, "cols")
		entry := func(int, int) rational.Rat { return rational.FromInt64(rapid.Int64Range(-1, 2).Draw(t, "entry")) }
		a := matrix.Generate(rows, cols, entry)
		b := testkit.Product(d, a, matrix.Generate(cols, 2, entry))
		solution, err := linear.Bareiss(t.Context(), d, a, b)
		require.NoError(t, err)
		testkit.RequireEqual(t, d, b, testkit.Product(d, a, solution.X))
		factors, err := linear.LU(t.Context(), d, a)
		require.NoError(t, err)
		require.Equal(t, cols-factors.Rank(), solution.Nullity)
	})
}

func TestBareissStaysAmongPolynomials(t *testing.T) {
	d := poly.Over(integer.Ring(), "x")
	a, x := testkit.Matrix(t, d, "0 x 2x; x+1 3 x^2; x 2x 5"), testkit.Matrix(t, d, "x-1; 7; x^2")
	solution, err := linear.Bareiss(t.Context(), d, a, testkit.Product(d, a, x))
	require.NoError(t, err)
	testkit.RequireEqual(t, d, x, solution.X)

	_, err = linear.Bareiss(t.Context(), d, a, testkit.Matrix(t, d, "1; 0; 0"))
	assert.ErrorIs(t, err, domain.ErrNoQuotient)
	_, err = linear.Bareiss(t.Context(), d, testkit.Matrix(t, d, "x 1; x^2 x"), testkit.Matrix(t, d, "1; 1"))
	assert.ErrorIs(t, err, domain.ErrNoSolution)
}
