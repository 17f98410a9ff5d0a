package formats

import "strings"

// readDisplay reads what MATLAB and Octave show: perhaps a common factor, and then the rows,
// which if they are long come in blocks of columns.
func (p *paste) readDisplay() error {
	var (
		rows     [][]cell
		heading  []string
		at       uint32
		exponent string
	)
	endBlock := func() error {
		width := 0
		if rows == nil {
			rows = make([][]cell, p.rows)
		} else {
			width = len(rows[0])
		}
		if p.rows == 0 || p.rows != len(rows) || heading == nil && width > 0 ||
			heading != nil && (parseCount(heading[1]) != width+1 || max(parseCount(heading[2]), width+1) != width+p.cols) {
			return p.errorAt(at, "this block of %d×%d entries does not fit its heading or the blocks before it", p.rows, p.cols)
		}
		for i := range rows {
			rows[i] = append(rows[i], p.cells[p.rowStart-(p.rows-i)*p.cols:][:p.cols]...)
		}
		p.rows = 0
		return nil
	}
	for p.skip(" \t\n"); p.next < len(p.source); p.skip(" \t\n") {
		end := lineEnd(p.source, p.next)
		line, isFirst := strings.TrimSpace(p.source[p.next:end]), len(p.cells) == 0
		if next := patterns().heading.FindStringSubmatch(line); next != nil {
			if !isFirst {
				if err := endBlock(); err != nil {
					return err
				}
			}
			heading, at = next, uint32(p.next)
		} else if scale := patterns().scale.FindStringSubmatch(line); scale != nil && isFirst {
			exponent = scale[1]
		} else if line != ">>" && (!isFirst || !patterns().kind.MatchString(line)) {
			if err := p.readEntries('\n', ";"); err != nil {
				return err
			}
			continue
		}
		p.next = end
	}
	if err := endBlock(); err != nil {
		return err
	}
	p.cells, p.rows, p.cols = p.cells[:0], len(rows), len(rows[0])
	for _, row := range rows {
		p.cells = append(p.cells, row...)
	}
	if p.hasEntry(func(text string) bool { return strings.Contains(text, ".") }) {
		p.note("a display is rounded, and its digits are read as exact; mat2str(A, 17) gives all of them")
	}
	return p.scale(exponent)
}

// scale appends an exponent, such as e+03, to each number.
func (p *paste) scale(exponent string) error {
	for k := 0; k < len(p.cells) && exponent != ""; k++ {
		c, text := p.cells[k], p.text(p.cells[k])
		switch re, im, complex := cutComplex(text); {
		case isPlainDecimal(text):
			p.cells[k] = p.derive(c.at, text, exponent)
		case complex && isPlainDecimal(re) && isPlainDecimal(im):
			p.cells[k] = p.derive(c.at, re, exponent, strings.Replace("+"+im, "+-", "-", 1), exponent, "i")
		case strings.ContainsAny(text, decimalDigits):
			return p.errorAt(c.at, "%s is not a plain decimal, as those below a common factor are", quote(text))
		}
		if err := p.checkDerived(); err != nil {
			return err
		}
	}
	return nil
}
