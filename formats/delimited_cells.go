package formats

import (
	"errors"
	"slices"
	"strings"
)

// checkNumbers leaves each cell of the matrix in the form that domains read.
func (s *sheet) checkNumbers() error {
	if err := s.checkCells(); err != nil {
		return err
	}
	return s.respell()
}

var errEmptyCell = errors.New("the cell is empty, and is not taken for 0 without --empty 0")

// checkCells trims quoted cells. It refuses empty ones, and those that seem to
// be the tail of a number that a guessed delimiter cut in two.
func (s *sheet) checkCells() error {
	mayCutNumbers := s.guessed && (s.delimiter == ',' || s.delimiter == ' ')
	for k, c := range s.cells {
		if s.isDerived(c) {
			continue
		}
		if c.isQuoted() {
			c = s.trim(c)
			s.cells[k] = c
		}
		if s.standsForEmpty(c) {
			s.cells[k] = s.derive(c.at, s.opts.Empty)
			continue
		}
		if c.empty() {
			return s.errorAt(c.at, "%w%s", errEmptyCell, s.advise(k))
		}
		if mayCutNumbers && k%s.cols > 0 && s.seemsCut(s.cells[k-1], c) {
			return s.cutInTwo(s.cells[k-1], c)
		}
	}
	return nil
}

// standsForEmpty reports whether c takes the value of [Options.Empty].
func (s *sheet) standsForEmpty(c cell) bool {
	return s.opts.Empty != "" && (c.empty() || isDashes(s.text(c)))
}

// seemsCut holds for neighbours such as 2 and 05.
func (s *sheet) seemsCut(left, right cell) bool {
	return right.end-right.start > 1 && s.source[right.start] == '0' && s.source[right.start+1]-'0' < 10 &&
		left.end+1 == right.start && isInteger(s.text(left))
}

func (s *sheet) cutInTwo(left, right cell) error {
	return s.errorAt(left.at, "%s may be one number or two; give --delimiter %v for two, "+
		"or --decimal-comma, or remove the thousands separators", quote(s.source[left.start:right.end]), Delimiter(s.delimiter))
}

// advice names the flag that may explain why cell k is empty or not a number.
func (s *sheet) advice(k int, header, labels bool) string {
	text := s.text(s.cells[k])
	mayBeHeader := k < s.cols && !header && s.opts.Header == Auto && s.rows > 1
	mayBeLabel := k%s.cols == 0 && !labels && s.opts.Labels == Auto && s.cols > 1
	first, _, _ := strings.Cut(text, " ")
	switch {
	case isDashes(text):
		return "; if it stands for 0, give --empty 0"
	case isMissing(text):
		return ""
	case first != text && isReal(first) || !isWord(text) && strings.ContainsAny(text, ",;|\t"):
		return "; if the cells are cut wrongly, give --delimiter or --decimal-comma"
	case mayBeHeader && mayBeLabel:
		return "; if the first row or column holds names, give --header yes, --labels yes or both"
	case mayBeHeader:
		return "; if this row names the columns, give --header yes"
	case mayBeLabel:
		return "; if this column names the rows, give --labels yes"
	case k < s.cols && isWord(text) && isWord(s.text(s.cells[len(s.cells)-s.cols+k])):
		return "; to leave out a column of text, give --range"
	}
	return ""
}

// checkPairs speaks up about lines like 1,234 and 1,5, which may be one number each.
func (s *sheet) checkPairs() error {
	if s.cols != 2 || !s.guessed || s.delimiter != ',' || s.opts.Square && s.rows == 2 {
		return nil
	}
	thousands := true
	for row := range slices.Chunk(s.cells, 2) {
		if s.isDerived(row[1]) || row[0].end+1 != row[1].start || !isInteger(s.text(row[0])) || !isDigits(s.text(row[1])) {
			return nil
		}
		_, grouped := readLocal(s.source[row[0].start:row[1].end], '.')
		thousands = thousands && grouped
	}
	first := quote(s.source[s.cells[0].start:s.cells[1].end])
	if thousands {
		return s.errorAt(s.cells[0].at, "%s may be one number or two; give --delimiter comma for two, "+
			"--decimal-comma for a fraction, or --delimiter tab --decimal-point for thousands", first)
	}
	if s.rows != 2 {
		s.note(first + " is read as two numbers (--decimal-comma reads it as one)")
	}
	return nil
}
