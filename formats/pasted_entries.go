package formats

import (
	"regexp"
	"strings"
	"sync"

	"github.com/uninum/uninum/limit"
)

// readEntries reads up to and including closer. Each byte of rowEnds ends a row, as closer does.
func (p *paste) readEntries(closer byte, rowEnds string) error {
	for afterEntry := false; ; {
		switch c := p.peek(); {
		case c == closer || c == 0 && closer == '\n':
			p.next = min(p.next+1, len(p.source))
			return p.endRow()
		case strings.IndexByte(rowEnds, c) >= 0:
			if err := p.endRow(); err != nil {
				return err
			}
			p.next, afterEntry = p.next+1, false
		case isBlank(c) || c == '\n':
			p.next++
		case c == ',' || c == '|' && closer == '>':
			if !afterEntry {
				return p.errorAt(uint32(p.next), "an entry is missing before this comma")
			}
			p.next, afterEntry = p.next+1, false
		case c == '%' || c == '#' && strings.HasPrefix(p.source[p.next:], "# "):
			p.next = lineEnd(p.source, p.next)
		case strings.HasPrefix(p.source[p.next:], "..."):
			// MATLAB continues a row in this way.
			after := skipBlanks(p.source, p.next+3)
			if !strings.Contains(rowEnds, "\n") || !strings.HasPrefix(p.source[after:], "\n") {
				return p.unexpected("an entry")
			}
			p.next = after + 1
		default:
			if err := p.readEntry(closer, rowEnds); err != nil {
				return err
			}
			afterEntry = true
		}
	}
}

func (p *paste) endRow() error {
	width := len(p.cells) - p.rowStart
	if width == 0 {
		return nil
	}
	if p.rows++; p.rows > 1 && width != p.cols {
		return p.errorAt(p.cells[p.rowStart].at, "row %d has %s and row 1 has %d", p.rows, countEntries(width), p.cols)
	}
	p.cols, p.rowStart = width, len(p.cells)
	return nil
}

func (p *paste) readEntry(closer byte, rowEnds string) error {
	start, spaces := p.next, " \t\n"
	if closer == '\n' || strings.Contains(rowEnds, "\n") {
		spaces = " \t"
	}
	end := p.wordEnd(start)
	if end == start {
		return p.unexpected("an entry or " + quote(string(closer)))
	}
	for last := p.source[start:end]; ; {
		p.next = end
		p.skip(spaces)
		word := p.source[p.next:p.wordEnd(p.next)]
		// In Mathematica only a comma ends an entry. NumPy pads a real part, and never omits it.
		padded := (rowEnds == "" || p.inCall) && strings.HasSuffix(word, "j") && strings.IndexAny(word, "+-") == 0 && isReal(last) && isReal(word[:len(word)-1])
		if word == "" || closer != '}' && !padded && !continues(last, word) {
			break
		}
		last, end = word, p.next+len(word)
	}
	if len(p.cells) >= limit.Entries.Int() {
		return p.errorAt(uint32(start), "%w", errTooMany)
	}
	c, text := span(start, end), p.source[start:end]
	if !isReal(text) {
		if strings.IndexAny(text, "[{") == 0 && !isInterval(text) && !strings.ContainsAny(text, "ixyzw") {
			return p.errorAt(c.at, "%s is not an entry; a matrix has two dimensions", quote(text))
		}
		if usual := usualSpelling(text); usual != text {
			c = p.derive(c.at, usual)
		}
	}
	p.cells, p.next = append(p.cells, c), end
	return nil
}

// wordEnd goes up to a space, a separator or a closing bracket that is not inside brackets.
func (p *paste) wordEnd(at int) int {
	for depth := 0; at < len(p.source); at++ {
		switch p.source[at] {
		case '(', '[', '{':
			depth++
		case ')', ']', '}':
			if depth--; depth < 0 {
				return at
			}
		case ' ', '\t', '\n', ',', ';', '|', '>':
			if depth == 0 {
				return at
			}
		}
	}
	return at
}

// continues reports whether two words with a space between them are one entry, as 1 + 2i and
// GP's 1.5 E-30 are, and 1 -2 is not.
func continues(last, word string) bool {
	isOperator := func(c byte) bool { return strings.IndexByte("+-*/^", c) >= 0 }
	exponent := len(word) > 1 && word[0] == 'E' && (word[1] == '-' || word[1]-'0' < 10)
	return isOperator(last[len(last)-1]) || len(word) == 1 && isOperator(word[0]) || exponent
}

type rewrite struct {
	// The pattern cannot match unless the text has the clue.
	clue    string
	pattern *regexp.Regexp
	with    string
}

var rewrites = sync.OnceValue(func() []rewrite {
	rule := func(clue, pattern, with string) rewrite { return rewrite{clue, regexp.MustCompile(pattern), with} }
	return []rewrite{
		rule("\\", `\\\s+`, ""),
		rule("`", "`+[\\d.]*", ""),
		rule("*^", `\*\^`, "e"),
		rule("E", `\s+E`, "e"),
		rule(" ", `([\w.)])\s+([\w.(])`, "$1*$2"),
		rule("\n", `([\w.)])\s+([\w.(])`, "$1*$2"),
		rule("", `\s+`, ""),
		rule("Interval", `^Interval\[\{(.*)\}\]$`, "[$1]"),
		rule("F", `^(?:Fraction\((-?\d+),(\d+)\))$`, "$1/$2"),
		rule("np.", `^np\.[a-z]+\d+\((.*)\)$`, "$1"),
		rule("nf", `(?:np\.|numpy\.)inf|Float\(infinity\)|\b[Ii]nfinity\b`, "inf"),
		rule("oo", `\boo\b`, "inf"),
		rule("ue", `^[Tt]rue$`, "1"),
		rule("se", `^(false|False)$`, "0"),
		rule("I", `\(([\d./]+)\*I\)`, "$1*I"),
		rule("I", `\(([\d./]+)\)\*I$`, "$1*I"),
		rule("I", `(^|[-+])I(/\d+)?$`, "${1}1*I$2"),
		rule("I", `(^|[-+])(\d+)\*I(/\d+)$`, "$1$2$3*I"),
		rule("*", `([\d.])\*(?:I|1[ij])$`, "${1}i"),
	}
})

// usualSpelling returns an entry of another program as the domains read it.
func usualSpelling(text string) string {
	if isComplex(text) {
		return text
	}
	for _, r := range rewrites() {
		if strings.Contains(text, r.clue) {
			text = r.pattern.ReplaceAllString(text, r.with)
		}
	}
	return text
}
