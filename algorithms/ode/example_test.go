package ode_test

import (
	"context"
	"fmt"

	"github.com/uninum/uninum/algorithms/budget"
	"github.com/uninum/uninum/algorithms/ode"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/domain/rational"
)

func ExampleSolve() {
	// y″ = −y, whose solution is the sine.
	p := ode.Problem[float64]{
		Slope: func(_ float64, y []float64) ([]float64, error) { return []float64{y[1], -y[0]}, nil },
		Start: []float64{0, 1}, To: 1,
	}
	result, err := ode.Solve(context.Background(), machine.Float64(), p, budget.Limits{})
	fmt.Printf("%.12f %v\n", result.State, err)
	// Output: [0.841470984808 0.540302305868] <nil>
}

func ExampleRungeKutta() {
	q := rational.Field()
	p := ode.Problem[rational.Rat]{
		Slope: func(_ rational.Rat, y []rational.Rat) ([]rational.Rat, error) { return []rational.Rat{y[0]}, nil },
		Start: []rational.Rat{q.One()}, From: q.Zero(), To: q.One(), Steps: 4,
	}
	result, err := ode.RungeKutta(context.Background(), q, p, ode.Euler(), budget.Limits{})
	fmt.Println(q.Format(result.State[0]), err)
	// Output: 625/256 <nil>
}

func ExampleDifferences() {
	constant := func(c float64) func(float64) (float64, error) {
		return func(float64) (float64, error) { return c, nil }
	}
	// y″ = y, with y(0) = 1 and y′(1) = 0. So y(1) is 1/cosh(1).
	b := ode.Boundary[float64]{
		P: constant(0), Q: constant(1), R: constant(0), To: 1,
		AtFrom: ode.Condition[float64]{Value: 1, Equals: 1}, AtTo: ode.Condition[float64]{Slope: 1},
	}
	result, err := ode.Differences(context.Background(), machine.Float64(), b, []float64{1}, budget.Limits{})
	fmt.Printf("%.9f %v %v\n", result.State, result.Kind, err)
	// Output: [0.648054274] estimated <nil>
}
