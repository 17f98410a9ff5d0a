package formats

import (
	"errors"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/domain/rational"
)

func textSource(text string) Source { return Stream("a", strings.NewReader(text)) }

func gridSource(rowLabels, colLabels []string, rows ...[]string) Source {
	return InMemory("a", Grid{
		Rows: len(rows), Cols: len(rows[0]), RowLabels: rowLabels, ColLabels: colLabels, Text: func(i, j int) string { return rows[i][j] },
	})
}

func allNotes(t *Table) string { return strings.Join(t.Notes(), "\n") }

func TestUnknownOptionsAreRefusedWhateverTheSource(t *testing.T) {
	for _, from := range []func() Source{
		func() Source { return textSource("1 2\n3 4") }, func() Source { return Literal("1 2; 3 4") }, func() Source { return Generated("hilbert:2") },
	} {
		for _, opts := range []Options{{Header: 3}, {Labels: 9}, {Delimiter: '5'}, {DecimalComma: true, DecimalPoint: true}, {Encoding: "klingon"}} {
			_, err := ReadMatrix(from(), opts)
			assert.ErrorAs(t, err, new(*Error), "%+v", opts)
		}
		_, err := ReadGraph(from(), GraphOptions{As: 3})
		assert.ErrorIs(t, err, errors.ErrUnsupported)
		_, err = ReadEconomy(from(), EconomyOptions{Sectors: -1})
		assert.ErrorContains(t, err, "-1")
	}
	_, err := ReadMatrix(Generated("hilbert:3"), Options{Range: "A1:B2"})
	assert.ErrorContains(t, err, "--range")
	assert.Equal(t, "Choice(3) Layout(3)", Choice(3).String()+" "+Layout(3).String())
}

func TestATableIsNotCutByWrongIndices(t *testing.T) {
	table := mustRead(t, "1 2\n3 4")
	assert.Equal(t, "4 3; 2 1", cellText(table.Reordered([]int{1, 0}, []int{1, 0})))
	for _, order := range [][]int{{0, 0}, {1}, {0, 2}} {
		assert.Panics(t, func() { table.Reordered(order, nil) }, order)
	}
	assert.Panics(t, func() { table.Columns(2) })
	_, err := Load(rational.Field(), nil)
	assert.Error(t, err)
}

func TestPaddedComplexVectorsOfNumPy(t *testing.T) {
	for text, want := range map[string]string{
		"array([1. +2.j, 3.5+1.j])":        "1.+2.j; 3.5+1.j",
		"[1. +2.j 3.5+1.j]":                "1.+2.j 3.5+1.j",
		"[ 1.  -2.5j\n -3.25+1.j ]":        "1.-2.5j -3.25+1.j",
		"[1.5 -2.5j]":                      "1.5 -2.5j",
		"[1 -2j 3+1j]":                     "1 -2j 3+1j",
		"[1.5+1.j 2.+1.j\n3.5+1.j 4.+1.j]": "1.5+1.j 2.+1.j; 3.5+1.j 4.+1.j",
	} {
		assert.Equal(t, want, strings.ReplaceAll(cellText(mustRead(t, text)), "i", "j"), text)
	}
}

func TestAnEmptyCellOfALoneColumn(t *testing.T) {
	for _, c := range []struct{ text, cells, want string }{
		{"x\n1\n\"\"\n3\n\"\"\n", "", "1; 0; 3; 0"},
		{"\"\"\n1\n2", "", "0; 1; 2"},
		{"a,b\n1,\n2,5\n3,\n", "B2:B4", "0; 5; 0"},
		{"a,b\n1,\n2,5\n3,\n\n", "B:B", "0; 5; 0"},
		{oneSheet(`<row r="2"><c r="B2"><v>5</v></c></row>`), "B1:B3", "0; 5; 0"},
	} {
		opts := Options{Empty: "0", Range: c.cells}
		table, err := ReadMatrix(textSource(c.text), opts)
		require.NoError(t, err, c.text)
		series, err := ReadSeries(textSource(c.text), SeriesOptions{Options: opts})
		require.NoError(t, err, c.text)
		assert.Equal(t, []string{c.want, c.want}, []string{cellText(table), cellText(series)}, c.text)
	}
	assert.ErrorContains(t, refusal(t, "a", "x\n1\n2\n\"\"\n", Options{}), "line 4, column 1: the cell is empty")
	assert.ErrorContains(t, refusal(t, "a", "\"\"\n\"\"\n", Options{}), "line 1, column 1: the cell is empty")
}

