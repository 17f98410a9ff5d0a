package formats

import (
	"io"
	"slices"
)

// OpenSeries reads a command-line argument that holds a series, as one column or row. Of
// several columns it takes the one with that title or number from 1. If column is empty, that
// is the only one of numbers, or the second of two. Every error is an [*Error].
func OpenSeries(arg string, stdin io.Reader, opts Options, column string) (series *Table, err error) {
	err = openRecords(arg, stdin, opts, func(b *builder) error {
		e, err := splitRecords(b, opts, false)
		if err != nil {
			return err
		}
		if e.dropTotal(true); e.rows-e.first == 1 && column == "" {
			series, err = e.block([]int{e.first}, indices(0, e.cols))
			return err
		}
		j, err := e.seriesColumn(column)
		if err == nil {
			series, err = e.block(indices(e.first, e.rows), []int{j})
		}
		return err
	})
	return series, err
}

func (e *records) seriesColumn(wanted string) (int, error) {
	all := indices(0, e.cols)
	if wanted != "" {
		if matches := e.columnsCalled(wanted); len(matches) == 1 {
			return matches[0], nil
		}
		return 0, e.fail("no one column is %s; give --column one of %s", quote(wanted), e.columnNames(all))
	}
	numeric := slices.DeleteFunc(all, func(j int) bool { return !e.isNumeric(e.first, j) })
	switch {
	case e.cols == 1:
		return 0, nil
	case len(numeric) == 0:
		return 0, e.fail("no column holds numbers; if the cells are cut wrongly, give --delimiter")
	case len(numeric) > 1 && e.cols > 2:
		return 0, e.fail("the series may be any of the columns %s; pick one with --column", e.columnNames(numeric))
	}
	j := numeric[len(numeric)-1]
	e.note("the series is column " + e.columnName(j) + " (--column picks another)")
	return j, nil
}
