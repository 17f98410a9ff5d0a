package formats

import (
	"context"
	"strings"

	"github.com/uninum/uninum/internal/kernel/parallel"
)

// Text is shared out among the cores in stretches of about this many bytes.
const stretchBytes = 1 << 18

// A stretch is whole lines of text, the first of which has that number.
type stretch struct{ start, end, first, lines int }

// cutRegular reads, on all cores, the regular lines that begin at start: those that
// hold one record each and nothing to remark on. Whatever follows them is left to a
// reader that goes line by line, so messages do not depend on how the text was shared.
//
// cut stores the leading regular lines of a stretch by their numbers, which stay below
// most. It returns their count and where they end, as cutRegular does for the whole.
func cutRegular(text string, start, most int, cut func(stretch) (lines, next int)) (lines, next int) {
	if len(text)-start < 2*stretchBytes {
		return 0, start
	}
	var stretches []stretch
	for at, first := start, 0; at < len(text); {
		end := min(lineEnd(text, min(at+stretchBytes, len(text)))+1, len(text))
		count := strings.Count(text[at:end-1], "\n") + 1
		stretches = append(stretches, stretch{at, end, first, min(count, most-first)})
		if at, first = end, first+count; first >= most {
			break
		}
	}
	done := make([]struct{ lines, next int }, len(stretches))
	parallel.For(context.Background(), len(stretches), 2*stretchBytes, func(lo, hi int) {
		for i := lo; i < hi; i++ {
			if done[i].lines, done[i].next = cut(stretches[i]); done[i].next < stretches[i].end {
				return
			}
		}
	})
	for i, s := range stretches {
		if lines, next = lines+done[i].lines, done[i].next; next < s.end {
			break
		}
	}
	return lines, next
}

// appendRegularRows appends the next rows for as long as each is one line of width
// filled cells and cells has room. It also returns their count, and where the last began.
func (s *splitter) appendRegularRows(cells []cell, width int, appendRow rowCutter) (_ []cell, rows int, last uint32) {
	room := cells[len(cells):max(len(cells), min(cap(cells), maxSplitCells()))]
	rows, s.next = cutRegular(s.source, s.next, len(room)/width, func(part stretch) (lines, next int) {
		own, row := splitter{Table: &Table{source: s.source[:part.end]}, delimiter: s.delimiter, next: part.start}, []cell(nil)
		for next = part.start; lines < part.lines; lines, next = lines+1, min(own.next, part.end) {
			if isCommentMark(own.source[min(skipBlanks(own.source, next), part.end-1)]) {
				break
			}
			var gap int
			var err error
			if row, gap, err = appendRow(&own, row[:0]); err != nil || gap >= 0 || len(row) != width || own.next != lineEnd(own.source, next)+1 {
				break
			}
			copy(room[(part.first+lines)*width:], row)
		}
		return lines, next
	})
	if rows > 0 {
		last = uint32(strings.LastIndexByte(s.source[:s.next-1], '\n') + 1)
	}
	return cells[:len(cells)+rows*width], rows, last
}

type rowCutter func(s *splitter, cells []cell) (_ []cell, gap int, err error)

// readRegularEntries reads the leading lines that are no more than indices in range
// and a value that needs no check.
func (m *marketReader) readRegularEntries() {
	if m.complex || m.symmetry == skewSymmetric || m.next >= len(m.source) {
		return
	}
	cells, places := m.cells[:cap(m.cells)], m.places[:cap(m.places)]
	count, next := cutRegular(m.source, m.next+1, len(cells), func(part stretch) (lines, next int) {
		text := m.source[:part.end]
		for next = part.start; lines < part.lines; lines++ {
			c, p, end := m.regularEntry(text, next)
			if end < 0 {
				break
			}
			if cells[part.first+lines], next = c, end; m.sparse {
				places[part.first+lines] = p
			}
		}
		return lines, next
	})
	if m.cells, m.next = cells[:count], next; m.sparse {
		m.places = places[:count]
	}
}

// regularEntry also returns where the next line begins, or −1 if this one is not regular.
func (m *marketReader) regularEntry(text string, at int) (c cell, p place, next int) {
	at = skipBlanks(text, at)
	c = cell{m.one.start, m.one.end, uint32(at)}
	if m.sparse {
		if p.row, at = cutIndex(text, at, m.rows); !m.vector {
			p.col, at = cutIndex(text, at, m.cols)
		}
		if p.row < 0 || p.col < 0 {
			return c, p, -1
		}
	}
	if start := at; !m.pattern {
		if at = fieldEnd(text, at); at == start || isCommentMark(text[start]) {
			return c, p, -1
		}
		c, at = span(start, at), skipBlanks(text, at)
	}
	if at == len(text) || text[at] != '\n' {
		return c, p, -1
	}
	return c, p, at + 1
}

// cutIndex reads a field from 1 to limit and the blanks after it. It returns one less, or −1.
func cutIndex(text string, at, limit int) (index int32, next int) {
	value := 0
	for ; at < len(text) && text[at]-'0' < 10 && value <= limit; at++ {
		value = value*10 + int(text[at]-'0')
	}
	if value > limit || at < len(text) && text[at] > ' ' {
		return -1, at
	}
	return int32(value - 1), skipBlanks(text, at)
}
