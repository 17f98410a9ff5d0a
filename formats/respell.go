package formats

import (
	"math/big"
	"slices"
	"strings"

	"github.com/uninum/uninum/limit"
)

// groupMarks separate thousands whatever the decimal mark is.
var groupMarks = []string{" ", "\u00a0", "\u202f", "\u2009", "'", "’"}

// readLocal returns the usual spelling of a number that is written with that decimal mark, and
// perhaps with its thousands in groups or as a percentage.
func readLocal(text string, decimalMark byte) (usual string, ok bool) {
	text, percent := strings.CutSuffix(text, "%")
	if percent {
		text = strings.TrimSpace(text)
	}
	negative, text := cutSign(text)
	whole, rest := cutDigits(text, false)
	otherMark := "."
	if decimalMark == '.' {
		otherMark = ","
	}
	mark, mayGroup := otherMark, whole != "" && len(whole) <= 3 && whole[0] != '0'
	if at := slices.IndexFunc(groupMarks, func(mark string) bool { return strings.HasPrefix(rest, mark) }); at >= 0 {
		mark = groupMarks[at]
	}
	for mayGroup && strings.HasPrefix(rest, mark) {
		group, after := cutDigits(rest[len(mark):], false)
		if len(group) != 3 || len(whole) > maxGroupedDigits {
			return "", false
		}
		whole, rest = whole+group, after
	}
	if strings.Contains(rest, otherMark) || percent && strings.ContainsAny(rest, "eEdD") || strings.ContainsAny(rest, "/xX") {
		return "", false
	}
	if rest != "" && rest[0] == decimalMark {
		usual = whole + "." + rest[1:]
	} else {
		usual = whole + rest
	}
	if _, after, ok := cutReal(usual); !ok || after != "" || usual[0] != '.' && usual[0]-'0' > 9 || whole == "" && decimalMark == ',' {
		return "", false
	}
	if percent {
		usual += "e-2"
	}
	if negative {
		usual = "-" + usual
	}
	return usual, true
}

// maxGroupedDigits keeps the joining of groups linear.
const maxGroupedDigits = 300

// isLocal reports whether [readLocal] reads text with some decimal mark.
func isLocal(text string) bool {
	if _, rest := cutSign(text); rest == "" || rest[0]-'0' > 9 && rest[0] != '.' {
		return false
	}
	_, withPoint := readLocal(text, '.')
	_, withComma := readLocal(text, ',')
	return withPoint || withComma
}

// readCompound returns the usual spelling of a complex number such as (1+2j) or 1 + 2*I, and of
// an interval such as 2 ± 0.1.
func readCompound(text string) (usual string, ok bool) {
	for _, mark := range []string{"±", "+/-"} {
		if middle, radius, found := strings.Cut(text, mark); found {
			return readMidpointRadius(strings.TrimSpace(middle), strings.TrimSpace(radius))
		}
	}
	if strings.HasPrefix(text, "(") && strings.HasSuffix(text, ")") {
		text = text[1 : len(text)-1]
	}
	if text == "" || !strings.ContainsAny(text[len(text)-1:], "ijIJ") {
		return "", false
	}
	parts := strings.Fields(strings.TrimSuffix(strings.TrimSpace(text[:len(text)-1]), "*"))
	for k := 1; k < len(parts); k++ {
		if !strings.ContainsAny(parts[k-1][len(parts[k-1])-1:]+parts[k][:1], "+-") {
			return "", false
		}
	}
	usual = strings.Join(parts, "") + "i"
	return usual, isComplex(usual) && strings.ContainsAny(usual, decimalDigits)
}

func readMidpointRadius(middle, radius string) (usual string, ok bool) {
	const longest = 1000
	if !isPlainDecimal(middle) || !isPlainDecimal(radius) || radius[0] == '-' || len(middle)+len(radius) > longest {
		return "", false
	}
	m, _ := new(big.Rat).SetString(middle) // plain decimals always parse
	r, _ := new(big.Rat).SetString(radius)
	show := func(x *big.Rat) string {
		digits, _ := x.FloatPrec()
		return x.FloatString(digits)
	}
	return "[" + show(new(big.Rat).Sub(m, r)) + "," + show(m.Add(m, r)) + "]", true
}

