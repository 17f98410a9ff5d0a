package interp_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/uninum/uninum/algorithms/budget"
	"github.com/uninum/uninum/algorithms/interp"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/machine"
)

func TestBadArgumentsAreErrors(t *testing.T) {
	ctx, d := t.Context(), machine.Float64()
	x := []float64{0, 1}
	_, err := interp.Chebyshev(ctx, d, nil, 0, 1, 3, budget.Limits{})
	assert.ErrorContains(t, err, "missing")
	_, err = interp.Remez(ctx, d, nil, 0, 1, 3, budget.Limits{})
	assert.ErrorContains(t, err, "missing")
	_, err = interp.Residual(ctx, d, nil, x, x)
	assert.ErrorContains(t, err, "missing")
	_, err = interp.EvenKnots(ctx, d, x, -1)
	assert.ErrorIs(t, err, interp.ErrPoints)
	_, err = interp.EvenKnots(ctx, d, x, math.MaxInt)
	assert.ErrorIs(t, err, domain.ErrLimit)
}
