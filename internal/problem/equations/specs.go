// Package equations is the commands for differential equations.
package equations

import (
	"github.com/uninum/uninum/algorithms/ode"
	"github.com/uninum/uninum/internal/names"
	"github.com/uninum/uninum/internal/problem"
)

const mostSteps = 1 << 24

// Specs describes the commands.
func Specs() []problem.Spec { return []problem.Spec{initialSpec(), boundarySpec()} }

func initialSpec() problem.Spec {
	return problem.Spec{
		Item:     names.Item{Name: "ode", Summary: "Solve a system of differential equations from a start"},
		Operands: "EXPR... --y0 V... [--from T0] --to T1 [NAME=VALUE...]",
		Details: "Each EXPR is a component of y' = f(t, y), in t and y, or y1, y2... with one --y0 each. The result is the state at T1.\n" +
			"Without -d it is exact if the solution is a polynomial, and otherwise has 30 estimated digits.",
		Examples: []string{
			"'-2*t*y' --y0 1 --to 2", "y2 -y1 --y0 0 --y0 1 --to 10 --digits 50", "y --y0 1 --to 1 -m euler --steps 4 -d rational",
			"'-k*(y-cos(t))' k=1e6 --y0 0 --to 10 -d float64",
		},
		Input: problem.Declared, Variables: []string{"t", "y"},
		Parameters: []problem.Parameter{
			{Name: "expr", Required: true, Repeated: true},
			{Name: "y0", Flag: "the `value` at the start, once for each equation", Required: true, Repeated: true},
			{Name: "from", Flag: "the `time` of the start (default 0)"},
			{Name: "to", Flag: "the `time` of the end", Required: true},
			{Name: "steps", Flag: "take this `number` of equal steps", Kind: problem.Whole, Tuning: true, Least: 1, Most: mostSteps},
			{Name: "order", Flag: "the `order` of adams, radau or taylor", Kind: problem.Whole, Tuning: true, Least: 1, Most: ode.MaxOrder},
		},
		Methods: []names.Item{
			names.New(problem.DefaultMethod, "taylor, or radau where that is stiff or has no series; rk4 with --steps", "a field"),
			names.New("euler", "Euler's method, of order 1", "a field"),
			names.New("euler-cauchy", "the Euler-Cauchy method, of order 2", "a field"),
			names.New("rk4", "the classical Runge-Kutta method, of order 4", "a field"),
			names.New("rk45", "the adaptive pair of Dormand and Prince, of order 5", "a field"),
			names.New("adams", "Adams-Bashforth-Moulton, of order 4 or --order", "a field"),
			names.New("radau", "the implicit Radau IIA method of any order, for stiff problems", "a field that rounds"),
			names.New("taylor", "power series of any order, for many digits", "a field"),
		},
		Iterates: true, Plots: true,
		Run:             initialRun(checked),
		Certify:         initialDigits,
		LeavesFractions: leavesFractions,
	}
}

func boundarySpec() problem.Spec {
	return problem.Spec{
		Item:     names.Item{Name: "boundary", Summary: "Solve a linear boundary problem of the second order"},
		Operands: "P Q R [--from A] --to B --left V --right V [--at T]... [NAME=VALUE...]",
		Details: "The equation is y'' = P y' + Q y + R, with formulas in t. Each end has a value or a slope.\n" +
			"The result is y at each --at, or else at 11 equally spaced points. Without -d it has 30 estimated digits.",
		Examples: []string{"0 1 0 --to 1 --left 0 --right 1 --at 1/2", "0 0 '6*t' --to 1 --left 0 --right-slope 3 --steps 10 -d rational"},
		Input:    problem.Declared, Variables: []string{"t"},
		Parameters: []problem.Parameter{
			{Name: "p", Required: true}, {Name: "q", Required: true}, {Name: "r", Required: true},
			{Name: "from", Flag: "the left `end` (default 0)"},
			{Name: "to", Flag: "the right `end`", Required: true},
			{Name: "left", Flag: "the `value` at --from"},
			{Name: "left-slope", Flag: "the `slope` at --from"},
			{Name: "right", Flag: "the `value` at --to"},
			{Name: "right-slope", Flag: "the `slope` at --to"},
			{Name: "at", Flag: "a `point` at which y is wanted; may be repeated", Repeated: true},
			{Name: "steps", Flag: "take a grid of about this `number` of steps", Kind: problem.Whole, Tuning: true, Least: 1, Most: mostSteps},
		},
		Methods: []names.Item{
			names.New(problem.DefaultMethod, "differences", "a field of numbers"),
			names.New(differences, "central differences on the tridiagonal solver, extrapolated unless --steps is given", "a field of numbers"),
		},
		Iterates: true, Plots: true,
		Run:             boundaryRun(nil),
		Certify:         boundaryDigits,
		LeavesFractions: func(problem.Request) bool { return true },
	}
}
