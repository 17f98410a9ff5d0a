package formats

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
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
}

// isQuoted holds for a cell as a splitter made it.
func (c cell) isQuoted() bool { return c.at != c.start }

func (s *splitter) done() bool {
	for s.next < len(s.source) && isComment(s.source[skipBlanks(s.source, s.next):]) {
		s.comments, s.next = append(s.comments, s.next), lineEnd(s.source, s.next)+1
	}
	return s.next >= len(s.source)
}

// isComment spares the rows that begin with a cell such as # or #N/A.
func isComment(line string) bool {
	begins := func(cell string) bool { return strings.HasPrefix(line, cell) }
	return begins("#") && !begins("#,") && !begins("#;") && !slices.ContainsFunc(spreadsheetErrors, begins)
}

// appendRow appends the next row without its trailing empty cells. If there
// were any, gap is where the first stands; otherwise it is −1.
func (s *splitter) appendRow(cells []cell) (_ []cell, gap int, err error) {
	text, delimiter, at := s.source, s.delimiter, s.next
	filled, gap := len(cells), -1
	for more := true; more; at++ {
		at = s.skipPadding(at)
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
		if len(cells) >= maxSplitCells {
			return nil, 0, s.errorAt(c.at, "%w", errTooMany)
		}
		if cells = append(cells, c); !c.empty() {
			filled, gap = len(cells), -1
		} else if gap < 0 && delimiter != ' ' {
			gap = int(c.at)
		}
		more = at < len(text) && text[at] != '\n'
	}
	s.next = at
	return cells[:filled], gap, nil
}

// maxSplitCells leaves room for a header and labels around the largest matrix.
const maxSplitCells = MaxEntries + 2*MaxDimension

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
	best, bestScore := byte(0), 0
	for _, delimiter := range []byte{'\t', ';', ','} {
		if delimiter == ',' && decimalComma {
			continue
		}
		if score, splits := (&splitter{t, delimiter, start, nil}).try(); splits && (best == 0 || score > bestScore) {
			best, bestScore = delimiter, score
		}
	}
	if best != 0 {
		return best
	}
	if _, splits := (&splitter{t, ' ', start, nil}).try(); splits {
		return ' '
	}
	return noDelimiter
}

// try returns the numbers less the other cells in a sample, and whether the
// delimiter separates anything there. A first row above others counts only if
// it is mostly numbers, since a header may hold any text.
func (s *splitter) try() (score int, splits bool) {
	const sampleRows, sampleCells = 16, 64
	var row []cell
	for rows := 0; rows < sampleRows && !s.done(); {
		var gap int
		var err error
		if row, gap, err = s.appendRow(row[:0]); err != nil {
			break // the full reading reports it, if this delimiter is chosen
		}
		if len(row) == 0 {
			continue
		}
		if rows++; rows == 2 && score <= 0 {
			score, splits = 0, false
		}
		filled := 0
		for _, c := range row[:min(len(row), sampleCells)] {
			if c.empty() {
				continue
			}
			if filled++; isValue(s.text(s.trim(c))) {
				score++
			} else {
				score--
			}
		}
		// A tab before or after a row is mere white space.
		splits = splits || filled > 1 || s.delimiter != '\t' && (len(row) > 1 || gap >= 0)
	}
	return score, splits
}
