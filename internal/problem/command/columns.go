package command

import (
	"errors"
	"fmt"
	"strings"

	"github.com/uninum/uninum/formats"
	"github.com/uninum/uninum/internal/problem"
	"github.com/uninum/uninum/matrix"
)

// ColumnsParameter is the flag that [ChooseColumns] reads.
func ColumnsParameter() problem.Parameter {
	return problem.Parameter{Name: "columns", Kind: problem.Word, Flag: "the columns `X,Y` of the table, by name or counted from 1"}
}

// ChooseColumns returns the columns of a function's arguments and values: those that the request
// names, or else those headed x and y or f. Otherwise two keep their order, as t,x must.
func ChooseColumns(table *formats.Table, r problem.Request) ([]int, error) {
	if named := r.Arguments.Get("columns").Word; named != "" {
		return namedColumns(table, named)
	}
	rows, cols := table.Dims()
	x, y := headed(table, "x"), headed(table, "y", "f", "f(x)")
	switch {
	case x >= 0 && y >= 0:
		return []int{x, y}, nil
	case cols == 2:
		return []int{0, 1}, nil
	case cols < 2:
		return nil, fmt.Errorf("%w: the table needs columns x and y, and is %d×%d", matrix.ErrShape, rows, cols)
	}
	return nil, fmt.Errorf("%w: the table needs columns x and y, and is %d×%d\nchoose two, as in --columns 1,2", matrix.ErrShape, rows, cols)
}

// headed returns the column of the first of those names that the table has, or −1.
func headed(table *formats.Table, names ...string) int {
	for _, name := range names {
		if found := table.FindColumns(name); found != nil {
			return found[0]
		}
	}
	return -1
}

func namedColumns(table *formats.Table, named string) (columns []int, err error) {
	_, cols := table.Dims()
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
