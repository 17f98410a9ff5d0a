package optimize_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/uninum/uninum/algorithms/budget"
	"github.com/uninum/uninum/algorithms/optimize"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/matrix"
)

func TestBadArgumentsAreErrors(t *testing.T) {
	ctx, d := t.Context(), machine.Float64()
	_, err := optimize.Newton(ctx, d, nil, optimize.Box[float64]{}, []float64{0}, budget.Limits{})
	assert.ErrorContains(t, err, "missing")
	_, err = optimize.Golden(ctx, d, nil, 0, 1, budget.Limits{})
	assert.ErrorContains(t, err, "missing")
	_, err = optimize.Golden(ctx, d, func(float64) (float64, error) { return 1, nil }, math.NaN(), 1, budget.Limits{})
	assert.ErrorContains(t, err, "a bound")
	p := optimize.Program[float64]{C: []float64{1}, A: matrix.Column(1.0), B: []float64{1}, Relations: []optimize.Relation{3}}
	_, err = optimize.Simplex(ctx, d, p, budget.Limits{})
	assert.ErrorContains(t, err, "relation")
}
