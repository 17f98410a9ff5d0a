package linear_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/algorithms/linear"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/matrix"
)

// The solution is near 2⁻¹⁰⁶⁴, where a float has 10 bits.
func TestAnEstimateKnowsWhatTheSolutionCanHold(t *testing.T) {
	d, a, b := machine.Float64(), matrix.Column(0x3p1000), matrix.Column(0x3.1p-64)
	factors, err := linear.LU(t.Context(), d, a)
	require.NoError(t, err)
	solution, err := factors.Solve(t.Context(), b)
	require.NoError(t, err)
	digits, ok := linear.EstimateDigits(t.Context(), d, a, nil, solution.X, factors.Solve)
	require.True(t, ok)
	assert.InDelta(t, 3, digits, 0.7)
}
