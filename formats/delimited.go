package formats

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/uninum/uninum/limit"
)

// A sheet is delimited text cut into a rectangle, header and labels included.
type sheet struct {
	*builder
	opts      Options
	delimiter byte
	// guessed means that neither the options nor the file named the delimiter.
	guessed bool
	// shortHeader means that the first row had no cell above the labels.
	shortHeader bool
}

func readDelimited(b *builder, opts Options) error {
	s := &sheet{builder: b, opts: opts}
	start, err := s.chooseDelimiter(func(start int) byte { return detectDelimiter(s.Table, start, opts.DecimalComma) })
	if err != nil {
		return &Error{Name: b.name, Err: err}
	}
	if err := s.split(s.cutFrame(start, false)); err != nil {
		return err
	}
	s.dropEmptyColumns()
	header, labels, err := s.findBorders()
	if err != nil {
		return err
	}
	s.cutBorders(header, labels)
	s.cutTotals()
	if s.rows == 0 || s.cols == 0 {
		return &Error{Name: b.name, Err: errors.New("it has labels but no numbers; see --header yes|no, --labels yes|no and --delimiter")}
	}
	if err := checkShape(s.rows, s.cols, true); err != nil {
		return &Error{Name: b.name, Err: err}
	}
	s.advise = func(k int) string { return s.advice(k, header, labels) }
	if err := s.checkNumbers(); err != nil || header || labels {
		return err
	}
	return s.checkPairs()
}

// dropEmptyColumns drops those without any cell, as to the left of a table in a spreadsheet.
func (s *sheet) dropEmptyColumns() {
	empty, count := make([]bool, s.cols), 0
	for j := 0; j < s.cols && s.opts.Empty == "" && s.rows > 1; j++ {
		k := j
		for k < len(s.cells) && s.cells[k].empty() {
			k += s.cols
		}
		if empty[j] = k >= len(s.cells); empty[j] {
			count++
		}
	}
	if 0 < count && count < s.cols {
		s.keepColumns(func(j int) bool { return !empty[j] })
		s.note(fmt.Sprintf("skipped empty columns: %d (--empty reads them as a value)", count))
	}
}

func (s *sheet) keepColumns(keep func(j int) bool) {
	kept := s.cells[:0]
	for k, c := range s.cells {
		if keep(k % s.cols) {
			kept = append(kept, c)
		}
	}
	s.cells, s.cols = kept, len(kept)/s.rows
}

// chooseDelimiter returns where the rows begin, which is after Excel's sep= line.
func (s *sheet) chooseDelimiter(detect func(start int) byte) (start int, err error) {
	if s.excerpt != nil {
		s.delimiter, s.guessed = s.excerpt.delimiter, s.excerpt.guessed
		return 0, nil
	}
	s.delimiter = byte(s.opts.Delimiter)
	end := lineEnd(s.source, 0)
	if line := strings.Trim(s.source[:end], `"`); len(line) > 4 && strings.EqualFold(line[:4], "sep=") {
		if start = end; s.delimiter == 0 {
			s.delimiter = line[4]
		}
	}
	start = s.skipReference(start)
	if s.guessed = s.delimiter == 0; s.guessed {
		s.delimiter = detect(start)
	} else if !Delimiter(s.delimiter).usable() {
		return 0, errDelimiter
	}
	return start, nil
}

// A rowShape is what a message about ragged rows needs.
type rowShape struct {
	at         uint32
	width, gap int
}

