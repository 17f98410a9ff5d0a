package steering

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/formats"
	"github.com/uninum/uninum/internal/problem"
	"github.com/uninum/uninum/internal/problem/command"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/models/control"
)

// regulate is the linear-quadratic regulator.
func regulate(ctx context.Context, a problem.Arithmetic, r problem.Request) (problem.Result, error) {
	if a.String() == "interval/"+problem.DefaultDomain && r.Needs()&formula.Intervals != 0 {
		// Exact bounds would grow severalfold in length with each step, and be no narrower to speak of.
		a, _ = problem.ParseDomain("interval/decimal:20")
	}
	d, err := asField(a.Domain)
	tables, p := r.Arguments["tables"], control.Regulator[element]{Horizon: r.Arguments.Get("horizon").Whole}
	for i, m := range []*matrix.Dense[element]{&p.A, &p.B, &p.Q, &p.R, &p.F} {
		if i == len(tables) {
			p.F = p.Q
		} else if err == nil {
			*m, err = formats.LoadDense(d, tables[i].Table)
		}
	}
	var from []element
	if err == nil && r.Arguments.Has("start") {
		from, err = command.LoadVector(d, r.Arguments.Get("start").Table, "--start")
	}
	if err != nil {
		return problem.Result{}, err
	}

	start := time.Now()
	feedback, err := control.Riccati(ctx, d, p)
	if errors.Is(err, domain.ErrUndecidable) {
		err = fmt.Errorf("%w\nintervals widen with each step: try more precision, narrower data or a shorter --horizon", err)
	}
	if err != nil {
		return problem.Result{}, err
	}
	labels := problem.SquareLabels(tables[0].Table)
	states, inputs := orLettered(labels, "x", p.A.Rows()), orLettered(tables[1].Table.ColLabels(), "u", p.B.Cols())
	f := finding{Values: feedback.Costs[0], RowLabels: labels, ColLabels: labels, Kind: d.Properties().Accuracy.Claim(), Method: "riccati"}
	f.Beside = []aside{stacked("gains", feedback.Gains, inputs, states)}
	if r.Arguments.Has("every-step") {
		f.Beside = append(f.Beside, stacked("costs", feedback.Costs, states, states))
	}
	if from == nil && r.Plot {
		return problem.Result{}, errors.New("--plot draws a trajectory, which needs a --start")
	} else if from != nil {
		course, err := feedback.From(ctx, from)
		if err != nil {
			return problem.Result{}, err
		}
		steps := orNumbers(nil, 0, p.Horizon+1)
		f.Beside = append(f.Beside,
			aside{Key: "states", Values: course.States, RowLabels: steps, ColLabels: states},
			aside{Key: "inputs", Values: course.Inputs, RowLabels: steps[:p.Horizon], ColLabels: inputs},
			command.Scalar("cost", course.Cost))
		f.Plot = func(context.Context) (problem.Figure, error) {
			return problem.Figure{
				Title: "control lqr", XLabel: "step", YLabel: "states and inputs",
				Traces: append(columnTraces(d, course.States, states), columnTraces(d, course.Inputs, inputs)...),
			}, nil
		}
	}
	f.Beside = slices.DeleteFunc(f.Beside, func(a aside) bool { return a.Values.Rows() == 0 })
	return problem.Present(d, r, start, f), nil
}

func orLettered(labels []string, letter string, n int) []string {
	if labels == nil {
		for _, number := range orNumbers(nil, 1, n) {
			labels = append(labels, letter+number)
		}
	}
	return labels
}

// stacked sets the matrices of all steps below one another.
func stacked(key string, steps []matrix.Dense[element], rows, cols []string) aside {
	var labels []string
	for step := range steps {
		for _, row := range rows {
			labels = append(labels, fmt.Sprintf("%s(%d)", row, step))
		}
	}
	return aside{
		Key: key, RowLabels: labels, ColLabels: cols,
		Values: matrix.Generate(len(labels), len(cols), func(i, j int) element { return steps[i/len(rows)].At(i%len(rows), j) }),
	}
}

func columnTraces(d field, m matrix.Dense[element], labels []string) (traces []problem.Trace) {
	for j, column := range m.Transposed().ToRows() {
		traces = append(traces, problem.Trace{Label: labels[j], X: counting(0, len(column)), Y: command.Floats(d, column)})
	}
	return traces
}
