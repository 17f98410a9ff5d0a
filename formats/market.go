package formats

import (
	"fmt"
	"strings"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/limit"
)

type marketReader struct {
	fieldReader
	vector, pattern bool
	symmetry        symmetry
	// declared is the number of entry lines that the header promises.
	declared int
	// one is the value of every entry of a pattern.
	one cell
	// oddDiagonal is set once a diagonal entry has contradicted the symmetry.
	oddDiagonal bool
}

func readMarket(b *builder) error {
	m := &marketReader{fieldReader: fieldReader{builder: b}}
	if err := m.readHeader(); err != nil {
		return err
	}
	if err := m.readEntries(); err != nil {
		return err
	}
	m.byColumn, m.symmetric = !m.sparse, m.mirrorsUnchanged()
	switch {
	case m.symmetry == general:
		return nil
	case m.sparse:
		return m.mirrorCoordinates()
	}
	m.mirrorArray()
	return nil
}

// layout names the fields of an entry's line.
func (m *marketReader) layout() []string {
	var names []string
	if m.sparse {
		names = append(names, "row")
	}
	if m.sparse && !m.vector {
		names = append(names, "column")
	}
	switch {
	case m.pattern:
		return names
	case m.complex:
		return append(names, "real part", "imaginary part")
	}
	return append(names, "value")
}

func (m *marketReader) readEntries() error {
	layout := m.layout()
	// Each field takes two bytes, so the file bounds what a header can reserve.
	room := min(m.declared, len(m.source)/(2*len(layout)))
	m.cells = make([]cell, 0, room)
	if m.sparse {
		m.places = make([]place, 0, room)
	}
	if m.pattern {
		m.one = m.derive(0, "1")
	}
	m.readRegularEntries()
	for m.nextLine() {
		switch {
		case len(m.cells) == m.declared:
			return m.errorAt(m.fields[0].at, "the header promises %s, and here is one more", countEntries(m.declared))
		case m.count < len(layout):
			return m.errorAt(m.fields[m.count-1].end, "the line ends before its %s", layout[m.count])
		case m.count > len(layout):
			return m.errorAt(m.fields[len(layout)].at, "a line of this file must hold only: %s", strings.Join(layout, ", "))
		}
		if m.sparse {
			if err := m.readPlace(); err != nil {
				return err
			}
		}
		value, err := m.value()
		if err != nil {
			return err
		}
		m.cells = append(m.cells, value)
	}
	if len(m.cells) < m.declared {
		return m.errorAt(m.lastLine(), "the file ends after %s, and its header promises %d", countEntries(len(m.cells)), m.declared)
	}
	return nil
}

func (m *marketReader) readPlace() error {
	row, col := parseCount(m.field(0)), 1
	if row < 1 || row > m.rows {
		return m.errorAt(m.fields[0].at, "%s is not a row from 1 to %d", quote(m.field(0)), m.rows)
	}
	if !m.vector {
		if col = parseCount(m.field(1)); col < 1 || col > m.cols {
			return m.errorAt(m.fields[1].at, "%s is not a column from 1 to %d", quote(m.field(1)), m.cols)
		}
	}
	m.places = append(m.places, place{int32(row - 1), int32(col - 1)})
	return nil
}

// value returns the entry that ends the current line. Text that will be joined
// or negated must be a real number, or the result could mean something else.
func (m *marketReader) value() (cell, error) {
	last := m.count - 1
	switch {
	case m.pattern:
		return cell{m.one.start, m.one.end, m.fields[0].at}, nil
	case m.symmetry == skewSymmetric && !m.complex:
		return m.fields[last], m.checkReal(last)
	case !m.complex:
		return m.fields[last], nil
	}
	for i := last - 1; i <= last; i++ {
		if err := m.checkReal(i); err != nil {
			return cell{}, err
		}
	}
	return m.compose(m.fields[last-1].at, m.field(last-1), m.field(last), false, false), nil
}

func (m *marketReader) checkReal(i int) error {
	if isReal(m.field(i)) {
		return nil
	}
	return m.errorAt(m.fields[i].at, "%s is %w", quote(m.field(i)), domain.ErrSyntax)
}

