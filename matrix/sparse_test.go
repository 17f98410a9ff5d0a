package matrix_test

import (
	"slices"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uninum/uninum/matrix"
)

// concatenate does not commute, so it shows the order of merging.
func concatenate(a, b string) string { return a + b }

func TestSparseMergesInOrder(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		rows, cols := rapid.IntRange(1, 5).Draw(t, "rows"), rapid.IntRange(1, 5).Draw(t, "cols")
		want := map[[2]int]string{}
		entries := make([]matrix.Entry[string], rapid.IntRange(0, 80).Draw(t, "entries"))
		for k := range entries {
			i, j := rapid.IntRange(0, rows-1).Draw(t, "row"), rapid.IntRange(0, cols-1).Draw(t, "col")
			entries[k] = matrix.Entry[string]{Row: i, Col: j, Value: strconv.Itoa(k) + ","}
			want[[2]int{i, j}] += entries[k].Value
		}
		given := slices.Clone(entries)
		m, err := matrix.NewSparse(rows, cols, entries, concatenate)
		require.NoError(t, err)
		require.Equal(t, given, entries)
		require.Equal(t, len(want), m.Len())

		got := map[[2]int]string{}
		for i := range rows {
			previous := -1
			for j, value := range m.Stored(i) {
				require.Greater(t, j, previous)
				got[[2]int{i, j}], previous = value, j
			}
		}
		require.Equal(t, want, got)
	})
}

func TestStoredZeroIsNotAbsent(t *testing.T) {
	m, err := matrix.NewSparse(2, 3, []matrix.Entry[string]{{Row: 1, Col: 2, Value: "x"}, {Row: 1}}, concatenate)
	require.NoError(t, err)
	assert.Equal(t, [][]string{{"-", "-", "-"}, {"", "-", "x"}}, matrix.ToDense(m, "-").ToRows())

	calls := 0
	m.Stored(1)(func(int, string) bool { calls++; return false })
	assert.Equal(t, 1, calls, "the iterator stops when told to")
}

func TestSparseRefusesBadShapes(t *testing.T) {
	for _, e := range []matrix.Entry[string]{{Row: -1}, {Row: 2}, {Col: -1}, {Col: 3}} {
		_, err := matrix.NewSparse(2, 3, []matrix.Entry[string]{e}, concatenate)
		assert.ErrorIs(t, err, matrix.ErrShape, e)
	}
	_, err := matrix.NewSparse(-1, 3, nil, concatenate)
	assert.ErrorIs(t, err, matrix.ErrShape)
}
