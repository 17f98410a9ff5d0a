package formats

import (
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/uninum/uninum/limit"
)

// noDelimiter reads each line as one cell.
const noDelimiter = '\n'

// A splitter cuts delimited text into rows of cells. The cell of a quoted field
// spans what is between the quotes, and stands at the opening one.
type splitter struct {
	*Table
	delimiter byte
	// next is where the unread lines begin.
	next int
	// comments are where the skipped lines begin.
	comments []int
	// keepEmpty keeps the empty cells at the end of a row, unless there is but one.
	keepEmpty bool
}

// isQuoted holds for a cell as a splitter made it.
func (c cell) isQuoted() bool { return c.at != c.start }

func (s *splitter) done() bool {
	for s.next < len(s.source) && s.isComment(s.source[skipBlanks(s.source, s.next):]) {
		s.comments, s.next = append(s.comments, s.next), lineEnd(s.source, s.next)+1
	}
	return s.next >= len(s.source)
}

// isComment spares the rows that begin with a cell such as # or #N/A. Between other delimiters
// than spaces, a label may begin with %.
func (s *splitter) isComment(line string) bool {
	begins := func(cell string) bool { return strings.HasPrefix(line, cell) }
	if begins("//") || begins("%") && (s.delimiter == ' ' || s.delimiter == noDelimiter) {
		return true
	}
	return begins("#") && !begins("#,") && !begins("#;") && !slices.ContainsFunc(spreadsheetErrors, begins)
}

// appendRow appends the next row without its trailing empty cells. If there
// were any, gap is where the first stands; otherwise it is −1.
func (s *splitter) appendRow(cells []cell) (_ []cell, gap int, err error) {
	text, delimiter, at := s.source, s.delimiter, s.next
	first, filled, gap := len(cells), len(cells), -1
	for more := true; more; at++ {
		at = s.skipPadding(at)
		if delimiter == ' ' && len(cells) > first && s.endsInComment(cells[len(cells)-1], at) {
			at = lineEnd(text, at)
		}
		c := span(at, at)
		if at < len(text) && text[at] == '"' {
			if c, at, err = s.quoted(at); err != nil {
				return nil, 0, err
			}
		} else {
			at = cellEnd(text, at, delimiter)
			if c.end = uint32(at); !c.empty() && (mayBeSpace(text[c.start]) || mayBeSpace(text[at-1])) {
				c = s.trim(c)
				c.at = c.start
			}
		}
		if len(cells) >= maxSplitCells() {
			return nil, 0, s.errorAt(c.at, "%w", errTooMany)
		}
		if cells = append(cells, c); !c.empty() {
			filled, gap = len(cells), -1
		} else if gap < 0 && delimiter != ' ' {
			gap = int(c.at)
		}
		more = at < len(text) && text[at] != '\n'
	}
	if s.next = at; s.keepEmpty && delimiter != ' ' && len(cells) > first+1 {
		return cells, -1, nil
	}
	return cells[:filled], gap, nil
}

// appendJoined is appendRow, but keeps an interval that has no quotes in one cell.
func (s *splitter) appendJoined(cells []cell) (_ []cell, gap int, err error) {
	first := len(cells)
	if cells, gap, err = s.appendRow(cells); err != nil {
		return nil, 0, err
	}
	kept := first
	for _, c := range cells[first:] {
		if kept > first && !c.empty() && s.source[c.end-1] == ']' && !c.isQuoted() && !cells[kept-1].isQuoted() {
			left := &cells[kept-1]
			if open := strings.LastIndexByte(s.text(*left), '['); open >= 0 && isInterval(s.source[int(left.start)+open:c.end]) {
				left.end = c.end
				continue
			}
		}
		cells[kept], kept = c, kept+1
	}
	return cells[:kept], gap, nil
}

// endsInComment reports whether one follows a number, from at on.
func (s *splitter) endsInComment(before cell, at int) bool {
	rest := s.source[at:]
	return len(rest) > 1 && (rest[0] == '#' && rest[1] == ' ' || rest[0] == '/' && rest[1] == '/') && isReal(s.text(before))
}

