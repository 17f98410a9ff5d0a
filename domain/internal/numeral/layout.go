package numeral

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/uninum/uninum/domain"
)

// Layout prints ±digits × 10^exp without trailing zeros: plainly from 1e-6 to
// below 1e21, and otherwise as 1.25e-7. The digits have no leading zero.
func Layout(neg bool, digits string, exp int64) string {
	point := int64(len(digits)) + exp
	digits = strings.TrimRight(digits, "0")
	if digits == "" {
		return "0"
	}
	sign, count := "", int64(len(digits))
	if neg {
		sign = "-"
	}
	switch {
	case point > 21 || point < -5:
		mark := "."
		if count == 1 {
			mark = ""
		}
		return sign + digits[:1] + mark + digits[1:] + "e" + strconv.FormatInt(point-1, 10)
	case point <= 0:
		return sign + "0." + strings.Repeat("0", int(-point)) + digits
	case point >= count:
		return sign + digits + strings.Repeat("0", int(point-count))
	}
	return sign + digits[:point] + "." + digits[point:]
}

// NonFinite prints +∞ for a positive sign, −∞ for a negative one, and NaN for 0.
func NonFinite(sign int) string {
	switch {
	case sign > 0:
		return "inf"
	case sign < 0:
		return "-inf"
	}
	return "nan"
}

// Overflow returns the error for a value beyond the range of d.
func Overflow(d fmt.Stringer) error {
	return fmt.Errorf("%w: a value is beyond the range of %v", domain.ErrOverflow, d)
}

// OutOfRange is [Overflow] for the value of a numeral.
func OutOfRange(text string, d fmt.Stringer) error {
	return fmt.Errorf("%w: %s is beyond the range of %v", domain.ErrOverflow, Quote(text), d)
}

// Quote returns text for a message: escaped, and shortened if it is long.
func Quote(text string) string {
	const keep = 40
	if len(text) > keep {
		return strconv.Quote(strings.ToValidUTF8(text[:keep], "") + "…")
	}
	return strconv.Quote(text)
}

// ModeSuffixes has the end of a domain's name for each rounding mode of math/big.
var ModeSuffixes = [...]string{
	big.ToNearestEven: "", big.ToNearestAway: ":nearest-away", big.ToZero: ":zero",
	big.AwayFromZero: ":away", big.ToNegativeInf: ":down", big.ToPositiveInf: ":up",
}
