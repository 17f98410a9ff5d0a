package approximation

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/uninum/uninum/algorithms/interp"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/internal/erased"
	"github.com/uninum/uninum/internal/names"
	"github.com/uninum/uninum/internal/problem"
	"github.com/uninum/uninum/internal/problem/command"
)

// The methods of approximate, and its bases.
const (
	chebyshev = "chebyshev"
	remez     = "remez"
	powers    = "powers"
)

func approximateSpec() problem.Spec {
	return problem.Spec{
		Item:  names.Item{Name: "approximate", Summary: "Find a polynomial near an expression in x, from A to B"},
		Input: problem.Declared, Variables: []string{variable}, Operands: "EXPR A B [NAME=VALUE…] --degree N", Plots: true, Iterates: true,
		Details: "The result lists the coefficients from the constant term up, with the greatest error beside it.\n" +
			"Without --degree, a Chebyshev series gets the degree that --tolerance needs. --plot draws the error.",
		Examples: []string{"'exp(x)' 0 1 --degree 3 -m remez", "'x^4' -1 1 --degree 3", "'1/(1+x^2)' -1 1 --degree 8 --basis chebyshev"},
		Methods: []names.Item{
			{Name: problem.DefaultMethod, Summary: chebyshev},
			{Name: chebyshev, Summary: "the interpolant at Chebyshev's points, which is nearly best"},
			{Name: remez, Summary: "the polynomial whose greatest error is least"},
		},
		Parameters: []problem.Parameter{
			{Name: "expr", Required: true}, {Name: "a", Required: true}, {Name: "b", Required: true},
			{Name: "degree", Kind: problem.Whole, Most: interp.MaxDegree, Flag: "the `degree` of the polynomial"},
			{Name: "basis", Kind: problem.Word, Flag: "list the coefficients in this `basis`: powers (the default) or chebyshev"},
		},
		Run:     problem.InFields(approximate[float64], approximate[bigfloat.Float], approximate[erased.Element]),
		Certify: approximateDigits, Reference: sameResult(problem.DefaultMethod, chebyshev),
		LeavesFractions: func(r problem.Request) bool { return !staysRational(r) },
	}
}

// staysRational is true of a polynomial that loses at most one degree. Both methods then cut
// off its Chebyshev series.
func staysRational(r problem.Request) bool {
	own, isPolynomial := r.Arguments.Get("expr").Formula.Degree(variable)
	return isPolynomial && r.Arguments.Has("degree") && own <= r.Arguments.Get("degree").Whole+1
}

func approximateDigits(ctx context.Context, r problem.Request, digits int) (problem.Result, error) {
	switch {
	case !r.Arguments.Has("degree"):
		return problem.Result{}, errors.New("approximate needs --degree, or a --tolerance or domain that decides the degree")
	case staysRational(r):
		return prove(ctx, r, digits)
	}
	return problem.Estimate(ctx, with(r, resolving, ""), digits)
}

// An approach is an approximation with its figures.
type approach[E any] struct {
	problem.Finding[E]
	series *interp.Series[E]
	error  E
}

func approximate[E any](ctx context.Context, d domain.Field[E], r problem.Request) (problem.Result, error) {
	f, basis := r.Arguments.Get("expr").Formula, cmp.Or(r.Arguments.Get("basis").Word, powers)
	ends, err := numbers(ctx, d, r, "a", "b")
	if err := cmp.Or(checkApproximate(r, basis), err); err != nil {
		return problem.Result{}, err
	}
	function, err := compile(ctx, d, f)
	if err != nil {
		return problem.Result{}, err
	}
	start := time.Now()
	var found approach[E]
	own, isPolynomial := f.Degree(variable)
	if staysRational(r) || isPolynomial && own <= interp.MaxDegree && r.Method != remez && d.Properties().Accuracy == domain.Exact {
		found, err = byAlgebra(ctx, d, r, own, ends[0], ends[1])
	} else {
		found, err = bySampling(ctx, d, r, function, ends[0], ends[1])
	}
	if err != nil {
		return problem.Result{}, err
	}
	values := found.series.Terms()
	if basis == powers {
		if values, err = found.series.Coefficients(); err != nil {
			return problem.Result{}, fmt.Errorf("the coefficients of the powers of x: %w\ntry --basis chebyshev", err)
		}
		found.Warnings = append(found.Warnings, spoiledByRounding(d, r, values, ends, found.error)...)
	}
	if found.Method = r.Method; r.Method == problem.DefaultMethod {
		found.Method = chebyshev
	}
	if !r.Arguments.Has("degree") {
		found.Counts = []problem.Count{{Key: "degree", Value: len(values) - 1}}
	}
	found.Plot = func(ctx context.Context) (problem.Figure, error) {
		return found.figure(ctx, d, function, command.Floats(d, ends))
	}
	return present(d, r, start, values, found.Finding), nil
}

func checkApproximate(r problem.Request, basis string) error {
	switch fixed := r.Arguments.Has("degree"); {
	case basis != powers && basis != chebyshev:
		return fmt.Errorf("--basis is %s or %s, not %.20q", powers, chebyshev, basis)
	case r.Method == remez && !fixed:
		return errors.New("remez needs --degree")
	case r.Method != remez && fixed && r.Tolerance != nil:
		return errors.New("--tolerance decides the degree of a Chebyshev series, so leave out --degree")
	}
	return problem.CheckVariables(r.Arguments.Get("expr").Formula, variable)
}

func (a approach[E]) figure(ctx context.Context, d domain.Field[E], f func(E) (E, error), ends []float64) (problem.Figure, error) {
	terms := a.series.Terms()
	if !areReal(d, terms) {
		return problem.Figure{}, errComplex
	}
	label := fmt.Sprintf("%s, degree %d", a.Method, len(terms)-1)
	line := trace(ctx, d, label, func(x E) (E, error) {
		y, undefined := f(x)
		p, err := a.series.At(x)
		if err := cmp.Or(undefined, err); err != nil {
			return x, err
		}
		return d.Sub(y, p), nil
	}, ends[0], ends[1], waves(ends[0], ends[1], len(terms))...)
	return problem.Figure{Title: "The error of the approximation", XLabel: variable, YLabel: "function − polynomial", Traces: []problem.Trace{line}}, ctx.Err()
}
