package matrix_test

import (
	"maps"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uninum/uninum/matrix"
)

// numbered has 10i + j in row i and column j.
func numbered(rows, cols int) matrix.Dense[int] {
	return matrix.Generate(rows, cols, func(i, j int) int { return 10*i + j })
}

func TestConstructors(t *testing.T) {
	assert.Equal(t, [][]int{{0, 0}}, matrix.New[int](1, 2).ToRows())
	assert.Equal(t, [][]int{{7, 7}, {7, 7}, {7, 7}}, matrix.Filled(3, 2, 7).ToRows())
	assert.Equal(t, [][]string{{"e", "z"}, {"z", "e"}}, matrix.Identity(2, "z", "e").ToRows())
	assert.Equal(t, [][]int{{0, 1, 2}, {10, 11, 12}}, numbered(2, 3).ToRows())

	values := []int{1, 2}
	column := matrix.Column(values...)
	values[1] = 5
	assert.Equal(t, [][]int{{1}, {5}}, column.ToRows())
}

func TestFromRows(t *testing.T) {
	rows := [][]int{{1, 2}, {3, 4}}
	m, err := matrix.FromRows(rows)
	require.NoError(t, err)
	rows[0][0], m.ToRows()[0][0] = 9, 9
	assert.Equal(t, 1, m.At(0, 0))

	_, err = matrix.FromRows([][]int{{1, 2}, {3}})
	assert.ErrorIs(t, err, matrix.ErrShape)
	assert.ErrorContains(t, err, "row 2 has 1 entries")

	empty, err := matrix.FromRows[int](nil)
	require.NoError(t, err)
	assert.Zero(t, empty.Rows())
}

func TestViewsShareExactlyTheirEntries(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := numbered(7, 8)
		view, top, left := m, 0, 0
		for range 2 {
			i, j := rapid.IntRange(0, view.Rows()).Draw(t, "top"), rapid.IntRange(0, view.Cols()).Draw(t, "left")
			bottom, right := rapid.IntRange(i, view.Rows()).Draw(t, "bottom"), rapid.IntRange(j, view.Cols()).Draw(t, "right")
			view, top, left = view.View(i, bottom, j, right), top+i, left+j
			require.Equal(t, [2]int{bottom - i, right - j}, [2]int{view.Rows(), view.Cols()})
		}
		clone, transposed, texts := view.Clone(), view.Transposed(), matrix.Map(view, strconv.Itoa)
		view.Fill(-1)
		for i := range 7 {
			for j := range 8 {
				r, c := i-top, j-left
				if r < 0 || r >= view.Rows() || c < 0 || c >= view.Cols() {
					require.Equal(t, 10*i+j, m.At(i, j))
					continue
				}
				require.Equal(t, -1, m.At(i, j))
				require.Equal(t, 10*i+j, clone.At(r, c))
				require.Equal(t, 10*i+j, transposed.At(c, r))
				require.Equal(t, strconv.Itoa(10*i+j), texts.At(r, c))
			}
		}
	})
}

func TestRowsOfAView(t *testing.T) {
	m := numbered(3, 4)
	view := m.View(1, 3, 1, 3)
	data, stride := view.Raw()
	assert.Equal(t, 22, data[stride+1])
	assert.Equal(t, map[int]int{0: 21, 1: 22}, maps.Collect(view.Stored(1)))
	assert.Equal(t, 2, cap(view.Row(0)), "appending must not reach the neighbour")

	view.SwapRows(0, 1)
	m.View(0, 1, 2, 4).CopyFrom(matrix.Filled(1, 2, 9))
	assert.Equal(t, [][]int{{0, 1, 9, 9}, {10, 21, 22, 13}, {20, 11, 12, 23}}, m.ToRows())
}

func TestMisusePanics(t *testing.T) {
	view := numbered(4, 4).View(0, 2, 0, 2)
	for name, misuse := range map[string]func(){
		"negative size":       func() { matrix.New[int](-1, -1) },
		"row past the view":   func() { view.At(2, 0) },
		"negative row":        func() { view.Row(-1) },
		"column past it":      func() { view.Set(0, 2, 1) },
		"view past it":        func() { view.View(0, 1, 0, 3) },
		"reversed view":       func() { view.View(1, 0, 0, 1) },
		"copy of other shape": func() { view.CopyFrom(numbered(2, 3)) },
	} {
		assert.Panics(t, misuse, name)
	}
}

func TestShapeChecks(t *testing.T) {
	assert.NoError(t, matrix.CheckSquare(numbered(2, 2)))
	assert.ErrorIs(t, matrix.CheckSquare(numbered(2, 3)), matrix.ErrShape)
	assert.NoError(t, matrix.CheckRows(2, numbered(2, 3)))
	assert.ErrorIs(t, matrix.CheckRows(3, numbered(2, 3)), matrix.ErrShape)
}

func TestToDenseCopies(t *testing.T) {
	m := numbered(1, 2)
	dense := matrix.ToDense(m, -1)
	m.Fill(5)
	assert.Equal(t, [][]int{{0, 1}}, dense.ToRows())
}