// respell rewrites the cells that no domain would read as they are. One decimal mark holds for
// the whole table, and a number that it leaves in doubt is an error.
func (s *sheet) respell() error {
	mayGroupByPoints := s.delimiter == ';' && !s.opts.DecimalPoint
	if !s.opts.DecimalComma && !mayGroupByPoints && !s.hasEntry(func(text string) bool { return !isReal(text) }) {
		return nil
	}
	mark, err := s.decimalMark()
	if err != nil {
		return err
	}
	for k, c := range s.cells {
		text := s.text(c)
		if mark == '.' && isReal(text) || s.mayBeCutWrongly(c) {
			continue
		}
		usual, ok := readLocal(text, mark)
		if !ok && mark == ',' && strings.Contains(text, ".") && !s.isDerived(c) {
			return s.errorAt(c.at, "%s has a point that does not group thousands, but --decimal-comma is given", quote(text))
		}
		if !ok && mark == ',' {
			text = strings.ReplaceAll(text, ",", ".")
		}
		if !ok {
			usual, ok = readCompound(text)
		}
		if ok && usual != s.text(c) {
			s.cells[k] = s.derive(c.at, usual)
		}
	}
	return s.checkDerived()
}

// mayBeCutWrongly holds for a cell such as 1 234 beside a guessed comma or tab.
func (s *sheet) mayBeCutWrongly(c cell) bool {
	text := s.text(c)
	hasMark := func(mark string) bool { return strings.Contains(text, mark) }
	inDoubt := s.delimiter == '\t' && hasMark(" ") || s.delimiter == ',' && !hasMark(".") && slices.ContainsFunc(groupMarks, hasMark)
	return inDoubt && s.guessed && !c.isQuoted() && isLocal(text) && !strings.HasSuffix(text, "%")
}

// decimalMark goes by the options, and then by the numbers that only one mark can explain.
func (s *sheet) decimalMark() (byte, error) {
	switch {
	case s.opts.DecimalComma:
		return ',', nil
	case s.opts.DecimalPoint:
		return '.', nil
	}
	var points, commas, doubtfulPoints, doubtfulCommas []cell // the first of each
	for _, c := range s.cells {
		text := s.text(c)
		kind := &points
		point, comma := strings.LastIndexByte(text, '.'), strings.LastIndexByte(text, ',')
		switch {
		case point == comma || s.isDerived(c) || points != nil && comma < 0 || commas != nil && comma > point:
			continue
		case isLocal(text):
			_, withPoint := readLocal(text, '.')
			if _, withComma := readLocal(text, ','); withComma && !withPoint {
				kind = &commas
			} else if withComma && strings.Contains(text, ",") {
				kind = &doubtfulCommas
			} else if withComma {
				kind = &doubtfulPoints
			}
		case point < 0:
			continue
		}
		if *kind == nil {
			*kind = []cell{c}
		}
	}
	// The single line 1,2;3,4 is also a literal.
	likeLiteral := s.delimiter == ';' && !strings.Contains(strings.TrimSpace(s.source), "\n")
	switch {
	case commas != nil && (points != nil || likeLiteral):
		return 0, s.errorAt(commas[0].at, "%s is not a number here; give --decimal-comma if all decimal marks are commas", quote(s.text(commas[0])))
	case commas != nil:
		s.note("commas are read as decimal marks")
		return ',', nil
	case doubtfulCommas != nil && points == nil:
		return 0, s.errorAt(doubtfulCommas[0].at, "%s may be a fraction or thousands; give --decimal-comma for the one, or --decimal-point for the other",
			quote(s.text(doubtfulCommas[0])))
	case doubtfulCommas != nil:
		s.note("commas are read as separators of thousands")
	case doubtfulPoints != nil && points == nil && s.delimiter == ';':
		s.note("the point of " + quote(s.text(doubtfulPoints[0])) + " is read as a decimal mark (with --decimal-comma it groups thousands)")
	}
	return '.', nil
}

func (t *Table) isDerived(c cell) bool { return int(c.end) > len(t.source) }

// checkDerived keeps the offsets of cells within 32 bits.
func (b *builder) checkDerived() error {
	if b.pending.Len() > limit.Size.Int() {
		return &Error{Name: b.name, Err: errTooLarge}
	}
	return nil
}
