package control_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/models/control"
)

func stochastic(n int, draw func() int) matrix.Dense[rat] {
	const parts = 7
	m := matrix.Filled(n, n, q.Zero())
	for k := range n * parts {
		j := draw()
		m.Set(k/parts, j, q.Add(m.At(k/parts, j), frac(1, parts)))
	}
	return m
}

func inFloats(p control.Process[rat]) control.Process[float64] {
	rounded := control.Process[float64]{Rewards: matrix.Map(p.Rewards, toFloat), Discount: toFloat(p.Discount), Minimize: p.Minimize}
	for _, m := range p.Transitions {
		rounded.Transitions = append(rounded.Transitions, matrix.Map(matrix.ToDense(m, q.Zero()), toFloat))
	}
	return rounded
}

// Bellman's optimality equation has one solution, so meeting it exactly is a proof.
func TestPolicyIterationMeetsTheOptimalityEquation(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n, actions := rapid.IntRange(1, 5).Draw(t, "n"), rapid.IntRange(1, 3).Draw(t, "actions")
		p := control.Process[rat]{
			Rewards:  matrix.Generate(n, actions, func(_, _ int) rat { return frac(rapid.IntRange(-3, 3).Draw(t, "reward"), 1) }),
			Discount: frac(rapid.IntRange(0, 19).Draw(t, "discount"), 20), Minimize: rapid.Bool().Draw(t, "minimize"),
		}
		for range actions {
			p.Transitions = append(p.Transitions, stochastic(n, func() int { return rapid.IntRange(0, n-1).Draw(t, "to") }))
		}
		exact, err := control.PolicyIteration(t.Context(), q, p)
		require.NoError(t, err)
		rounded, err := control.PolicyIteration(t.Context(), machine.Float64(), inFloats(p))
		require.NoError(t, err)
		better := map[bool]domain.Order{false: domain.Greater, true: domain.Less}[p.Minimize]
		for state, value := range exact.Values {
			require.InDelta(t, toFloat(value), rounded.Values[state], 1e-11)
			for action, m := range p.Transitions {
				worth := p.Rewards.At(state, action)
				for j, chance := range m.Stored(state) {
					worth = q.Add(worth, q.Mul(p.Discount, q.Mul(chance, exact.Values[j])))
				}
				require.NotEqual(t, better, q.Cmp(worth, value))
				require.True(t, action != exact.Actions[state] || q.Equal(worth, value))
			}
		}
	})
}

func TestFloatsEndWhereEveryPolicyTies(t *testing.T) {
	const n = 60
	random := rand.New(rand.NewPCG(1, 2))
	p := control.Process[rat]{Rewards: matrix.Filled(n, 4, frac(1, 3)), Discount: frac(999, 1000)}
	for range 4 {
		p.Transitions = append(p.Transitions, stochastic(n, func() int { return random.IntN(n) }))
	}
	found, err := control.PolicyIteration(t.Context(), machine.Float64(), inFloats(p))
	require.NoError(t, err)
	assert.InDelta(t, 1000.0/3, found.Values[0], 1e-9)
	assert.Less(t, found.Evaluations, 30)
}

// With two states a row has two extremes, and the bounds are met among those.
func TestDecisionBoundsAgreeWithEveryCorner(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var chances, rewards [4][2]float64
		for k := range 4 {
			for end := range 2 {
				chances[k][end], rewards[k][end] = float64(rapid.IntRange(0, 8).Draw(t, "p"))/8, float64(rapid.IntRange(-4, 4).Draw(t, "r"))
			}
			slices.Sort(chances[k][:])
			slices.Sort(rewards[k][:])
		}
		minimize := rapid.Bool().Draw(t, "minimize")
		// The bits of first and second pick the end of each row's two probabilities.
		process := func(reward, first, second int) control.Process[float64] {
			p := control.Process[float64]{Rewards: matrix.Generate(2, 2, func(i, a int) float64 { return rewards[2*a+i][reward] }), Discount: 0.75, Minimize: minimize}
			for k := 0; k < 4; k += 2 {
				p.Transitions = append(p.Transitions, matrix.Wrap(2, 2, []float64{
					chances[k][first>>k&1], 1 - chances[k][second>>k&1], chances[k+1][first>>(k+1)&1], 1 - chances[k+1][second>>(k+1)&1],
				}))
			}
			return p
		}
		least, greatest := []float64{math.Inf(1), math.Inf(1)}, []float64{math.Inf(-1), math.Inf(-1)}
		for corner := range 32 {
			found, err := control.PolicyIteration(t.Context(), machine.Float64(), process(corner>>4, corner, corner))
			require.NoError(t, err)
			for i, value := range found.Values {
				least[i], greatest[i] = min(least[i], value), max(greatest[i], value)
			}
		}
		lo, hi, err := control.DecisionBounds(t.Context(), machine.Float64(), process(0, 0, 15), process(1, 15, 0))
		require.NoError(t, err)
		require.InDeltaSlice(t, least, lo.Values, 1e-12)
		require.InDeltaSlice(t, greatest, hi.Values, 1e-12)
	})
}

func TestPolicyIterationRefuses(t *testing.T) {
	for message, spoil := range map[string]func(*control.Process[rat]){
		"action 1 in state 2: the probabilities sum to 9/10": func(p *control.Process[rat]) { p.Transitions[0] = table("1 0; .5 .4") },
		"-1 in column 2 is negative":                         func(p *control.Process[rat]) { p.Transitions[0] = table("2 -1; 0 1") },
		"action 1 are 1×1":                                   func(p *control.Process[rat]) { p.Transitions[0] = table("1") },
		"below 1":                                            func(p *control.Process[rat]) { p.Discount = q.One() },
		"state 2 has no action":                              func(p *control.Process[rat]) { p.Allowed = func(state, _ int) bool { return state == 0 } },
	} {
		p := control.Process[rat]{Rewards: table("1; 2"), Transitions: []matrix.Matrix[rat]{table("1 0; 0 1")}, Discount: frac(1, 2)}
		spoil(&p)
		_, err := control.PolicyIteration(t.Context(), q, p)
		assert.ErrorContains(t, err, message)
	}
}
