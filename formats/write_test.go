package formats

import (
	"bytes"
	"encoding/csv"
	"io"
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/matrix"
)

func rowGrid(entries ...string) Grid {
	return Grid{Rows: 1, Cols: len(entries), Text: func(_, j int) string { return entries[j] }}
}

func TestWriteThenReadIsTheIdentity(t *testing.T) {
	label := rapid.StringMatching(`[-a1 '"=@#%;é\n\t.]{0,4}[a1.](a,b)?`)
	rapid.Check(t, func(t *rapid.T) {
		rows, cols := rapid.IntRange(1, 4).Draw(t, "rows"), rapid.IntRange(1, 4).Draw(t, "cols")
		want := matrix.Generate(rows, cols, func(_, _ int) string {
			return big.NewRat(rapid.Int64().Draw(t, "p"), rapid.Int64Range(1, 50).Draw(t, "q")).RatString()
		})
		grid, opts := Grid{Rows: rows, Cols: cols, Text: want.At}, Options{}
		if rapid.Bool().Draw(t, "labels") {
			grid.RowLabels = rapid.SliceOfN(label, rows, rows).Draw(t, "row labels")
		}
		if rapid.Bool().Draw(t, "header") {
			grid.ColLabels = rapid.SliceOfN(label, cols, cols).Draw(t, "column labels")
		}
		for _, write := range []func(io.Writer, Grid) error{WriteCSV, WriteMatrixMarket} {
			var file bytes.Buffer
			require.NoError(t, write(&file, grid))
			table, err := ReadMatrix(Stream("a", strings.NewReader(file.String())), opts)
			if err != nil && strings.Contains(err.Error(), "counts up") {
				table, err = ReadMatrix(Stream("a", strings.NewReader(file.String())), Options{Header: No})
			}
			require.NoError(t, err, file.String())
			got, err := Load(rational.Field(), table)
			require.NoError(t, err, file.String())
			require.Equal(t, want, matrix.Map(got.(matrix.Dense[rational.Rat]), rational.Rat.String), file.String())
			require.Equal(t, grid.RowLabels, table.RowLabels(), file.String())
			require.Equal(t, grid.ColLabels, table.ColLabels(), file.String())
		}
	})
}

func TestCSVGuardsLabelsAndNotNumbers(t *testing.T) {
	grid := rowGrid("-1", "[1,2]")
	grid.RowLabels, grid.ColLabels = []string{"=1+1"}, []string{"-a", `b"`}
	var file bytes.Buffer
	require.NoError(t, WriteCSV(&file, grid))
	records, err := csv.NewReader(&file).ReadAll()
	require.NoError(t, err)
	assert.Equal(t, [][]string{{"", "'-a", `b"`}, {"'=1+1", "-1", "[1,2]"}}, records)

	grid.ColLabels = []string{"one"}
	assert.ErrorIs(t, WriteCSV(&file, grid), matrix.ErrShape)
}

func TestMarketFractions(t *testing.T) {
	var file strings.Builder
	require.NoError(t, WriteMatrixMarket(&file, rowGrid("-3/8", "1/100000000000000000000", "inf")))
	assert.Equal(t, banner+"array real general\n1 3\n-0.375\n0.00000000000000000001\ninf\n", file.String())

	file.Reset()
	require.NoError(t, WriteMatrixMarket(&file, rowGrid("1/3")))
	assert.Regexp(t, "general\n% .*p/q.*\n1 1\n1/3\n$", file.String())

	file.Reset()
	require.ErrorContains(t, WriteMatrixMarket(&file, rowGrid("1", "[1,2]")), "row 1, column 2")
	assert.Empty(t, file.String())
}

func TestFractionsBecomeDecimalsOnlyIfExact(t *testing.T) {
	for fraction, want := range map[string]string{
		"1/2": "0.5", "-201/200": "-1.005", "10/5": "2", "50/100": "0.5", "0/4": "0", "-1/1024": "-0.0009765625",
		"999999999999999999/1000000000000000000": "0.999999999999999999", "1/524288": "0.0000019073486328125",
		"100000000000000000001/2": "50000000000000000000.5", "1/100000000000000000000": "0.00000000000000000001",
		"1/3": "", "1/30": "", "1/0": "", "1/300000000000000000000": "", "x/2": "", "1/2i": "", "1/": "",
	} {
		num, den, _ := strings.Cut(fraction, "/")
		line, ok := appendDecimal([]byte("10 "), num, den)
		assert.Equal(t, want != "", ok, fraction)
		assert.Equal(t, "10 "+want, string(line))
	}
}
