package formats

import (
	"regexp"
	"strings"
	"sync"
)

// A paste is a matrix in the syntax of MATLAB, NumPy, Mathematica, Maple or PARI/GP.
type paste struct {
	*builder
	// next is the first unread byte, and rowStart the first cell of the unfinished row.
	next, rowStart int
	// intervals means that entries may be intervals.
	intervals bool
	// inCall means that only commas separate the entries, as in array(…).
	inCall bool
}

type pastePatterns struct{ lead, call, options, display, heading, scale, kind, complexes *regexp.Regexp }

var patterns = sync.OnceValue(func() pastePatterns {
	return pastePatterns{
		lead:      regexp.MustCompile(`^(?:\s*[#%](?:[^\d\n].*)?\n)*\s*(?:>>>? *|\? +)?((?:[\pL_%][\w.]*|Out ?\[\d+\](?://\w+)?) *:?=|Out ?\[\d+\]:)?\s*`),
		call:      regexp.MustCompile(`^(?:np\.|numpy\.)?(array|matrix|Matrix|Mat|Vector(?:\[row\]|\[column\])?)\(\s*(?:(\d+)\s*,\s*(?:(\d+)\s*,\s*)?)?`),
		options:   regexp.MustCompile(`^(?:\s*,\s*(?:(?:dtype|datatype|order)\s*=\s*[\w.'"<>\[\]]+|storage\s*=\s*rectangular|shape\s*=\s*\[\]))*\s*\)`),
		display:   regexp.MustCompile(`^(?:Columns? \d+(?: (?:through|and) \d+)?:?|1\.0+e[-+]\d+ +\*) *\n`),
		heading:   regexp.MustCompile(`^Columns? (\d+)(?: (?:through|and) (\d+))?:?$`),
		scale:     regexp.MustCompile(`^1\.0+(e[-+]\d+) +\*$`),
		complexes: regexp.MustCompile(`^\[(?:\s*-?\d+\.\d* *[-+]\d+\.\d*j)+\s*\]`),
		kind:      regexp.MustCompile(`^(?:\d+[×x]\d+ [a-z][\w ]+|(?:Diagonal|Permutation) Matrix)$`),
	}
})

// head is as much of a text as a pattern needs to see.
func head(text string) string { return text[:min(len(text), 4096)] }

// findPaste returns the reader of the pasted matrix that text is, or nil, and where that begins.
func findPaste(text string) (read func(*paste) error, start int) {
	// Most files are settled without the patterns.
	if first := head(text); !strings.ContainsAny(first, "[{<(=*") && !strings.Contains(first, "Column") {
		return nil, 0
	}
	lead := patterns().lead.FindStringSubmatch(head(text))
	start, named := len(lead[0]), lead[1] != ""
	body := strings.TrimRight(text[start:], " \t\n;:")
	firstLine := strings.TrimSpace(body[:lineEnd(body, 0)])
	switch {
	case body == "" || strings.EqualFold(lead[1], "sep="):
		return nil, 0
	case patterns().call.MatchString(head(body)), body[0] == '{' && !strings.Contains(firstLine, `"`), body[0] == '<' && strings.HasSuffix(body, ">"):
		return (*paste).readExpression, start
	case body[0] == '[':
		end := closingBracket(body, 0)
		if end < 0 && (named || strings.HasPrefix(body, "[[")) || end > 0 && strings.Trim(body[end+1:], "~.'") == "" {
			return (*paste).readExpression, start
		}
		if end == len(firstLine)-1 && !isInterval(firstLine) && strings.HasSuffix(body, "]") && strings.HasPrefix(strings.TrimSpace(body[end+1:]), "[") {
			return (*paste).readBracketedLines, start
		}
	case named && strings.HasSuffix(strings.TrimRight(lead[0], " \t"), "\n"), patterns().display.MatchString(head(body)):
		return (*paste).readDisplay, start
	}
	return nil, 0
}

