package linear_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/algorithms/linear"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/matrix"
)

func TestBadArgumentsAreErrors(t *testing.T) {
	ctx, d := t.Context(), machine.Float64()
	a := matrix.Identity(2, 0.0, 1.0)
	lu, err := linear.LU(ctx, d, a)
	require.NoError(t, err)
	qr, err := linear.QR(ctx, d, a)
	require.NoError(t, err)
	_, err = lu.Solve(ctx, nil)
	assert.ErrorIs(t, err, matrix.ErrShape)
	_, err = qr.Solve(ctx, nil)
	assert.ErrorIs(t, err, matrix.ErrShape)
	_, err = linear.Bareiss(ctx, d, a, nil)
	assert.ErrorIs(t, err, matrix.ErrShape)
	_, err = linear.ByCombining(ctx, d, a, nil)
	assert.ErrorIs(t, err, matrix.ErrShape)
	_, err = linear.NormalEquations(ctx, d, a, a, nil)
	assert.ErrorContains(t, err, "missing")
	_, err = linear.BellmanForm(d, a, a, linear.KeepToeplitz+1, func(x float64) (float64, error) { return x, nil })
	assert.ErrorContains(t, err, "no Keep 3")
	_, ok := linear.EstimateDigits(ctx, d, a, nil, matrix.Column(1.0), lu.Solve)
	assert.False(t, ok)
	_, ok = qr.EstimateDigits(ctx, a, nil, a)
	assert.False(t, ok)
}
