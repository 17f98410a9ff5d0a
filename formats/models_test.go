package formats

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const smallPSPLIB = `PRECEDENCE RELATIONS:
jobnr.    #modes  #successors   successors
   1        1          2           2   3
   2        1          1           3
   3        1          0
****
REQUESTS/DURATIONS:
jobnr. mode duration  R 1
-------------------------
  1      1     3       0
  2      1     2       4
  3      1     5       1
****
`

func TestProjectsAsPeopleWriteThem(t *testing.T) {
	for _, text := range []string{
		smallPSPLIB,
		"a 3\nb 2 a\nc 5 a b",
		"task,duration,predecessors\na,3\nb,2,a\nc,5,a,b",
		"Activity;Immediate Predecessors;Duration (days)\na;-;3\nb;a;2\nc;a, b;5",
		"ID,Task Name,Duration,Predecessors,Owner\n1,Dig hole,3,,Al\n2,Pour,2,Dig hole,Bo\n3,Build,5,\"1;2\",Cy",
		"name\tsuccessors\ttime\nfirst step\tb|c\t3\nb\tc\t2\nc\tnone\t5",
	} {
		p, err := ReadProject(Stream("standard input", strings.NewReader(text)), Options{})
		require.NoError(t, err, text)
		assert.Equal(t, "3; 2; 5", cellText(p.Durations), text)
		assert.Equal(t, "_ 1 1; _ _ 1; _ _ _", cellText(p.Precedences), text)
	}
	for text, want := range map[string]string{
		"a 3\nb 2 z":                       `line 2, column 5: there is no task "z"`,
		"a 3\na 2":                         "is on line 1 already",
		"task,duration,after\na,,\nb,1,a":  "the cell is empty",
		"task,cost,after\na,1,":            "is called duration",
		"task,duration,links\na,1,\nb,1,a": "is called predecessors",
		"task,after,duration\nc,a,b,5":     "this cell has no title",
		strings.Replace(smallPSPLIB, "2        1  ", "2        3  ", 1): "one mode",
		strings.Replace(smallPSPLIB, "2   3", "2   4", 1):               `there is no job "4"`,
		strings.Replace(smallPSPLIB, "2   3", "2", 1):                   "1 are listed",
	} {
		_, err := ReadProject(Stream("standard input", strings.NewReader(text)), Options{})
		assert.ErrorContains(t, err, want, text)
	}
}

func TestTheBlockOfAnInputOutputTable(t *testing.T) {
	for text, opts := range map[string]EconomyOptions{
		",farm,mill,Total,exports\nfarm,1,2,3,7\nmill,0,4,4,16\nTotal,1,6,,\nwages,9,14,,\nOutput,10,20,,":    {},
		",mill,farm,final demand,output\nfarm,2,1,7,10\nmill,4,---,16,20\nwages,14,9,,\nTotal output,20,10,,": {},
		"code,no,name,A,B,total\nx1,1,farm,1,2,3\nx2,2,mill,0,4,4\nT,3,total,1,6,7\nP1,4,made,10,20,30":       {OutputRow: "p1"},
		",A,B,C\nfarm,1,2,7\nmill,0,4,16\noutput,10,20,0":                                                     {Sectors: 2},
		",farm,mills,sum\nfarm,1,2,3\nmill,0,4,4\nsum,1,6,7\noutput,10,20,":                                   {},
	} {
		e, err := ReadEconomy(Stream("standard input", strings.NewReader(text)), opts)
		require.NoError(t, err, text)
		assert.Equal(t, []string{"1 2; 0 4", "10 20"}, []string{cellText(e.Inputs), cellText(e.Output)}, text)
		assert.Contains(t, e.Inputs.Notes()[0], "took 2 sectors")
	}
	e, err := ReadEconomy(Stream("standard input", strings.NewReader(",a,b\na,0.1,0.2\nb,0,0.3\ntotal,0.1,0.5")), EconomyOptions{OutputRow: "none"})
	require.NoError(t, err)
	assert.Equal(t, "0.1 0.2; 0 0.3", cellText(e.Inputs))
	assert.Nil(t, e.Output)
	for text, want := range map[string]string{
		",A,B,C\nfarm,1,2,7\nmill,0,4,16\noutput,10,20,0": "--sectors",
		",a,b\na,1,2\nb,0,4\nmade,10,20":                  "--output-row",
	} {
		_, err := ReadEconomy(Stream("standard input", strings.NewReader(text)), EconomyOptions{})
		assert.ErrorContains(t, err, want, text)
	}
}

func TestTheColumnOfASeries(t *testing.T) {
	for text, column := range map[string]string{"5\n7": "", "year,n\n1990,5\n1991,7": "", "day,n,m\n2020-01-01,5,0\n2020-01-02,7,0": "N"} {
		series, err := ReadSeries(Stream("standard input", strings.NewReader(text)), SeriesOptions{Column: column})
		require.NoError(t, err, text)
		assert.Equal(t, "5; 7", cellText(series), text)
	}
	_, err := ReadSeries(Stream("standard input", strings.NewReader("1,2,3\n4,5,6")), SeriesOptions{Column: ""})
	assert.ErrorContains(t, err, "--column")
}
