package problem_test

import (
	"context"
	"fmt"

	"github.com/uninum/uninum/formats"
	"github.com/uninum/uninum/internal/problem"
)

func Example() {
	a, _ := formats.ReadMatrix(formats.Literal("3"), formats.Options{})
	arithmetic, _ := problem.ParseDomain("decimal:4")
	result, _ := arithmetic.Run(context.Background(), problem.Request{Problem: "solve", Method: "lu", A: a})
	fmt.Println(result.Grid.Text(0, 0), result.Kind)
	// Output: 0.3333 rounded
}
