package schedule_test

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/interval"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/models/schedule"
)

type task = schedule.Task[float64]

func Example() {
	plan, _ := schedule.Plan(context.Background(), machine.Float64(), []schedule.Task[float64]{
		{Name: "dig", Duration: 3},
		{Name: "pour", Duration: 2, After: []int{0}},
		{Name: "order", Duration: 4},
		{Name: "build", Duration: 5, After: []int{1, 2}},
	})
	fmt.Println(plan.Length, plan.Critical, plan.Times[2].Slack)
	// Output: 10 [0 1 3] 1
}

func drawProject(t *rapid.T) []task {
	places := rapid.Permutation([]int{0, 1, 2, 3, 4, 5, 6}).Draw(t, "places")
	tasks := make([]task, len(places))
	for k, i := range places {
		tasks[i].Duration = float64(rapid.IntRange(0, 5).Draw(t, "duration"))
		for _, j := range places[:k] {
			if rapid.Bool().Draw(t, "waits") {
				tasks[i].After = append(tasks[i].After, j)
			}
		}
	}
	return tasks
}

// finish and length are the definitions.
func finish(tasks []task, i int) (start float64) {
	for _, j := range tasks[i].After {
		start = max(start, finish(tasks, j))
	}
	return start + tasks[i].Duration
}

func length(tasks []task) (end float64) {
	for i := range tasks {
		end = max(end, finish(tasks, i))
	}
	return end
}

func TestSlackIsTheDelayThatCostsNothing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		tasks := drawProject(t)
		plan, err := schedule.Plan(t.Context(), machine.Float64(), tasks)
		require.NoError(t, err)
		require.Equal(t, length(tasks), plan.Length)
		for i, times := range plan.Times {
			require.Equal(t, finish(tasks, i), times.EarliestFinish)
			require.Equal(t, times.EarliestFinish+times.Slack-tasks[i].Duration, times.LatestStart)
			delayed := slices.Clone(tasks)
			delayed[i].Duration += times.Slack + 0.5
			require.Equal(t, plan.Length+0.5, length(delayed))
		}
		sum := 0.0
		for k, i := range plan.Critical {
			require.True(t, k == 0 || slices.Contains(tasks[i].After, plan.Critical[k-1]))
			sum += tasks[i].Duration
		}
		require.Equal(t, plan.Length, sum)
	})
}

func TestBoundsAreAttained(t *testing.T) {
	d, err := interval.Over(machine.Float64())
	require.NoError(t, err)
	rapid.Check(t, func(t *rapid.T) {
		short := drawProject(t)
		long, uncertain := slices.Clone(short), make([]schedule.Task[interval.Interval[float64]], len(short))
		for i := range long {
			long[i].Duration += float64(rapid.IntRange(0, 4).Draw(t, "width"))
			uncertain[i].After = short[i].After
			uncertain[i].Duration, _ = d.Parse(fmt.Sprintf("[%v,%v]", short[i].Duration, long[i].Duration))
		}
		r, err := schedule.Bounds(t.Context(), d, uncertain)
		require.NoError(t, err)
		require.Equal(t, []float64{length(short), length(long)}, []float64{r.Length.Lo(), r.Length.Hi()})
		require.Equal(t, finish(long, 3), r.EarliestFinish[3].Hi())
		require.Zero(t, r.Worst.Length.Big(nil).Cmp(new(big.Rat).SetFloat64(length(long))))
	})
}

func TestRoundingLeavesTheCriticalPathWithoutSlack(t *testing.T) {
	tasks := make([]task, 100_000)
	for i := range tasks[1:] {
		tasks[i] = task{Duration: 0.1 * float64(i%7), After: []int{i + 1}}
	}
	plan, err := schedule.Plan(t.Context(), machine.Float64(), tasks)
	require.NoError(t, err)
	assert.Len(t, plan.Critical, len(tasks))
	assert.False(t, slices.ContainsFunc(plan.Times, func(t schedule.Times[float64]) bool { return t.Slack != 0 }))
}

func TestRefusals(t *testing.T) {
	_, err := schedule.Plan(t.Context(), machine.Float64(), []task{
		{Name: "x", After: []int{1}}, {Name: "a", After: []int{3}}, {Name: "b", After: []int{1}}, {Name: "c", After: []int{2}},
	})
	assert.ErrorIs(t, err, domain.ErrNoSolution)
	assert.ErrorContains(t, err, "a → b → c → a")
	for _, bad := range []task{{Duration: -1}, {After: []int{1}}} {
		_, err = schedule.Plan(t.Context(), machine.Float64(), []task{bad})
		assert.ErrorIs(t, err, schedule.ErrTask)
	}
	_, err = schedule.Plan(t.Context(), machine.Float64(), []task{{Duration: 1e308}, {Duration: 1e308, After: []int{0}}})
	assert.ErrorIs(t, err, domain.ErrOverflow)
}
