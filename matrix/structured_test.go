package matrix_test

import (
	"math"
	"math/bits"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/matrix"
)

func TestStructuredStorage(t *testing.T) {
	band := matrix.NewBand(3, 1, 0, 1)
	band.Set(2, 1, 7)
	assert.Equal(t, [][]int{{1, 0, 0}, {1, 1, 0}, {0, 7, 1}}, matrix.ToDense(band, 0).ToRows())
	assert.Panics(t, func() { band.At(0, 1) })

	symmetric := matrix.NewSymmetric(2, 0)
	symmetric.Set(0, 1, 7)
	assert.Equal(t, [][]int{{0, 7}, {7, 0}}, matrix.ToDense(symmetric, 0).ToRows())
	assert.Equal(t, [][]int{{1, 2, 3}, {2, 1, 2}, {3, 2, 1}}, matrix.ToDense(matrix.Toeplitz[int]{1, 2, 3}, 0).ToRows())

	assert.ErrorIs(t, matrix.CheckDense(make(matrix.Toeplitz[bool], 8193)), matrix.ErrTooLarge)
}

func TestCompressedRows(t *testing.T) {
	sparse := matrix.ToSparse(matrix.Wrap(2, 3, []int{0, 1, 2, 3, 0, 0}), func(x int) bool { return x == 0 })
	assert.Equal(t, 3, sparse.Len())
	assert.Equal(t, [][]int{{9, 3}, {1, 9}, {2, 9}}, matrix.ToDense(sparse.Transposed(), 9).ToRows())

	wrapped, err := matrix.WrapSparse(3, []int{2, 3}, []int32{1, 2, 0}, []int{1, 2, 3})
	require.NoError(t, err)
	assert.Equal(t, sparse, wrapped)
	for _, columns := range [][]int32{{2, 1, 0}, {1, 3, 0}, {1, 2}} {
		_, err = matrix.WrapSparse(3, []int{2, 3}, columns, []int{1, 2, 3})
		assert.ErrorIs(t, err, matrix.ErrShape)
	}
}

func TestImpossibleShapesAreRefused(t *testing.T) {
	const root = 1 << (bits.UintSize / 2) // its square wraps round to 0
	assert.Panics(t, func() { matrix.New[int](root, root) })
	assert.Panics(t, func() { matrix.Wrap[int](root, root, nil) })
	assert.Panics(t, func() { matrix.NewBand(3, -1, 1, 0) })
	assert.Panics(t, func() { matrix.NewSymmetric(-2, 0) })
	assert.Panics(t, func() { matrix.Toeplitz[int]{1, 2}.At(5, 5) })
	assert.ErrorIs(t, matrix.CheckRoom(root, root), matrix.ErrTooLarge)
	_, err := matrix.WrapSparse[int](-1, []int{0}, nil, nil)
	assert.ErrorIs(t, err, matrix.ErrShape)

	full := matrix.NewBand(2, math.MaxInt, math.MaxInt, 1)
	assert.Equal(t, [][]int{{1, 1}, {1, 1}}, matrix.ToDense(full, 0).ToRows())
}
