package approximation

import (
	"errors"
	"fmt"
	"strings"

	"github.com/uninum/uninum/algorithms/interp"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/formats"
	"github.com/uninum/uninum/internal/problem"
	"github.com/uninum/uninum/matrix"
)

func tableParameters(others ...problem.Parameter) []problem.Parameter {
	return append([]problem.Parameter{
		{Name: "table", Kind: problem.Table, Required: true},
		{Name: "columns", Kind: problem.Word, Flag: "the columns `X,Y` of the table, by name or counted from 1"},
	}, others...)
}

// Points are two columns of a table.
type points[E any] struct {
	x, y           []E
	xLabel, yLabel string
}

func readPoints[E any](d domain.Field[E], r problem.Request) (p points[E], err error) {
	table := r.Arguments.Get("table").Table
	columns, err := chooseColumns(table, r.Arguments.Get("columns").Word)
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

// chooseColumns takes those that are named, or else those headed x and y, or else the only two.
func chooseColumns(table *formats.Table, named string) (columns []int, err error) {
	rows, cols := table.Dims()
	switch x, y := table.FindColumns("x"), table.FindColumns("y"); {
	case named != "":
	case x != nil && y != nil:
		return []int{x[0], y[0]}, nil
	case cols == 2:
		return []int{0, 1}, nil
	case cols < 2:
		return nil, fmt.Errorf("%w: the table needs columns x and y, and is %d×%d", matrix.ErrShape, rows, cols)
	default:
		return nil, fmt.Errorf("%w: the table needs columns x and y, and is %d×%d\nchoose two, as in --columns 1,2", matrix.ErrShape, rows, cols)
	}
	for name := range strings.SplitSeq(named, ",") {
		found := table.FindColumns(strings.TrimSpace(name))
		if len(found) != 1 {
			return nil, fmt.Errorf("the table has %d columns, and %s is %.20q", cols, map[bool]string{true: "none", false: "more than one"}[found == nil], strings.TrimSpace(name))
		}
		columns = append(columns, found[0])
	}
	if len(columns) != 2 {
		return nil, errors.New("--columns takes two, as in --columns 1,2")
	}
	return columns, nil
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