func TestASeriesLosesAndGainsNoTermUnsaid(t *testing.T) {
	for text, want := range map[string]string{
		banner + "array real general\n3 1\n5\n7\n9\n":                 "5; 7; 9",
		"%%MatrixMarket vector array real general\n3\n5\n7\n9\n":      "5; 7; 9",
		banner + "array real general\n3 2\n1\n2\n3\n5\n7\n9\n":        "5; 7; 9",
		banner + "array real general\n% row label \"r\"\n1 2\n5\n7\n": "5 7",
	} {
		series, err := ReadSeries(textSource(text), SeriesOptions{})
		if assert.NoError(t, err, text) {
			assert.Equal(t, want, cellText(series), text)
		}
	}
	for text, want := range map[string]string{
		"5\n7\n\n9\n\n": "empty rows inside the table: 1", "1,5\n2,25\n3,5": "--decimal-comma", "t,x\n#1,5\n2,7\n3,9": "skipped line 2 as a comment",
	} {
		series, err := ReadSeries(textSource(text), SeriesOptions{})
		require.NoError(t, err, text)
		assert.Contains(t, allNotes(series), want, text)
	}
	for text, want := range map[string]string{
		"x\n5\n\"\"\n7": "line 3, column 1: the cell is empty", "1,5\n2,05\n3,5": "one number or two",
		banner + "coordinate real general\n3 1 1\n1 1 5\n": "coordinate",
	} {
		_, err := ReadSeries(textSource(text), SeriesOptions{})
		assert.ErrorContains(t, err, want, text)
	}
}

func TestRecordsInMemoryKeepTheirLabels(t *testing.T) {
	series, err := ReadSeries(gridSource(nil, []string{"u", "v"}, []string{"5", "1"}, []string{"7", "2"}), SeriesOptions{Column: "u"})
	require.NoError(t, err)
	assert.Equal(t, "5; 7", cellText(series))

	p, err := ReadProject(gridSource([]string{"dig", "pour"}, nil, []string{"3", "-"}, []string{"2", "dig"}), Options{})
	require.NoError(t, err)
	assert.Equal(t, []string{"dig", "pour"}, p.Durations.RowLabels())
	assert.Equal(t, []string{"3; 2", "_ 1; _ _"}, []string{cellText(p.Durations), cellText(p.Precedences)})

	edges := gridSource([]string{"e", "f"}, []string{"cost", "from", "to"}, []string{"5", "1", "2"}, []string{"7", "2", "3"})
	g, err := ReadGraph(edges, GraphOptions{As: EdgeLayout})
	require.NoError(t, err)
	assert.Equal(t, "_ 5 _; _ _ 7; _ _ _", cellText(g.Weights()))
	assert.Equal(t, "3", g.Node(2))
}

func TestDashesInPublishedTables(t *testing.T) {
	for text, want := range map[string]string{
		",a,b,c\na,1,-,\nb,1,2,3\nc,1,2,3\noutput,9,9,9":           "1 0 0; 1 2 3; 1 2 3",
		",a,b,c\na,1,2,3\nb,-,2,3\nc,-,2,3\nd,-,1,1\noutput,9,9,9": "1 2 3; 0 2 3; 0 2 3",
	} {
		e, err := ReadEconomy(textSource(text), EconomyOptions{Options: Options{Empty: "0"}})
		if assert.NoError(t, err, text) {
			assert.Equal(t, want, cellText(e.Inputs), text)
		}
	}
	g, err := graphOf("from,to,km\na,b,1\nb,c,-\nc,a,-", GraphOptions{Options: Options{Empty: "7"}})
	require.NoError(t, err)
	assert.Equal(t, "_ 1 _; _ _ 7; 7 _ _", cellText(g.Weights()))
}

func TestSkippedRowsAreNoted(t *testing.T) {
	p, err := ReadProject(textSource("task,days,after\na,1,\n#2 weld,9,\n# a remark\nc,2,a"), Options{})
	require.NoError(t, err)
	assert.Contains(t, allNotes(p.Durations), "skipped line 3 as a comment")
	for text, want := range map[string]string{"#1,b,2\na,b,1\nb,c,1\nc,a,1\nc,b,1": "skipped line 1 as a comment", "a b\nx 1 2\ny 3 4\n\nSource: a survey": "skipped line 5 as a note"} {
		g, err := graphOf(text, GraphOptions{})
		require.NoError(t, err, text)
		assert.Contains(t, allNotes(g.Weights()), want, text)
	}
}

func TestListsWithSemicolonsBetweenCommas(t *testing.T) {
	p, err := ReadProject(textSource("task,days,after\na,1,\nb,2,a\nc,3,a;b\nd,4,b;c\ne,5,c;d\nf,6,d;e"), Options{})
	require.NoError(t, err)
	assert.Equal(t, "1; 2; 3; 4; 5; 6", cellText(p.Durations))
	assert.Equal(t, 9, p.Precedences.Len())
}

func TestTheGraphOfAProjectHeedsItsOptions(t *testing.T) {
	g, err := graphOf(smallPSPLIB, GraphOptions{Unweighted: true})
	require.NoError(t, err)
	assert.Equal(t, "_ 1 1; _ _ 1; _ _ _", cellText(g.Weights()))
	for _, opts := range []GraphOptions{{Weight: "cost"}, {As: MatrixLayout}} {
		_, err = graphOf(smallPSPLIB, opts)
		assert.ErrorContains(t, err, "remove --")
	}
}

func TestHexadecimalFloatsAreNotPastedAsDecimals(t *testing.T) {
	for _, entry := range []string{"0x1ep99999999", "[1,0x1ep99999999]"} {
		var text strings.Builder
		warnings, err := WritePasted(&text, Grid{Rows: 1, Cols: 1, Text: func(int, int) string { return entry }}, Mathematica)
		require.NoError(t, err)
		assert.Contains(t, text.String(), "0x1ep99999999")
		assert.Len(t, warnings, 1)
	}
}
