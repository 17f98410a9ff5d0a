package render_test

import (
	"encoding/json"
	"os"
	"strings"
	"testing"

	"github.com/rivo/uniseg"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/formats"
	"github.com/uninum/uninum/internal/problem"
	"github.com/uninum/uninum/internal/render"
)

func ExampleTable() {
	table := render.Table{Rows: [][]string{{"domain", "digits"}, {"float64", "1.9"}}, Left: func(col int) bool { return col == 0 }}
	_ = table.Write(os.Stdout)
	// Output:
	// domain   digits
	// float64     1.9
}

func filled(rows, cols int, text string) problem.Result {
	return problem.Result{Numeric: true, Grid: formats.Grid{Rows: rows, Cols: cols, Text: func(int, int) string { return text }}}
}

func onScreen(t *testing.T, r problem.Result) string {
	var text strings.Builder
	require.NoError(t, render.Terminal(&text, r, render.Screen{Width: 80, Height: 24}))
	return text.String()
}

func TestTerminalFitsAndMarksWhatItShortens(t *testing.T) {
	long := "1" + strings.Repeat("0", 200) + "/3"
	for _, r := range []problem.Result{filled(300, 300, "7"), filled(1, 1, long), filled(40, 9, long)} {
		text := onScreen(t, r)
		assert.Contains(t, text, "Shortened")
		assert.LessOrEqual(t, strings.Count(text, "\n"), 24)
		for line := range strings.Lines(text) {
			assert.LessOrEqual(t, uniseg.StringWidth(line), 80)
		}
	}
	assert.Regexp(t, `^≈3\.3+e199\n`, onScreen(t, filled(1, 1, long)))
	assert.NotContains(t, onScreen(t, filled(3, 3, "-22/7")), "Shortened")
}

func TestTerminalRoundsBoundsOutwardAndLeavesResidues(t *testing.T) {
	nines := "0." + strings.Repeat("9", 200)
	assert.Regexp(t, `^≈\[0\.9+,1\]\+\[-1,-0\.9+\]i\n`, onScreen(t, filled(1, 1, "["+nines+","+nines+"]+[-"+nines+",-"+nines+"]i")))
	residue := filled(1, 1, strings.Repeat("7", 200))
	residue.Numeric = false
	assert.Regexp(t, `^7+…7+\n`, onScreen(t, residue))
}

func TestLabelsStayText(t *testing.T) {
	r := filled(1, 1, "1")
	r.Grid.RowLabels, r.Grid.ColLabels = []string{"a\x1b[2J"}, []string{`say "so"`}
	assert.NotContains(t, onScreen(t, r), "\x1b")

	var text strings.Builder
	require.NoError(t, render.ResultJSON(&text, r))
	var object struct {
		Result  [][]string
		Columns []string `json:"column_labels"`
	}
	require.NoError(t, json.Unmarshal([]byte(text.String()), &object))
	assert.Equal(t, [][]string{{"1"}}, object.Result)
	assert.Equal(t, r.Grid.ColLabels, object.Columns)
}

// Where the list separator is a semicolon, a spreadsheet cuts a cell that has no quotes at one.
func TestNamesInCSVAreNoFormulas(t *testing.T) {
	r := filled(4, 1, "1")
	r.Shape, r.Grid.RowLabels, r.Grid.ColLabels = problem.List, []string{"x;=1+1", "'=c", "@d", "-2"}, []string{"=w"}
	var text strings.Builder
	require.NoError(t, render.CSV(&text, r))
	assert.Equal(t, "node,'=w\n\"x;=1+1\",1\n''=c,1\n'@d,1\n-2,1\n", text.String())
}
