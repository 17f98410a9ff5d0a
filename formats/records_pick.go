package formats

import (
	"slices"
	"strings"
)

// splitRecords cuts the source into rows, and takes the first for titles if it is names.
func splitRecords(b *builder, opts Options, uneven bool) (*records, error) {
	e := &records{sheet: sheet{builder: b, opts: opts}, uneven: uneven}
	if err := e.splitRows(); err != nil {
		return nil, err
	}
	if opts.Header.or(e.rows > 1 && e.areNames(e.row(0))) {
		e.first, e.titles = 1, e.rowTitles(0)
	}
	if e.first == e.rows {
		return nil, e.fail("it has a header but no other row; give --header no if the first row is data")
	}
	e.noteRecordlikeComment("a row")
	return e, nil
}

// FindColumns returns the columns that have that label, or else have it in another letter case,
// or else the one with that number, counted from 1.
func (t *Table) FindColumns(wanted string) []int { return columnsCalled(wanted, t.colLabels, t.cols) }

func (e *records) columnsCalled(wanted string) []int { return columnsCalled(wanted, e.titles, e.cols) }

func columnsCalled(wanted string, titles []string, cols int) (matches []int) {
	for _, same := range []func(a, b string) bool{func(a, b string) bool { return a == b }, strings.EqualFold} {
		for j, title := range titles {
			if same(title, wanted) {
				matches = append(matches, j)
			}
		}
		if matches != nil {
			return matches
		}
	}
	if number := parseCount(wanted); 1 <= number && number <= cols {
		return []int{number - 1}
	}
	return nil
}

// columnWith returns the column whose title is the earliest of those words, apart from a
// unit in brackets, or else noColumn.
func (e *records) columnWith(words ...string) int {
	for _, word := range words {
		if j := slices.IndexFunc(e.titles, func(title string) bool {
			name, _, _ := strings.Cut(strings.ReplaceAll(title, "[", "("), "(")
			return plain(name) == word
		}); j >= 0 {
			return j
		}
	}
	return noColumn
}

// block returns the matrix of those rows and columns. It has the notes so far.
func (e *records) block(rows, cols []int) (*Table, error) {
	if err := checkShape(len(rows), len(cols), true); err != nil {
		return nil, &Error{Name: e.name, Err: err}
	}
	s := e.sheet
	s.builder = newBuilder(e.name, e.source)
	s.excerpt = e.excerpt
	s.pending.WriteString(e.derived)
	s.rows, s.cols, s.notes, s.derived = len(rows), len(cols), slices.Clone(e.notes), e.derived
	for _, i := range rows {
		for _, j := range cols {
			s.cells = append(s.cells, e.cell(i, j))
		}
	}
	s.advise = func(k int) string { return s.advice(k, true, true) }
	return s.Table, s.checkNumbers()
}

// indices returns the numbers from lo up to hi, without hi.
func indices(lo, hi int) []int {
	all := make([]int, max(hi-lo, 0))
	for k := range all {
		all[k] = lo + k
	}
	return all
}
