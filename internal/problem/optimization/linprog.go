package optimization

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/uninum/uninum/algorithms/optimize"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/internal/erased"
	"github.com/uninum/uninum/internal/names"
	"github.com/uninum/uninum/internal/problem"
	"github.com/uninum/uninum/internal/problem/command"
	"github.com/uninum/uninum/matrix"
)

const simplex = "simplex"

func linprogSpec() problem.Spec {
	return problem.Spec{
		Item:  names.New("linprog", "Solve a linear program, with its dual certificate", ""),
		Input: problem.Declared, Operands: "C A B",
		Details:  "Minimise C·x subject to Ax ≤ B and x ≥ 0. C and B are each one row or one column.",
		Examples: []string{"'3 5' '1 0; 0 2; 3 2' '4 12 18' --maximize", "'1 1' '1 2; 1 -1' '4 -5' --relations ge,eq --free 1"},
		Methods: []names.Item{
			names.New(problem.DefaultMethod, simplex, "an ordered field"),
			names.New(simplex, "two phases, by the steepest edge and Bland's rule", "an ordered field"),
		},
		Parameters: []problem.Parameter{
			{Name: "c", Kind: problem.Table, Required: true},
			{Name: "a", Kind: problem.Table, Required: true},
			{Name: "b", Kind: problem.Table, Required: true},
			{Name: "maximize", Kind: problem.Switch, Flag: "find the greatest value"},
			{Name: "relations", Kind: problem.Word, Flag: "a `list` of le, eq or ge (also <=, = or >=): one for each row, or one for all (default: le)"},
			{Name: "free", Kind: problem.Word, Flag: "the variables that may be negative: a `list` of their numbers from 1, or all"},
		},
		Iterates: true,
		Run:      problem.InFields(linprog[float64], linprog[bigfloat.Float], linprog[erased.Element]),
		Certify: func(ctx context.Context, r problem.Request, digits int) (problem.Result, error) {
			return command.RunAndRound(ctx, problem.DefaultDomain, r, digits)
		},
	}
}

func linprog[E any](ctx context.Context, d domain.Field[E], r problem.Request) (problem.Result, error) {
	p, err := readProgram(d, r.Arguments)
	if err != nil {
		return problem.Result{}, err
	}
	start := time.Now()
	found, err := optimize.Simplex(ctx, d, p, r.Limits())
	if err != nil {
		return problem.Result{}, withCertificate(d, err)
	}
	return problem.Present(d, r, start, problem.Finding[E]{
		Values: matrix.Column(found.Value), Shape: problem.Scalar, Kind: found.Kind, Method: simplex,
		Beside: []problem.Aside[E]{command.List("at", found.At), command.List("dual", found.Dual)},
		Counts: []problem.Count{{Key: "pivots", Value: found.Pivots}},
	}), nil
}

func withCertificate[E any](d domain.Field[E], err error) error {
	c, advice := converter[E]{d: d}, ""
	if d.Properties().Accuracy == domain.Rounded {
		advice = "; rounding may be the cause: try -d rational"
	}
	list := func(values []E) string {
		texts := make([]string, len(values))
		for i, a := range values {
			texts[i] = c.format(a)
		}
		return "(" + strings.Join(texts, " ") + ")"
	}
	if e, ok := errors.AsType[*optimize.InfeasibleError[E]](err); ok {
		return fmt.Errorf("%w%s\nthe rows contradict each other with the weights %s", err, advice, list(e.Farkas))
	}
	if e, ok := errors.AsType[*optimize.UnboundedError[E]](err); ok {
		return fmt.Errorf("%w%s\nit improves without end from %s along %s", err, advice, list(e.From), list(e.Ray))
	}
	if errors.Is(err, domain.ErrUndecidable) {
		return fmt.Errorf("%w\ntry more precision, or -d rational", err)
	}
	return err
}

func readProgram[E any](d domain.Field[E], arguments problem.Arguments) (p optimize.Program[E], err error) {
	var tables [3]matrix.Dense[E]
	a := arguments.Get("a").Table
	// The costs and the bounds, as a row or a column, are matched to A by label.
	labels := [3][]string{a.ColLabels(), nil, a.RowLabels()}
	for i, name := range []string{"c", "a", "b"} {
		m, err := problem.LoadDense(d, arguments.Get(name).Table, labels[i], labels[i])
		if err != nil {
			return p, err
		}
		if tables[i] = m; name != "a" && min(tables[i].Dims()) > 1 {
			return p, fmt.Errorf("%w: %s must be one row or one column", matrix.ErrShape, strings.ToUpper(name))
		}
	}
	p = optimize.Program[E]{C: slices.Concat(tables[0].ToRows()...), A: tables[1], B: slices.Concat(tables[2].ToRows()...), Maximize: arguments.Has("maximize")}
	if p.Relations, err = readRelations(arguments.Get("relations").Word, len(p.B)); err == nil {
		p.Free, err = readFree(arguments.Get("free").Word, len(p.C))
	}
	return p, err
}

func words(list string) []string { return strings.Fields(strings.ReplaceAll(list, ",", " ")) }

func readRelations(list string, rows int) (relations []optimize.Relation, err error) {
	for _, word := range words(list) {
		switch word {
		case "le", "<=", "≤":
			relations = append(relations, optimize.AtMost)
		case "eq", "=", "==":
			relations = append(relations, optimize.Exactly)
		case "ge", ">=", "≥":
			relations = append(relations, optimize.AtLeast)
		default:
			return nil, fmt.Errorf("--relations takes le, eq and ge, not %.20q", word)
		}
	}
	if len(relations) == 1 {
		return slices.Repeat(relations, rows), nil
	}
	return relations, nil
}

func readFree(list string, variables int) ([]bool, error) {
	if list == "all" {
		return slices.Repeat([]bool{true}, variables), nil
	}
	free := make([]bool, variables)
	for _, word := range words(list) {
		j, err := strconv.Atoi(word)
		if err != nil || j < 1 || j > variables {
			return nil, fmt.Errorf("--free takes all, or numbers from 1 to %d, not %.20q", variables, word)
		}
		free[j-1] = true
	}
	return free, nil
}
