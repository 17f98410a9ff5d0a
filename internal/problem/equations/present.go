package equations

import (
	"cmp"
	"context"
	"fmt"

	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/algorithms/ode"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/internal/problem"
	"github.com/uninum/uninum/internal/survey"
	"github.com/uninum/uninum/matrix"
)

// A reader brings arguments into a domain, and keeps its first error.
type reader[E any] struct {
	ctx       context.Context
	d         domain.Field[E]
	arguments problem.Arguments
	err       error
}

func (in *reader[E]) function(f *formula.Formula, variables ...string) (compiled func(...E) (E, error)) {
	if in.err = cmp.Or(in.err, problem.CheckVariables(f, variables...)); in.err == nil {
		compiled, in.err = formula.Compile(in.ctx, in.d, f, variables...)
	}
	return compiled
}

func (in *reader[E]) numbers(flag string) (values []E) {
	for _, f := range in.arguments.Formulas(flag) {
		value := in.d.Zero()
		if f.Infinity() != 0 {
			in.err = cmp.Or(in.err, fmt.Errorf("--%s must be finite", flag))
		}
		if constant := in.function(f); in.err == nil {
			value, in.err = constant()
		}
		values = append(values, value)
	}
	return values
}

// number is 0 for a flag that was not given.
func (in *reader[E]) number(flag string) E { return append(in.numbers(flag), in.d.Zero())[0] }

func findingOf[E any](found ode.Result[E], r problem.Request, mesh survey.Mesh) problem.Finding[E] {
	f := problem.Finding[E]{
		Values: matrix.Column(found.State...), Shape: problem.List, Kind: found.Kind, Method: found.Method, Warnings: mesh.Warnings(),
		Counts: []problem.Count{{Key: "steps", Value: found.Steps}, {Key: "evaluations", Value: found.Evaluations}},
	}
	switch {
	case found.Kind == domain.ClaimEstimated:
		f.Counts = append(f.Counts, problem.Count{Key: agreeingDigits, Value: int(found.Digits)})
	case found.Kind == domain.ClaimRounded && !r.Arguments.Has("steps"):
		f.Warnings = append(f.Warnings, "no digit can be trusted, since two runs disagree: the result may be zero, or the problem ill conditioned\ntry --digits")
	}
	return f
}

const agreeingDigits = "agreeing_digits"

// figureOf draws the real part of each unknown against that of t.
func figureOf[E any](d domain.Field[E], path []ode.Point[E], unknowns []string) problem.Figure {
	const mostPoints = 1 << 13
	figure, plotted := problem.Figure{XLabel: "t", YLabel: "y"}, problem.PlotsIn(d)
	stride := len(path)/mostPoints + 1
	for i, name := range unknowns {
		trace := problem.Trace{Label: name}
		for k, point := range path {
			if k%stride == 0 || k == len(path)-1 {
				trace.X, trace.Y = append(trace.X, plotted(point.T)), append(trace.Y, plotted(point.Y[i]))
			}
		}
		figure.Traces = append(figure.Traces, trace)
	}
	return figure
}
