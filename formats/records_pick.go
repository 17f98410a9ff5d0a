package formats

import (
	"io"
	"os"
	"slices"
	"strings"
)

// openRecords is [open] for a format that has a reader of its own. In a literal, a
// semicolon ends a row.
func openRecords(arg string, stdin io.Reader, opts Options, parse func(*builder) error) error {
	opts.asRecords = true
	if _, err := os.Stat(arg); err == nil || arg == "-" || !looksLikeLiteral(arg) {
		_, err := openFile(arg, stdin, opts, parse)
		return err
	}
	rows := strings.ReplaceAll(arg, ";", "\n")
	if strings.HasPrefix(arg, "[") && !strings.HasPrefix(arg, "[[") && closingBracket(arg, 0) == len(arg)-1 && !isInterval(arg) {
		rows = rows[1 : len(rows)-1]
	} else if isPasted(arg) {
		rows = arg
	}
	_, err := read(quote(arg), strings.NewReader(rows), Options{Intervals: opts.Intervals, asRecords: true}, parse)
	return err
}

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
	return e, nil
}

// columnsCalled takes wanted for a title, then for one in another letter case, then for a number.
func (e *records) columnsCalled(wanted string) (matches []int) {
	for _, same := range []func(a, b string) bool{func(a, b string) bool { return a == b }, strings.EqualFold} {
		for j, title := range e.titles {
			if same(title, wanted) {
				matches = append(matches, j)
			}
		}
		if matches != nil {
			return matches
		}
	}
	if number := parseCount(wanted); 1 <= number && number <= e.cols {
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
