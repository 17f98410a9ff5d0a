package integration_test

import (
	"context"
	"fmt"

	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/internal/problem"
	"github.com/uninum/uninum/internal/problem/integration"
)

func Example() {
	r := problem.Request{Spec: new(integration.Spec()), Semiring: "plus-times", Method: "auto", Arguments: problem.Arguments{}}
	for name, source := range map[string]string{"f": "x^2", "a": "0", "b": "1"} {
		f, _ := formula.Parse(source)
		r.Arguments[name] = []problem.Argument{{Formula: f}}
	}
	runner, _ := r.DefaultRunner()
	result, _ := runner.Run(context.Background(), r)
	fmt.Println(result.Grid.Text(0, 0), result.Kind)
	// Output: 1/3 exact
}
