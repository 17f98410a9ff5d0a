package formats

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/uninum/uninum/limit"
)

type symmetry uint8

// In the order of symmetryNames.
const (
	general symmetry = iota
	symmetric
	skewSymmetric
	hermitian
)

var symmetryNames = []string{"general", "symmetric", "skew-symmetric", "hermitian"}

const (
	exampleBanner = "%%MatrixMarket matrix coordinate real general"
	// Matrix Market has no labels. They travel in comments, each a Go string.
	rowLabelComment = "% row label "
	colLabelComment = "% column label "
)

// hasBanner reports whether one of the comments that open text is meant as a banner.
func hasBanner(text string) bool {
	for line := range strings.Lines(text) {
		if line = strings.TrimSpace(line); line != "" && (line[0] != '%' || isBanner(line)) {
			return line[0] == '%'
		}
	}
	return false
}

// isBanner also knows a damaged banner. Skipping one as a comment could lose the symmetry.
func isBanner(comment string) bool {
	const longest = 200
	words := strings.Fields(strings.ToLower(strings.TrimLeft(comment[:min(len(comment), longest)], "%")))
	if len(words) == 0 {
		return false
	}
	return strings.HasPrefix(words[0], "matrixmarket") ||
		len(words) <= 6 && (slices.Contains(words, "coordinate") || slices.Contains(words, "array")) &&
			slices.Contains(symmetryNames, words[len(words)-1])
}

// readHeader reads up to and including the size line.
func (m *marketReader) readHeader() error {
	var rowLabels, colLabels []string
	banner := false
	for ; m.next < len(m.source); m.next = lineEnd(m.source, m.next) + 1 {
		line := m.source[skipBlanks(m.source, m.next):lineEnd(m.source, m.next)]
		if line != "" && !isCommentMark(line[0]) {
			break
		}
		switch {
		case strings.HasPrefix(line, rowLabelComment):
			rowLabels = appendQuoted(rowLabels, line[len(rowLabelComment):])
		case strings.HasPrefix(line, colLabelComment):
			colLabels = appendQuoted(colLabels, line[len(colLabelComment):])
		case !banner && isBanner(line):
			banner = true
			if err := m.parseBanner(line); err != nil {
				return m.errorAt(uint32(m.next), "%w", err)
			}
		}
	}
	if !m.nextLine() {
		return m.errorAt(m.lastLine(), "the file ends before the line that gives the size")
	}
	if !banner {
		m.sparse = m.count > 2
		format := map[bool]string{true: "coordinate", false: "array"}[m.sparse]
		m.note("there is no Matrix Market banner; assuming matrix " + format + " real general")
	}
	if err := m.parseSize(); err != nil {
		return err
	}
	if len(rowLabels) == m.rows {
		m.rowLabels = rowLabels
	}
	if len(colLabels) == m.cols {
		m.colLabels = colLabels
	}
	return nil
}

func appendQuoted(labels []string, quoted string) []string {
	if label, err := strconv.Unquote(strings.TrimSpace(quoted)); err == nil {
		return append(labels, label)
	}
	return labels
}

func (m *marketReader) parseBanner(line string) error {
	words := strings.Fields(strings.ToLower(strings.TrimLeft(line, "%")))
	if len(words) != 5 || words[0] != "matrixmarket" {
		return fmt.Errorf("the banner must have five words, as in %q", exampleBanner)
	}
	for i, part := range []struct {
		name    string
		choices []string
	}{
		{"object", []string{"matrix", "vector"}},
		{"format", []string{"coordinate", "array"}},
		{"field", []string{"real", "double", "integer", "unsigned-integer", "complex", "pattern"}},
		{"symmetry", symmetryNames},
	} {
		if word := words[i+1]; !slices.Contains(part.choices, word) {
			return fmt.Errorf("the %s %s is none of %s", part.name, quote(word), strings.Join(part.choices, ", "))
		}
	}
	m.vector, m.sparse = words[1] == "vector", words[2] == "coordinate"
	m.complex, m.pattern = words[3] == "complex", words[3] == "pattern"
	m.symmetry = symmetry(slices.Index(symmetryNames, words[4]))
	switch {
	case m.vector && m.symmetry != general:
		return fmt.Errorf("a vector cannot be %s", words[4])
	case m.pattern && !m.sparse:
		return fmt.Errorf("a pattern cannot be an %s", words[2])
	case m.pattern && m.symmetry == skewSymmetric:
		return fmt.Errorf("a pattern cannot be %s", words[4])
	}
	return nil
}

func (m *marketReader) parseSize() error {
	m.cols = 1
	names, sizes := []string{"rows"}, []*int{&m.rows}
	if !m.vector {
		names, sizes = append(names, "columns"), append(sizes, &m.cols)
	}
	if m.sparse {
		names, sizes = append(names, "entries"), append(sizes, &m.declared)
	}
	at := m.fields[0].at
	if m.count != len(sizes) {
		return m.errorAt(at, "the size line must give: %s", strings.Join(names, ", "))
	}
	for i, size := range sizes {
		if *size = parseCount(m.field(i)); *size < 0 {
			return m.errorAt(m.fields[i].at, "%s is not a number of %s", quote(m.field(i)), names[i])
		}
	}
	if err := checkShape(m.rows, m.cols, !m.sparse); err != nil {
		return m.errorAt(at, "%w", err)
	}
	switch {
	case m.symmetry != general && m.rows != m.cols:
		return m.errorAt(at, "a %s matrix must be square, not %d×%d", symmetryNames[m.symmetry], m.rows, m.cols)
	case m.declared > limit.Entries.Int():
		return m.errorAt(at, "%w", errTooMany)
	case m.sparse:
	case m.symmetry == general:
		m.declared = m.rows * m.cols
	case m.symmetry == skewSymmetric:
		m.declared = m.rows * (m.rows - 1) / 2
	default:
		m.declared = m.rows * (m.rows + 1) / 2
	}
	return nil
}