// maxSplitCells leaves room for a header and labels around the largest matrix.
func maxSplitCells() int {
	return int(min(limit.Entries.Value()+2*limit.Dimension.Value(), math.MaxInt32))
}

func mayBeSpace(c byte) bool { return c <= ' ' || c >= utf8.RuneSelf }

func (s *splitter) skipPadding(at int) int {
	for at < len(s.source) && (s.source[at] == ' ' || s.source[at] == '\t' && s.delimiter != '\t') {
		at++
	}
	return at
}

func (t *Table) trim(c cell) cell {
	text := strings.TrimRightFunc(t.source[c.start:c.end], unicode.IsSpace)
	c.end = c.start + uint32(len(text))
	c.start = c.end - uint32(len(strings.TrimSpace(text)))
	return c
}

// quoted returns the cell that opens at a quote, and the offset of what ends it.
func (s *splitter) quoted(open int) (cell, int, error) {
	text, at := s.source, open+1
	for {
		length := strings.IndexByte(text[at:], '"')
		if length < 0 {
			return cell{}, 0, s.errorAt(uint32(open), "this quote is never closed")
		}
		if at += length + 1; at == len(text) || text[at] != '"' {
			break
		}
		at++
	}
	c := cell{uint32(open + 1), uint32(at - 1), uint32(open)}
	if s.delimiter != ' ' {
		at = s.skipPadding(at)
	}
	if at < len(text) && text[at] != '\n' && text[at] != s.delimiter && !isBlank(text[at]) {
		return cell{}, 0, s.errorAt(uint32(at), "a delimiter must follow the closing quote; name it with --delimiter")
	}
	return c, at, nil
}

// detectDelimiter picks the one that makes most numbers of the first rows.
// Spaces come last, since they also occur inside labels.
func detectDelimiter(t *Table, start int, decimalComma bool) byte {
	best, bestTrial := byte(noDelimiter), trial{}
	for _, delimiter := range []byte{'\t', ';', ',', ' '} {
		if delimiter == ',' && decimalComma {
			continue
		}
		got := (&splitter{Table: t, delimiter: delimiter, next: start}).try()
		switch {
		case !got.splits:
		case best == noDelimiter, delimiter != ' ' && got.score > bestTrial.score,
			delimiter == ' ' && got.splitsNumbers && !bestTrial.splitsNumbers && got.score > 0:
			best, bestTrial = delimiter, got
		}
	}
	return best
}

// A trial is what a delimiter makes of the first rows.
type trial struct {
	// score is the numbers less the other cells.
	score int
	// splitsNumbers means that it separates something in a row that has a number.
	splits, splitsNumbers bool
}

// try leaves out the rows of text above and below the numbers, which may hold any marks.
func (s *splitter) try() trial {
	const sampleRows, sampleCells = 24, 64
	var all, numbers trial
	var row []cell
	started := false
	for rows := 0; rows < sampleRows && !s.done(); {
		var gap int
		var err error
		if row, gap, err = s.appendJoined(row[:0]); err != nil {
			break // the full reading reports it, if this delimiter is chosen
		}
		if len(row) == 0 {
			continue
		}
		if rows++; rows == 2 && all.score <= 0 {
			all, numbers, started = trial{}, trial{}, false
		}
		filled, values := 0, 0
		for _, c := range row[:min(len(row), sampleCells)] {
			if !c.empty() {
				if filled++; isValue(s.text(s.trim(c))) {
					values++
				}
			}
		}
		// A tab before or after a row is mere white space.
		splits := filled > 1 || s.delimiter != '\t' && (len(row) > 1 || gap >= 0)
		all.score, all.splits = all.score+2*values-filled, all.splits || splits
		if values > 0 && (s.delimiter != ' ' || 2*values >= filled || isValue(s.text(row[len(row)-1]))) {
			numbers.score, started = numbers.score+2*values-filled, true
			numbers.splits, numbers.splitsNumbers = numbers.splits || splits, numbers.splits || splits
		}
	}
	if started {
		return numbers
	}
	return all
}
