package roots_test

import (
	"context"
	"fmt"
	"math"

	"github.com/uninum/uninum/algorithms/budget"
	"github.com/uninum/uninum/algorithms/roots"
	"github.com/uninum/uninum/domain/complexes"
	"github.com/uninum/uninum/domain/machine"
)

func ExampleAberth() {
	p := []complexes.Number[float64]{{Re: 5}, {Re: -2}, {Re: 1}}
	found, err := roots.Aberth(context.Background(), machine.Float64(), p, budget.Limits{})
	fmt.Printf("%.6f %v\n", found.Value, err)
	// Output: [{1.000000 -2.000000} {1.000000 2.000000}] <nil>
}

func ExampleBrent() {
	f := func(x float64) (float64, error) { return math.Cos(x) - x, nil }
	found, err := roots.Brent(context.Background(), machine.Float64(), f, 0, 1, budget.Limits{})
	fmt.Printf("%.12f %v\n", found.Value, err)
	// Output: 0.739085133215 <nil>
}
