package calc_test

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/uninum/uninum/algorithms/budget"
	"github.com/uninum/uninum/algorithms/internal/calc"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/domain/interval"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/domain/rational"
)

func Example() {
	c := calc.New(context.Background(), rational.Field(), budget.Limits{})
	c.Eval(c.Inv, c.Sub(c.Frac(1, 2), c.Frac(2, 4)))
	fmt.Println(c.Err())
	// Output: at 0: division by zero
}

func TestSizesAndPrecisions(t *testing.T) {
	floats := bigfloat.New(200)
	long := calc.New(t.Context(), floats, budget.Limits{Tolerance: big.NewRat(1, 1024)})
	assert.InDelta(t, 1e6+math.Log2(3), long.Size(floats.Scale(long.Int(-3), 1e6)), 1e-6)
	assert.InDelta(t, 200, long.Bits(), 1)
	assert.InDelta(t, 10, long.Goal(), 1e-9)

	line, _ := interval.Over(machine.Float64())
	wide := calc.New(t.Context(), line, budget.Limits{MaxEvaluations: 2})
	assert.InDelta(t, 52, wide.Bits(), 1e-9)
	assert.InDelta(t, 3, wide.Size(line.Hull(wide.Int(-8), wide.Int(2))), 1e-9)
	assert.True(t, wide.Spend(2))
	assert.False(t, wide.Spend(1))
}
