package tropical

import (
	"cmp"
	"context"
	"errors"
	"math/big"
	"slices"
	"time"

	"github.com/uninum/uninum/algorithms/idempotent"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/formats"
	"github.com/uninum/uninum/internal/erased"
	"github.com/uninum/uninum/internal/names"
	"github.com/uninum/uninum/internal/problem"
	"github.com/uninum/uninum/internal/problem/command"
	"github.com/uninum/uninum/matrix"
)

// wholeLine is the semiring that reads and writes every number and both infinities.
const wholeLine = "max-min"

func legendreSpec() problem.Spec {
	return problem.Spec{
		Item:  names.New("legendre", "Find the Legendre-Fenchel transform of a table", ""),
		Input: problem.Declared, Operands: "TABLE", Plots: true,
		Details: "TABLE has columns x and f, or one column of values at 0, 1, 2, … The result has a row for each slope p,\n" +
			"with p and sup (p·x − f(x)). It is linear between its breakpoints, which are the default slopes.",
		Examples: []string{"'-2 4; -1 1; 0 0; 1 1; 2 4'", "'0; 5; 8; 9' --fourier --slopes '-4 -2 0'"},
		Methods:  []names.Item{names.New(problem.DefaultMethod, "one pass along the convex hull", "a real field, or intervals")},
		Parameters: []problem.Parameter{
			{Name: "table", Kind: problem.Table, Required: true},
			command.ColumnsParameter(),
			{Name: "slopes", Kind: problem.Table, Flag: "the slopes, as one row or column of a `table` (default: the breakpoints)"},
			{Name: "fourier", Kind: problem.Switch, Flag: "find sup (p·x + f(x)), which turns convolution in max-plus into a sum"},
		},
		Run: legendre,
	}
}

// A conjugation is a table and its slopes. Intervals are read exactly, and rounded outward at the end.
type conjugation struct {
	field domain.Field[erased.Element]
	// shown is the whole line in the arithmetic of the result, and read that of the table.
	shown, read  erased.Domain
	uncertain    bool
	x, f, slopes []erased.Element
}

func legendre(ctx context.Context, a problem.Arithmetic, r problem.Request) (problem.Result, error) {
	c, err := readConjugation(a, r)
	if err != nil {
		return problem.Result{}, err
	}
	start := time.Now()
	table, err := c.at(ctx, c.slopes)
	if err != nil {
		return problem.Result{}, err
	}
	return problem.Present(c.shown, r, start, problem.Finding[erased.Element]{
		Values: table, ColLabels: []string{"slope", "value"}, Kind: c.shown.Properties().Accuracy.Claim(), Method: "hull",
		Plot: func(ctx context.Context) (problem.Figure, error) { return c.figure(ctx, table) },
	}), nil
}

func readConjugation(a problem.Arithmetic, r problem.Request) (c conjugation, err error) {
	if c.shown, err = a.Closed(wholeLine); err != nil {
		return c, err
	}
	numbers, name := a, wholeLine
	if _, c.uncertain = erased.Typed[span](c.shown); c.uncertain {
		numbers, err = problem.ParseDomain(problem.DefaultDomain)
		name = "interval/" + name
	}
	var divides bool
	if c.field, divides = domain.AsField(numbers.Domain); !divides {
		return c, cmp.Or(err, domain.Lacks(a, domain.AbilityField))
	}
	if c.read, err = numbers.Closed(name); err != nil {
		return c, err
	}
	if r.Arguments.Has("slopes") {
		if c.slopes, err = command.LoadVector(c.field, r.Arguments.Get("slopes").Table, "--slopes"); err != nil {
			return c, err
		}
	}
	return c, c.readTable(r)
}

