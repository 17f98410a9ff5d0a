package ratfunc_test

import (
	"context"
	"fmt"

	"github.com/uninum/uninum/algorithms/auto"
	"github.com/uninum/uninum/domain/integer"
	"github.com/uninum/uninum/domain/poly/ratfunc"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

// With x on every edge, the closure counts walks by their length. Those from a
// node with a loop and one neighbour back to itself are the Fibonacci numbers.
func Example() {
	d, _ := ratfunc.Over(integer.Ring(), "x")
	x, _ := d.Symbol("x")
	edges := matrix.Wrap(2, 2, []ratfunc.Fraction[integer.Int]{x, x, x, d.Zero()})
	closure, _ := auto.Closure(context.Background(), semiring.PlusTimes(d), edges)
	walks := closure.X.At(0, 0)
	fmt.Println(d.Format(walks))
	fmt.Println(d.Series(walks, 10))
	// Output:
	// -1/(x^2+x-1)
	// [1 1 2 3 5 8 13 21 34 55] <nil>
}
