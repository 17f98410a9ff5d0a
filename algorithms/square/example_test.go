package square_test

import (
	"context"
	"fmt"

	"github.com/uninum/uninum/algorithms/bellman"
	"github.com/uninum/uninum/algorithms/square"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

// Entry by entry, the pivot 1 would stop the elimination. Inside a block it does not.
func Example() {
	blocks, _ := square.Over(semiring.PlusTimes(machine.Float64()), 2)
	a, _ := blocks.Cut(matrix.Wrap(2, 2, []float64{1, 1, 2, 3}))
	closure, err := bellman.Escalator(context.Background(), blocks, a, nil)
	fmt.Println(blocks.Join(closure).Row(0), err)
	// Output: [1 -0.5] <nil>
}
