package bellman_test

import (
	"context"
	"fmt"
	"math"

	"github.com/uninum/uninum/algorithms/bellman"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

var none = math.Inf(1)

func ExampleGaussJordan() {
	roads := matrix.Wrap(3, 3, []float64{
		none, 1, 5,
		none, none, 2,
		4, none, none,
	})
	distances, _ := bellman.GaussJordan(context.Background(), semiring.MinPlus(machine.Float64()), roads, nil)
	fmt.Println(distances.ToRows())
	// Output: [[0 1 3] [6 0 2] [4 5 0]]
}

func ExampleLDM() {
	ctx := context.Background()
	a := matrix.Wrap(2, 2, []float64{0.5, 0.25, 0, 0.75})
	factors, _ := bellman.LDM(ctx, semiring.PlusTimes(machine.Float64()), a)
	for _, b := range []matrix.Dense[float64]{matrix.Column(1.0, 0), matrix.Column(0.0, 1)} {
		x, _ := factors.Solve(ctx, b)
		fmt.Println(x.ToRows())
	}
	// Output:
	// [[2] [0]]
	// [[2] [4]]
}
