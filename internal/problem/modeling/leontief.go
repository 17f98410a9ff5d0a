package modeling

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/uninum/uninum/formats"
	"github.com/uninum/uninum/internal/names"
	"github.com/uninum/uninum/internal/problem"
	"github.com/uninum/uninum/internal/problem/command"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/models/leontief"
)

func leontiefSpec() problem.Spec {
	return problem.Spec{
		Item:  names.Item{Name: "leontief", Summary: "Find Leontief's inverse, multipliers and output for an input-output table"},
		Input: problem.Declared, Operands: "TABLE",
		Details: "TABLE is a square matrix A of coefficients, or a published table of flows with a row of total\n" +
			"output. The result is the inverse of I − A. Coefficients may be intervals, such as [0.1,0.2].",
		Examples: []string{"'0.2 0.3; 0.4 0.1' --demand '10; 20'", "flows.csv --output-row 'Total output' --digits 6"},
		Methods:  []names.Item{{Name: problem.DefaultMethod, Summary: "the closure of A; for intervals, exactly at both bounds"}},
		Parameters: []problem.Parameter{
			{Name: "table", Kind: problem.File, Required: true, Open: openEconomy},
			{Name: "output-row", Kind: problem.Word, Flag: "the `label` of the row of total output, or none for coefficients"},
			{Name: "sectors", Kind: problem.Whole, Least: 1, Most: 1 << 13, Flag: "the `number` of sectors, if totals and labels do not show it"},
			{Name: "demand", Kind: problem.Table, Flag: "also give the output that meets this final demand, a `column`"},
		},
		Run: problem.InField(solveEconomy),
	}
}

func openEconomy(name string, find problem.Finder, given problem.Arguments) (problem.Arguments, error) {
	source, opts := find(name)
	e, err := formats.ReadEconomy(source, formats.EconomyOptions{Options: opts, OutputRow: given.Get("output-row").Word, Sectors: given.Get("sectors").Whole})
	return problem.Arguments{"inputs": {{Table: e.Inputs}}, "output": {{Table: e.Output}}}, err
}

func solveEconomy(ctx context.Context, d field, r problem.Request) (problem.Result, error) {
	a, sectors, err := loadCoefficients(d, r.Arguments)
	if err != nil {
		return problem.Result{}, err
	}
	var demand []element
	if r.Arguments.Has("demand") {
		if demand, err = loadList(d, r.Arguments.Get("demand").Table, sectors...); err != nil {
			return problem.Result{}, err
		}
	}
	start := time.Now()
	model, err := leontief.New(ctx, d, a)
	if failure, ok := errors.AsType[*leontief.UnproductiveError](err); ok {
		costly := strings.Join(command.Named(sectors, failure.Sectors[:min(len(failure.Sectors), 5)]...), ", ")
		err = fmt.Errorf("%w\nthe inputs for one unit sum to 1 or more in: %s; a table of flows needs --output-row", err, costly)
	}
	if err != nil {
		return problem.Result{}, err
	}
	found := finding{Values: model.Inverse, RowLabels: sectors, ColLabels: sectors, Kind: model.Kind, Beside: []aside{command.List("multipliers", model.Multipliers)}}
	if model.Signed {
		found.Warnings = []string{"some coefficient is negative, so the economy was not tested for being productive"}
	}
	if demand != nil {
		output, err := model.Output(demand)
		if err != nil {
			return problem.Result{}, err
		}
		found.Beside = append(found.Beside, command.List("output", output))
	}
	result := problem.Present(d, r, start, found)
	result.EstimateDigits = model.EstimateDigits
	return result, nil
}

func loadCoefficients(d field, given problem.Arguments) (a matrix.Dense[element], sectors []string, err error) {
	inputs, sectors, err := loadSquare(d, given.Get("inputs").Table)
	if err == nil {
		err = matrix.CheckDense(inputs)
	}
	if err != nil {
		return a, nil, err
	}
	if a = matrix.ToDense(inputs, d.Zero()); given.Get("output").Table == nil {
		return a, sectors, nil
	}
	output, err := loadList(d, given.Get("output").Table)
	if err == nil {
		a, err = leontief.Coefficients(d, a, output)
	}
	return a, sectors, err
}
