package formats

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// A framing line may be a title above a table, or a note below it.
type framingLine struct {
	at int
	// cells has the text of the filled ones, and width counts up to the last of those.
	cells []string
	width int
	// apart means that an empty line follows, on the way to the table.
	apart bool
}

// So many lines at either end are looked at.
const framingLines = 40

// cutFrame notes and drops the titles above the table and the notes below it. It shortens the
// source, and returns where the rest begins. A line that may be a damaged row stays.
func (s *sheet) cutFrame(start int, uneven bool) int {
	top := s.leadingLines(start)
	width, numeric := usualWidth(top)
	if s.opts.Empty != "" {
		uneven = true
	}
	titles := 0
	for titles+1 < len(top) && s.isRemark(top[titles:], width, numeric && !uneven, true) {
		titles++
	}
	if titles > 0 {
		start = top[titles].at
		s.noteSkipped("title", top[0], titles)
	}
	bottom, notes := s.trailingLines(start), 0
	for notes+1 < len(bottom) && s.isRemark(bottom[notes:], width, numeric && !uneven, false) {
		notes++
	}
	if notes > 0 {
		s.noteSkipped("note", bottom[notes-1], notes)
		s.source = s.source[:bottom[notes-1].at]
	}
	return start
}

func (s *sheet) noteSkipped(what string, first framingLine, count int) {
	more := ""
	if count > 1 {
		more = fmt.Sprintf(", and %d more", count-1)
	}
	s.note(fmt.Sprintf("skipped line %d as a %s%s: %s", s.line(uint32(first.at)), what, more, quote(strings.Join(first.cells, " "))))
}

func (s *sheet) leadingLines(start int) (lines []framingLine) {
	// Long rows are no titles, and a few of them show the width.
	const mostBytes = 1 << 16
	rows := &splitter{Table: s.Table, delimiter: s.delimiter, next: start}
	for len(lines) < framingLines && (len(lines) < 3 || rows.next-start < mostBytes) && !rows.done() {
		at := rows.next
		row, _, err := rows.appendJoined(nil)
		if err != nil {
			break
		}
		lines = s.appendLine(lines, at, row)
	}
	return lines
}

// trailingLines goes from the last line up, until one may be part of a quoted cell.
func (s *sheet) trailingLines(start int) (lines []framingLine) {
	const mostBytes = 1 << 16
	for end := len(s.source); end > start && len(lines) < framingLines && (len(lines) < 2 || len(s.source)-end < mostBytes); {
		at := start + strings.LastIndexByte(s.source[start:end], '\n') + 1
		rows := &splitter{Table: &Table{source: s.source[:end]}, delimiter: s.delimiter, next: at}
		if strings.Count(s.source[at:end], `"`)%2 == 1 {
			return append(lines, framingLine{})
		}
		if at == end || !rows.done() {
			row, _, err := rows.appendJoined(nil)
			if err != nil {
				return append(lines, framingLine{})
			}
			lines = s.appendLine(lines, at, row)
		}
		end = at - 1
	}
	return lines
}

func (s *sheet) appendLine(lines []framingLine, at int, row []cell) []framingLine {
	if len(row) == 0 {
		if len(lines) > 0 {
			lines[len(lines)-1].apart = true
		}
		return lines
	}
	line := framingLine{at: at, width: len(row)}
	for _, c := range row {
		if !c.empty() {
			line.cells = append(line.cells, strings.TrimSpace(s.text(c)))
		}
	}
	return append(lines, line)
}

// usualWidth is that of most lines that end in a number, or if there are none, of most with
// several cells.
func usualWidth(lines []framingLine) (width int, numeric bool) {
	endsInNumber := func(l framingLine) bool { return isValue(l.cells[len(l.cells)-1]) }
	numeric = slices.ContainsFunc(lines, endsInNumber)
	counts := map[int]int{}
	for _, l := range lines {
		if numeric && endsInNumber(l) || !numeric && len(l.cells) > 1 {
			if counts[l.width]++; counts[l.width] >= counts[width] {
				width = l.width
			}
		}
	}
	return max(width, 1), numeric
}

// isRemark judges the first of the lines, which lead to the table. If that is regular, all
// its rows have that width and end in a number.
func (s *sheet) isRemark(lines []framingLine, width int, regular, above bool) bool {
	line, next := lines[0], lines[1]
	text := strings.Join(line.cells, " ")
	wordy := isProse(text) || line.apart && strings.Contains(text, " ") && isWord(text)
	if !wordy || len(line.cells) == 1 && isValue(text) || s.opts.Symbolic && mayBePolynomial(text) {
		return false
	}
	words := strings.FieldsFunc(text, func(r rune) bool { return unicode.IsSpace(r) || r == ',' || r == ';' })
	numbers := len(slices.DeleteFunc(slices.Clone(words), func(word string) bool { return !isValue(word) }))
	apart := false
	for k := 0; k < len(lines) && !apart && (k == 0 || lines[k].width != width); k++ {
		apart = lines[k].apart
	}
	introduced := len(words) > 0 && strings.HasSuffix(words[0], ":")
	values := len(slices.DeleteFunc(slices.Clone(line.cells), func(cell string) bool { return !isValue(cell) }))
	switch {
	case s.delimiter != ' ' && !introduced && (values > 1 || values == 1 && !above):
		return false // a row that ends early
	case len(line.cells) > 1 && (line.width == width || line.width == width-1 && above && !apart):
		return apart && regular && !above && numbers == 0
	case len(line.cells) > 1 && regular:
		return introduced || apart && (numbers < width-1 || 2*numbers < len(words)) || s.delimiter == ' ' && !isValue(words[len(words)-1]) && 2*numbers < len(words)
	case len(line.cells) > 1:
		return introduced || apart && numbers == 0 && above
	case numbers > 0 && numbers >= max(width, len(words))-1 && !apart:
		return false // a row with another delimiter
	case !above:
		return apart || introduced || len(words) > 1 && width > 1 || !strings.ContainsFunc(text, unicode.IsLetter)
	case width == 1:
		return len(next.cells) > 0 && !isValue(next.cells[0]) && isProse(next.cells[0])
	}
	// One word above labels and one column is the header that R writes.
	return apart || width > 2 || len(words) > 1 || len(next.cells) < 2 || isValue(next.cells[0]) || !isValue(next.cells[1]) || text[0] == '`'
}

// isProse reports whether text has a word, or is a rule or a fence.
func isProse(text string) bool {
	letters := 0
	for _, r := range text {
		if letters++; !unicode.IsLetter(r) {
			letters = 0
		} else if letters == 3 || r > unicode.MaxLatin1 {
			return true
		}
	}
	return len(text) >= 3 && strings.Trim(text, "`-=_*~ ") == ""
}

// isTotalLabel is narrower than [isTotal], since such a row is dropped.
func isTotalLabel(label string) bool {
	return slices.Contains([]string{"total", "totals", "sum", "grandtotal"}, plain(label))
}
