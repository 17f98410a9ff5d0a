package formats

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/internal/testkit/shared"
	"github.com/uninum/uninum/semiring"
)

func graphOf(text string, opts GraphOptions) (*Graph, error) {
	return ReadGraph(Stream("standard input", strings.NewReader(text)), opts)
}

// graphText shows the nodes in order, and then the cells as cellText does.
func graphText(g *Graph) string {
	nodes := make([]string, g.Len())
	for i := range nodes {
		nodes[i] = g.Node(i)
	}
	return strings.Join(nodes, ",") + ": " + cellText(g.Weights())
}

var (
	asEdges    = GraphOptions{As: EdgeLayout}
	asMatrix   = GraphOptions{As: MatrixLayout}
	undirected = GraphOptions{Undirected: true}
)

func TestGraphFiles(t *testing.T) {
	for _, c := range []struct {
		text       string
		opts       GraphOptions
		want, note string
	}{
		{text: "c x\np sp 3 2\r\nc y\na 2 1 0\na 2 1 -1.5\n", want: "1,2,3: _ _ _; 0&-1.5 _ _; _ _ _"},
		{text: "p sp 1 0", want: "1: _"},
		{text: "# list\n10 9\n9\t0\n0 9\n", want: "0,9,10: _ 1 _; 1 _ _; _ 1 _"},
		{text: "# ToNodeId\tFromNodeId\n1\t2\n", want: "1,2: _ _; 1 _", note: `from column "FromNodeId"`},
		{text: "# Undirected graph\n1 2\n", want: "1,2: _ 1; _ _", note: "--undirected"},
		{text: "% asym\n1 2\t5\n2 1\t6\n", want: "1,2: _ 5; 6 _"},
		{text: "99999999999999999999999 -3\n-20 -3\n-3 -3", want: "-20,-3,99999999999999999999999: _ 1 _; _ 1 _; _ 1 _"},
		{text: "7 07 2", want: "7,07: _ 2; _ _", note: "two nodes"},
		{text: "1,2,3,99\n", want: "1,2: _ 3; _ _", note: "column 3 of 4"},
		{text: "Cost (EUR),TO,year,From\n4,a,2020,b\n", want: "b,a: _ 4; _ _", note: `column "Cost (EUR)"`},
		{text: "valid_from,valid_to,src,dst,km\nMay,June,a,b,4\n", want: "a,b: _ 4; _ _", note: `"km"`},
		{text: "source,target,weight\n1,2,3\n2,1,4\n1,1,5\n", want: "1,2: 5 3; 4 _"},
		{text: "from,to,line,time\na,b,1,2\n", opts: GraphOptions{Weight: "Time"}, want: "a,b: _ 2; _ _"},
		{text: "from,to,line,time\na,b,7,2\n", opts: GraphOptions{Weight: "3"}, want: "a,b: _ 7; _ _"},
		{text: "from,to,line,time\na,b,7,2\n", opts: GraphOptions{Weight: "none"}, want: "a,b: _ 1; _ _"},
		{text: "from,to,km,remark\na,b,2,\nb,a,3,toll\n", want: "a,b: _ 2; 3 _"},
		{text: "Source,Target,Type,Id\na,b,Directed,0\n", want: "a,b: _ 1; _ _", note: "every edge weighs 1"},
		{text: ",x,y,w\n0,a,b,5\n", want: "a,b: _ 5; _ _"},
		{text: "\"x\" \"y\" \"w\"\n\"1\" \"a\" \"b\" 5\n", want: "a,b: _ 5; _ _"},
		{text: "from,to,range\na,b,\"[1,2]\"\nb,a,[3, 4]\n", want: "a,b: _ [1,2]; [3, 4] _"},
		{text: "a b [1,2]\n", want: "a,b: _ [1,2]; _ _"},
		{text: "a;b;1,5\nb;a;2\n", opts: asEdges, want: "a,b: _ 1.5; 2 _"},
		{text: "New York\t\"say \"\"x\"\"\"\t2\n", want: `New York,say "x": _ 2; _ _`},
		{text: "station1,station2\nBank,Oval\n", want: "Bank,Oval: _ 1; _ _"},
		{text: "gene1,gene2\nA,B\n", want: "A,B: _ 1; _ _"},
		{text: "node1,node2\nnode3,node3\n", want: "node1,node2,node3: _ 1 _; _ _ _; _ _ 1"},
		{text: "u,v\nv,w\n", want: "u,v,w: _ 1 _; _ _ 1; _ _ _"},
		{text: "Amsterdam,Utrecht\nGouda,Gouda\n", want: "Amsterdam,Utrecht,Gouda: _ 1 _; _ _ _; _ _ 1", note: "--header yes"},
		{text: "who,whom\na,b\n", opts: GraphOptions{Options: Options{Header: Yes}}, want: "a,b: _ 1; _ _"},
		{text: "a,b\n#c,d\nb,a\n", want: "a,b: _ 1; 1 _", note: "skipped line 2"},
		{text: "0 1\n1 0\n", opts: asEdges, want: "0,1: _ 1; 1 _"},
		{text: "0 1\n1 0\n", opts: asMatrix, want: "1,2: 0 1; 1 0"},
		{text: "0 inf\n1 0\n", want: "1,2: 0 inf; 1 0"},
		{text: strings.Repeat("1 2 3 4 5\n", 5), want: "1,2,3,4,5: 1 2 3 4 5" + strings.Repeat("; 1 2 3 4 5", 4), note: "--as edges"},
		{text: ",b,a\na,1,2\nb,3,4\n", want: "a,b: 2 1; 4 3", note: "matched by label"},
		{text: ",20,10\n10,1,2\n20,3,4\n", want: "10,20: 2 1; 4 3"},
		{text: "node,source,target\nsource,0,2\ntarget,3,0\n", want: "source,target: 0 2; 3 0"},
		{text: "a b\na 1 2\nb 3 4\n", want: "a,b: 1 2; 3 4"},
		{text: "a,b\n0.5,1\n2,3\n", want: "a,b: 0.5 1; 2 3"},
		{text: banner + "coordinate pattern general\n2 2 1\n1 2\n", want: "1,2: _ 1; _ _"},
		{text: "a a 7\na b 2\nb a 3\n", opts: undirected, want: "a,b: 7 2&3; 3&2 _"},
		{text: banner + "array real general\n2 2\n1\n2\n3\n4\n", opts: undirected, want: "1,2: 1 3&2; 2&3 4"},
		{text: banner + "coordinate real symmetric\n2 2 1\n2 1 5\n", opts: undirected, want: "1,2: _ 5; 5 _", note: "symmetric"},
	} {
		g, err := graphOf(c.text, c.opts)
		if assert.NoError(t, err, c.text) {
			assert.Equal(t, c.want, graphText(g), c.text)
			assert.Contains(t, strings.Join(g.Weights().Notes(), "\n"), c.note, c.text)
			assert.Equal(t, c.opts.Undirected, g.Undirected())
		}
	}
}

