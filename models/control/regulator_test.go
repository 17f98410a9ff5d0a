package control_test

import (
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

func dot(x, y []rat) rat {
	sum := q.Zero()
	for i := range x {
		sum = q.Add(sum, q.Mul(x[i], y[i]))
	}
	return sum
}

func form(m matrix.Dense[rat], x []rat) rat {
	return dot(x, matrix.Generate(1, len(x), func(_, i int) rat { return dot(m.Row(i), x) }).Row(0))
}

// simulate returns the cost of the inputs, and the last state.
func simulate(p control.Regulator[rat], x []rat, inputs matrix.Dense[rat]) (rat, []rat) {
	cost := q.Zero()
	for _, u := range inputs.ToRows() {
		cost = q.Add(cost, q.Add(form(p.Q, x), form(p.R, u)))
		x = matrix.Generate(1, len(x), func(_, i int) rat { return q.Add(dot(p.A.Row(i), x), dot(p.B.Row(i), u)) }).Row(0)
	}
	return q.Add(cost, form(p.F, x)), x
}

// The cost is a convex quadratic in the inputs, so it is least where steps either way cost the same.
func TestNoInputCanBeImproved(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n, m := rapid.IntRange(1, 3).Draw(t, "n"), rapid.IntRange(1, 2).Draw(t, "m")
		entry := func(_, _ int) rat { return frac(rapid.IntRange(-3, 3).Draw(t, "entry"), 2) }
		gram := func(n int) matrix.Dense[rat] {
			root := matrix.Generate(n, n, entry)
			return matrix.Generate(n, n, func(i, j int) rat { return dot(root.Row(i), root.Row(j)) })
		}
		p := control.Regulator[rat]{A: matrix.Generate(n, n, entry), B: matrix.Generate(n, m, entry), Q: gram(n), R: gram(m), F: gram(n), Horizon: rapid.IntRange(0, 3).Draw(t, "horizon")}
		for i := range m {
			p.R.Set(i, i, q.Add(p.R.At(i, i), q.One()))
		}
		start := matrix.Generate(1, n, entry).Row(0)
		feedback, err := control.Riccati(t.Context(), q, p)
		require.NoError(t, err)
		course, err := feedback.From(t.Context(), start)
		require.NoError(t, err)
		cost, last := simulate(p, start, course.Inputs)
		require.Equal(t, texts(append(last, cost)), texts(append(slices.Clone(course.States.Row(p.Horizon)), course.Cost)))
		for k := range p.Horizon * m {
			moved := func(by int) string {
				inputs := course.Inputs.Clone()
				inputs.Set(k/m, k%m, q.Add(inputs.At(k/m, k%m), frac(by, 1)))
				cost, _ := simulate(p, start, inputs)
				return q.Format(cost)
			}
			require.Equal(t, moved(1), moved(-1))
		}
	})
}

func TestALongHorizonMeetsSciPy(t *testing.T) {
	identity := matrix.Identity(2, 0.0, 1)
	feedback, err := control.Riccati(t.Context(), machine.Float64(), control.Regulator[float64]{
		A: matrix.Wrap(2, 2, []float64{1, 1, 0, 1}), B: matrix.Column(0.0, 1), Q: identity, R: matrix.Column(1.0), F: identity, Horizon: 200,
	})
	require.NoError(t, err)
	// From scipy.linalg.solve_discrete_are.
	assert.InDeltaSlice(t, []float64{2.9471229667070045, 2.369205407092456, 2.369205407092456, 4.613134260996166}, slices.Concat(feedback.Costs[0].ToRows()...), 1e-12)
}

func TestRiccatiRefuses(t *testing.T) {
	solve := func(b, r string) error {
		_, err := control.Riccati(t.Context(), q, control.Regulator[rat]{A: table("1"), B: table(b), Q: table("1"), R: table(r), F: table("1"), Horizon: 1})
		return err
	}
	assert.ErrorIs(t, solve("1", "-1"), domain.ErrUndefined)
	assert.ErrorIs(t, solve("0 0", "1 2; 2 1"), domain.ErrUndefined)
	assert.ErrorIs(t, solve("1 1", "1"), matrix.ErrShape)
	assert.ErrorContains(t, solve("1 1", "1 1; 0 1"), "R is not symmetric")
	assert.NoError(t, solve("1", "0"))
}
