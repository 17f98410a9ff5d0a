package formats

import (
	"slices"
)

// SeriesOptions settle how a series is read.
type SeriesOptions struct {
	Options
	// Column picks one of several columns, by its title or its number from 1: --column. If it is
	// empty, that is the only one of numbers, or the second of two.
	Column string
}

// ReadSeries reads a series from one column or row. Every error is an [*Error].
func ReadSeries(from Source, opts SeriesOptions) (series *Table, err error) {
	err = from.readRecords(opts.Options, func(b *builder) error {
		e, err := splitRecords(b, opts.Options, false)
		if err != nil {
			return err
		}
		e.noteEmptyRows(e.emptyRows)
		if e.dropTotal(true); e.rows-e.first == 1 && opts.Column == "" {
			cols := indices(0, e.cols)
			if label := e.row(e.first)[:1]; e.cols > 1 && label[0].isQuoted() && e.areNames(label) {
				cols = cols[1:]
			}
			series, err = e.block([]int{e.first}, cols)
			return err
		}
		j, err := e.seriesColumn(opts.Column)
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
	if err := e.checkDecimalCommas(); err != nil {
		return 0, err
	}
	j := numeric[len(numeric)-1]
	e.note("the series is column " + e.columnName(j) + " (--column picks another)")
	return j, nil
}

// checkDecimalCommas speaks up about two columns without titles that may be one, such as 1,5.
func (e *records) checkDecimalCommas() error {
	if e.titles != nil || !e.guessed || e.delimiter != ',' || e.cols != 2 || len(e.cells) != 2*e.rows {
		return nil
	}
	for row := range slices.Chunk(e.cells, 2) {
		if e.seemsCut(row[0], row[1]) {
			return e.cutInTwo(row[0], row[1])
		}
	}
	return e.checkPairs()
}
