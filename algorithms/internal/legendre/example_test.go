package legendre_test

import (
	"context"
	"fmt"

	"github.com/uninum/uninum/algorithms/budget"
	"github.com/uninum/uninum/algorithms/internal/calc"
	"github.com/uninum/uninum/algorithms/internal/legendre"
	"github.com/uninum/uninum/domain/machine"
)

// The greatest root of P₃ is √0.6.
func Example() {
	c := calc.New(context.Background(), machine.Float64(), budget.Limits{})
	x := legendre.New(c, 3).Root(c, 0, legendre.Guess(3, 0, 0))
	fmt.Printf("%.14f\n", x*x)
	// Output: 0.60000000000000
}
