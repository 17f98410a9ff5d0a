package formats

import (
	"strings"

	"github.com/uninum/uninum/limit"
)

// polHeader is what a .pol file says before its coefficients.
type polHeader struct {
	// terms is −1 if they go on to the end of the file.
	degree, terms int
	// imaginary means that each coefficient has two parts, and pairs that each part is
	// two words: a numerator and a denominator.
	imaginary, pairs bool
}

// isPolCode reports whether text is like dri: dense or sparse; real or complex; integer,
// rational or float.
func isPolCode(text string) bool {
	return len(text) == 3 && strings.ContainsAny(text[:1], "ds") && strings.ContainsAny(text[1:2], "rc") && strings.ContainsAny(text[2:], "iqf")
}

func (p *polReader) readHeader() error {
	first := p.peek()
	if isPolCode(p.text(first)) {
		return p.readCode()
	}
	p.imaginary = true
	for word := first; !word.empty() && isLetter(p.source[word.start]); word = p.peek() {
		length := strings.IndexAny(p.source[p.next:], ";\n")
		if length < 0 || p.source[p.next+length] != ';' {
			return p.errorAt(word.at, `%s is neither a code such as dri nor a keyword with its ";"`, quote(p.text(word)))
		}
		if err := p.readKeyword(p.source[p.next:p.next+length], word.at); err != nil {
			return err
		}
		p.next += length + 1
	}
	if p.degree < 0 {
		return p.errorAt(first.at, `a .pol file begins with a code such as dri, or with keywords such as "Degree=3;"`)
	}
	return nil
}

// readCode reads the older header: a code, the precision, the degree and perhaps the number of terms.
func (p *polReader) readCode() (err error) {
	code := p.text(p.word())
	p.sparse, p.imaginary, p.pairs = code[0] == 's', code[1] == 'c', code[2] == 'q'
	if _, err = p.expect("a precision", isDigits); err == nil {
		p.degree, err = p.count("a degree", limit.Dimension.Int()-1, limit.Dimension.Err())
	}
	if err == nil && p.sparse {
		p.terms, err = p.count("a number of terms", p.degree+1, nil)
	}
	return err
}

func (p *polReader) readKeyword(statement string, at uint32) error {
	key, value, _ := strings.Cut(statement, "=")
	switch key, value = strings.ToLower(strings.TrimSpace(key)), strings.TrimSpace(value); key {
	case "degree":
		if p.degree = parseCount(value); p.degree < 0 {
			return p.errorAt(at, "%s is not a degree", quote(value))
		} else if p.degree >= limit.Dimension.Int() {
			return p.errorAt(at, "%w", errTooLong)
		}
	case "dense", "sparse":
		p.sparse = key == "sparse"
	case "real", "complex":
		p.imaginary = key == "complex"
	case "monomial", "integer", "rational", "floatingpoint", "precision": // every number is read exactly
	case "secular", "chebyshev":
		return p.errorAt(at, "only the monomial basis is read, and this file is %s", key)
	default:
		return p.errorAt(at, "%s is not a keyword of a .pol file", quote(key))
	}
	return nil
}
