package formats

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// An area is a rectangle of a sheet. Its bounds count from 1, and belong to it.
type area struct{ top, left, bottom, right int }

const unbounded = math.MaxInt32

// parseArea reads B2:H9, B2:H, B:H, 2:9 or B2. Empty text is the whole sheet.
func parseArea(text string) (area, error) {
	if text == "" {
		return area{1, 1, unbounded, unbounded}, nil
	}
	from, to, both := strings.Cut(strings.ReplaceAll(text, "$", ""), ":")
	if !both {
		to = from
	}
	top, left, fromOK := parseCellName(from)
	bottom, right, toOK := parseCellName(to)
	a := area{max(top, 1), max(left, 1), bottom, right}
	if bottom == 0 {
		a.bottom = unbounded
	}
	if right == 0 {
		a.right = unbounded
	}
	if !fromOK || !toOK || a.top > a.bottom || a.left > a.right {
		return a, fmt.Errorf("%s is not a range; give --range from top left to bottom right, as in B2:H9, B:H or 2:9", quote(text))
	}
	return a, nil
}

func (a area) has(row, col int) bool {
	return a.top <= row && row <= a.bottom && a.left <= col && col <= a.right
}

// parseCellName returns 0 for a row or column that the name leaves out.
func parseCellName(name string) (row, col int, ok bool) {
	const mostLetters, mostDigits = 5, 9
	at := 0
	for ; at < len(name) && at < mostLetters && isLetter(name[at]); at++ {
		col = col*26 + int(name[at]|0x20-'a') + 1
	}
	if at == len(name) {
		return 0, col, at > 0
	}
	row, _ = strconv.Atoi(name[at:])
	return row, col, isDigits(name[at:]) && len(name)-at <= mostDigits && row > 0
}

func cellName(row, col int) string {
	name := strconv.Itoa(row)
	for ; col > 0; col = (col - 1) / 26 {
		name = string(rune('A'+(col-1)%26)) + name
	}
	return name
}

// An excerpt says where a source was cut from: a sheet of a workbook, or a range of a text.
type excerpt struct {
	// sheet is empty for a text.
	sheet     string
	delimiter byte
	guessed   bool
	// Line i of the source is row rows[i], and its cell j is in column cols[j].
	rows, cols []int
}

func (e *excerpt) name(row, col int) string {
	switch {
	case e.sheet == "":
		return "cell " + cellName(row, col)
	case isWord(e.sheet) && !strings.ContainsAny(e.sheet, " -!"):
		return e.sheet + "!" + cellName(row, col)
	}
	return "'" + e.sheet + "'!" + cellName(row, col)
}

// column returns that of the cell at the given byte of an excerpt's source.
func (t *Table) column(at uint32) int {
	start := strings.LastIndexByte(t.source[:at], '\n') + 1
	line := &splitter{Table: &Table{source: t.source}, delimiter: t.excerpt.delimiter, next: start, keepEmpty: true}
	row, _, _ := line.appendJoined(nil) // the excerpt was written from whole cells
	j := 0
	for j+1 < min(len(row), len(t.excerpt.cols)) && row[j+1].at <= at {
		j++
	}
	return t.excerpt.cols[j]
}

// cutRange keeps the cells of delimited text that a spreadsheet would show in a.
func (b *builder) cutRange(a area, opts Options) error {
	s := &sheet{builder: b, opts: opts}
	start, err := s.chooseDelimiter(func(start int) byte {
		for row := 1; row < a.top && start < len(b.source); row++ {
			start = min(lineEnd(b.source, start)+1, len(b.source))
		}
		if found := detectDelimiter(b.Table, start, opts.DecimalComma); found != noDelimiter {
			return found
		}
		return '\t'
	})
	if err != nil {
		return b.fail("%w", err)
	}
	if start > 0 && start < len(b.source) && b.source[start] == '\n' {
		start++
	}
	e := &excerpt{delimiter: s.delimiter, guessed: s.guessed}
	rows := &splitter{Table: b.Table, delimiter: s.delimiter, next: start, keepEmpty: true}
	var text strings.Builder
	var cells []cell
	width := 0
	for row := 1; row <= a.bottom && rows.next < len(b.source); row++ {
		if rows.isComment(b.source[skipBlanks(b.source, rows.next):]) {
			rows.next = lineEnd(b.source, rows.next) + 1
			continue
		}
		if cells, _, err = rows.appendJoined(cells[:0]); err != nil {
			return err
		}
		if row < a.top {
			continue
		}
		kept := cells[min(a.left-1, len(cells)):min(a.right, len(cells))]
		if opts.Empty != "" && a.left == a.right && (len(kept) == 0 && a.bottom != unbounded || len(kept) == 1 && kept[0].empty()) {
			text.WriteString(loneEmpty)
			kept, width = nil, 1
		}
		for j, c := range kept {
			if j > 0 {
				text.WriteByte(s.delimiter)
			}
			if field := b.text(c); c.isQuoted() {
				text.WriteString(`"` + strings.ReplaceAll(field, "\n", " ") + `"`)
			} else if j == 0 && rows.isComment(field) {
				text.WriteString(string(appendField(nil, field)))
			} else {
				text.WriteString(field)
			}
		}
		text.WriteByte('\n')
		e.rows, width = append(e.rows, row), max(width, len(kept))
	}
	if width == 0 {
		return b.fail("the range %s is empty", opts.Range)
	}
	if a.bottom != unbounded && e.rows[len(e.rows)-1] < a.bottom || a.right != unbounded && width <= a.right-a.left {
		b.note("the range is filled only up to " + cellName(e.rows[len(e.rows)-1], a.left+width-1))
	}
	e.cols = indices(a.left, a.left+width)
	b.source, b.excerpt = text.String(), e
	return nil
}
