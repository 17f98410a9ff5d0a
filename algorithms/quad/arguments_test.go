package quad_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/uninum/uninum/algorithms/budget"
	"github.com/uninum/uninum/algorithms/quad"
	"github.com/uninum/uninum/domain/machine"
)

func TestBadArgumentsAreErrors(t *testing.T) {
	ctx, d := t.Context(), machine.Float64()
	_, err := quad.Integrate(ctx, d, nil, 0, 1, budget.Limits{})
	assert.ErrorContains(t, err, "missing")
	_, err = quad.Romberg(ctx, d, nil, 0, 1, budget.Limits{})
	assert.ErrorContains(t, err, "missing")
	_, err = quad.TanhSinh(ctx, d, quad.Tail(d, nil, 0, 1), 0, 1, budget.Limits{})
	assert.ErrorContains(t, err, "missing")
}
