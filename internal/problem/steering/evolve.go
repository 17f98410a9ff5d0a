package steering

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
	"time"

	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/internal/erased"
	"github.com/uninum/uninum/internal/problem"
	"github.com/uninum/uninum/internal/problem/command"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/models/control"
)

// evolve is the Hamilton-Jacobi equation. Its grid is part of the problem, since the
// result lists the values on it.
func evolve(ctx context.Context, a problem.Arithmetic, r problem.Request) (problem.Result, error) {
	d, err := asField(a.Domain)
	if err != nil {
		return problem.Result{}, err
	}
	s, err := a.Closed("min-plus")
	if err != nil {
		return problem.Result{}, err
	}
	p, err := readEvolution(ctx, d, r)
	if err != nil {
		return problem.Result{}, err
	}

	start := time.Now()
	step, err := control.LaxOleinik(ctx, d, p)
	action, initial := step.Action, step.Initial
	if err == nil && d.Properties().Accuracy == domain.Enclosing {
		action, initial, err = asBounds(ctx, d, s, step)
	}
	if err != nil {
		return problem.Result{}, err
	}
	found, err := solve(ctx, s, action, initial, &control.Horizon{Moves: p.Steps})
	if err != nil {
		return problem.Result{}, err
	}
	points, origins := pointNames(d, step.Points), make([]int, len(step.Points))
	for i := range origins {
		origins[i] = control.None
		if route := found.route(i); route != nil {
			origins[i] = route[p.Steps]
		}
	}
	f := valuesAndPolicy(s, found.stages[0].Values, points, points, found.stages[0].Policy, nil)
	f.RowName, f.Method, f.Counts = "x", "lax-oleinik", []problem.Count{{Key: "steps", Value: p.Steps}}
	f.Warnings = []string{"these values solve the problem on the grid; more --cells show how near the equation's are"}
	f.Beside = append(f.Beside, aside{Key: "origin", Role: problem.NameColumn, Names: named(origins, points)})
	inTime := slices.Clone(found.stages)
	if slices.Reverse(inTime); r.Arguments.Has("every-step") {
		f.Beside = append(f.Beside, valuesByStep(inTime, points))
	}
	f.Plot = func(context.Context) (problem.Figure, error) {
		figure, curves := problem.Figure{Title: "control hj", XLabel: "x", YLabel: "u"}, min(p.Steps, 4)
		for k := range curves + 1 {
			at := k * p.Steps / curves
			label := fmt.Sprintf("t = %.4g", problem.PlotsIn(d)(p.Time)*float64(at)/float64(p.Steps))
			figure.Traces = append(figure.Traces, problem.Trace{Label: label, X: command.Floats(d, step.Points), Y: command.Floats(s, inTime[at].Values)})
		}
		return figure, nil
	}
	return problem.Present(s, r, start, f), nil
}

func readEvolution(ctx context.Context, d field, r problem.Request) (p control.Evolution[element], err error) {
	const defaultCells = 100
	lagrangian, initial := r.Arguments.Get("lagrangian").Formula, r.Arguments.Get("initial").Formula
	if err := cmp.Or(problem.CheckVariables(lagrangian, "x", "v"), problem.CheckVariables(initial, "x")); err != nil {
		return p, err
	}
	cost, costErr := formula.Compile(ctx, d, lagrangian, "x", "v")
	value, valueErr := formula.Compile(ctx, d, initial, "x")
	p.Lagrangian = func(x, v element) (element, error) { return cost(x, v) }
	p.Initial = func(x element) (element, error) { return value(x) }
	err = cmp.Or(costErr, valueErr)
	read := func(flag string) (x element) {
		if err == nil && r.Arguments.Get(flag).Formula.Needs()&formula.Intervals != 0 {
			err = fmt.Errorf("--%s fixes the grid or its moves, so it must be one number", flag)
		} else if err == nil {
			x, err = number(ctx, d, r, flag)
		}
		return x
	}
	if p.From, p.To, p.Time = read("from"), read("to"), read("time"); r.Arguments.Has("max-speed") {
		p.MaxSpeed = new(read("max-speed"))
	}
	p.Cells, p.Steps = cmp.Or(r.Arguments.Get("cells").Whole, defaultCells), 1
	if slices.Contains(lagrangian.Variables(), "x") {
		// This balances the errors τ² and h²/τ².
		p.Steps = int(math.Ceil(math.Sqrt(float64(p.Cells)) / 2))
	}
	p.Steps = cmp.Or(r.Arguments.Get("steps").Whole, p.Steps)
	return p, err
}

// asBounds carries the intervals of a field into an interval semiring, which spells them alike.
func asBounds(ctx context.Context, d field, s erased.Domain, step control.Operator[element]) (action matrix.Sparse[element], initial []element, err error) {
	from, _ := domain.AsText(d)
	to, _ := domain.AsText(s)
	convert := func(x element) (bounds element) {
		if err = cmp.Or(err, ctx.Err()); err == nil {
			bounds, err = to.Parse(from.Format(x))
		}
		return bounds
	}
	action = matrix.Compress(step.Action, func(_, _ int, x element) (element, bool) { return convert(x), true })
	initial = matrix.Map(matrix.Wrap(1, len(step.Initial), step.Initial), convert).Row(0)
	return action, initial, err
}

// pointNames spells the grid in fractions if the answer is in fractions, and otherwise in
// decimals that tell its points apart.
func pointNames(d field, points []element) []string {
	names := make([]string, len(points))
	text, _ := domain.AsText(d)
	places := command.Floats(d, points)
	width, size := places[len(places)-1]-places[0], max(math.Abs(places[0]), math.Abs(places[len(places)-1]))
	digits := math.Ceil(math.Log10(size/width*float64(len(points)))) + 4
	for i, x := range points {
		switch {
		case d.Properties().Accuracy == domain.Exact || !(digits <= 15):
			names[i] = text.Format(x)
		case math.Abs(places[i]) < size*math.Pow(10, -digits):
			names[i] = "0"
		default:
			names[i] = strconv.FormatFloat(places[i], 'g', int(digits), 64)
		}
	}
	return names
}