func TestGraphRefusals(t *testing.T) {
	for _, c := range []struct {
		text string
		opts GraphOptions
		want string
	}{
		{text: "p sp 2 1\na 1 3 5\n", want: `line 2, column 5: "3" is not a node from 1 to 2`},
		{text: "p sp 2 1\na 0 1 5\n", want: "line 2, column 3"},
		{text: "p sp 2 2\na 1 2 5\n", want: "line 2, column 8: the file ends after 1 of the 2 arcs"},
		{text: "p sp 2 1\na 1 2 5\na 2 1 5\n", want: "line 3, column 1: this is one arc more"},
		{text: "p sp 2 1\na 1 2\n", want: "line 2, column 1: this line must be an arc"},
		{text: "p sp 2 1\na 1 2 x\n", opts: undirected, want: `line 2, column 7: "x" is not a number`},
		{text: "p sp 99999999999 1\n", want: domain.ErrLimit.Error()},
		{text: "p max 2 1\n", want: "p sp NODES ARCS"},
		{text: "p sp 1 0\n", opts: GraphOptions{Weight: "3"}, want: "remove --weight"},
		{text: "0 1 5\n1 2 3\n2 0 4\n", want: "give --as matrix or --as edges"},
		{text: "0 1 2\n1 O 3\n2 3 0\n", want: "give --as matrix or --as edges"},
		{text: "0.5 1 2\n1 0 3\n", want: "must be square, and this is 2×3; if each row is an edge, give --as edges"},
		{text: "a,b,x\nb,c,1\nc,a,2\n", want: "--header yes|no"},
		{text: "from,to,2020\na,b,1\n", want: "--header yes|no"},
		{text: "from,to,cost,length\na,b,1,2\n", want: `"cost", "length"; pick one with --weight`},
		{text: "from,to,km\na,b,1\nb,c,1O\n", want: "line 3, column 5"},
		{text: "from,to,cost,year\na,b,$1,2020\n", want: "line 2, column 5"},
		{text: "from,to,km\na,b,1\nb,c,\n", want: "line 3, column 5: the weight is empty"},
		{text: "from,to,km\na,b,1,5\n", want: "line 2, column 1: this row has 4 entries"},
		{text: "from,to,km,\na,b,1,5\n", want: "line 2, column 1: this row has 4 entries"},
		{text: "a b 1\nb c\n", want: "line 2, column 1: this row has 2 entries"},
		{text: "from,to\n,b\n", want: "line 2, column 1: the edge has no source"},
		{text: "from,to\na,b\nfrom,to\n", opts: GraphOptions{Options: Options{Header: Yes}}, want: "line 3, column 1: this row repeats the header"},
		{text: "from,to\n", want: "no edges"},
		{text: "a\nb\nc\n", want: "an edge needs two nodes"},
		{text: "weight,x,y\n1,a,b\n", want: `"weight" does not fit as the source`},
		{text: "a,b,road,4\n", want: "give --weight another"},
		{text: "from,to,km\na,b,1\n", opts: GraphOptions{Weight: "miles"}, want: `there is: "km"`},
		{text: "from,to,km\na,b,1\n", opts: GraphOptions{Weight: "2"}, want: "holds nodes"},
		{text: ",a,c\na,1,2\nb,3,4\n", want: `column "c" has no row`},
		{text: ",a,a\na,1,2\na,3,4\n", want: `both called "a"`},
	} {
		g, err := graphOf(c.text, c.opts)
		if err == nil {
			_, err = Load(rational.Field(), g.Weights())
		}
		assert.ErrorAs(t, err, new(*Error), c.text)
		assert.ErrorContains(t, err, c.want, c.text)
	}
}

