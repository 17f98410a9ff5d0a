package steering

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/formats"
	"github.com/uninum/uninum/internal/erased"
	"github.com/uninum/uninum/internal/problem"
	"github.com/uninum/uninum/internal/problem/command"
	"github.com/uninum/uninum/models/control"
)

// program is dynamic programming on a graph.
func program(ctx context.Context, a problem.Arithmetic, r problem.Request) (problem.Result, error) {
	s, err := a.Closed(r.Semiring)
	if err != nil {
		return problem.Result{}, err
	}
	tables := r.Arguments["tables"]
	labels := problem.SquareLabels(tables[0].Table)
	moves, err := loadMoves(tables[0].Table, s, labels)
	if err != nil {
		return problem.Result{}, err
	}
	n, _ := moves.Dims()
	states, terminal := orNumbers(labels, 1, n), slices.Repeat([]element{s.One()}, n)
	if len(tables) > 1 {
		terminal, err = loadTerminal(tables[1].Table, s, states)
	}
	horizon, horizonErr := horizonOf(r.Arguments)
	from := slices.Index(states, r.Arguments.Get("start").Word)
	if err = cmp.Or(err, horizonErr); err != nil {
		return problem.Result{}, err
	} else if r.Arguments.Has("start") && from < 0 {
		return problem.Result{}, fmt.Errorf("--start: there is no state %.40q", r.Arguments.Get("start").Word)
	}

	start := time.Now()
	found, err := solve(ctx, s, moves, terminal, horizon)
	if err != nil {
		return problem.Result{}, explained(err, states, s, r.Semiring)
	}
	f := valuesAndPolicy(s, found.stages[0].Values, states, states, found.stages[0].Policy, found.bestCase)
	if f.Method = found.method; r.Arguments.Has("start") {
		f.Beside = append(f.Beside, aside{Key: "path", Role: problem.Route, Names: named(found.route(from), states)})
	}
	if r.Arguments.Has("every-step") {
		f.Beside = append(f.Beside, valuesByStep(found.stages, states))
	}
	result := problem.Present(s, r, start, f)
	if horizon != nil && horizon.Moves > 1 {
		result.Details = append(result.Details, policyByStep(found.stages[:horizon.Moves], states))
	}
	return result, nil
}

func loadTerminal(t *formats.Table, s erased.Domain, states []string) ([]element, error) {
	values, err := command.LoadVector(s, t, "B")
	if err != nil {
		return nil, err
	}
	labels := t.RowLabels()
	if _, cols := t.Dims(); cols > 1 {
		labels = t.ColLabels()
	}
	place, err := placesOf(labels, states)
	terminal := make([]element, len(values))
	for i := 0; i < len(values) && err == nil; i++ {
		terminal[place(i)] = values[i]
	}
	return terminal, err
}

// horizonOf returns nil for an infinite one.
func horizonOf(given problem.Arguments) (*control.Horizon, error) {
	switch {
	case given.Has("horizon"):
		return &control.Horizon{Moves: given.Get("horizon").Whole, MayStop: given.Has("may-stop")}, nil
	case given.Has("may-stop") || given.Has("every-step"):
		return nil, errors.New("--may-stop and --every-step need a --horizon")
	}
	return nil, nil
}

func explained(err error, states []string, s erased.Domain, semiring string) error {
	cycle, ok := errors.AsType[*domain.CycleError](err)
	if ok {
		cycle.Labels = states
	}
	switch {
	case (ok || errors.Is(err, domain.ErrUndecidable)) && s.Properties().Accuracy == domain.Rounded:
		return fmt.Errorf("%w\nrounding may be the cause: try -d rational, or give a --horizon", err)
	case ok:
		return fmt.Errorf("%w\nit gains for ever: give a --horizon, or see which states it affects with -s complete/%s", err, semiring)
	}
	return err
}

// policyByStep has a row for each stage.
func policyByStep(stages control.Stages[element], states []string) problem.Detail {
	moves := make([][]string, len(stages))
	for step, stage := range stages {
		moves[step] = named(stage.Policy, states)
	}
	return problem.Detail{Key: "policy_by_step", Role: problem.Names, Grid: formats.Grid{
		Rows: len(stages), Cols: len(states), RowLabels: orNumbers(nil, 0, len(stages)), ColLabels: states,
		Text: func(step, state int) string { return moves[step][state] },
	}}
}
