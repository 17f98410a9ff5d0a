package idempotent_test

import (
	"context"
	"fmt"
	"math"

	"github.com/uninum/uninum/algorithms/idempotent"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

// Two stations, where a train leaves once those from both have come in.
func ExampleSpectrumOf() {
	ctx, s := context.Background(), semiring.MaxPlus(machine.Float64())
	times, _ := matrix.FromRows([][]float64{{2, 5}, {4, 3}})
	spectrum, _ := idempotent.SpectrumOf(ctx, s, times, idempotent.Howard)
	period := spectrum.Eigenvalues[0]
	vector, _ := period.Vector(ctx, 0)
	timetable, _ := idempotent.RoundRadicals(ctx, s, vector...)
	fmt.Println(period.Value, timetable, period.Critical[0].Cycle, period.Cyclicity())
	// Output: 9/2 [0 -0.5] [0 1 0] 2
}

func ExampleEigenvalueBounds() {
	gains, _ := matrix.FromRows([][]semiring.Interval[float64]{{{Lo: 1, Hi: 1}, {Lo: 2, Hi: 3}}, {{Lo: 3, Hi: 12}, {}}})
	fmt.Println(idempotent.EigenvalueBounds(context.Background(), semiring.MaxTimes(machine.Float64()), gains, idempotent.Karp))
	// Output: 6^(1/2) 6 <nil>
}

func ExampleExplainIteration() {
	ctx, s, none := context.Background(), semiring.MaxPlus(machine.Float64()), math.Inf(-1)
	a, _ := matrix.FromRows([][]float64{{none, 1}, {-1, none}})
	spectrum, _ := idempotent.SpectrumOf(ctx, s, a, idempotent.Howard)
	for _, scheme := range []idempotent.Scheme{idempotent.Jacobi, idempotent.GaussSeidel} {
		forecast, _ := idempotent.ExplainIteration(ctx, s, spectrum, matrix.Column(0.0, 0), matrix.Column(5.0, 9), scheme)
		fmt.Println(forecast)
	}
	// Output:
	// the cycle 1 → 2 → 1 of mean weight 0 passes the start round for ever, with a period that divides 2
	// the cycle 1 → 2 → 1 of mean weight 0 keeps the start, so the iteration ends at a solution that is not the least
}
