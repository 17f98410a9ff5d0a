package schedule

import (
	"context"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/models/internal/bounds"
)

// Range is what is known of a project whose durations are intervals.
type Range[E any] struct {
	// Length and the earliest times are exact bounds, rounded outward.
	Length                        E
	EarliestStart, EarliestFinish []E
	// Best and Worst are the plans for the shortest and the longest durations. Slack does not
	// rise or fall with the durations, so theirs do not bound it.
	Best, Worst Schedule[rational.Rat]
}

// Bounds is [Plan] for a domain of intervals.
func Bounds[E any](ctx context.Context, d domain.Semiring[E], tasks []Task[E]) (r Range[E], err error) {
	n := len(tasks)
	durations, err := bounds.Split(d, matrix.Generate(n, 1, func(i, _ int) E { return tasks[i].Duration }))
	if err != nil {
		return r, err
	}
	var ends [2]matrix.Dense[rational.Rat]
	for side, plan := range []*Schedule[rational.Rat]{&r.Best, &r.Worst} {
		certain := make([]Task[rational.Rat], n)
		for i, task := range tasks {
			certain[i] = Task[rational.Rat]{task.Name, durations[side].At(i, 0), task.After}
		}
		if *plan, err = Plan(ctx, rational.Field(), certain); err != nil {
			return r, err
		}
		ends[side] = matrix.Filled(2, n+1, plan.Length)
		for i, t := range plan.Times {
			ends[side].Row(0)[i], ends[side].Row(1)[i] = t.EarliestStart, t.EarliestFinish
		}
	}
	times, err := bounds.Join(d, ends)
	if err != nil {
		return r, err
	}
	r.Length, r.EarliestStart, r.EarliestFinish = times.At(0, n), times.Row(0)[:n], times.Row(1)[:n]
	return r, nil
}
