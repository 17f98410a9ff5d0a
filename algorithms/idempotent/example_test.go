package idempotent_test

import (
	"context"
	"fmt"
	"log"
	"math"
	"math/big"

	"github.com/uninum/uninum/algorithms/bellman"
	"github.com/uninum/uninum/algorithms/idempotent"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

// The correspondence principle: one solver, in semirings that tend to max-plus. Two routes
// of weight 5 lead from the first node to the last, so the excess is h·log 2.
func Example_correspondence() {
	d, none := machine.Float64(), math.Inf(-1)
	a := matrix.Wrap(3, 3, []float64{none, 2, 5, none, none, 3, none, none, none})
	for _, h := range []int64{1, 10, 100} {
		s, err := semiring.LogSumExp(d, big.NewRat(1, h))
		if err != nil {
			log.Fatal(err)
		}
		x, err := bellman.GaussJordan(context.Background(), s, a, nil)
		fmt.Printf("%v: %.5f %v\n", s, x.At(0, 2), err)
	}
	x, err := bellman.GaussJordan(context.Background(), semiring.MaxPlus(d), a, nil)
	fmt.Println("max-plus:", x.At(0, 2), err)
	// Output:
	// log-sum-exp:1 over float64: 5.69315 <nil>
	// log-sum-exp:1/10 over float64: 5.06931 <nil>
	// log-sum-exp:1/100 over float64: 5.00693 <nil>
	// max-plus: 5 <nil>
}

// The operator with the kernel −|x − y| gives the least function above f whose slope is at most 1.
func ExampleOperator() {
	grid := []float64{0, 1, 2, 3, 4}
	k, err := idempotent.Operator(grid, grid, func(x, y float64) float64 { return -math.Abs(x - y) })
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(idempotent.Apply(context.Background(), semiring.MaxPlus(machine.Float64()), k, []float64{0, 5, 0, 0, 3}))
	// Output: [4 5 4 3 3] <nil>
}

// The best return on 0, 1, 2, … units, shared between two uses whose returns diminish.
func ExampleConvolve() {
	fmt.Println(idempotent.Convolve(context.Background(), semiring.MaxPlus(machine.Float64()), []float64{0, 5, 8, 9}, []float64{0, 4, 6}))
	// Output: {[0 5 9 12 14 15] merge} <nil>
}

// The transform of x² on five points, at its breakpoints.
func ExampleLegendre() {
	t, err := idempotent.Legendre(context.Background(), machine.Float64(), []float64{-2, -1, 0, 1, 2}, []float64{4, 1, 0, 1, 4}, nil)
	fmt.Println(t.Slopes, t.Values, err)
	// Output: [-3 -1 1 3] [2 0 0 2] <nil>
}

// The latest starts of two machines that meet three deadlines. The last is met with time to spare.
func ExampleResiduate() {
	hours, deadlines := matrix.Wrap(3, 2, []float64{2, 5, 4, 1, 3, 3}), matrix.Column(9.0, 7, 8)
	r, err := idempotent.Residuate(context.Background(), semiring.MaxPlus(machine.Float64()), hours, deadlines)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(r.X.ToRows(), r.Solvable(), r.Uncovered[0].Row)
	// Output: [[3] [4]] false 2
}
