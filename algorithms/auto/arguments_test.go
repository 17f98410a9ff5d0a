package auto_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/uninum/uninum/algorithms/auto"
	"github.com/uninum/uninum/algorithms/certify"
	"github.com/uninum/uninum/algorithms/exact"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/matrix"
)

func TestBadArgumentsAreErrors(t *testing.T) {
	ctx, d := t.Context(), machine.Float64()
	a := matrix.Identity(2, 0.0, 1.0)
	_, err := auto.Solve(ctx, d, a, nil)
	assert.ErrorIs(t, err, matrix.ErrShape)
	_, err = auto.LeastSquares(ctx, d, a, nil)
	assert.ErrorIs(t, err, matrix.ErrShape)
	_, err = exact.Solve(ctx, d, a, nil)
	assert.ErrorIs(t, err, matrix.ErrShape)
	_, err = certify.Solve(ctx, d, a, nil, 5)
	assert.ErrorIs(t, err, matrix.ErrShape)
	_, _, err = certify.Digits(ctx, 5, nil)
	assert.ErrorContains(t, err, "missing")
	_, err = certify.Round(nil, nil, 5)
	assert.ErrorContains(t, err, "missing")
}
