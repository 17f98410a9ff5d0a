package interp_test

import (
	"context"
	"fmt"
	"math"

	"github.com/uninum/uninum/algorithms/budget"
	"github.com/uninum/uninum/algorithms/interp"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/domain/rational"
)

func ExampleNaturalSpline() {
	d, n := rational.Field(), rational.FromInt64
	x, y := []rational.Rat{n(0), n(2), n(4)}, []rational.Rat{n(0), n(1), n(0)}
	spline, _ := interp.NaturalSpline(context.Background(), d, x, y)
	value, _ := spline.At(n(1))
	fmt.Println(d.Format(value))
	// Output: 11/16
}

func ExampleRemez() {
	exp := func(x float64) (float64, error) { return math.Exp(x), nil }
	best, _ := interp.Remez(context.Background(), machine.Float64(), exp, 0, 1, 3, budget.Limits{})
	coefficients, _ := best.Series.Coefficients()
	fmt.Printf("%.6f %.3g\n", coefficients, best.Error)
	// Output: [0.999455 1.016602 0.421703 0.279976] 0.000545
}
