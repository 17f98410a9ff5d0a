package bellman_test

import (
	"errors"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/algorithms/bellman"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/internal/testkit"
	"github.com/uninum/uninum/semiring"
)

func TestIterationsEndInFourWays(t *testing.T) {
	ordinary, longest := semiring.PlusTimes(machine.Float64()), semiring.MaxPlus(machine.Float64())
	for _, c := range []struct {
		s           semiring.Closed[float64]
		a, b, start string
		want        bellman.IterationError
	}{
		{ordinary, "2", "1", "0", bellman.IterationError{Ending: bellman.Diverged}},
		{ordinary, "1e200", "1", "0", bellman.IterationError{Ending: bellman.Diverged}},
		{ordinary, "1", "1", "0", bellman.IterationError{Ending: bellman.OutOfSteps}},
		{ordinary, "0 -1; 1 0", "1; 0", "0; 0", bellman.IterationError{Ending: bellman.Periodic, Period: 4}},
		{longest, "-inf 2; -1 -inf", "0; 0", "-inf; -inf", bellman.IterationError{Ending: bellman.Diverged}},
		{longest, "-inf 0 -inf; -inf -inf 0; 0 -inf -inf", "0; 0; 0", "1; 2; 3", bellman.IterationError{Ending: bellman.Periodic, Period: 3}},
	} {
		_, err := bellman.Jacobi(t.Context(), c.s, testkit.Matrix(t, c.s, c.a), testkit.Matrix(t, c.s, c.b), bellman.Iteration[float64]{Start: testkit.Matrix(t, c.s, c.start), MaxSteps: 500})
		ended, ok := errors.AsType[*bellman.IterationError](err)
		require.True(t, ok, c.a)
		c.want.Steps = ended.Steps
		assert.Equal(t, c.want, *ended, c.a)
	}

	// A high start takes longer to fade than there are nodes.
	result, err := bellman.Jacobi(t.Context(), longest, testkit.Matrix(t, longest, "-1"), testkit.Matrix(t, longest, "0"), bellman.Iteration[float64]{Start: testkit.Matrix(t, longest, "20")})
	require.NoError(t, err)
	assert.Equal(t, []float64{0, 21}, []float64{result.X.At(0, 0), float64(result.Steps)})
}

func TestToleranceAndTheGainOfGaussSeidel(t *testing.T) {
	s := semiring.PlusTimes(machine.Float64())
	a, b := testkit.Matrix(t, s, "0 0.5; 0.5 0"), testkit.Matrix(t, s, "1; 1")
	how := bellman.Iteration[float64]{Tolerance: big.NewRat(1, 1e6)}
	// Step k of Jacobi changes x by 2^(1−k), and of Gauss-Seidel by 3 × 4^(1−k), where x is near 2.
	jacobi, err := bellman.Jacobi(t.Context(), s, a, b, how)
	require.NoError(t, err)
	seidel, err := bellman.GaussSeidel(t.Context(), s, a, b, how)
	require.NoError(t, err)
	assert.Equal(t, []int{20, 12}, []int{jacobi.Steps, seidel.Steps})
	assert.False(t, jacobi.Fixed)
	assert.InDelta(t, 2, seidel.X.At(0, 0), 2e-6)
}