func (c *conjugation) readTable(r problem.Request) error {
	table := r.Arguments.Get("table").Table
	rows, cols := table.Dims()
	if cols != 1 || r.Arguments.Has("columns") {
		chosen, err := command.ChooseColumns(table, r)
		if err != nil {
			return err
		}
		table, cols = table.Columns(chosen...), len(chosen)
	}
	if table.IsSparse() && table.Len() < rows*cols {
		return errors.New("the table leaves entries out\nwrite each, with inf for a point that has no value")
	}
	m, err := formats.LoadDense(c.read, table)
	if err != nil {
		return err
	}
	columns := m.Transposed()
	if c.x, c.f = columns.Row(0), columns.Row(cols-1); cols == 1 {
		whole, _ := domain.AsEmbedding(c.read)
		c.x = make([]erased.Element, rows)
		for i := 0; i < rows && err == nil; i++ {
			c.x[i], err = whole.FromRat(big.NewRat(int64(i), 1))
		}
	}
	for i := 0; i < rows && r.Arguments.Has("fourier"); i++ {
		if c.uncertain {
			value := erased.Unbox[span](c.f[i])
			c.f[i] = span{Lo: c.field.Neg(value.Hi), Hi: c.field.Neg(value.Lo)}
		} else {
			c.f[i] = c.field.Neg(c.f[i])
		}
	}
	return err
}

// at returns a row for each slope, with it and the value.
func (c *conjugation) at(ctx context.Context, slopes []erased.Element) (matrix.Dense[erased.Element], error) {
	if !c.uncertain {
		t, err := idempotent.Legendre(ctx, c.field, c.x, c.f, slopes)
		return matrix.Wrap(2, len(t.Slopes), slices.Concat(t.Slopes, t.Values)).Transposed(), err
	}
	spans := func(values []erased.Element) []span {
		return matrix.Map(matrix.Wrap(1, len(values), values), erased.Unbox[span]).Row(0)
	}
	slopes, ranges, err := idempotent.LegendreRange(ctx, c.field, spans(c.x), spans(c.f), slopes)
	exact, _ := domain.AsText(c.read)
	outward, _ := domain.AsText(c.shown)
	return matrix.Generate(len(slopes), 2, func(k, col int) (rounded erased.Element) {
		if err = cmp.Or(err, ctx.Err()); err == nil {
			rounded, err = outward.Parse(exact.Format([]span{{Lo: slopes[k], Hi: slopes[k]}, ranges[k]}[col]))
		}
		return rounded
	}), err
}

// figure marks the rows of the result on the line through the breakpoints, or on both its bounds.
func (c *conjugation) figure(ctx context.Context, table matrix.Dense[erased.Element]) (problem.Figure, error) {
	corners, err := c.at(ctx, nil)
	if err != nil {
		return problem.Figure{}, err
	}
	plot := problem.PlotsIn(c.shown)
	rows := slices.Concat(corners.ToRows(), table.ToRows())
	slices.SortFunc(rows, func(p, q []erased.Element) int { return cmp.Compare(plot(p[0]), plot(q[0])) })
	trace := func(label string, rows [][]erased.Element, value func(erased.Element) erased.Element) problem.Trace {
		t := problem.Trace{Label: label}
		for _, row := range rows {
			t.X, t.Y = append(t.X, plot(row[0])), append(t.Y, plot(value(row[1])))
		}
		return t
	}
	figure := problem.Figure{Title: "Legendre-Fenchel transform", XLabel: "slope", YLabel: "value"}
	if c.uncertain {
		lower := func(a erased.Element) erased.Element { lo := erased.Unbox[span](a).Lo; return span{Lo: lo, Hi: lo} }
		upper := func(a erased.Element) erased.Element { hi := erased.Unbox[span](a).Hi; return span{Lo: hi, Hi: hi} }
		figure.Traces = []problem.Trace{trace("lower bound", rows, lower), trace("upper bound", rows, upper)}
		return figure, nil
	}
	same := func(a erased.Element) erased.Element { return a }
	figure.Traces = []problem.Trace{trace("transform", rows, same), trace("result", table.ToRows(), same)}
	figure.Traces[1].Marks = true
	return figure, nil
}
