package approximation

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/algorithms/interp"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/domain/series"
	"github.com/uninum/uninum/internal/erased"
	"github.com/uninum/uninum/internal/names"
	"github.com/uninum/uninum/internal/problem"
	"github.com/uninum/uninum/internal/problem/command"
)

func padeSpec() problem.Spec {
	const mostDegree = 1000
	return problem.Spec{
		Item:  names.Item{Name: "pade", Summary: "Find the Padé approximant of an expression in x"},
		Input: problem.Declared, Variables: []string{variable}, Operands: "EXPR M N [NAME=VALUE…]", Plots: true,
		Details: "The result lists the M+1 coefficients of the numerator and then the N+1 of the denominator,\n" +
			"each from the constant term up, in powers of x less the point of expansion.",
		Examples: []string{"'exp(x)' 2 2 -d rational", "'sin(x)/x' 2 2", "'log(x)' 1 1 --about 2"},
		Methods:  []names.Item{{Name: problem.DefaultMethod, Summary: "the denominator of least degree, by elimination"}},
		Parameters: []problem.Parameter{
			{Name: "expr", Required: true},
			{Name: "m", Kind: problem.Whole, Required: true, Most: mostDegree},
			{Name: "n", Kind: problem.Whole, Required: true, Most: mostDegree},
			{Name: "about", Flag: "expand about this `x` (default 0)"},
		},
		Run: problem.InFields(pade[float64], pade[bigfloat.Float], pade[erased.Element]), Certify: prove,
	}
}

func pade[E any](ctx context.Context, d domain.Field[E], r problem.Request) (problem.Result, error) {
	f, m, n := r.Arguments.Get("expr").Formula, r.Arguments.Get("m").Whole, r.Arguments.Get("n").Whole
	given, err := numbers(ctx, d, r, "about")
	if err := cmp.Or(problem.CheckVariables(f, variable), err); err != nil {
		return problem.Result{}, err
	}
	start, about := time.Now(), d.Zero()
	if given != nil {
		about = given[0]
	}
	taylor, err := series.Expand(d, formula.Expansion[E](ctx, f, variable), about, m+n+1)
	if err != nil {
		return problem.Result{}, fmt.Errorf("the power series about %s: %w", show(d, about), err)
	}
	quotient, err := interp.Pade(ctx, d, taylor, m, n)
	if err != nil {
		return problem.Result{}, err
	}
	found := problem.Finding[E]{
		Beside: []problem.Aside[E]{command.List("numerator", quotient.Numerator), command.List("denominator", quotient.Denominator)},
		Plot: func(ctx context.Context) (problem.Figure, error) {
			if r.Needs()&formula.Complex != 0 {
				return problem.Figure{}, errComplex
			}
			return padeFigure(ctx, f, problem.PlotsIn(d)(about), fmt.Sprintf("[%d/%d]", m, n), func(label string, lo, hi float64) problem.Trace {
				return trace(ctx, d, label, func(x E) (E, error) { return quotient.At(d.Sub(x, about)) }, lo, hi)
			})
		},
	}
	if quotient.Matched <= m+n {
		found.Warnings = []string{fmt.Sprintf("no quotient of these degrees matches %d terms of the series; this entry of the Padé table matches %d", m+n+1, quotient.Matched)}
	}
	return present(d, r, start, slices.Concat(quotient.Numerator, quotient.Denominator), found), nil
}

// padeFigure widens its range until the approximant is seen to part from the function.
func padeFigure(ctx context.Context, f *formula.Formula, about float64, label string, approximant func(label string, lo, hi float64) problem.Trace) (problem.Figure, error) {
	const widest, visible, outliers = 16, 0.05, 20
	d := machine.Float64()
	function, err := compile[float64](ctx, d, f)
	if err != nil {
		return problem.Figure{}, err
	}
	for radius := 1.0; ; radius *= 2 {
		exact, near := trace(ctx, d, "function", function, about-radius, about+radius), approximant(label, about-radius, about+radius)
		usual := slices.Sorted(slices.Values(slices.DeleteFunc(slices.Clone(exact.Y), math.IsNaN)))
		if len(usual) == 0 {
			return problem.Figure{}, cmp.Or(ctx.Err(), fmt.Errorf("the function has no values near %g in %v to plot", about, d))
		}
		usual = usual[len(usual)/outliers : len(usual)-len(usual)/outliers]
		together := slices.EqualFunc(exact.Y, near.Y, func(a, b float64) bool { return math.Abs(a-b) <= visible*(usual[len(usual)-1]-usual[0]) })
		if !together || radius == widest {
			return problem.Figure{Title: "Padé approximant " + label, XLabel: variable, YLabel: "y", Traces: []problem.Trace{clipped(exact, usual), clipped(near, usual)}}, ctx.Err()
		}
	}
}
