package exact_test

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/algorithms/exact"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/integer"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/matrix"
)

// laplacian returns the tridiagonal matrix of −1, 2, −1, with 1 first on its diagonal and
// 1 + det last. That is its determinant.
func laplacian(t *testing.T, n int, det *big.Int) matrix.Sparse[rational.Rat] {
	entries := []matrix.Entry[rational.Rat]{{Row: n - 1, Col: n - 1, Value: rational.FromInteger(integer.FromBig(det))}}
	for i := 1; i < n; i++ {
		for _, e := range [][3]int{{i - 1, i - 1, 1}, {i, i, 1}, {i - 1, i, -1}, {i, i - 1, -1}} {
			entries = append(entries, matrix.Entry[rational.Rat]{Row: e[0], Col: e[1], Value: rational.FromInt64(int64(e[2]))})
		}
	}
	a, err := matrix.NewSparse(n, n, entries, q.Add)
	require.NoError(t, err)
	return a
}

func TestSparseSystemsHaveTheirClosedForm(t *testing.T) {
	for _, n := range []int{200, 10_000} { // with and without room for a dense copy
		for _, det := range []*big.Int{big.NewInt(3), firstPrimes(2)} {
			b := matrix.Filled(n, 2, q.Zero())
			b.Set(0, 0, q.One())
			b.Set(n-1, 1, q.One())
			solution, err := exact.Solve(t.Context(), q, laplacian(t, n, det), b)
			require.NoError(t, err)
			assert.Zero(t, solution.Nullity)
			last := rational.FromBig(new(big.Rat).SetFrac(big.NewInt(1), det))
			for i := range n {
				require.True(t, q.Equal(q.Add(last, rational.FromInt64(int64(n-1-i))), solution.X.At(i, 0)), i)
				require.True(t, q.Equal(last, solution.X.At(i, 1)), i)
			}
		}
	}
}

func TestSingularSparseSystemsNeedRoom(t *testing.T) {
	a := laplacian(t, 200, new(big.Int))
	solution, err := exact.Solve(t.Context(), q, a, matrix.Filled(200, 1, q.Zero()))
	require.NoError(t, err)
	assert.Equal(t, 1, solution.Nullity)
	_, err = exact.Solve(t.Context(), q, a, matrix.Filled(200, 1, q.One()))
	assert.ErrorIs(t, err, domain.ErrNoSolution)

	const n = 10_000
	ones := matrix.Filled(n, 1, q.One())
	_, err = exact.Solve(t.Context(), q, laplacian(t, n, new(big.Int)), ones)
	assert.ErrorIs(t, err, matrix.ErrTooLarge)
	assert.NotErrorIs(t, err, domain.ErrUndefined, "nothing was proved")

	wide, err := matrix.NewSparse[rational.Rat](n, n+1, nil, nil)
	require.NoError(t, err)
	_, err = exact.Solve(t.Context(), q, wide, ones)
	assert.ErrorIs(t, err, matrix.ErrTooLarge)
}
