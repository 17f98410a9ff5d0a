// Package steering is the command control, whose first word picks one of four problems.
package steering

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/formats"
	"github.com/uninum/uninum/internal/erased"
	"github.com/uninum/uninum/internal/names"
	"github.com/uninum/uninum/internal/problem"
	"github.com/uninum/uninum/internal/problem/command"
	"github.com/uninum/uninum/models/control"
)

type (
	element = erased.Element
	field   = domain.Field[element]
	finding = problem.Finding[element]
	aside   = problem.Aside[element]
)

// A form is one of the problems.
type form struct {
	usage string
	// It takes from least to most tables.
	least, most        int
	required, optional []string
	// semiring is the one it always works in, if any. The plain form leaves that to the user.
	semiring string
	run      func(ctx context.Context, a problem.Arithmetic, r problem.Request) (problem.Result, error)
}

// forms returns them by their first words.
func forms() map[string]form {
	return map[string]form{
		"":    {"A [B]", 1, 2, nil, []string{"horizon", "may-stop", "start", "every-step"}, "", program},
		"mdp": {"mdp R P1 P2… --discount G", 2, control.MaxEntries, []string{"discount"}, []string{"minimize"}, "", decide},
		"lqr": {"lqr A B Q R [F] --horizon K", 4, 5, []string{"horizon"}, []string{"start", "every-step"}, "", regulate},
		"hj": {
			"hj --lagrangian L --initial U --from A --to B --time T", 0, 0,
			[]string{"lagrangian", "initial", "from", "to", "time"}, []string{"cells", "steps", "max-speed", "every-step"}, "min-plus", evolve,
		},
	}
}

// Spec describes the command.
func Spec() problem.Spec {
	return problem.Spec{
		Item:  names.New("control", "Find the value function and an optimal policy", ""),
		Input: problem.Declared, Operands: "A [B] | mdp R P1 P2… | lqr A B Q R [F] | hj",
		Details: "A [B]            Dynamic programming. A has the profits of moves from row to column, and B those\n" +
			"                 of ending in each state (default: free). The values are A*B, or AᴷB with --horizon.\n" +
			"mdp R P1 P2…     Markov decisions with a --discount. R has a row for each state and a column for each\n" +
			"                 action, with -inf where there is none. Each action has its transition matrix.\n" +
			"lqr A B Q R [F]  Steer x ← Ax + Bu for --horizon steps at the least sum of xᵀQx + uᵀRu, plus xᵀFx at\n" +
			"                 the end (default: F = Q). The cost from x is xᵀPx for the result P, and u = −Gx.\n" +
			"hj               The Hamilton-Jacobi equation of a --lagrangian, on a grid: the least of\n" +
			"                 u(y, 0) + ∫L over the paths that end at each point x.",
		Examples: []string{
			"'-inf 3 1; -4 -inf 2; -inf -3 -inf' '0 1 4' --start 1",
			"mdp '1 0; 0 3' '1 0; 1 0' '1/2 1/2; 1/4 3/4' --discount 9/10",
			"lqr '1 1; 0 1' '0; 1' '1 0; 0 1' 1 --horizon 3 --start '1 0'",
			"hj --lagrangian 'v^2/2' --initial 'abs(x)' --from -2 --to 2 --time 1 --cells 8",
		},
		Semiring:   "max-plus",
		Methods:    []names.Item{names.New(problem.DefaultMethod, "the one that the problem calls for", "an ordered domain, or intervals")},
		Parameters: parameters(), Variables: []string{"x", "v"}, Plots: true,
		Run: func(ctx context.Context, a problem.Arithmetic, r problem.Request) (problem.Result, error) {
			return forms()[r.Arguments.Get("form").Word].run(ctx, a, r)
		},
		Certify: withDigits,
	}
}

