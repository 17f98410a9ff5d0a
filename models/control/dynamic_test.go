package control_test

import (
	"context"
	"errors"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/models/control"
	"github.com/uninum/uninum/semiring"
)

// A game is a graph with small whole weights, on which floats are exact.
type game struct {
	s semiring.Closed[float64]
	a matrix.Dense[float64]
	b []float64
}

func drawGame(t *rapid.T) game {
	op := rapid.SampledFrom([]domain.PathOp{domain.MaxPlus, domain.MinPlus, domain.MaxMin, domain.MaxTimes}).Draw(t, "op")
	s, n := semiring.ForOp(machine.Float64(), op), rapid.IntRange(1, 4).Draw(t, "n")
	weights := []float64{s.Zero(), s.Zero(), s.Zero(), 0, 0, -2, -1, 1, 2}
	if op == domain.MaxTimes {
		weights = []float64{0, 0, 0.25, 0.5, 1, 2}
	}
	draw := func(_, _ int) float64 { return rapid.SampledFrom(weights).Draw(t, "weight") }
	return game{s, matrix.Generate(n, n, draw), matrix.Generate(1, n, draw).Row(0)}
}

// search tries every course.
func (g game) search(state int, h control.Horizon) float64 {
	best := g.s.Zero()
	if h.Moves == 0 || h.MayStop {
		best = g.b[state]
	}
	for next := 0; h.Moves > 0 && next < len(g.b); next++ {
		best = g.s.Add(best, g.s.Mul(g.a.At(state, next), g.search(next, control.Horizon{Moves: h.Moves - 1, MayStop: h.MayStop})))
	}
	return best
}

func (g game) profit(route []int, last float64) float64 {
	for k := len(route) - 1; k > 0; k-- {
		last = g.s.Mul(g.a.At(route[k-1], route[k]), last)
	}
	return last
}

func (g game) earned(route []int) float64 {
	if route == nil {
		return g.s.Zero()
	}
	return g.profit(route, g.b[route[len(route)-1]])
}

func TestFiniteAgreesWithBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g, h := drawGame(t), control.Horizon{Moves: rapid.IntRange(0, 4).Draw(t, "moves"), MayStop: rapid.Bool().Draw(t, "stop")}
		stages, err := control.Finite(t.Context(), g.s, g.a, g.b, h)
		require.NoError(t, err)
		for state, value := range stages[0].Values {
			route := stages.Route(state)
			require.Equal(t, g.search(state, h), value)
			require.Equal(t, value, g.earned(route))
			require.True(t, route == nil || h.MayStop || len(route) == h.Moves+1)
		}
	})
}

func TestInfiniteEarnsItsValueOrNamesACycle(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := drawGame(t)
		simple := control.Horizon{Moves: len(g.b), MayStop: true}
		plan, err := control.Infinite(t.Context(), g.s, g.a, g.b)
		if cycle, ok := errors.AsType[*domain.CycleError](err); ok {
			require.NotEqual(t, g.s.One(), g.s.Add(g.s.One(), g.profit(cycle.Nodes, g.s.One())))
			require.NotEqual(t, g.s.Zero(), g.search(cycle.Nodes[0], simple))
			return
		}
		require.NoError(t, err)
		for state, value := range plan.Values {
			require.Equal(t, g.search(state, simple), value)
			require.Equal(t, value, g.earned(plan.Route(state)))
		}
	})
}

func TestAFreeCycleIsLeft(t *testing.T) {
	plan, err := control.Infinite(t.Context(), semiring.MaxPlus(q), table("0 0 -inf; 0 0 0; -inf 0 0"), list("-inf -inf 5"))
	require.NoError(t, err)
	assert.Equal(t, []int{1, 2, control.Stop}, plan.Policy)
}

func TestAnEndlessGainHasNoPolicyInACompleteSemiring(t *testing.T) {
	plan, err := control.Infinite(t.Context(), semiring.Complete(semiring.MaxPlus(q)), table("1 0; -inf -inf"), list("0 2"))
	require.NoError(t, err)
	assert.Equal(t, "inf 2", texts(plan.Values))
	assert.Equal(t, []int{control.None, control.Stop}, plan.Policy)
}

func TestBoundsMayHaveDifferentPolicies(t *testing.T) {
	type span = semiring.Interval[rat]
	s, err := semiring.WeakIntervals(semiring.MaxPlus(q))
	require.NoError(t, err)
	a := matrix.Filled(2, 2, s.Zero())
	a.Set(0, 1, span{Lo: frac(1, 1), Hi: frac(5, 1)})
	lo, hi, err := control.Bounds(s, a, []span{{Lo: frac(2, 1), Hi: frac(3, 1)}, s.One()},
		func(s semiring.Closed[rat], a matrix.Matrix[rat], b []rat) (control.Stationary[rat], error) {
			return control.Infinite(t.Context(), s, a, b)
		})
	require.NoError(t, err)
	assert.Equal(t, []string{"2 0", "5 0"}, []string{texts(lo.Values), texts(hi.Values)})
	assert.Equal(t, []int{control.Stop, 1}, []int{lo.Policy[0], hi.Policy[0]})
}

func TestFiniteRefuses(t *testing.T) {
	s, one := semiring.MaxPlus(machine.Float64()), matrix.Column(1.0)
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	fails := func(_ control.Stages[float64], err error) error { return err }
	assert.ErrorIs(t, fails(control.Finite(t.Context(), machine.Float64(), one, []float64{0}, control.Horizon{})), errors.ErrUnsupported)
	assert.ErrorIs(t, fails(control.Finite(t.Context(), s, one, nil, control.Horizon{})), matrix.ErrShape)
	assert.ErrorIs(t, fails(control.Finite(t.Context(), s, one, []float64{0}, control.Horizon{Moves: math.MaxInt})), domain.ErrLimit)
	assert.ErrorIs(t, fails(control.Finite(t.Context(), s, matrix.Column(1e308), []float64{0}, control.Horizon{Moves: 2})), domain.ErrOverflow)
	assert.ErrorIs(t, fails(control.Finite(ended, s, one, []float64{0}, control.Horizon{})), context.Canceled)
}
