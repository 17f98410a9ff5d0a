package steering

import (
	"context"
	"slices"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/internal/erased"
	"github.com/uninum/uninum/internal/problem"
	"github.com/uninum/uninum/internal/problem/command"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/models/control"
	"github.com/uninum/uninum/semiring"
)

// plans are the solution of a dynamic program: one stage if there is no horizon.
type plans struct {
	stages control.Stages[element]
	route  func(start int) []int
	method string
	// bestCase is nil unless the data are intervals. The policies above are then for the worst case.
	bestCase []int
}

type span = semiring.Interval[element]

// solve takes a nil horizon for an infinite one.
func solve(ctx context.Context, s semiring.Closed[element], a matrix.Matrix[element], terminal []element, horizon *control.Horizon) (plans, error) {
	typed, _ := erased.Typed[span](s)
	if intervals, ok := typed.(*semiring.Intervals[element]); ok {
		return solveBounds(ctx, intervals, a, terminal, horizon)
	}
	if horizon != nil {
		stages, err := control.Finite(ctx, s, a, terminal, *horizon)
		return plans{stages: stages, route: stages.Route, method: "backward-induction"}, err
	}
	found, err := control.Infinite(ctx, s, a, terminal)
	return plans{stages: control.Stages[element]{found.Plan}, route: found.Route, method: found.Method}, err
}

func solveBounds(ctx context.Context, s *semiring.Intervals[element], a matrix.Matrix[element], terminal []element, horizon *control.Horizon) (plans, error) {
	moves := matrix.Compress(a, func(_, _ int, w element) (span, bool) { return erased.Unbox[span](w), true })
	ends := matrix.Map(matrix.Wrap(1, len(terminal), terminal), erased.Unbox[span]).Row(0)
	lo, hi, err := control.Bounds(s, moves, ends, func(s semiring.Closed[element], a matrix.Matrix[element], terminal []element) (plans, error) {
		return solve(ctx, s, a, terminal, horizon)
	})
	if err != nil {
		return plans{}, err
	}
	worst, best := lo, hi
	lower, _ := s.Bounds()
	if numbers, ok := semiring.AsNumeric(lower); ok && numbers.Numbers().Cmp(lower.Zero(), lower.One()) == domain.Greater {
		worst, best = hi, lo
	}
	for step, stage := range worst.stages {
		for state := range stage.Values {
			stage.Values[state] = span{Lo: lo.stages[step].Values[state], Hi: hi.stages[step].Values[state]}
		}
	}
	worst.bestCase = best.stages[0].Policy
	return worst, nil
}

// named returns the names of a policy's entries. That of [control.None] is empty.
func named(policy []int, states []string) []string {
	stop := "stop"
	for slices.Contains(states, stop) {
		stop = "(" + stop + ")"
	}
	texts := make([]string, len(policy))
	for i, next := range policy {
		if next >= 0 {
			texts[i] = states[next]
		} else if next == control.Stop {
			texts[i] = stop
		}
	}
	return texts
}

// valuesAndPolicy is the table that most of the problems give. bestCase may be nil.
func valuesAndPolicy(d erased.Domain, values []element, states, choices []string, policy, bestCase []int) finding {
	f := finding{
		Values: matrix.Column(values...), Shape: problem.List, Kind: d.Properties().Accuracy.Claim(),
		RowName: "state", RowLabels: states, ColLabels: []string{"value"},
		Beside: []aside{{Key: "policy", Role: problem.NameColumn, Names: named(policy, choices)}},
		Plot: func(context.Context) (problem.Figure, error) {
			return problem.Figure{Title: "control", XLabel: "state", YLabel: "value", Traces: []problem.Trace{
				{Label: "value", Marks: true, X: counting(1, len(values)), Y: command.Floats(d, values)},
			}}, nil
		},
	}
	if bestCase != nil {
		f.Beside = append(f.Beside, aside{Key: "best_case_policy", Role: problem.NameColumn, Names: named(bestCase, choices)})
	}
	return f
}

// valuesByStep has a row for each stage.
func valuesByStep(stages control.Stages[element], states []string) aside {
	return aside{
		Key: "values_by_step", RowLabels: orNumbers(nil, 0, len(stages)), ColLabels: states,
		Values: matrix.Generate(len(stages), len(states), func(step, state int) element { return stages[step].Values[state] }),
	}
}

func counting(first, n int) []float64 {
	numbers := make([]float64, n)
	for i := range numbers {
		numbers[i] = float64(first + i)
	}
	return numbers
}
