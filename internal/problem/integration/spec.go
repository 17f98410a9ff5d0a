// Package integration is the command integrate.
package integration

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/uninum/uninum/algorithms/certify/minimum"
	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/algorithms/quad"
	"github.com/uninum/uninum/internal/names"
	"github.com/uninum/uninum/internal/problem"
	"github.com/uninum/uninum/internal/problem/optimization"
)

const (
	variable  = "x"
	plusTimes = "plus-times"

	auto        = problem.DefaultMethod
	rectangle   = "rectangle"
	trapezoid   = "trapezoid"
	simpson     = "simpson"
	newtonCotes = "newton-cotes"
	romberg     = "romberg"
	gauss       = "gauss-legendre"
	tanhSinh    = "tanh-sinh"

	usualPoints = 7
)

// Spec describes the command.
func Spec() problem.Spec {
	const field, floats = "a field", "floats"
	return problem.Spec{
		Item:     names.Item{Name: "integrate", Summary: "Integrate an expression in x from A to B"},
		Operands: "EXPR A B [NAME=VALUE...]",
		Details: "A and B are expressions, or inf and -inf. A polynomial is integrated exactly. Anything else gets 30 digits,\n" +
			"which are proved if the range is finite and intervals can bound the integrand, and otherwise estimated.\n" +
			"In max-plus the integral is the supremum, which is proved unless --steps asks for a grid.",
		Examples: []string{"'x^2' 0 1", "'abs(sin(x))' 0 10 --digits 50", "'exp(-x^2)' -inf inf", "1/x 1 2 -m simpson --steps 4", "'x*(1-x)' 0 1 -s max-plus"},
		Input:    problem.Declared, Variables: []string{"x"},
		Semiring: plusTimes,
		Methods: []names.Item{
			names.New(auto, "exact for polynomials, proved in intervals, else Gauss's rule and tanh-sinh", field),
			names.New(rectangle, "the value at the middle of each panel", "any semiring of numbers"),
			names.New(trapezoid, "the rule of order 2", field),
			names.New(simpson, "the rule of order 4", field),
			names.New(newtonCotes, "the closed rule of --points equally spaced points", field),
			names.New(romberg, "trapezoid sums, extrapolated", field),
			names.New(gauss, "Gauss's rule, on pieces that are halved as needed", floats),
			names.New(tanhSinh, "for singular ends and infinite ranges", floats),
		},
		Parameters: []problem.Parameter{
			{Name: "f", Required: true}, {Name: "a", Required: true}, {Name: "b", Required: true},
			{Name: "steps", Kind: problem.Whole, Flag: "apply the rule on this `number` of equal panels", Tuning: true, Least: 1, Most: 1 << 28},
			{Name: "points", Kind: problem.Whole, Flag: "the `number` of points of newton-cotes or gauss-legendre (default: 7)", Tuning: true, Least: 1, Most: quad.MaxGauss},
		},
		Iterates:        true,
		Run:             run,
		Certify:         withDigits,
		LeavesFractions: leavesFractions,
	}
}

// A task is a request, taken apart.
type task struct {
	problem.Request
	f, a, b       *formula.Formula
	steps, points int
	// degree bounds that of a polynomial integrand on a finite range, and is otherwise −1.
	degree int
	// stops are the shares of the range at which a second attempt cuts it.
	stops []*big.Rat
}

func newTask(r problem.Request) task {
	get := r.Arguments.Get
	t := task{r, get("f").Formula, get("a").Formula, get("b").Formula, get("steps").Whole, get("points").Whole, -1, nil}
	if degree, ok := t.f.Degree(variable); ok && !t.infinite() {
		t.degree = degree
	}
	return t
}

func (t task) infinite() bool { return t.a.Infinity() != 0 || t.b.Infinity() != 0 }

func (t task) offLine() bool { return (t.a.Needs()|t.b.Needs())&formula.Complex != 0 }

// exactPoints is the size of the Newton-Cotes rule that is exact for the integrand, or 0.
func (t task) exactPoints() int {
	if points := t.degree&^1 + 1; t.degree >= 0 && points <= quad.MaxNewtonCotes {
		return points
	}
	return 0
}

func (t task) check() error {
	fixedRule := !slices.Contains([]string{auto, romberg, tanhSinh}, t.Method) || t.Semiring != plusTimes
	switch {
	case t.Semiring != plusTimes && t.infinite():
		return fmt.Errorf("%w: in %s the range must be finite", errors.ErrUnsupported, t.Semiring)
	case t.Semiring != plusTimes && t.Method != auto && t.Method != rectangle:
		return fmt.Errorf("%w: in %s there is only the rectangle rule", errors.ErrUnsupported, t.Semiring)
	case t.steps > 0 && !fixedRule:
		return errors.New("--steps is for a fixed rule, such as -m simpson")
	case t.points > 0 && t.Method != newtonCotes && t.Method != gauss:
		return errors.New("--points is for -m newton-cotes and -m gauss-legendre")
	case t.infinite() && t.Method != auto && t.Method != tanhSinh:
		return fmt.Errorf("%w: %s needs a finite range\ntry -m tanh-sinh", errors.ErrUnsupported, t.Method)
	}
	return errors.Join(problem.CheckVariables(t.f, variable), problem.CheckVariables(t.a), problem.CheckVariables(t.b))
}

// leavesFractions reports whether the method would need a limit, which no fraction reaches.
func leavesFractions(r problem.Request) bool {
	t := newTask(r)
	switch {
	case t.Method == gauss || t.Method == tanhSinh || t.infinite():
		return true
	case t.isExtremum():
		return t.Tolerance != nil
	case t.steps > 0 || t.Semiring != plusTimes:
		return strings.Contains(t.Semiring, "log-sum-exp")
	}
	most := map[string]int{rectangle: 1, trapezoid: 1, simpson: 3, newtonCotes: (cmp.Or(t.points, usualPoints) - 1) | 1}[t.Method]
	return t.exactPoints() == 0 || most > 0 && t.degree > most
}

func run(ctx context.Context, a problem.Arithmetic, r problem.Request) (problem.Result, error) {
	t := newTask(r)
	if err := t.check(); err != nil {
		return problem.Result{}, err
	}
	if t.isExtremum() {
		return t.extremum(ctx, func(p minimum.Problem) (problem.Result, error) { return optimization.Extremum(ctx, a, r, p) })
	}
	if t.Semiring != plusTimes {
		return t.inSemiring(ctx, a)
	}
	return t.mending(ctx, func(t task) (_ problem.Result, missed bool, err error) {
		result, err := t.inFields(func(result problem.Result, log2Error float64) (problem.Result, error) {
			result, missed, err = t.checked(ctx, result, log2Error)
			return result, err
		})(ctx, a, r)
		return result, missed, err
	})
}
