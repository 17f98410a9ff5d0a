package formats

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/uninum/uninum/domain"
)

// A polReader reads a polynomial in MPSolve's format, as the column of its coefficients
// from the constant term up.
type polReader struct {
	*builder
	next int
	polHeader
}

// isPol goes by the extension, or else by a header, as standard input needs.
func isPol(b *builder) bool {
	p := &polReader{builder: b}
	first := p.text(p.word())
	return b.extension() == ".pol" || isPolCode(first) && isDigits(p.text(p.word())) ||
		len(first) >= len("degree=") && strings.EqualFold(first[:len("degree=")], "degree=")
}

func readPol(b *builder) error {
	p := &polReader{builder: b, polHeader: polHeader{degree: -1, terms: -1}}
	if err := p.readHeader(); err != nil {
		return err
	}
	p.rows, p.cols = p.degree+1, 1
	if !p.sparse {
		p.terms = p.rows
	}
	seen := map[int]bool{}
	for len(p.cells) < p.terms || p.terms < 0 && !p.peek().empty() {
		if p.sparse {
			power, err := p.count("an exponent", p.degree, nil)
			if err != nil {
				return err
			} else if seen[power] {
				return p.errorAt(uint32(p.next-1), "the exponent %d comes twice", power)
			}
			seen[power], p.places = true, append(p.places, place{row: int32(power)})
		}
		c, err := p.coefficient()
		if err != nil {
			return err
		}
		p.cells = append(p.cells, c)
	}
	if extra := p.peek(); !extra.empty() {
		// MPSolve's own examples have such leftovers.
		p.note(fmt.Sprintf("ignored what follows the last coefficient of degree %d, from line %d on", p.degree, p.line(extra.at)))
	}
	return nil
}

// word returns the next one, which is empty at the end. A comment runs from ! to the
// end of its line.
func (p *polReader) word() cell {
	for p.next < len(p.source) && (p.source[p.next] <= ' ' || p.source[p.next] == '!') {
		if p.next++; p.source[p.next-1] == '!' {
			p.next = lineEnd(p.source, p.next)
		}
	}
	start := p.next
	for p.next < len(p.source) && p.source[p.next] > ' ' && p.source[p.next] != '!' {
		p.next++
	}
	return span(start, p.next)
}

func (p *polReader) peek() cell {
	c := p.word()
	p.next = int(c.start)
	return c
}

// expect returns the next word, which must be what is described.
func (p *polReader) expect(what string, fits func(string) bool) (cell, error) {
	c := p.word()
	switch {
	case c.empty():
		return c, p.errorAt(uint32(len(strings.TrimRight(p.source, " \t\n"))), "the file ends where %s should be", what)
	case !fits(p.text(c)):
		return c, p.errorAt(c.at, "%s is not %s", quote(p.text(c)), what)
	}
	return c, nil
}

// count reads a number up to most. The error for more is past, unless that is nil.
func (p *polReader) count(what string, most int, past error) (int, error) {
	c, err := p.expect(what, isDigits)
	n := parseCount(p.text(c))
	if err == nil && n > most {
		err = p.errorAt(c.at, "%s is %w for %s", quote(p.text(c)), cmp.Or(past, fmt.Errorf("%w of %d", domain.ErrLimit, most)), what)
	}
	return n, err
}

func (p *polReader) coefficient() (cell, error) {
	re, err := p.number()
	if err != nil || !p.imaginary {
		return re, err
	}
	im, err := p.number()
	if err != nil || isZero(p.text(im)) {
		return re, err
	}
	sign := "+"
	negative, size := cutSign(p.text(im))
	if negative {
		sign = "-"
	}
	return p.derive(re.at, p.text(re), sign, size, "i"), nil
}

func (p *polReader) number() (cell, error) {
	if !p.pairs {
		return p.expect("a coefficient", func(text string) bool { return isReal(text) && domain.InfinitySign(text) == 0 })
	}
	num, err := p.expect("a numerator", isInteger)
	if err != nil {
		return num, err
	}
	den, err := p.expect("a denominator", func(text string) bool { return isInteger(text) && !isZero(text) })
	if err != nil {
		return den, err
	}
	sign := ""
	above, numerator := cutSign(p.text(num))
	below, denominator := cutSign(p.text(den))
	if above != below {
		sign = "-"
	}
	return p.derive(num.at, sign, numerator, "/", denominator), nil
}
