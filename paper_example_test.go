package uninum_test

import (
	"context"
	"fmt"
	"log"

	"github.com/uninum/uninum/algorithms/auto"
	"github.com/uninum/uninum/algorithms/idempotent"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

// roads is one graph of four towns for three problems. Where no road runs, it has the semiring's zero.
func roads(s domain.Semiring[rational.Rat]) matrix.Dense[rational.Rat] {
	a := matrix.Filled(4, 4, s.Zero())
	for _, road := range [][3]int{{0, 1, 2}, {0, 2, 7}, {1, 2, 3}, {1, 3, 9}, {2, 3, 4}} {
		a.Set(road[0], road[1], rational.FromInt64(int64(road[2])))
	}
	return a
}

// If the weights are lengths, the closure in min-plus holds the shortest distances.
func Example_shortestPath() {
	s := semiring.MinPlus(rational.Field())
	distances, err := auto.Closure(context.Background(), s, roads(s))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("from the first town:", distances.X.Row(0))
	// Output: from the first town: [0 2 5 9]
}

// If they are widths, a route is as wide as its narrowest road, and the closure in max-min
// holds the widest load that can pass.
func Example_greatestWidth() {
	s := semiring.MaxMin(rational.Field())
	widths, err := auto.Closure(context.Background(), s, roads(s))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("to the other towns:", widths.X.Row(0)[1:])
	// Output: to the other towns: [2 7 4]
}

// If they are profits, and B is the profit of stopping in each town, then in max-plus AᵏB is
// the most that k moves earn, and A*B the most that any number does.
func Example_greatestProfit() {
	ctx, s := context.Background(), semiring.MaxPlus(rational.Field())
	stopping := matrix.Map(matrix.Column[int64](0, 1, 6, -1), rational.FromInt64)
	profits := stopping
	for moves := 1; moves <= 3; moves++ {
		var err error
		if profits, err = idempotent.Compose(ctx, s, roads(s), profits); err != nil {
			log.Fatal(err)
		}
		fmt.Printf("k = %d: %v\n", moves, profits.At(0, 0))
	}
	best, err := auto.Bellman(ctx, s, roads(s), stopping)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("any k, from each town:", best.X.ToRows())
	// Output:
	// k = 1: 13
	// k = 2: 11
	// k = 3: 8
	// any k, from each town: [[13] [9] [6] [-1]]
}

// With the ordinary + and ×, the closure is the inverse of I − A, even where
// I + A + A² + … diverges, as it does here.
func Example_matrixInverse() {
	a := matrix.Map(matrix.Wrap(2, 2, []int64{3, 1, 2, 5}), rational.FromInt64)
	inverse, err := auto.Closure(context.Background(), semiring.PlusTimes(rational.Field()), a)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(inverse.X.ToRows())
	// Output: [[-2/3 1/6] [1/3 -1/3]]
}
