package optimize_test

import (
	"context"
	"fmt"

	"github.com/uninum/uninum/algorithms/budget"
	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/algorithms/optimize"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/matrix"
)

func ExampleBrent() {
	f := func(x float64) (float64, error) { return x + 2/x, nil }
	found, err := optimize.Brent(context.Background(), machine.Float64(), f, 1, 5, budget.Limits{})
	fmt.Printf("%.12f at %.6f, %v\n", found.Value, found.At[0], err)
	// Output: 2.828427124746 at 1.414214, <nil>
}

func ExampleNewton() {
	ctx := context.Background()
	f, _ := formula.Parse("x^2 + x*y + y^2 - x")
	origin := make([]rational.Rat, 2)
	found, err := optimize.Newton(ctx, rational.Field(), formula.Expansion[rational.Rat](ctx, f, "x", "y"), optimize.Box[rational.Rat]{}, origin, budget.Limits{})
	fmt.Println(found.Value, found.At, found.Kind, err)
	// Output: -1/3 [2/3 -1/3] exact <nil>
}

func ExampleSimplex() {
	found, err := optimize.Simplex(context.Background(), machine.Float64(), optimize.Program[float64]{
		C:        []float64{3, 5},
		A:        matrix.Wrap(3, 2, []float64{1, 0, 0, 2, 3, 2}),
		B:        []float64{4, 12, 18},
		Maximize: true,
	}, budget.Limits{})
	fmt.Println(found.Value, found.At, found.Dual, err)
	// Output: 36 [2 6] [0 1.5 1] <nil>
}
