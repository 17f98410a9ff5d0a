package bellman_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/algorithms/bellman"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

func TestMissingNodesAndSides(t *testing.T) {
	s, a := semiring.MinPlus(machine.Float64()), matrix.Filled(2, 2, 1.0)
	tree, err := bellman.DijkstraFrom(t.Context(), s, a, 0)
	require.NoError(t, err)
	assert.Nil(t, tree.Path(2))
	assert.Equal(t, 4, bellman.LeadingTo(s, a, nil).Len())
	assert.Equal(t, 4, bellman.LeadingTo(s, a, matrix.Column(0.0)).Len())
}

func TestUnknownVariantIsAnError(t *testing.T) {
	s, a := semiring.MinPlus(machine.Float64()), matrix.Filled(2, 2, 1.0)
	_, err := bellman.Levinson(t.Context(), s, a, a, bellman.WithInverses+1)
	assert.ErrorContains(t, err, "no variant 2")
}