// compose returns a cell like 1.5-2i, with either part negated on request. The
// real part re stands at byte at. An imaginary part that is zero is left out.
func (m *marketReader) compose(at uint32, re, im string, negateRe, negateIm bool) cell {
	reNegative, reSize := cutSign(re)
	imNegative, imSize := cutSign(im)
	reSign, imSign := "", "+"
	if reNegative != negateRe && !isZero(re) {
		reSign = "-"
	}
	if imNegative != negateIm {
		imSign = "-"
	}
	switch {
	case !isZero(im):
		return m.derive(at, reSign, reSize, imSign, imSize, "i")
	case negateRe:
		return m.derive(at, reSign, reSize)
	}
	return span(int(at), int(at)+len(re))
}

// parts reads again, from the source, the real and imaginary parts of c.
func (m *marketReader) parts(c cell) (re, im string) {
	m.next = int(c.at)
	if m.nextLine(); m.complex {
		return m.field(0), m.field(1)
	}
	return m.field(0), "0"
}

func (m *marketReader) mirrorsUnchanged() bool {
	return m.symmetry == symmetric || m.symmetry == hermitian && !m.complex
}

// mirror returns the entry across the diagonal from c.
func (m *marketReader) mirror(c cell) cell {
	if m.mirrorsUnchanged() {
		return c
	}
	re, im := m.parts(c)
	return m.compose(c.at, re, im, m.symmetry == skewSymmetric, true)
}

// checkDiagonal notes the first diagonal entry that is not its own mirror image.
func (m *marketReader) checkDiagonal(c cell) {
	if m.mirrorsUnchanged() || m.oddDiagonal {
		return
	}
	if re, im := m.parts(c); !isZero(im) || m.symmetry == skewSymmetric && !isZero(re) {
		m.oddDiagonal = true
		m.note(fmt.Sprintf("line %d: a %s matrix cannot have %s on its diagonal; the diagonal is kept as written",
			m.line(c.at), symmetryNames[m.symmetry], quote(m.text(c))))
	}
}

// mirrorArray expands the lower triangle, which comes column by column.
func (m *marketReader) mirrorArray() {
	n, lower, zero := m.rows, m.cells, m.derive(0, "0")
	m.cells = make([]cell, n*n)
	for j := range n {
		m.cells[j*n+j] = zero
		if m.symmetry != skewSymmetric {
			m.checkDiagonal(lower[0])
			m.cells[j*n+j], lower = lower[0], lower[1:]
		}
		for i := j + 1; i < n; i++ {
			m.cells[j*n+i], m.cells[i*n+j], lower = lower[0], m.mirror(lower[0]), lower[1:]
		}
	}
}

func (m *marketReader) mirrorCoordinates() error {
	var above, below int
	for _, p := range m.places {
		if p.row < p.col {
			above++
		} else if p.row > p.col {
			below++
		}
	}
	total := len(m.cells) + above + below
	if total > limit.Entries.Int() {
		return &Error{Name: m.name, Err: errTooMany}
	}
	if above > 0 {
		if err := m.checkOneSided(); err != nil {
			return err
		}
		m.note(fmt.Sprintf("a %s file should list the lower triangle; mirrored %s from above the diagonal",
			symmetryNames[m.symmetry], countEntries(above)))
	}
	cells, places := make([]cell, 0, total), make([]place, 0, total)
	for k, p := range m.places {
		c := m.cells[k]
		cells, places = append(cells, c), append(places, p)
		if p.row == p.col {
			m.checkDiagonal(c)
			continue
		}
		cells, places = append(cells, m.mirror(c)), append(places, place{p.col, p.row})
	}
	m.cells, m.places = cells, places
	return nil
}

// checkOneSided refuses an entry that is listed on both sides of the diagonal,
// since mirroring would count it twice.
func (m *marketReader) checkOneSided() error {
	seen := make(map[place]uint32, len(m.places))
	for k, p := range m.places {
		if other, both := seen[place{p.col, p.row}]; both && p.row != p.col {
			return m.errorAt(m.cells[k].at, "a %s file lists entry (%d, %d) here and (%[3]d, %[2]d) on line %[4]d; "+
				"keep one triangle, or write general in the banner", symmetryNames[m.symmetry], p.row+1, p.col+1, m.line(other))
		}
		seen[p] = m.cells[k].at
	}
	return nil
}