// readPasted reports whether the source is a pasted matrix, and if so reads it.
func (b *builder) readPasted(intervals bool) (found bool, err error) {
	read, start := findPaste(b.source)
	if read == nil || intervals && isInterval(strings.TrimSpace(b.source)) {
		return false, nil
	}
	p := &paste{builder: b, next: start, intervals: intervals}
	if err := read(p); err != nil {
		return true, err
	}
	if p.skip(" \t\n;:"); p.next < len(b.source) {
		return true, p.unexpected("the end of the matrix")
	}
	if b.rows == 0 {
		return true, b.fail("%w", errNoEntries)
	}
	if err := checkShape(b.rows, b.cols, true); err != nil {
		return true, b.fail("%w", err)
	}
	return true, (&sheet{builder: b, opts: Options{DecimalPoint: true}}).respell()
}

func (p *paste) peek() byte {
	if p.next < len(p.source) {
		return p.source[p.next]
	}
	return 0
}

func (p *paste) skip(set string) {
	for strings.IndexByte(set, p.peek()) >= 0 {
		p.next++
	}
}

func (p *paste) accept(text string) bool {
	found := strings.HasPrefix(p.source[p.next:], text)
	if found {
		p.next += len(text)
	}
	return found
}

func (p *paste) unexpected(wanted string) error {
	switch rest := p.source[p.next:]; {
	case rest == "":
		return p.errorAt(uint32(p.next), "the text ends before %s", wanted)
	case strings.HasPrefix(rest, "..."):
		return p.errorAt(uint32(p.next), "... stands for entries that were left out; print the whole matrix, or save it to a file")
	default:
		return p.errorAt(uint32(p.next), "expected %s, not %s", wanted, quote(rest[:lineEnd(rest, 0)]))
	}
}

// readExpression reads a list, perhaps inside a call such as array(…, dtype=int) or Matrix(2, 2, …).
func (p *paste) readExpression() error {
	call := patterns().call.FindStringSubmatch(head(p.source[p.next:]))
	if call == nil {
		return p.readList(p.peek() == '{')
	}
	start, name := uint32(p.next), call[1]
	p.next, p.inCall = p.next+len(call[0]), true
	if name == "Mat" && p.peek() != '[' {
		if err := p.readEntries(')', ""); err != nil {
			return err
		}
		p.next--
	} else if err := p.readList(name == "array" || name == "Vector" || name == "Vector[column]"); err != nil {
		return err
	}
	tail := patterns().options.FindString(head(p.source[p.next:]))
	if p.next += len(tail); tail == "" {
		return p.unexpected(`")"`)
	}
	rows, cols := parseCount(call[2]), parseCount(call[3])
	switch {
	case call[2] == "" || call[3] == "" && (name[0] == 'V' && rows == len(p.cells) || rows == p.rows && p.rows == p.cols):
	case p.rows == 1 && rows > 0 && p.cols%rows == 0 && p.cols/rows == cols:
		p.rows, p.cols = rows, cols
	case rows != p.rows || cols != p.cols:
		return p.errorAt(start, "the entries form a %d×%d matrix, which is not the stated size", p.rows, p.cols)
	}
	return nil
}

var closers = map[byte]byte{'[': ']', '{': '}', '<': '>'}

// readList reads a list of entries or of rows, and a mark of transposition after it.
func (p *paste) readList(flatIsColumn bool) (err error) {
	start, opener := p.next, p.peek()
	closer, ok := closers[opener]
	if !ok {
		return p.unexpected("a list")
	}
	p.next++
	p.skip(" \t\n")
	transposed := flatIsColumn
	switch rest := p.source[start:]; {
	case p.peek() == opener && (opener != '[' || p.inCall && !strings.Contains(strings.TrimRight(rest, "; \t\n"), ";") && !p.isMat(start) || p.listsRows(start)):
		transposed, err = p.readRows(opener, closer)
	case opener == '<' && !strings.Contains(rest[:max(strings.IndexByte(rest, '>'), 0)], ";"):
		transposed, err = true, p.readEntries(closer, "|")
	case opener == '[' && !p.inCall && isPaddedVector(rest):
		p.note("the entries are read as NumPy prints complex numbers; with commas, 1.5 +2.5j is two")
		err = p.readEntries(closer, "")
	case opener == '[' && !p.inCall:
		err = p.readEntries(closer, ";\n")
	default:
		err = p.readEntries(closer, ";")
	}
	if err != nil {
		return err
	}
	if p.peek() == '\'' && p.IsComplex() {
		return p.errorAt(uint32(p.next), "' would also conjugate the entries; write .' to transpose them")
	}
	if marked := p.accept("~") || p.accept(".'") || p.accept("'"); marked != transposed {
		p.transpose()
	}
	return nil
}

