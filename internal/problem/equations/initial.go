package equations

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/uninum/uninum/algorithms/budget"
	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/algorithms/ode"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/internal/erased"
	"github.com/uninum/uninum/internal/problem"
	"github.com/uninum/uninum/internal/problem/command"
	"github.com/uninum/uninum/internal/survey"
)

// A scrutiny says whether a run estimates its own error. One for --digits need not, since the next does.
type scrutiny bool

const checked, unchecked scrutiny = true, false

func initialRun(s scrutiny) func(context.Context, problem.Arithmetic, problem.Request) (problem.Result, error) {
	return problem.InFields(initial[float64](s), initial[bigfloat.Float](s), initial[erased.Element](s))
}

func initial[E any](s scrutiny) problem.Solver[E] {
	return func(ctx context.Context, d domain.Field[E], r problem.Request) (problem.Result, error) {
		start := time.Now()
		p, mesh, err := initialProblem(ctx, d, r.Arguments)
		if err != nil {
			return problem.Result{}, err
		}
		if p.Order > 0 && !slices.Contains([]string{"adams", "radau", "taylor"}, r.Method) {
			return problem.Result{}, errors.New("--order goes with the methods adams, radau and taylor")
		}
		var found ode.Result[E]
		method := methodNamed[E](r.Method)
		if s == checked {
			found, err = ode.Checked(ctx, d, p, method, r.Limits())
		} else {
			found, err = method(ctx, d, p, r.Limits())
		}
		if err != nil {
			return problem.Result{}, err
		}
		finding := findingOf(found, r, mesh)
		finding.Plot = func(ctx context.Context) (problem.Figure, error) {
			const samples = 1024
			p.Samples = samples
			traced, err := method(ctx, d, p, r.Limits())
			return figureOf(d, traced.Path, unknowns(r.Arguments)), err
		}
		return problem.Present(d, r, start, finding), nil
	}
}

func methodNamed[E any](name string) ode.Method[E] {
	tableaux := map[string]func() ode.Tableau{"euler": ode.Euler, "euler-cauchy": ode.EulerCauchy, "rk4": ode.Classical, "rk45": ode.DormandPrince}
	switch name {
	case problem.DefaultMethod:
		return ode.Solve[E]
	case "adams":
		return ode.Adams[E]
	case "radau":
		return ode.Radau[E]
	case "taylor":
		return ode.Taylor[E]
	}
	return func(ctx context.Context, d domain.Field[E], p ode.Problem[E], limits budget.Limits) (ode.Result[E], error) {
		return ode.RungeKutta(ctx, d, p, tableaux[name](), limits)
	}
}

// unknowns are y1, y2 and so on, or y if that is the only one and is not called y1.
func unknowns(a problem.Arguments) []string {
	slopes := a.Formulas("expr")
	if len(slopes) == 1 && !slices.Contains(slopes[0].Variables(), "y1") {
		return []string{"y"}
	}
	names := make([]string, len(slopes))
	for i := range names {
		names[i] = fmt.Sprint("y", i+1)
	}
	return names
}

func initialProblem[E any](ctx context.Context, d domain.Field[E], a problem.Arguments) (p ode.Problem[E], mesh survey.Mesh, err error) {
	slopes, variables := a.Formulas("expr"), slices.Insert(unknowns(a), 0, "t")
	if len(a["y0"]) != len(slopes) {
		return p, mesh, fmt.Errorf("each equation needs one --y0, but there are %d for %d", len(a["y0"]), len(slopes))
	}
	in := reader[E]{ctx: ctx, d: d, arguments: a}
	p = ode.Problem[E]{From: in.number("from"), To: in.number("to"), Start: in.numbers("y0"), Steps: a.Get("steps").Whole, Order: a.Get("order").Whole, Degree: 1}
	compiled := make([]func(...E) (E, error), len(slopes))
	for i, f := range slopes {
		compiled[i], p.Series = in.function(f, variables...), append(p.Series, formula.Expansion[E](ctx, f, variables...))
		for _, mark := range f.Landmarks() {
			ofTime := slices.Equal(mark.Variables(), variables[:1])
			p.Landmarks = append(p.Landmarks, ode.Landmark[E]{Series: formula.Expansion[E](ctx, mark, variables...), OfTime: ofTime})
		}
		if degree, ok := f.Degree(variables...); ok && p.Degree > 0 {
			p.Degree = max(p.Degree, degree)
		} else {
			p.Degree = 0
		}
	}
	p.Slope = func(t E, y []E) (_ []E, err error) {
		args, values := append(append(make([]E, 0, len(y)+1), t), y...), make([]E, len(y))
		for i := 0; i < len(values) && err == nil; i++ {
			values[i], err = compiled[i](args...)
		}
		return values, err
	}
	subject := survey.Subject{Formulas: slopes, Variables: variables, Held: a.Formulas("y0")}
	mesh = in.mesh(subject)
	p.Stops, p.TooLong = sidestepped(mesh.Stops, in.withoutSlope(p)), in.guard(subject)
	return p, mesh, in.err
}

// exactly finds a polynomial solution, in the field of the input.
func exactly(ctx context.Context, r problem.Request) (problem.Result, error) {
	r.Spec, r.Method = &problem.Spec{Run: initialRun(unchecked)}, problem.DefaultMethod
	if r.Needs()&(formula.Functions|formula.Intervals) != 0 {
		return problem.Result{}, domain.ErrInexact
	}
	r.Arguments = problem.Arguments{"expr": r.Arguments["expr"], "y0": r.Arguments["y0"], "from": r.Arguments["from"], "to": r.Arguments["to"]}
	return command.RunIn(ctx, r.ExactDomain(), r)
}

func sumsSeries(method string) bool { return method == problem.DefaultMethod || method == "taylor" }

// leavesFractions keeps to them only for a polynomial solution.
func leavesFractions(r problem.Request) bool {
	if r.Method == "radau" || !sumsSeries(r.Method) && !r.Arguments.Has("steps") {
		return true
	}
	// Giving up costs no digit: the answer is then estimated.
	const patience = 2 * time.Second
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	_, err := exactly(ctx, r)
	return err != nil
}

func initialDigits(ctx context.Context, r problem.Request, digits int) (problem.Result, error) {
	if sumsSeries(r.Method) {
		if result, err := exactly(ctx, r); err == nil {
			return problem.RoundExact(ctx, result, digits)
		}
	}
	r.Spec = &problem.Spec{Run: initialRun(unchecked)}
	if err := scout(ctx, r, digits); err != nil {
		return problem.Result{}, err
	}
	return estimate(ctx, r, digits, new(none))
}

// scout looks for a singularity in low precision, since the way into one takes a time that
// grows faster than the cube of the digits. Two precisions must both stall.
func scout(ctx context.Context, r problem.Request, digits int) (err error) {
	const worthwhile, first, second = 50, 24, 160
	if digits <= worthwhile {
		return nil
	}
	for _, accuracy := range []int{first, second} {
		_, err = runTo(ctx, r, accuracy, bitsFor(accuracy))
		if _, spent := errors.AsType[*budget.Error](err); spent || !errors.Is(err, domain.ErrNotConverged) {
			return ctx.Err()
		}
	}
	return err
}
