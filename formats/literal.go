package formats

import (
	"strings"
	"unicode"

	"github.com/uninum/uninum/limit"
)

func parseLiteral(text string, intervals bool) (*Table, error) {
	b := newBuilder(quote(text), unifyLineEnds(text))
	if len(text) > limit.Size.Int() {
		return nil, &Error{Name: b.name, Err: errTooLarge}
	}
	if found, err := b.readPasted(intervals); err != nil {
		return nil, err
	} else if found {
		return b.Table, nil
	}
	end := len(strings.TrimRightFunc(b.source, unicode.IsSpace))
	at := end - len(strings.TrimSpace(b.source))
	oneInterval := intervals && strings.Count(text, ",") == 1 && strings.Count(text, "[") == 1 && !strings.ContainsAny(text, ";\n")
	if !oneInterval && at < end && b.source[at] == '[' && closingBracket(b.source, at) == end-1 {
		at, end = at+1, end-1
	}
	for at < end {
		first := len(b.cells)
		next, err := b.literalRow(b.source[:end], at)
		if err != nil {
			return nil, err
		}
		at = next + 1
		width := len(b.cells) - first
		if width == 0 {
			continue
		}
		if b.rows++; b.rows > 1 && width != b.cols {
			return nil, b.errorAt(b.cells[first].at, "row %d has %s and row 1 has %d", b.rows, countEntries(width), b.cols)
		}
		b.cols = width
	}
	if b.rows == 0 {
		return nil, &Error{Name: b.name, Err: errNoEntries}
	}
	if err := checkShape(b.rows, b.cols, true); err != nil {
		return nil, &Error{Name: b.name, Err: err}
	}
	return b.Table, (&sheet{builder: b, opts: Options{DecimalPoint: true}}).respell()
}

// literalRow appends the cells of the row that begins at at, and returns where it ends.
func (b *builder) literalRow(text string, at int) (int, error) {
	afterEntry := false
	for at = skipBlanks(text, at); at < len(text) && text[at] != ';' && text[at] != '\n'; at = skipBlanks(text, at) {
		if text[at] == ',' {
			if !afterEntry {
				return 0, b.errorAt(uint32(at), "an entry is missing before this comma")
			}
			at, afterEntry = at+1, false
			continue
		}
		start := at
		for ; at < len(text) && strings.IndexByte(" \t,;\n", text[at]) < 0; at++ {
			// Brackets keep an entry together, as an interval needs.
			if open := at; text[at] == '[' {
				if at = closingBracket(text, open); at < 0 {
					return 0, b.errorAt(uint32(open), "this bracket is never closed")
				}
			}
		}
		if len(b.cells) == limit.Entries.Int() {
			return 0, b.errorAt(uint32(start), "%w", errTooMany)
		}
		b.cells, afterEntry = append(b.cells, span(start, at)), true
	}
	return at, nil
}

// closingBracket returns the offset of the match of the bracket at open, or −1.
func closingBracket(text string, open int) int {
	depth := 0
	for at := open; at < len(text); at++ {
		switch text[at] {
		case '[':
			depth++
		case ']':
			if depth--; depth == 0 {
				return at
			}
		}
	}
	return -1
}
