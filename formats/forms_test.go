package formats

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/domain/rational"
)

func TestTitlesAndNotesAroundATable(t *testing.T) {
	for _, text := range []string{
		"Title\n1,2\n3,4", "Title,,\n1,2,\n3,4,", "Table 3: flows, by sector\nin 2024\n\n,a,b\nx,1,2\ny,3,4\n\nSource: ONS, 2024\n",
		"Results of run 3, first try\n\n1 2\n3 4\nThese are the first results", "```csv\na,b\n1,2\n3,4\n```\n", "Flows\n-----\na;b\n1;2\n3;4\nNote: rounded",
		",,\n,Flows,\n,,\n,1,2\n,3,4\n,,\n,\"Source: A, B\",\n", "Exported on,2024-01-01,by,Ann\n\n1,2\n3,4",
	} {
		table, err := ReadMatrix(Stream("a", strings.NewReader(text)), Options{})
		if assert.NoError(t, err, text) {
			assert.Equal(t, "1 2; 3 4", cellText(table), text)
			assert.Contains(t, table.Notes()[0], "skipped line", text)
		}
	}
	assert.ErrorContains(t, refusal(t, "a", "a,1,2,3\nb,4,5,6\n\ntotal,5,,", Options{}), "empty")
	column := mustRead(t, "Right side\nof the system\n\nvalue\n1\n2\n\nend")
	assert.Equal(t, []string{"1; 2", "value"}, []string{cellText(column), column.ColLabels()[0]})
}

func TestNumbersAsPeopleWriteThem(t *testing.T) {
	for text, want := range map[string]string{
		"-.16;+1\n1D-3;1/3":                "-4/25 1; 1/1000 1/3",
		"0x1.8p1,−2\n12%,-0.5 %":           "3 -2; 3/25 -1/200",
		"\"1,234.5\",\"1,000\"\n1,2":       "2469/2 1000; 1 2",
		"\"1,234,567\",2\n3,4":             "1234567 2; 3 4",
		"1.234,5;1.000\n0,5;12,5%":         "2469/2 1000; 1/2 1/8",
		"1.234.567;2\n3;4":                 "1234567 2; 3 4",
		"1\u00a0234,5;1 000\n1\u202f000;2": "2469/2 1000; 1000 2",
		"1'234.5;2\n3;4":                   "2469/2 2; 3 4",
		"\"0,5\",\"1,5e3\"\n3,4":           "1/2 1500; 3 4",
	} {
		assert.Equal(t, want, loadedText(t, mustRead(t, text), rational.Field()), text)
	}
	for text, want := range map[string]string{
		"(1+2j),1 - 2*I\n3J,2": "1+2i 1-2i; 3i 2",
		"[1,2],[3, 4]\n5,6":    "[1,2] [3, 4]; 5 6",
		"[1,2] [3, 4]\n5 6":    "[1,2] [3, 4]; 5 6",
		"2±0.25,1 +/- 2\n5,6":  "[1.75,2.25] [-1,3]; 5 6",
	} {
		assert.Equal(t, want, cellText(mustRead(t, text)), text)
	}
	literal, err := ReadMatrix(Literal("12% (1+2j)"), Options{})
	require.NoError(t, err)
	assert.Equal(t, "12e-2 1+2i", cellText(literal))
}

func TestFlagsSettleWhatIsInDoubt(t *testing.T) {
	for _, c := range []struct {
		text string
		opts Options
		want string
	}{
		{"1,234;5\n6;7", Options{DecimalPoint: true}, "1234 5; 6 7"},
		{"1,234\n5,678", Options{DecimalPoint: true, Delimiter: '\t'}, "1234; 5678"},
		{"1,234\n5,678", Options{Square: true}, "1 234; 5 678"},
		{"1.234;5\n6;7", Options{DecimalComma: true}, "1234 5; 6 7"},
		{",a,b\nx,,2\ny,-,", Options{Empty: "inf"}, "inf 2; inf inf"},
		{"1,,\n,,\n4,,6", Options{Empty: "0"}, "1 0 0; 0 0 0; 4 0 6"},
		{",0,1\n0,1,2\n1,3,4", Options{}, "1 2; 3 4"},
		{"id,7,8\nx,1,2\ny,3,4", Options{Square: true}, "1 2; 3 4"},
		{"sector,2020,2021\nx,1,2", Options{}, "1 2"},
		{"2020-01-01,1,2\n2020-01-02,3,4", Options{}, "1 2; 3 4"},
		{"% a comment\n// another\n1 2 # first\n3 4 // second", Options{}, "1 2; 3 4"},
		{"2020,2021\n1,2\n3,4", Options{Square: true}, "1 2; 3 4"},
		{",a,b,Total\nx,1,2,3\ny,3,4,7\nTotal,4,6,10", Options{Square: true}, "1 2; 3 4"},
	} {
		table, err := ReadMatrix(Stream("a", strings.NewReader(c.text)), c.opts)
		if assert.NoError(t, err, c.text) {
			assert.Equal(t, c.want, cellText(table), c.text)
		}
	}
	for text, want := range map[string]string{"1,5\n2,25\n3,5": "--decimal-comma", "1.234;5\n6;7": "--decimal-comma", "x,1\nTotal,1": "totals are read as data"} {
		assert.Contains(t, strings.Join(mustRead(t, text).Notes(), "\n"), want)
	}
}

func TestEdgesAsProgramsWriteThem(t *testing.T) {
	for text, want := range map[string]string{
		"Source,Target,Type,Id,Label,timeset,Weight\na,b,Undirected,0,,,2\nb,c,Directed,1,,,3": "_ 2 _; 2 _ 3; _ _ _",
		"from,to,directed,km\na,b,0,2\nb,c,1,3":                                                "_ 2 _; 2 _ 3; _ _ _",
		"source,target,type,weight\na,b,road,2\nb,c,rail,3":                                    "_ 2 _; _ _ 3; _ _ _",
		"a b {'weight': 2, 'name': 'x, y'}\nb c {'color': 7, 'weight': np.float64(3)}":         "_ 2 _; _ _ 3; _ _ _",
		"a b {}\nb c {}": "_ 1 _; _ _ 1; _ _ _",
		"Roads,,\n,,\nfrom,to,km\na,b,2\nb,c,3\nTotal,,5\n\nSource: a survey,,": "_ 2 _; _ _ 3; _ _ _",
		"from;to;km\na;b;1.200,5\nb;c;3":                                        "_ 1200.5 _; _ _ 3; _ _ _",
	} {
		g, err := ReadGraph(Stream("standard input", strings.NewReader(text)), GraphOptions{})
		if assert.NoError(t, err, text) {
			assert.Equal(t, want, cellText(g.Weights()), text)
		}
	}
	_, err := ReadGraph(Stream("standard input", strings.NewReader("source,target,type\na,b,undirected\nb,c,undirectd")), GraphOptions{})
	assert.ErrorContains(t, err, "line 3, column 5")
	p, err := ReadProject(Stream("standard input", strings.NewReader("House\n\ntask,days,after\na,1,\nb,2,a\nTotal,3,\n")), Options{})
	require.NoError(t, err)
	assert.Equal(t, "1; 2", cellText(p.Durations))
}
