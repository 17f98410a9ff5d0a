// Package schedule plans a project by the critical path method. The earliest times solve a
// Bellman equation in max-plus, and the time that must follow each task solves the transposed one.
package schedule

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/uninum/uninum/algorithms/bellman"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

// Task is work that starts once all its predecessors have finished.
type Task[E any] struct {
	// Name is for messages.
	Name     string
	Duration E
	// After lists the predecessors, by their places in the project.
	After []int
}

// Times are those of a task. It may start as late as LatestStart without delaying the
// project, which is Slack after EarliestStart.
type Times[E any] struct {
	EarliestStart, EarliestFinish, LatestStart, LatestFinish, Slack E
}

// Schedule is the plan of a project that begins at time 0.
type Schedule[E any] struct {
	Length E
	// Times has an entry for each task.
	Times []Times[E]
	// Critical is one longest chain of tasks, from first to last. None has any slack.
	Critical []int
}

// ErrTask is the kind of error for a negative duration, or a predecessor that is no task.
var ErrTask = errors.New("unsuitable task")

// Plan schedules the tasks in a real domain, in linear time. Tasks that wait for each other
// are a [*CircularError]. For intervals, see [Bounds].
func Plan[E any](ctx context.Context, d domain.Ring[E], tasks []Task[E]) (plan Schedule[E], err error) {
	line, ok := domain.AsExtended(d)
	if !ok {
		return plan, domain.Lacks(d, domain.AbilityOrdered)
	}
	for _, task := range tasks {
		if line.Check(task.Duration) != nil || line.Cmp(task.Duration, d.Zero()) == domain.Less {
			return plan, fmt.Errorf("%w: the duration of %q must be finite and not negative", ErrTask, task.Name)
		}
	}
	order, err := inOrder(tasks)
	if plan.Length = d.Zero(); err != nil || len(tasks) == 0 {
		return plan, err
	}
	s := semiring.MaxPlus(line)
	before, after, err := longestChains(ctx, s, tasks, order)
	if err != nil {
		return plan, err
	}
	plan.Times = make([]Times[E], len(tasks))
	last := order[0]
	for _, i := range order {
		finish := d.Add(before[i], tasks[i].Duration)
		if plan.Times[i] = (Times[E]{EarliestStart: before[i], EarliestFinish: finish}); line.Cmp(finish, plan.Length) != domain.Less {
			plan.Length, last = finish, i
		}
	}
	plan.Critical = chainTo(d, tasks, plan.Times, last)
	for i := range plan.Times {
		// Rounding must not make it negative.
		plan.Times[i].Slack = s.Add(d.Sub(d.Sub(plan.Length, after[i]), plan.Times[i].EarliestFinish), d.Zero())
	}
	for _, i := range plan.Critical {
		plan.Times[i].Slack = d.Zero()
	}
	for i, t := range plan.Times {
		plan.Times[i].LatestStart, plan.Times[i].LatestFinish = d.Add(t.EarliestStart, t.Slack), d.Add(t.EarliestFinish, t.Slack)
	}
	return plan, line.Check(plan.Length)
}

// longestChains returns the time that must pass before each task, and after it. In that
// order of the tasks, both equations are triangular.
func longestChains[E any](ctx context.Context, s semiring.Closed[E], tasks []Task[E], order []int) (before, after []E, err error) {
	n := len(tasks)
	rank := make([]int, n)
	for k, i := range order {
		rank[i] = k
	}
	var arcs [2][]matrix.Entry[E]
	for i, task := range tasks {
		for _, j := range task.After {
			arcs[0] = append(arcs[0], matrix.Entry[E]{Row: rank[i], Col: rank[j], Value: tasks[j].Duration})
			arcs[1] = append(arcs[1], matrix.Entry[E]{Row: rank[j], Col: rank[i], Value: task.Duration})
		}
	}
	var times [2][]E
	for side := range times {
		a, err := matrix.NewSparse(n, n, arcs[side], s.Add)
		if err != nil {
			return nil, nil, err
		}
		x, err := bellman.Triangular(ctx, s, a, matrix.Filled(n, 1, s.One()))
		if err != nil {
			return nil, nil, err
		}
		for _, k := range rank {
			times[side] = append(times[side], x.At(k, 0))
		}
	}
	return times[0], times[1], nil
}

// chainTo follows the predecessors that decide each start. Those sums were rounded alike.
func chainTo[E any](d domain.Ring[E], tasks []Task[E], times []Times[E], last int) []int {
	for chain := []int{last}; ; chain = append(chain, last) {
		after, start := tasks[last].After, times[last].EarliestStart
		at := slices.IndexFunc(after, func(j int) bool { return d.Equal(times[j].EarliestFinish, start) })
		if at < 0 {
			slices.Reverse(chain)
			return chain
		}
		last = after[at]
	}
}
