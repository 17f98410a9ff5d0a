package formats

import (
	"slices"
	"strconv"
	"strings"
)

// findBorders decides whether the first row is a header and the first column
// holds labels. One number in either keeps it as data, so that a mistyped
// neighbour is an error and not a name.
func (s *sheet) findBorders() (header, labels bool, err error) {
	if s.shortHeader {
		s.noteBorders(true, true)
		return true, true, nil
	}
	top, left := s.cells[:s.cols], make([]cell, s.rows)
	for i := range left {
		left[i] = s.cells[i*s.cols]
	}
	// The corner belongs to both, so it is never the only name of a longer border.
	header = s.opts.Header.or(s.rows > 1 && s.areNames(top))
	labels = s.opts.Labels.or(s.cols > 1 && s.areNames(left) && (s.rows > 1 || left[0].isQuoted()))
	if s.rows > 1 && s.cols > 1 {
		topNames, leftNames := s.opts.Header.or(s.areNames(top[1:])), s.opts.Labels.or(s.areNames(left[1:]))
		switch {
		case top[0].empty() && (topNames || leftNames || s.opts.Empty == "" && s.areKeys(top[1:]) && s.areKeys(left[1:])):
			header, labels = s.opts.Header != No, s.opts.Labels != No
		case topNames && leftNames:
			header, labels = true, true
		default:
			header, labels = header && topNames, labels && leftNames
		}
	}
	header, labels = s.findNumberedBorders(top, left, header, labels)
	s.noteBorders(header, labels)
	if header && !labels && s.opts.Labels == Auto && s.cols == s.rows && s.counts(left[1:]) {
		s.note("the first column counts up, and is read as data; give --labels yes if it names the rows")
	}
	if !header && s.opts.Header == Auto {
		err = s.checkNumberedHeader(labels)
	}
	return header, labels, err
}

// findNumberedBorders takes numbers that count up for names if that leaves the square that is
// needed, and years beside labels in any case.
func (s *sheet) findNumberedBorders(top, left []cell, header, labels bool) (bool, bool) {
	const firstYear, lastYear = 1700, 2200
	rows, cols := s.rows, s.cols
	if labels {
		top, cols = top[1:], cols-1
	}
	if header {
		left, rows = left[1:], rows-1
	}
	if !header && rows > 1 && s.counts(top) {
		year := parseCount(s.text(top[0]))
		header = s.opts.Header.or(s.opts.Square && rows == cols+1 || labels && firstYear <= year && year <= lastYear)
	}
	return header, labels || s.opts.Labels.or(s.opts.Square && cols == rows+1 && s.counts(left))
}

// areKeys reports whether cells are different whole numbers, as the index that pandas writes.
func (s *sheet) areKeys(cells []cell) bool {
	seen := map[string]bool{}
	for _, c := range cells {
		if text := s.text(c); !isDigits(text) || seen[text] {
			return false
		}
		seen[s.text(c)] = true
	}
	return len(cells) > 1
}

func (s *sheet) noteBorders(header, labels bool) {
	if header && s.opts.Header == Auto {
		s.note("the first row is read as a header (--header no reads it as data)")
	}
	if labels && s.opts.Labels == Auto {
		s.note("the first column is read as labels (--labels no reads it as data)")
	}
}

// areNames reports whether cells hold a word and no number, or are all quoted
// in a file that does not quote its numbers.
func (s *sheet) areNames(cells []cell) bool {
	// A number such as 1,234.5 is quoted for its comma, not for being text.
	mayBeData := func(c cell) bool {
		text := s.text(c)
		return !c.isQuoted() || text == "" && len(cells) == 1 || strings.Contains(text, ",") && isReal(strings.ReplaceAll(text, ",", ""))
	}
	if !s.cells[len(s.cells)-1].isQuoted() && !slices.ContainsFunc(cells, mayBeData) {
		return true
	}
	word := false
	for _, c := range cells {
		text := s.text(s.trim(c))
		// NA and None are also names.
		if isValue(text) && !isMissing(text) || s.opts.Symbolic && mayBePolynomial(text) {
			return false
		}
		word = word || isWord(text) || isDate(text)
	}
	return word
}

