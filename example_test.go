package uninum_test

import (
	"context"
	"fmt"
	"log"

	"github.com/uninum/uninum/algorithms/auto"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

// One matrix, as a linear system and as a graph.
func Example() {
	ctx, q := context.Background(), rational.Field()
	a := matrix.Map(matrix.Wrap(2, 2, []int64{2, 1, 1, 3}), rational.FromInt64)

	solved, err := auto.Solve(ctx, q, a, matrix.Column(q.One(), q.One()))
	if err != nil {
		log.Fatal(err)
	}
	paths, err := auto.Closure(ctx, semiring.MinPlus(q), a)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(solved.X.ToRows(), solved.Kind, paths.X.ToRows())
	// Output: [[2/5] [1/5]] exact [[0 1] [1 0]]
}
