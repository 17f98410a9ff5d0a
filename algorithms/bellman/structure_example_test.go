package bellman_test

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/uninum/uninum/algorithms/bellman"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

// A negative cycle that does not lead to the target stops a named method, until it is cut away.
func ExampleLeadingTo() {
	s, inf := semiring.MinPlus(machine.Float64()), math.Inf(1)
	a, b := matrix.Wrap(3, 3, []float64{inf, 4, 1, inf, inf, inf, inf, inf, -1}), matrix.Column(inf, 0, inf)
	_, err := bellman.GaussJordan(context.Background(), s, a, b)
	fmt.Println(errors.Is(err, domain.ErrNoClosure))
	x, err := bellman.GaussJordan(context.Background(), s, bellman.LeadingTo(s, a, b), b)
	fmt.Println(x.ToRows(), err)
	// Output:
	// true
	// [[4] [0] [+Inf]] <nil>
}

func ExampleBandwidths() {
	d, a := machine.Float64(), matrix.Toeplitz[float64]{2, 1, 0, 0}
	widths := bellman.Bandwidths(d, a)
	fmt.Println(widths.Lower, widths.Upper, bellman.IsToeplitz(d, a))
	// Output: 1 1 true
}