func TestGraphLiterals(t *testing.T) {
	g, err := ReadGraph(Argument("0 1; 1 1"), GraphOptions{})
	require.NoError(t, err)
	assert.Equal(t, "1,2: 0 1; 1 1", graphText(g))
	assert.False(t, g.Weights().IsSparse())

	// Zero and tiny weights are edges, parallel ones combine by ⊕, and a loop is kept.
	g, err = ReadGraph(Argument("0 1 0; 1 2 1e-12; 0 2 8; 0 2 3; 0 0 7"), asEdges)
	require.NoError(t, err)
	assert.Equal(t, "7 0 3; inf inf 1/1000000000000; inf inf inf", loadedText(t, g.Weights(), semiring.MinPlus(rational.Field())))

	g, err = ReadGraph(Argument("pascal:3"), asEdges)
	require.NoError(t, err)
	assert.Equal(t, "1,2,3: 1 3 6; _ _ _; _ _ _", graphText(g))
}

func TestFind(t *testing.T) {
	for text, answers := range map[string]map[string]string{
		"Den Haag,Gouda,1\nGouda,Utrecht,2": {
			"Utrecht": "2", "gouda": `did you mean "Gouda"?`, "Utrehct": `did you mean "Utrecht"?`,
			"Haag": `did you mean "Den Haag"?`, "Rome": `the nodes are "Den Haag", "Gouda", "Utrecht"`,
		},
		"5 0":      {"5": "1", "3": "from 0 to 5, without the numbers that no edge has"},
		"p sp 4 0": {"4": "3", "0": "from 1 to 4", "x": "from 1 to 4"},
	} {
		g, err := graphOf(text, GraphOptions{})
		require.NoError(t, err)
		for name, want := range answers {
			if i, err := g.Find(name); isDigits(want) {
				require.NoError(t, err)
				assert.Equal(t, want, fmt.Sprint(i))
			} else {
				assert.ErrorContains(t, err, want)
			}
		}
	}
}

func TestLayoutFlag(t *testing.T) {
	var layout Layout
	require.NoError(t, layout.Set("Edges"))
	assert.Equal(t, EdgeLayout, layout)
	assert.Error(t, layout.Set("list"))
}

func TestPublicGraphs(t *testing.T) {
	for _, c := range []struct {
		file, weight string
		nodes, arcs  int
		first, note  string
	}{
		{"rome99.gr", "", 3353, 8870, "2958 2959 535", ""},
		// The first row of this copy is a pair of sizes, which is an edge like any other.
		{"p2p-Gnutella08.txt", "", 6302, 20778, "6301 6031 1", "promises 6301 nodes and 20777 edges"},
		{"soc-sign-bitcoinalpha.csv", "", 3783, 24186, "7188 1 10", "column 3 of 4"},
		{"flights-airport.csv", "", 305, 5366, "ABE ATL 853", `"count"`},
		{"london.connections.csv", "time", 303, 407, "11 163 1", ""},
		{"transport-relationships.csv", "", 12, 15, "Amsterdam Utrecht 46", `"cost"`},
	} {
		g, err := ReadGraph(File(shared.Data(t, "graphs/"+c.file)), GraphOptions{Weight: c.weight})
		require.NoError(t, err)
		w := g.Weights()
		i, j := w.position(0)
		assert.Equal(t, [2]int{c.nodes, c.arcs}, [2]int{g.Len(), w.Len()}, c.file)
		assert.Equal(t, c.first, g.Node(i)+" "+g.Node(j)+" "+w.text(w.cells[0]))
		assert.Contains(t, strings.Join(w.Notes(), "\n"), c.note)
	}
	_, err := ReadGraph(File(shared.Data(t, "graphs/london.connections.csv")), GraphOptions{})
	assert.ErrorContains(t, err, `"line", "time"; pick one with --weight`)
}
