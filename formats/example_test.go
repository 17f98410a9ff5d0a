package formats_test

import (
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/formats"
	"github.com/uninum/uninum/matrix"
)

func Example() {
	table, err := formats.ReadMatrix(formats.Literal("0.1 2; 3/4 -5e-1"), formats.Options{})
	if err != nil {
		log.Fatal(err)
	}
	field := rational.Field()
	a, err := formats.Load(field, table)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(matrix.ToDense(a, field.Zero()).ToRows())
	// Output: [[1/10 2] [3/4 -1/2]]
}

func ExampleReadMatrix() {
	const file = "from;farm;mill\nfarm;0,2;0,3\nmill;0,4;O,1\n"
	table, err := formats.ReadMatrix(formats.Stream("flows.csv", strings.NewReader(file)), formats.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(table.RowLabels())
	_, err = formats.Load(rational.Field(), table)
	fmt.Println(err)
	// Output:
	// [farm mill]
	// flows.csv: line 3, column 10: "O,1" is not a number
}

func ExampleWriteCSV() {
	grid := formats.Grid{
		Rows: 2, Cols: 2, ColLabels: []string{"x", "y"},
		Text: func(i, j int) string { return fmt.Sprintf("1/%d", i+j+2) },
	}
	if err := formats.WriteCSV(os.Stdout, grid); err != nil {
		log.Fatal(err)
	}
	// Output:
	// "x","y"
	// 1/2,1/3
	// 1/3,1/4
}

func ExampleReadGraph() {
	const file = "to,from,km\nUtrecht,Gouda,35\nGouda,Den Haag,32\n"
	g, err := formats.ReadGraph(formats.Stream("roads.csv", strings.NewReader(file)), formats.GraphOptions{})
	if err != nil {
		log.Fatal(err)
	}
	weights, err := formats.Load(rational.Field(), g.Weights())
	if err != nil {
		log.Fatal(err)
	}
	for i := range g.Len() {
		for j, km := range weights.Stored(i) {
			fmt.Println(g.Node(i), "→", g.Node(j), km)
		}
	}
	// Output:
	// Gouda → Utrecht 35
	// Den Haag → Gouda 32
}

func ExampleGridOf() {
	grid, err := formats.GridOf(machine.Float64(), matrix.Wrap(1, 2, []float64{0.1, 2}))
	if err != nil {
		log.Fatal(err)
	}
	// The same entries from an exact domain would get a warning, since NumPy rounds 1/10.
	warnings, err := formats.WritePasted(os.Stdout, grid, formats.NumPy)
	fmt.Println(warnings, err)
	// Output:
	// np.array([[0.1, 2]])
	// [] <nil>
}