func (s *sheet) split(start int) (err error) {
	rows, cut := &splitter{Table: s.Table, delimiter: s.delimiter, next: start, keepEmpty: s.opts.Empty != ""}, (*splitter).appendRow
	if strings.Contains(s.source, "[") {
		cut = (*splitter).appendJoined
	}
	var previous rowShape
	var emptyRows, emptyRowsInside, rowsWithGap int
	for !rows.done() {
		first := len(s.cells)
		row := rowShape{at: uint32(rows.next)}
		if s.cells, row.gap, err = cut(rows, s.cells); err != nil {
			return err
		}
		if s.appendLoneEmpty(row.at) {
			row.gap = -1
		}
		if row.width = len(s.cells) - first; row.width == 0 {
			emptyRows++
			continue
		}
		switch {
		case s.rows == 0:
			emptyRows = 0
			// A cell takes two bytes, so the file bounds the estimate.
			lines := int64(strings.Count(s.source, "\n") + 1)
			s.cells = slices.Grow(s.cells, int(min(lines*int64(row.width), int64(len(s.source)/2), limit.Entries.Value())))
		case s.rows == 1 && row.width == previous.width+1 && s.lacksCorner(previous.width):
			s.cells, s.shortHeader = slices.Insert(s.cells, 0, span(int(previous.at), int(previous.at))), true
		case row.width != previous.width:
			return s.ragged(previous, row)
		}
		if row.gap >= 0 {
			rowsWithGap++
		}
		s.rows, s.cols, previous, emptyRowsInside = s.rows+1, row.width, row, emptyRows
		if s.rows == 2 {
			cells, count, last := rows.appendRegularRows(s.cells, s.cols, cut)
			if s.cells, s.rows = cells, s.rows+count; count > 0 {
				previous = rowShape{last, s.cols, -1}
			}
		}
	}
	if s.rows == 0 {
		return &Error{Name: s.name, Err: errNoEntries}
	}
	if rowsWithGap == s.rows {
		s.note("skipped the empty column at the end of the rows")
	}
	s.noteEmptyRows(emptyRowsInside)
	s.noteRowlikeComment(rows.comments)
	return nil
}

// loneEmpty is an empty cell in a table of one column, where an empty line would be no row.
const loneEmpty = `""`

// appendLoneEmpty reports whether the line that begins at at is such a cell.
func (s *sheet) appendLoneEmpty(at uint32) bool {
	found := s.cols <= 1 && s.source[at] == '"' && s.source[at:lineEnd(s.source, int(at))] == loneEmpty
	if found {
		s.cells = append(s.cells, cell{at + 1, at + 1, at})
	}
	return found
}

func (s *sheet) noteEmptyRows(count int) {
	if count > 0 {
		s.note(fmt.Sprintf("skipped empty rows inside the table: %d", count))
	}
}

// noteRowlikeComment names the first comment that would also do as a row.
func (s *sheet) noteRowlikeComment(comments []int) {
	for _, at := range comments {
		line := &Table{source: s.source[at:lineEnd(s.source, at)]}
		row, _, err := (&splitter{Table: line, delimiter: s.delimiter}).appendRow(nil)
		isText := func(c cell) bool { return !isValue(line.text(c)) }
		if err == nil && len(row) == s.cols && len(row) > 1 && !slices.ContainsFunc(row[1:], isText) {
			s.note(fmt.Sprintf("skipped line %d as a comment; if it is a row, quote its first cell", s.line(uint32(at))))
			return
		}
	}
}

// lacksCorner reports whether a first row of that width is a header with no
// cell above the labels, as R writes it.
func (s *sheet) lacksCorner(width int) bool {
	isName := func(c cell) bool { return c.isQuoted() || isWord(s.text(c)) }
	return s.opts.Header.or(isName(s.cells[width-1])) && s.opts.Labels.or(isName(s.cells[width]))
}

func (s *sheet) ragged(previous, row rowShape) error {
	shorter := row
	if previous.width < row.width {
		shorter = previous
	}
	advice := "; pick the table with --range, or if the cells are cut wrongly, give --delimiter"
	switch {
	case s.rows == 1 && previous.width == 1 && !isValue(s.text(s.cells[0])):
		advice = "; begin a title with #, or give --delimiter"
	case shorter.gap >= 0:
		return s.errorAt(uint32(shorter.gap), "%w", errEmptyCell)
	case s.delimiter == ',' && !s.opts.DecimalComma:
		advice += " or --decimal-comma"
	}
	return s.errorAt(row.at, "this row has %s and line %d has %d%s", countEntries(row.width), s.line(previous.at), previous.width, advice)
}