// isPaddedVector holds for [1. +2.j 3.5+1.j]. NumPy pads every real part but the longest.
func isPaddedVector(text string) bool {
	var padded, unpadded bool
	list := patterns().complexes.FindString(text)
	for at := 1; at < len(list); at++ {
		if list[at] == '+' || list[at] == '-' {
			before := strings.TrimRight(list[:at], " ")
			if last := before[len(before)-1]; last == '.' || last-'0' < 10 {
				padded, unpadded = padded || len(before) < at, unpadded || len(before) == at
			}
		}
	}
	return padded && unpadded
}

// isMat holds inside GP's Mat(…), which has no lists of rows.
func (p *paste) isMat(start int) bool { return strings.HasSuffix(p.source[:start], "Mat(") }

// listsRows tells [[1,2],[3,4]] from a literal whose entries are intervals.
func (p *paste) listsRows(start int) bool {
	end := closingBracket(p.source, start)
	if end < 0 {
		return true
	}
	if strings.Contains(p.source[start:end], ";") || p.isMat(start) {
		return false
	}
	for rest := strings.TrimSpace(p.source[start+1 : end]); rest != ""; {
		length := strings.IndexByte(rest, ']') + 1
		if rest[0] != '[' {
			return false
		}
		if !isInterval(rest[:length]) {
			return true
		}
		lower, upper, _ := strings.Cut(rest[1:length-1], ",")
		after, comma := strings.CutPrefix(strings.TrimSpace(rest[length:]), ",")
		if rest = strings.TrimSpace(after); !comma && rest != "" {
			return false
		}
		x, _ := toFloat(strings.TrimSpace(lower), 64)
		if y, _ := toFloat(strings.TrimSpace(upper), 64); x > y {
			return true
		}
	}
	if p.intervals {
		p.note("the pairs are read as intervals; for rows of numbers, write array([[…]]) or [1,2;3,4]")
	} else {
		p.note("the pairs are read as rows; for intervals, leave out the outer brackets")
	}
	return !p.intervals
}

// readRows reads lists up to closer. In Maple's <…>, a bar sets things side by side, and a
// comma one above the other.
func (p *paste) readRows(opener, closer byte) (areColumns bool, err error) {
	start, barInside := p.next, false
	for !p.accept(string(closer)) {
		row := p.next
		if !p.accept(string(opener)) {
			return false, p.unexpected("a row or " + quote(string(closer)))
		}
		if err := p.readEntries(closer, ""); err != nil {
			return false, err
		}
		if p.cols == 0 || p.cells[len(p.cells)-1].at < uint32(row) {
			return false, p.errorAt(uint32(row), "this row is empty")
		}
		barInside = barInside || strings.Contains(p.source[row:p.next], "|")
		p.skip(" \t\n")
		areColumns = !p.accept(",") && opener == '<' && p.accept("|") || areColumns
		p.skip(" \t\n")
	}
	if opener == '<' && areColumns == barInside && (barInside || p.rows > 1 && p.cols > 1) {
		return false, p.errorAt(uint32(start), "write the rows as <<1|2>,<3|4>>, or the columns as <<1,3>|<2,4>>")
	}
	return areColumns || opener == '<' && !barInside && p.rows == 1, nil
}

// readBracketedLines reads what GP displays: each row in brackets.
func (p *paste) readBracketedLines() error {
	for p.accept("[") {
		if err := p.readEntries(']', ""); err != nil {
			return err
		}
		p.skip(" \t\n")
	}
	return nil
}

func (p *paste) transpose() {
	cells := make([]cell, len(p.cells))
	for k, c := range p.cells {
		cells[k%p.cols*p.rows+k/p.cols] = c
	}
	p.cells, p.rows, p.cols = cells, p.cols, p.rows
}
