package formats

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/uninum/uninum/domain"
)

// The tests here tell data from labels and file names by their look. What a
// cell is worth, only a domain says.

const decimalDigits = "0123456789"

func cutSign(text string) (negative bool, rest string) {
	if text != "" && (text[0] == '-' || text[0] == '+') {
		return text[0] == '-', text[1:]
	}
	rest, negative = strings.CutPrefix(text, "−")
	return negative, rest
}

func cutDigits(text string, hex bool) (digits, rest string) {
	i := 0
	for i < len(text) && (text[i]-'0' < 10 || hex && (text[i]|0x20)-'a' < 6) {
		i++
	}
	return text[:i], text[i:]
}

func isDigits(text string) bool {
	digits, rest := cutDigits(text, false)
	return digits != "" && rest == ""
}

func isInteger(text string) bool {
	_, rest := cutSign(text)
	return isDigits(rest)
}

// cutReal splits off the decimal, fraction or hexadecimal float that text begins with.
func cutReal(text string) (zero bool, rest string, ok bool) {
	_, rest = cutSign(text)
	hex, marks := len(rest) > 2 && rest[0] == '0' && rest[1]|0x20 == 'x', "eEdD"
	if hex {
		rest, marks = rest[2:], "pP"
	}
	whole, rest := cutDigits(rest, hex)
	zero = strings.TrimLeft(whole, "0") == ""
	if after, fraction := strings.CutPrefix(rest, "/"); fraction && whole != "" && !hex {
		denominator, after := cutDigits(after, false)
		return zero && strings.TrimLeft(denominator, "0") != "", after, denominator != ""
	}
	var frac string
	if after, point := strings.CutPrefix(rest, "."); point {
		frac, rest = cutDigits(after, hex)
	}
	if rest != "" && strings.IndexByte(marks, rest[0]) >= 0 {
		_, after := cutSign(rest[1:])
		if exponent, after := cutDigits(after, false); exponent != "" {
			rest = after
		}
	}
	return zero && strings.TrimLeft(frac, "0") == "", rest, whole != "" || frac != ""
}

// isPlainDecimal is the common case of isReal: digits, perhaps with a minus and a point.
func isPlainDecimal(text string) bool {
	text = strings.TrimPrefix(text, "-")
	points := 0
	for i := range len(text) {
		if text[i] == '.' {
			points++
		} else if text[i]-'0' > 9 {
			return false
		}
	}
	return points <= 1 && points < len(text)
}

func isReal(text string) bool {
	if isPlainDecimal(text) {
		return true
	}
	_, rest, ok := cutReal(text)
	return ok && rest == "" || domain.InfinitySign(text) != 0
}

func isZero(text string) bool {
	zero, rest, ok := cutReal(text)
	return ok && rest == "" && zero
}

// isComplex reports whether text is like 2i, 1.5-2j, 1+i or -i. A bare i may be a name.
func isComplex(text string) bool {
	_, _, ok := cutComplex(text)
	return ok && text != "i" && text != "j"
}

// cutComplex returns the parts of a number that has an imaginary one.
func cutComplex(text string) (re, im string, ok bool) {
	if !strings.HasSuffix(text, "i") && !strings.HasSuffix(text, "j") {
		return "", "", false
	}
	re, im = "0", text[:len(text)-1]
	if _, rest, ok := cutReal(im); ok && rest != "" {
		re, im = im[:len(im)-len(rest)], rest
		if _, size := cutSign(im); size == im {
			return "", "", false
		}
	}
	if _, size := cutSign(im); size == "" {
		im += "1"
	}
	return re, strings.TrimPrefix(im, "+"), isReal(im)
}

var (
	missingMarks      = []string{"nan", "na", "n/a", "null", "none"}
	spreadsheetErrors = []string{"#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!", "#NAME?", "#NULL!"}
)

func isMissing(text string) bool {
	_, text = cutSign(text)
	same := func(mark string) bool { return strings.EqualFold(text, mark) }
	return slices.ContainsFunc(missingMarks, same) || slices.ContainsFunc(spreadsheetErrors, same)
}

// isValue reports whether text stands where a number does.
func isValue(text string) bool {
	return isNumeral(text) || isMissing(text)
}

// isNumeral reports whether text is a number or an interval, in any spelling.
func isNumeral(text string) bool {
	if isReal(text) || isComplex(text) || isInterval(text) || isLocal(text) {
		return true
	}
	_, compound := readCompound(text)
	return compound
}

// isInterval reports whether text is like [1,2].
func isInterval(text string) bool {
	if len(text) < 2 || text[0] != '[' || text[len(text)-1] != ']' {
		return false
	}
	lower, upper, _ := strings.Cut(text[1:len(text)-1], ",")
	return isReal(strings.TrimSpace(lower)) && isReal(strings.TrimSpace(upper))
}

var lookalikes = strings.NewReplacer("O", "0", "o", "0", "l", "1", "I", "1")

// isWord reports whether text is surely a name: it begins with a letter, and is
// not a mistyped number such as O.5, l2 or q1.25.
func isWord(text string) bool {
	first, size := utf8.DecodeRuneInString(text)
	if !unicode.IsLetter(first) || isValue(text) || isReal(lookalikes.Replace(text)) {
		return false
	}
	return !isReal(text[size:]) || isDigits(text[size:])
}

// isDate reports whether text begins like 2024-03 or 2024Q1.
func isDate(text string) bool {
	year, rest := cutDigits(text, false)
	return len(year) == 4 && len(rest) > 1 && strings.IndexByte("-QM", rest[0]) >= 0 && rest[1]-'0' < 10
}

// mayBePolynomial reports whether text has only what a polynomial in x, y, z and w
// has, and is not a name such as x1.
func mayBePolynomial(text string) bool {
	for i := 1; i < len(text); i++ {
		if strings.IndexByte("xyzw", text[i-1]) >= 0 && (text[i]-'0' < 10 || isLetter(text[i])) {
			return false
		}
	}
	return strings.ContainsAny(text, "xyzw") && strings.Trim(text, decimalDigits+"xyzwieO+-*/^()[],. ") == ""
}
