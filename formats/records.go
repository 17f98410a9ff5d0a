package formats

import (
	"fmt"
	"slices"
	"strings"

	"github.com/uninum/uninum/limit"
)

// Records are a sheet whose cells may be any text. Unlike those of a matrix, its
// rows may end in empty cells, which are not stored.
type records struct {
	sheet
	// Row i is the cells up to ends[i].
	ends []uint32
	// comments are where the skipped lines begin.
	comments []int
	// first is the first row of data. titles, if not nil, name the columns.
	first  int
	titles []string
	// uneven allows rows of any lengths.
	uneven bool
	// emptyRows counts those that were skipped between the others.
	emptyRows int
}

func (e *records) row(i int) []cell {
	if i == 0 {
		return e.cells[:e.ends[0]]
	}
	return e.cells[e.ends[i-1]:e.ends[i]]
}

// cell returns a cell without the padding inside its quotes.
func (e *records) cell(i, j int) cell {
	row := e.row(i)
	switch {
	case j >= len(row):
		last := row[len(row)-1]
		if e.isDerived(last) {
			last.end = last.at
		}
		end := lineEnd(e.source, int(last.end))
		return span(end, end)
	case row[j].isQuoted() && !e.isDerived(row[j]):
		return e.trim(row[j])
	}
	return row[j]
}

func (e *records) textAt(i, j int) string { return e.text(e.cell(i, j)) }

// splitRows cuts the source into rows, and refuses ragged ones.
func (e *records) splitRows() error {
	start, err := e.chooseDelimiter(e.detectDelimiter)
	if err != nil {
		return &Error{Name: e.name, Err: err}
	}
	if e.titles == nil {
		belowComments := e.newSplitter(e.delimiter, start).next
		if belowTitles := e.cutFrame(belowComments, e.uneven); belowTitles > belowComments {
			start = belowTitles
		}
	}
	rows := e.newSplitter(e.delimiter, start)
	// No row may fill more cells than another has, the empty ones included.
	var fullest, shortest rowShape
	emptyRows := 0
	for !rows.done() {
		first, at := len(e.cells), uint32(rows.next)
		var gap int
		if e.cells, gap, err = rows.appendJoined(e.cells); err != nil {
			return err
		}
		if e.appendLoneEmpty(at) {
			gap = -1
		}
		filled := rowShape{at, len(e.cells) - first, -1}
		if filled.width == 0 {
			emptyRows += min(e.rows, 1)
			continue
		}
		e.emptyRows = emptyRows
		whole := filled
		if gap >= 0 {
			whole.width += 1 + strings.Count(e.source[gap:rows.next-1], string(rune(e.delimiter)))
		}
		if e.rows == 0 {
			e.reserve(filled.width)
			fullest, shortest = filled, whole
		}
		if e.rows == 1 && !e.uneven && filled.width == shortest.width+1 && e.beginsRowNames(first) {
			e.cells = slices.Insert(e.cells, 0, span(int(shortest.at), int(shortest.at)))
			e.ends[0], e.shortHeader, shortest.width = e.ends[0]+1, true, filled.width
		}
		switch {
		case e.uneven:
			fullest.width = max(fullest.width, filled.width)
		case filled.width > shortest.width:
			return e.ragged(shortest, filled)
		case whole.width < fullest.width:
			return e.ragged(fullest, whole)
		case filled.width > fullest.width:
			fullest = filled
		}
		if whole.width < shortest.width {
			shortest = whole
		}
		e.rows, e.cols, e.ends = e.rows+1, fullest.width, append(e.ends, uint32(len(e.cells)))
		if e.rows == 2 && !e.uneven && shortest.width == fullest.width {
			// Further rows of that width move neither bound.
			first = len(e.cells)
			e.cells, _, _ = rows.appendRegularRows(e.cells, e.cols, (*splitter).appendJoined)
			for end := first + e.cols; end <= len(e.cells); end += e.cols {
				e.rows, e.ends = e.rows+1, append(e.ends, uint32(end))
			}
		}
	}
	if e.comments = rows.comments; e.rows == 0 {
		return e.fail("%w", errNoEntries)
	}
	return nil
}

