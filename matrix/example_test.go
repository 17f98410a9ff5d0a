package matrix_test

import (
	"fmt"

	"github.com/uninum/uninum/matrix"
)

func Example() {
	m := matrix.Identity(3, 0, 1)
	m.View(0, 2, 1, 3).Fill(7)
	fmt.Println(m.ToRows())
	// Output: [[1 7 7] [0 7 7] [0 0 1]]
}

// Of two parallel edges, a shortest path takes the lighter.
func ExampleNewSparse() {
	edges := []matrix.Entry[int]{{Row: 0, Col: 1, Value: 8}, {Row: 0, Col: 1, Value: 3}}
	graph, _ := matrix.NewSparse(2, 2, edges, func(a, b int) int { return min(a, b) })
	for to, weight := range graph.Stored(0) {
		fmt.Println("to", to, "weight", weight)
	}
	// Output: to 1 weight 3
}
