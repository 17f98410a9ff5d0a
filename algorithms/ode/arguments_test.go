package ode_test

import (
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/uninum/uninum/algorithms/budget"
	"github.com/uninum/uninum/algorithms/ode"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/domain/series"
)

func TestBadArgumentsAreErrors(t *testing.T) {
	ctx, d := t.Context(), machine.Float64()
	p := ode.Problem[float64]{To: 1, Start: []float64{1}, Series: make([]series.Func[float64], 1)}
	p.Slope = func(_ float64, y []float64) ([]float64, error) { return slices.Clone(y), nil }
	_, err := ode.Solve(ctx, d, p, budget.Limits{})
	assert.ErrorContains(t, err, "missing")
	p.Series, p.Stops = nil, []*big.Rat{big.NewRat(1, 2), big.NewRat(1, 3)}
	_, err = ode.Solve(ctx, d, p, budget.Limits{})
	assert.ErrorContains(t, err, "must ascend")
	_, err = ode.Checked(ctx, d, p, nil, budget.Limits{})
	assert.ErrorContains(t, err, "missing")
}