// checkNumberedHeader speaks up about a first row like 0, 1, 2 that is kept as data.
func (s *sheet) checkNumberedHeader(labels bool) error {
	top := s.cells[:s.cols]
	if labels {
		top = top[1:]
	}
	if s.rows < 2 || !s.counts(top) {
		return nil
	}
	second := s.cells[2*s.cols-len(top) : 2*s.cols]
	unlikeSecond := slices.ContainsFunc(second, func(c cell) bool { return !isInteger(s.text(c)) })
	squareBelow := s.rows == len(top)+1
	likely := labels || squareBelow || s.text(top[0]) == "0" && unlikeSecond
	switch {
	case likely && unlikeSecond && len(top) > 2:
		return s.errorAt(top[0].at, "the first row counts up, so it may be data or name the columns; give --header yes|no")
	case likely:
		s.note("the first row counts up, and is read as data; give --header yes if it names the columns")
	}
	return nil
}

// counts reports whether cells are two or more consecutive whole numbers.
func (s *sheet) counts(cells []cell) bool {
	if len(cells) < 2 {
		return false
	}
	first := parseCount(s.text(cells[0]))
	for k, c := range cells {
		if first < 0 || s.text(c) != strconv.Itoa(first+k) {
			return false
		}
	}
	return true
}

// cutBorders moves the header and the labels out of the cells.
func (s *sheet) cutBorders(header, labels bool) {
	if header {
		for _, c := range s.cells[:s.cols] {
			s.colLabels = append(s.colLabels, s.label(c))
		}
		s.cells, s.rows = s.cells[s.cols:], s.rows-1
	}
	if !labels {
		return
	}
	if header {
		s.colLabels = s.colLabels[1:]
	}
	body := s.cells[:0]
	for row := range slices.Chunk(s.cells, s.cols) {
		s.rowLabels = append(s.rowLabels, s.label(row[0]))
		body = append(body, row[1:]...)
	}
	s.cells, s.cols = body, s.cols-1
}

// cutTotals drops a last row and column of totals from a table that must be square, and
// otherwise points them out.
func (s *sheet) cutTotals() {
	endsInTotal := func(labels []string) int {
		if len(labels) > 1 && isTotalLabel(labels[len(labels)-1]) {
			return 1
		}
		return 0
	}
	rows, cols := s.rows-endsInTotal(s.rowLabels), s.cols-endsInTotal(s.colLabels)
	switch {
	case rows == s.rows && cols == s.cols:
	case !s.opts.Square || rows != cols:
		s.note("the totals are read as data (--range leaves them out)")
	default:
		s.note("skipped the totals")
		s.cells, s.rows = s.cells[:rows*s.cols], rows
		s.keepColumns(func(j int) bool { return j < cols })
		s.rowLabels, s.colLabels = s.rowLabels[:min(rows, len(s.rowLabels))], s.colLabels[:min(cols, len(s.colLabels))]
	}
}

// label returns a copy, so that a label does not keep the whole file alive.
func (t *Table) label(c cell) string { return strings.Clone(t.unescaped(c)) }

func (t *Table) unescaped(c cell) string {
	label := t.text(c)
	if c.isQuoted() {
		label = strings.ReplaceAll(label, `""`, `"`)
	}
	if mayBeFormula(label) {
		return strings.TrimPrefix(label, "'")
	}
	return label
}

// mayBeFormula reports whether a spreadsheet might run label, were it not for
// apostrophes before it. Writing adds one and reading removes one.
func mayBeFormula(label string) bool {
	label = strings.TrimLeft(label, "' ")
	return label != "" && strings.IndexByte("=+-@\t\r\n", label[0]) >= 0
}
