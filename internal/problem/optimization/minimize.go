// Package optimization has the commands minimize and linprog.
package optimization

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/uninum/uninum/algorithms/certify/minimum"
	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/internal/erased"
	"github.com/uninum/uninum/internal/names"
	"github.com/uninum/uninum/internal/problem"
)

// The methods of minimize.
const (
	global = "branch-and-bound"
	golden = "golden"
	brent  = "brent"
	newton = "newton"
	bfgs   = "bfgs"
)

// Specs describes the commands.
func Specs() []problem.Spec { return []problem.Spec{minimizeSpec(), linprogSpec()} }

func minimizeSpec() problem.Spec {
	const points = "an ordered field, not intervals"
	return problem.Spec{
		Item:  names.New("minimize", "Find the least value of a function on a range or a box", ""),
		Input: problem.Declared, Variables: []string{"x"}, Operands: "EXPR A B [A2 B2…] [NAME=VALUE…]",
		Details: "The function is in x, which goes from A to B. With more pairs of bounds it is in x, y and z, or in x1, x2 and so on.\n" +
			"The default method proves the global minimum: exactly where fractions can, and otherwise to 30 digits.",
		Examples: []string{"'x^4-3*x+1' -2 2", "'sin(x)+sin(10*x/3)' 2.7 7.5 --digits 100", "'100*(y-x^2)^2+(1-x)^2' -2 2 -2 2 -m bfgs -d float64 --start -1.2 --start 1"},
		Methods: []names.Item{
			names.New(problem.DefaultMethod, global, "an ordered field"),
			names.New(global, "the global minimum, by interval bounds and interval Newton", "an ordered field"),
			names.New(golden, "a local minimum in one variable, by golden section", points),
			names.New(brent, "a local minimum in one variable, by parabolas and golden section", points),
			names.New(newton, "a local minimum, by Newton's method with a line search", points),
			names.New(bfgs, "a local minimum, by the quasi-Newton method BFGS", points),
		},
		Parameters: []problem.Parameter{
			{Name: "expr", Required: true},
			{Name: "bounds", Required: true, Repeated: true},
			{Name: "start", Flag: "where newton and bfgs begin: one `value` for each variable (default: the middle)", Repeated: true},
		},
		Iterates: true, Plots: true,
		Run: problem.InFields(minimize[float64], minimize[bigfloat.Float], minimize[erased.Element]),
		Certify: func(ctx context.Context, r problem.Request, digits int) (problem.Result, error) {
			t, err := readTask(r)
			if err != nil {
				return problem.Result{}, err
			} else if isLocal(r) {
				return estimateLocal(ctx, t, digits)
			}
			return certifyGlobal(ctx, t, digits)
		},
		LeavesFractions: func(r problem.Request) bool {
			f := r.Arguments.Get("expr").Formula
			degree, polynomial := f.Degree(f.Variables()...)
			if !isLocal(r) {
				return r.Tolerance != nil
			}
			return r.Method != newton || !polynomial || degree > 2
		},
	}
}

func isLocal(r problem.Request) bool {
	return slices.Contains([]string{golden, brent, newton, bfgs}, r.Method)
}

// A task is what minimize was asked.
type task struct {
	minimum.Problem
	request problem.Request
	start   []*formula.Formula
}

func readTask(r problem.Request) (task, error) {
	t := task{request: r, start: r.Arguments.Formulas("start")}
	bounds := r.Arguments.Formulas("bounds")
	if len(bounds)%2 != 0 {
		return t, errors.New("each variable needs a lower and an upper bound\nusage: uninum minimize EXPR A B [A2 B2…]")
	}
	for pair := range slices.Chunk(bounds, 2) {
		t.Lower, t.Upper = append(t.Lower, pair[0]), append(t.Upper, pair[1])
	}
	t.F = r.Arguments.Get("expr").Formula
	t.Variables = variablesOf(t.F, len(t.Lower))
	for _, f := range slices.Concat(bounds, t.start) {
		if err := problem.CheckVariables(f); err != nil {
			return t, err
		}
		if f.Infinity() != 0 {
			return t, errors.New("the bounds must be finite\ngive wide ones, such as -1e100 1e100")
		}
	}
	if len(t.start) > 0 && len(t.start) != len(t.Variables) {
		return t, fmt.Errorf("give --start once for each of the %d variables", len(t.Variables))
	}
	return t, problem.CheckVariables(t.F, t.Variables...)
}

// variablesOf returns x, y and z if they suffice and f has no x1, x2 and so on.
func variablesOf(f *formula.Formula, n int) []string {
	letters, numbered := []string{"x", "y", "z"}, make([]string, n)
	for i := range numbered {
		numbered[i] = fmt.Sprint("x", i+1)
	}
	if n > len(letters) || slices.ContainsFunc(f.Variables(), func(name string) bool { return slices.Contains(numbered, name) }) {
		return numbered
	}
	return letters[:n]
}

// shape is that of the minimiser.
func (t task) shape() problem.Shape {
	if len(t.Variables) == 1 {
		return problem.Scalar
	}
	return problem.List
}

func (t task) unusedStart() []string {
	if len(t.start) == 0 || t.request.Method == newton || t.request.Method == bfgs {
		return nil
	}
	return []string{"only newton and bfgs use --start"}
}

func minimize[E any](ctx context.Context, d domain.Field[E], r problem.Request) (problem.Result, error) {
	t, err := readTask(r)
	switch {
	case err != nil:
		return problem.Result{}, err
	case !domain.Has(d, domain.AbilityOrdered):
		return problem.Result{}, domain.Lacks(d, domain.AbilityOrdered)
	case isLocal(r):
		return minimizeLocally(ctx, d, t)
	}
	return minimizeGlobally(ctx, d, t)
}