// dropTotal drops a last row of totals. Unless sure, that must have an empty cell, since an
// edge may start at a node of that name.
func (e *records) dropTotal(sure bool) {
	last := e.rows - 1
	row := e.row(last)
	first := slices.IndexFunc(row, func(c cell) bool { return !c.empty() })
	if last > e.first && first >= 0 && isTotalLabel(e.text(row[first])) && (sure || len(row) < 2 || slices.ContainsFunc(row, cell.empty)) {
		e.note(fmt.Sprintf("skipped line %d as a row of totals", e.line(row[0].at)))
		e.rows = last
	}
}

// reserve makes room for rows of that width. A cell takes two bytes, so the file bounds it.
func (e *records) reserve(width int) {
	lines := int64(strings.Count(e.source, "\n") + 1)
	cells := int(min(lines*int64(width), int64(len(e.source)/2), limit.Entries.Value()))
	e.cells, e.ends = slices.Grow(e.cells, cells), make([]uint32, 0, cells/width+1)
}

// beginsRowNames reports whether the second row, which begins at cell k, has a
// name with no title above it, as R writes it. An unquoted name must be a title
// too, or the row could be an edge with a cell too many.
func (e *records) beginsRowNames(k int) bool {
	name := e.text(e.cells[k])
	isTitle := slices.ContainsFunc(e.cells[:k], func(c cell) bool { return e.text(c) == name })
	allNumbers := !slices.ContainsFunc(e.cells[k+1:], func(c cell) bool { return !e.isNumber(e.text(c)) })
	return e.lacksCorner(k) && (e.opts.Labels == Yes || e.cells[k].isQuoted() && name == "1" || isTitle && allNumbers)
}

// newSplitter also skips the comments with % that open a KONECT file.
func (e *records) newSplitter(delimiter byte, start int) *splitter {
	rows := &splitter{Table: e.Table, delimiter: delimiter, next: start}
	for !rows.done() && e.source[rows.next] == '%' {
		rows.comments, rows.next = append(rows.comments, rows.next), lineEnd(e.source, rows.next)+1
	}
	return rows
}

// detectDelimiter cannot count numbers as that of a matrix does, since most cells
// may be names. It takes the rarest character that cuts most of the first rows.
// Lists of numbers often mix tabs with spaces.
func (e *records) detectDelimiter(start int) byte {
	if rows := e.sample(' ', start); len(rows) > 1 && !slices.ContainsFunc(rows[1:], func(row []cell) bool {
		return len(row) < 2 || len(row) != len(rows[0]) || slices.ContainsFunc(row, func(c cell) bool { return !isReal(e.text(c)) })
	}) {
		return ' '
	}
	// A tab after a comma is padding.
	endsInDelimiter := func(c cell) bool {
		return !c.empty() && !c.isQuoted() && (e.source[c.end-1] == ',' || e.source[c.end-1] == ';')
	}
	for _, delimiter := range []byte{'\t', ';', ','} {
		rows, cut := e.sample(delimiter, start), 0
		for _, row := range rows {
			if len(row) > 1 && !endsInDelimiter(row[0]) {
				cut++
			}
		}
		if 2*cut > len(rows) && (delimiter != ',' || !e.opts.DecimalComma) && (delimiter != ';' || len(rows[0]) > 1 || !e.hasCommaHeader(start)) {
			return delimiter
		}
	}
	// Spaces would cut a ragged table inside its names.
	if rows := e.sample(',', start); !e.opts.DecimalComma && len(rows) > 0 && len(rows[0]) > 1 {
		return ','
	}
	return ' '
}

// hasCommaHeader reports whether commas cut the first row into several cells, and most rows
// into as many. Semicolons that only later rows have are then inside cells, as in a list of tasks.
func (e *records) hasCommaHeader(start int) bool {
	rows, alike := e.sample(',', start), 0
	for _, row := range rows {
		if len(row) < 2 || e.opts.DecimalComma {
			return false
		} else if len(row) == len(rows[0]) {
			alike++
		}
	}
	return 2*alike > len(rows) && len(rows[0]) > 2
}

// sample returns the first rows, as far as they can be cut.
func (e *records) sample(delimiter byte, start int) (sample [][]cell) {
	const sampleRows = 16
	for rows := e.newSplitter(delimiter, start); len(sample) < sampleRows && !rows.done(); {
		row, _, err := rows.appendJoined(nil)
		if err != nil {
			break
		}
		if len(row) > 0 {
			sample = append(sample, row)
		}
	}
	return sample
}
