package formats

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"sync/atomic"

	"github.com/uninum/uninum/internal/kernel/parallel"
)

// Language is a program that reads a matrix in a syntax of its own.
type Language string

// The languages that [WritePasted] knows.
const (
	MATLAB      Language = "matlab"
	NumPy       Language = "numpy"
	Mathematica Language = "mathematica"
	Maple       Language = "maple"
	PARI        Language = "pari"
)

type syntax struct {
	name                      string
	open, betweenRows, close  string
	infinity, exponent, unit  string
	onlyFloats, hasIntervals  bool
	hasPAdics, wrapsSingleRow bool
}

func syntaxes() map[Language]syntax {
	return map[Language]syntax{
		MATLAB: {name: "MATLAB", open: "[", betweenRows: ";\n ", close: "]", infinity: "Inf", exponent: "e", unit: "i", onlyFloats: true},
		NumPy: {name: "NumPy", open: "np.array([[", betweenRows: "],\n          [", close: "]])",
			infinity: "np.inf", exponent: "e", unit: "j", onlyFloats: true},
		Mathematica: {name: "Mathematica", open: "{{", betweenRows: "},\n {", close: "}}", infinity: "Infinity", exponent: "*^", unit: "*I", hasIntervals: true},
		Maple:       {name: "Maple", open: "Matrix([[", betweenRows: "],\n        [", close: "]])", infinity: "infinity", exponent: "e", unit: "*I"},
		// In GP a line end would finish the input.
		PARI: {name: "PARI/GP", open: "[", betweenRows: "; ", close: "]", infinity: "oo", exponent: "e", unit: "*I", hasPAdics: true, wrapsSingleRow: true},
	}
}

// WritePasted writes the entries of g, without labels, to be pasted into another program. It
// drops no digit, and returns warnings about the entries which that program will round or
// not read.
func WritePasted(w io.Writer, g Grid, language Language) (warnings []string, err error) {
	l, known := syntaxes()[language]
	if !known {
		return nil, fmt.Errorf("%w: the language %q", errors.ErrUnsupported, language)
	}
	if err := g.check(); err != nil {
		return nil, err
	}
	if g.Rows == 1 && l.wrapsSingleRow {
		l.open, l.close = "Mat([", "])"
	}
	if _, err := io.WriteString(w, l.open); err != nil {
		return nil, err
	}
	var counts [noFit + 1]atomic.Int64
	err = parallel.WriteRows(w, g.Rows, func(line []byte, i int) []byte {
		if i > 0 {
			line = append(line, l.betweenRows...)
		}
		for j := range g.Cols {
			if j > 0 {
				line = append(line, ", "...)
			}
			text, held := l.spell(g.Text(i, j), g.FloatBits)
			if line = append(line, text...); held != exactFit {
				counts[held].Add(1)
			}
		}
		return line
	})
	if err == nil {
		_, err = io.WriteString(w, l.close+"\n")
	}
	if n := int(counts[roundedFit].Load()); n > 0 {
		warnings = append(warnings, fmt.Sprintf("%s will round %s to float64", l.name, countEntries(n)))
	}
	if n := int(counts[noFit].Load()); n > 0 {
		warnings = append(warnings, fmt.Sprintf("%s cannot hold %s, left as uninum writes them", l.name, countEntries(n)))
	}
	return warnings, err
}

func (l syntax) spell(text string, floatBits int) (string, fit) {
	if isReal(text) {
		return l.spellReal(text, floatBits)
	}
	if re, im, ok := cutComplex(text); ok {
		x, xFit := l.spellReal(re, floatBits)
		y, yFit := l.spellReal(im, floatBits)
		if y[0] != '-' {
			y = "+" + y
		}
		// There, 3/4i is 3/(4i).
		if l.onlyFloats && strings.Contains(y, "/") {
			y += "*1"
		}
		return x + y + l.unit, max(xFit, yFit)
	}
	if isInterval(text) && l.hasIntervals {
		lower, upper, _ := strings.Cut(text[1:len(text)-1], ",")
		lower, lowerFit := l.spellReal(lower, floatBits)
		upper, upperFit := l.spellReal(upper, floatBits)
		return "Interval[{" + lower + ", " + upper + "}]", max(lowerFit, upperFit)
	}
	if l.onlyFloats || strings.ContainsAny(text, "i[") || strings.Contains(text, "O") && !l.hasPAdics || strings.Contains(text, "e") && l.exponent != "e" {
		return text, noFit
	}
	return text, exactFit
}

func (l syntax) spellReal(text string, floatBits int) (_ string, held fit) {
	if sign, infinite := strings.CutSuffix(text, "inf"); infinite {
		return sign + l.infinity, exactFit
	}
	if strings.Contains(text, "0x") {
		return text, noFit
	}
	if l.onlyFloats {
		_, held = toFloat(text, floatBits)
	}
	if mantissa, exponent, ok := strings.Cut(text, "e"); ok {
		text = mantissa + l.exponent + strings.TrimPrefix(exponent, "+")
	}
	return text, held
}
