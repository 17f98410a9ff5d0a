// Package rooting is the command roots.
package rooting

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/domain/padic"
	"github.com/uninum/uninum/internal/erased"
	"github.com/uninum/uninum/internal/names"
	"github.com/uninum/uninum/internal/problem"
	"github.com/uninum/uninum/internal/problem/command"
)

const (
	aberth         = "aberth"
	bisection      = "bisection"
	brent          = "brent"
	intervalNewton = "interval-newton"

	plusTimes = "plus-times"
)

// Specs describes the command.
func Specs() []problem.Spec {
	return []problem.Spec{{
		Item:     names.Item{Name: "roots", Summary: "Find the roots of a polynomial, or of a function on a range"},
		Operands: "POLY [NAME=VALUE...]",
		Details: "POLY is an expression in x, a file or literal of coefficients from the constant term up, or MPSolve's .pol.\n" +
			"Roots are repeated by multiplicity, in the order of their real and then their imaginary parts.\n" +
			"With --from and --to it may be any expression. Without -d the roots have 30 proved digits.",
		Examples: []string{
			"'x^5-x-1'", "'-54 81 -18 -20 8' -d rational", "'x^2-2' -d padic:7:10", "'x^2+3*x+1' -s max-plus",
			"'cos(x)-x' --from 0 --to 1 --digits 50",
		},
		Input: problem.Declared, Variables: []string{"x"},
		Semiring: plusTimes,
		Methods: []names.Item{
			names.New(problem.DefaultMethod, "all roots, by the method that suits the domain", "a real, complex, interval, p-adic or prime domain"),
			names.New(aberth, "all complex roots of a polynomial at once", "a real or complex domain, or intervals"),
			names.New(intervalNewton, "all simple roots on a range, with proof", "floats, intervals or rational"),
			names.New(brent, "one root, by interpolation within a bracket", "a real domain, and a change of sign"),
			names.New(bisection, "one root, by halving a bracket", "a real domain, and a change of sign"),
		},
		Parameters: []problem.Parameter{
			{Name: "poly", Kind: problem.FormulaOrTable, Required: true},
			{Name: "real", Kind: problem.Switch, Flag: "list only the real roots"},
			{Name: "from", Kind: problem.Formula, Flag: "the `number` at which the range begins"},
			{Name: "to", Kind: problem.Formula, Flag: "the `number` at which the range ends"},
		},
		Iterates: true, Plots: true,
		Run: run, Certify: certifyRoots,
		LeavesFractions: func(r problem.Request) bool { return r.Semiring == plusTimes },
	}}
}

func run(ctx context.Context, a problem.Arithmetic, r problem.Request) (problem.Result, error) {
	if err := check(r); err != nil {
		return problem.Result{}, err
	}
	solve, err := solverFor(ctx, a, r)
	if err != nil {
		return problem.Result{}, err
	}
	result, err := solve(ctx, a, r)
	return finish(r, result, err)
}

type solver = func(context.Context, problem.Arithmetic, problem.Request) (problem.Result, error)

func solverFor(ctx context.Context, a problem.Arithmetic, r problem.Request) (solver, error) {
	_, isPAdic := erased.Typed[padic.Number](a.Domain)
	accuracy := a.Properties().Accuracy
	switch {
	case r.Semiring != plusTimes:
		return tropical, nil
	case isPAdic || domain.Has(a.Domain, domain.AbilityLifter):
		if selectsReal(r) || r.Method != problem.DefaultMethod {
			return nil, fmt.Errorf("%w: %v has no order, so it takes no --real, range or named method", errors.ErrUnsupported, a)
		}
		return inResidues, nil
	case a.HasVariable():
		return nil, fmt.Errorf("%w: roots are numbers, and %v has a variable", errors.ErrUnsupported, a)
	case r.Method == brent || r.Method == bisection:
		return onParts(problem.InFields(bracketed[float64], bracketed[bigfloat.Float], bracketed[erased.Element])), nil
	case hasRange(r) && (!isExactOnRange(ctx, r) || accuracy == domain.Rounded && isFormula(r) && r.Method != aberth):
		return onParts(onRange), nil
	case accuracy == domain.Rounded:
		return onParts(problem.InFields(byAberth[float64], byAberth[bigfloat.Float], byAberth[erased.Element])), nil
	case accuracy == domain.Enclosing:
		return onParts(enclosed), nil
	}
	return exactly, nil
}

// onParts runs in the domain of the parts, if the one named is complex.
func onParts(solve solver) solver {
	return func(ctx context.Context, a problem.Arithmetic, r problem.Request) (problem.Result, error) {
		return solve(ctx, partsOf(a), r)
	}
}

func partsOf(a problem.Arithmetic) problem.Arithmetic {
	if name, ok := strings.CutPrefix(a.String(), "complex/"); ok {
		a, _ = problem.ParseDomain(name)
	}
	return a
}

func certifyRoots(ctx context.Context, r problem.Request, digits int) (result problem.Result, err error) {
	if err := check(r); err != nil {
		return result, err
	}
	switch {
	case r.Method == brent || r.Method == bisection || r.Semiring != plusTimes && r.Needs()&formula.Functions != 0:
		return problem.Estimate(ctx, r, digits)
	case r.Semiring != plusTimes:
		return command.RunAndRound(ctx, problem.DefaultDomain, r, digits)
	case hasRange(r) && !isExactOnRange(ctx, r):
		result, err = digitsOnRange(ctx, r, digits)
	default:
		result, err = digitsOfPolynomial(ctx, r, digits)
	}
	return finish(r, result, err)
}

func hasRange(r problem.Request) bool    { return r.Arguments.Has("from") }
func selectsReal(r problem.Request) bool { return hasRange(r) || r.Arguments.Has("real") }
func isFormula(r problem.Request) bool   { return r.Arguments.Get("poly").Formula != nil }

// check refuses what fits no domain.
func check(r problem.Request) error {
	needsRange := r.Method != problem.DefaultMethod && r.Method != aberth
	switch {
	case hasRange(r) != r.Arguments.Has("to"):
		return errors.New("a range needs both --from and --to")
	case r.Semiring != plusTimes && (selectsReal(r) || r.Method != problem.DefaultMethod):
		return errors.New("tropical roots take no --real, range or named method")
	case needsRange && (!hasRange(r) || !isFormula(r)):
		return fmt.Errorf("%s needs an expression, --from and --to", r.Method)
	}
	for _, end := range append(r.Arguments.Formulas("from"), r.Arguments.Formulas("to")...) {
		if end.Infinity() != 0 || end.Needs()&formula.Complex != 0 {
			return errors.New("the ends of the range must be finite and real\nfor all real roots of a polynomial, use --real")
		} else if err := problem.CheckVariables(end); err != nil {
			return err
		}
	}
	if isFormula(r) {
		return problem.CheckVariables(r.Arguments.Get("poly").Formula, "x")
	}
	return nil
}
