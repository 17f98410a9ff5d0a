package draw_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/uninum/uninum/internal/draw"
)

func ExampleDOT() {
	var dot strings.Builder
	err := draw.DOT(&dot, draw.Picture{
		Nodes: []string{"Gouda", "Utrecht"},
		Edges: []draw.Edge{{From: 0, To: 1, Label: "35"}},
	})
	if err != nil {
		log.Fatal(err)
	}
	for line := range strings.Lines(dot.String()) {
		if strings.Contains(line, "[label=") {
			fmt.Print(line)
		}
	}
	// Output:
	//   n0 [label="Gouda"];
	//   n1 [label="Utrecht"];
	//   n0 -> n1 [label="35"];
}
