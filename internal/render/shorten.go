package render

import (
	"math/big"
	"regexp"
	"strings"
	"sync"

	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/domain/bigfloat/decimal"
)

// numerals matches a number, with the bracket or comma that makes it a bound, or
// the caret that makes it a power.
var numerals = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`[\[,^]?-?(0x[[:xdigit:]]+p-?\d+|\d+/\d+|[\d.]+(e-?\d+)?)`)
})

// shorten fits an element's text into room. If numeric, it rounds each number in
// it, and the bounds of an interval outward.
func shorten(text string, room int, numeric bool) string {
	const mostNumerals = 8
	count := len(numerals().FindAllStringIndex(text, mostNumerals+1))
	for digits := min(room/max(count, 1), decimal.MaxDigits); numeric && count <= mostNumerals && digits > 0; {
		short := numerals().ReplaceAllStringFunc(text, func(numeral string) string { return rounded(numeral, digits) })
		if len(short) < room {
			return "≈" + short
		}
		digits -= max(1, (len(short)+1-room)/max(count, 1))
	}
	// The end is kept too, since it holds the exponent.
	return text[:room/3] + "…" + text[len(text)-(room-room/3-1):]
}

func rounded(match string, digits int) string {
	numeral, mode := strings.TrimLeft(match, "[,"), big.ToNearestEven
	switch match[0] {
	case '^':
		return match
	case '[':
		mode = big.ToNegativeInf
	case ',':
		mode = big.ToPositiveInf
	}
	short, d := numeral, decimal.New(digits).WithMode(mode)
	if value, err := d.Parse(numeral); err == nil && d.Exponent(value) > -decimal.MaxDigits && !d.IsZero(value) {
		short = d.Format(value)
	} else if value, err := bigfloat.New(4*digits + 64).WithMode(mode).Parse(numeral); err == nil {
		// Beyond the range of the decimals.
		short = value.Text(digits, mode)
	}
	return match[:len(match)-len(numeral)] + short
}