func parameters() []problem.Parameter {
	return []problem.Parameter{
		{Name: "operands", Kind: problem.File, Required: true, Repeated: true, Open: open},
		{Name: "horizon", Kind: problem.Whole, Most: control.MaxEntries, Flag: "the `number` of steps (default: any)"},
		{Name: "may-stop", Kind: problem.Switch, Flag: "allow a course to end before the horizon"},
		{Name: "start", Kind: problem.Word, Flag: "also give the course from this `state`: a name, or for lqr a vector"},
		{Name: "every-step", Kind: problem.Switch, Flag: "also give the values at every step"},
		{Name: "discount", Kind: problem.Formula, Flag: "mdp: the `factor` on the next step's value, below 1"},
		{Name: "minimize", Kind: problem.Switch, Flag: "mdp: R holds costs, with inf where there is no action"},
		{Name: "lagrangian", Kind: problem.Formula, Flag: "hj: the cost per time, a `formula` in x and the velocity v"},
		{Name: "initial", Kind: problem.Formula, Flag: "hj: the value at time 0, a `formula` in x"},
		{Name: "from", Kind: problem.Formula, Flag: "hj: the left `end`"},
		{Name: "to", Kind: problem.Formula, Flag: "hj: the right `end`"},
		{Name: "time", Kind: problem.Formula, Flag: "hj: the final `time`"},
		{Name: "cells", Kind: problem.Whole, Least: 1, Most: 1_000_000, Flag: "hj: the `number` of cells (default: 100)"},
		{Name: "steps", Kind: problem.Whole, Least: 1, Most: 1_000_000, Flag: "hj: the `number` of time steps (default: 1 if L has no x, else √cells/2)"},
		{Name: "max-speed", Kind: problem.Formula, Flag: "hj: allow no path above this `speed`"},
	}
}

// open picks the form, holds the flags to it, and reads its tables.
func open(first string, find problem.Finder, given problem.Arguments) (problem.Arguments, error) {
	operands, read := given["operands"], problem.Arguments{}
	f, named := forms()[first]
	if named && first != "" {
		operands, read["form"], read["semiring"] = operands[1:], []problem.Argument{{Word: first}}, []problem.Argument{{Word: f.semiring}}
	} else {
		f = forms()[""]
	}
	if err := f.check(len(operands), given); err != nil {
		return nil, fmt.Errorf("%w\nusage: uninum control %s; uninum help control has the other problems", err, f.usage)
	}
	for _, operand := range operands {
		table, err := formats.ReadMatrix(find(operand.Word))
		if err != nil {
			return nil, err
		}
		read["tables"] = append(read["tables"], problem.Argument{Table: table})
	}
	if first == "lqr" && given.Has("start") {
		table, err := formats.ReadMatrix(find(given.Get("start").Word))
		if err != nil {
			return nil, fmt.Errorf("--start: %w", err)
		}
		read["start"] = []problem.Argument{{Table: table}}
	}
	return read, nil
}

func (f form) check(tables int, given problem.Arguments) error {
	if tables < f.least || tables > f.most {
		return fmt.Errorf("this problem does not take %d matrices", tables)
	}
	for _, name := range f.required {
		if !given.Has(name) {
			return fmt.Errorf("this problem needs --%s", name)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(given)) {
		if name != "operands" && !slices.Contains(f.required, name) && !slices.Contains(f.optional, name) {
			return fmt.Errorf("this problem does not take --%s", name)
		}
	}
	return nil
}

// withDigits rounds the exact answer, or where there is none compares two precisions.
func withDigits(ctx context.Context, r problem.Request, digits int) (problem.Result, error) {
	if r.Needs()&formula.Intervals != 0 {
		return problem.Result{}, fmt.Errorf("%w: interval data give bounds, which have no digits\nleave out --digits", errors.ErrUnsupported)
	}
	result, err := command.RunIn(ctx, problem.DefaultDomain, r)
	switch {
	case err == nil:
		return problem.RoundExact(ctx, result, digits)
	case errors.Is(err, domain.ErrInexact) || r.Needs()&formula.Functions != 0 && errors.Is(err, errors.ErrUnsupported):
		return problem.Estimate(ctx, r, digits)
	}
	return result, err
}
