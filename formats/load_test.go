package formats

import (
	"cmp"
	"fmt"
	"io"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/integer"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/internal/kernel/parallel"
	"github.com/uninum/uninum/internal/replace"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

func TestAbsentZeroAndRepeatedEntries(t *testing.T) {
	table := mustRead(t, banner+"coordinate real general\n1 3 3\n1 3 8\n1 1 0\n1 3 3\n")
	assert.Equal(t, "0 inf 3", loadedText(t, table, semiring.MinPlus(machine.Float64())))
	assert.Equal(t, "0 0 11", loadedText(t, table, rational.Field()))
	m, err := Load(rational.Field(), table)
	require.NoError(t, err)
	assert.Equal(t, 2, m.(matrix.Sparse[rational.Rat]).Len())

	pattern := mustRead(t, banner+"coordinate pattern general\n1 2 1\n1 2\n")
	assert.Equal(t, "inf 1", loadedText(t, pattern, semiring.MinPlus(rational.Field())))
}

func TestSparseEntriesInAnyOrder(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		rows, cols, count := rapid.IntRange(1, 5).Draw(r, "rows"), rapid.IntRange(1, 5).Draw(r, "cols"), rapid.IntRange(0, 30).Draw(r, "count")
		text := fmt.Sprintf("%scoordinate real general\n%d %d %d\n", banner, rows, cols, count)
		sums := matrix.New[int](rows, cols)
		for range count {
			i, j, x := rapid.IntRange(0, rows-1).Draw(r, "i"), rapid.IntRange(0, cols-1).Draw(r, "j"), rapid.IntRange(1, 99).Draw(r, "x")
			text += fmt.Sprintln(i+1, j+1, x)
			sums.Set(i, j, sums.At(i, j)+x)
		}
		want := joinRows(matrix.Map(sums, strconv.Itoa))
		require.Equal(r, want, loadedText(t, mustRead(t, text), rational.Field()))
		require.Equal(r, want, loadedText(t, mustRead(t, text), machine.Float64()))
	})
}

func TestRepeatsAreRoundedOnce(t *testing.T) {
	repeated := func(terms ...string) *Table {
		return mustRead(t, fmt.Sprintf("%scoordinate real general\n1 1 %d\n1 1 %s", banner, len(terms), strings.Join(terms, "\n1 1 ")))
	}
	float := machine.Float64()
	assert.Equal(t, "0.3", loadedText(t, repeated("0.1", "0.2"), float))
	assert.Equal(t, "1", loadedText(t, repeated("1e30", "1", "-1e30"), semiring.PlusTimes(float)))
	assert.Equal(t, "2", loadedText(t, repeated("1e400", "2", "-1e400"), float))
	_, err := Load(float, repeated("1e308", "1e308"))
	require.ErrorIs(t, err, domain.ErrOverflow)
	_, err = Load(float, repeated("1", "x"))
	assert.ErrorContains(t, err, "line 4, column 5")
}

func TestLoadReportsTheFirstBadCell(t *testing.T) {
	text := banner + "array real general\n300 300\n" + strings.Repeat("1\n", 5000) + strings.Repeat("1/2\n", 85000)
	_, err := Load(integer.Ring(), mustRead(t, text))
	require.ErrorIs(t, err, domain.ErrNotElement)
	require.ErrorContains(t, err, "a: line 5003, column 1: ")

	hilbert, err := ReadMatrix(Argument("hilbert:200"), Options{})
	require.NoError(t, err)
	_, err = Load(integer.Ring(), hilbert)
	assert.ErrorContains(t, err, "hilbert:200: row 1, column 2: ")
}

func TestAReleasedTableKeepsItsShapeAndDoesNotLoad(t *testing.T) {
	table := mustRead(t, "a,b\n1,2\n")
	table.Release()
	rows, cols := table.Dims()
	assert.Equal(t, [2]int{1, 2}, [2]int{rows, cols})
	assert.Equal(t, []string{"a", "b"}, table.ColLabels())
	_, err := Load(machine.Float64(), table)
	assert.ErrorContains(t, err, "released")
}

func BenchmarkReadAndLoad(b *testing.B) {
	const n = 2048
	for _, style := range []string{"%.0f", "%.2f", "%.16e"} {
		grid := Grid{Rows: n, Cols: n, Text: func(i, j int) string { return fmt.Sprintf(style, float64((i*7919+j*104729)%1000003)/97) }}
		for _, layout := range []struct {
			name  string
			write func(io.Writer, Grid) error
		}{{"csv", WriteCSV}, {"array", WriteMatrixMarket}, {"coordinate", writeCoordinates}} {
			b.Run(style[1:]+"/"+layout.name, func(b *testing.B) {
				path := filepath.Join(b.TempDir(), layout.name)
				require.NoError(b, replace.File(path, func(w io.Writer) error { return layout.write(w, grid) }))
				benchmarkLoad(b, path, machine.Float64())
				benchmarkLoad(b, path, rational.Field())
				if style == "%.0f" {
					benchmarkLoad(b, path, integer.Int64())
				}
			})
		}
	}
}

func benchmarkLoad[E any](b *testing.B, path string, d domain.Semiring[E]) {
	b.Run(d.String(), func(b *testing.B) {
		for b.Loop() {
			table, err := ReadMatrix(File(path), Options{})
			require.NoError(b, err)
			_, err = Load(d, table)
			require.NoError(b, err)
		}
	})
}

func writeCoordinates(w io.Writer, g Grid) error {
	_, err := fmt.Fprintf(w, "%scoordinate real general\n%d %d %d\n", banner, g.Rows, g.Cols, g.Rows*g.Cols)
	return cmp.Or(err, parallel.WriteRows(w, g.Cols, func(text []byte, j int) []byte {
		for i := range g.Rows {
			text = fmt.Appendf(text, "%d %d %s\n", i+1, j+1, g.Text(i, j))
		}
		return text
	}))
}
