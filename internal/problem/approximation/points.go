package approximation

import (
	"errors"
	"fmt"

	"github.com/uninum/uninum/algorithms/interp"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/formats"
	"github.com/uninum/uninum/internal/problem"
	"github.com/uninum/uninum/internal/problem/command"
)

func tableParameters(others ...problem.Parameter) []problem.Parameter {
	return append([]problem.Parameter{
		{Name: "table", Kind: problem.Table, Required: true},
		command.ColumnsParameter(),
	}, others...)
}

// Points are two columns of a table.
type points[E any] struct {
	x, y           []E
	xLabel, yLabel string
}

func readPoints[E any](d domain.Field[E], r problem.Request) (p points[E], err error) {
	table := r.Arguments.Get("table").Table
	columns, err := command.ChooseColumns(table, r)
	if err != nil {
		return p, err
	}
	loaded, err := formats.LoadDense(d, table.Columns(columns...))
	if err != nil {
		return p, err
	}
	all := loaded.Transposed()
	p = points[E]{all.Row(0), all.Row(1), "x", "y"}
	if labels := table.ColLabels(); labels != nil {
		p.xLabel, p.yLabel = labels[columns[0]], labels[columns[1]]
	}
	return p, nil
}

// explain adds to an error of a method what the table shows, and what to try.
func (p points[E]) explain(d domain.Field[E], err error) error {
	if repeat, ok := errors.AsType[*interp.RepeatError](err); ok {
		return fmt.Errorf("%w: %s in %v\nan interpolant needs each x once; fit, -m spline-smoothing and -m spline-least-squares take repeats", err, show(d, p.x[repeat.First]), d)
	}
	if _, ok := errors.AsType[*interp.UnattainableError](err); ok {
		return fmt.Errorf("%w\nadd or drop a point, or try -m polynomial", err)
	}
	return err
}

func show[E any](d domain.Field[E], a E) string {
	text, _ := domain.AsText(d)
	const longest = 24
	shown := text.Format(a)
	if len(shown) <= longest && d.Properties().Accuracy != domain.Enclosing || !domain.Has(d, domain.AbilityOrdered) {
		return shown
	}
	return fmt.Sprintf("%.10g", problem.PlotsIn(d)(a))
}
