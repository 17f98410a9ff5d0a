package idempotent_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/algorithms/idempotent"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

func TestBadArgumentsAreErrors(t *testing.T) {
	ctx, s, a := t.Context(), semiring.MaxPlus(machine.Float64()), matrix.Column(0.0)
	of, err := idempotent.SpectrumOf(ctx, s, a, idempotent.Howard)
	require.NoError(t, err)
	_, err = idempotent.Residuate(ctx, s, a, nil)
	assert.ErrorIs(t, err, matrix.ErrShape)
	_, err = idempotent.GeneralSolution(ctx, s, nil, a)
	assert.ErrorContains(t, err, "spectrum")
	_, err = idempotent.ExplainIteration(ctx, s, &idempotent.Spectrum{}, nil, nil, idempotent.Jacobi)
	assert.ErrorContains(t, err, "spectrum")
	_, err = idempotent.ExplainIteration(ctx, s, of, nil, nil, 2)
	assert.ErrorContains(t, err, "scheme")
	_, err = idempotent.SpectrumOf(ctx, s, a, idempotent.Karp+1)
	assert.ErrorContains(t, err, "no cycle method 2")
}
