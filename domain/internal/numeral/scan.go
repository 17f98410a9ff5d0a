// Package numeral holds the one grammar of real numbers that all domains read,
// and the one layout in which they print.
package numeral

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/limit"
)

// MaxExponent bounds a written exponent. It covers the range of every float domain.
const MaxExponent = 2_000_000_000

// Numeral is a scanned number: ±Digits × 10^Exp, or ±Digits × 2^Exp with
// hexadecimal digits if Hex, or ±Digits/Denominator.
type Numeral struct {
	Text string
	Neg  bool
	Hex  bool
	// Whole and Frac are the digits before and after the point. Exp already
	// allows for the point, so the digits read as one integer.
	Whole, Frac string
	Exp         int64
	// Denominator is empty unless the numeral is a fraction. It is never zero.
	Denominator string
}

// Scan reads an integer, a decimal with an optional exponent (e, E, d or D), a
// fraction of integers, or a hexadecimal float. Infinities and NaN are refused.
func Scan(text string) (Numeral, error) {
	if len(text) > limit.Literal.Int() {
		return Numeral{}, fmt.Errorf("%s is %w", Quote(text), limit.Literal.Err())
	}
	n := Numeral{Text: text}
	rest := text
	n.Neg, rest = cutSign(rest)
	if len(rest) > 2 && rest[0] == '0' && rest[1]|0x20 == 'x' {
		n.Hex, rest = true, rest[2:]
	}
	n.Whole, rest = cutDigits(rest, n.Hex)
	if rest != "" && rest[0] == '/' && n.Whole != "" && !n.Hex {
		return n.withDenominator(rest[1:])
	}
	if rest != "" && rest[0] == '.' {
		n.Frac, rest = cutDigits(rest[1:], n.Hex)
	}
	if n.Whole == "" && n.Frac == "" {
		return Numeral{}, notANumber(text)
	}
	n.Exp = -int64(len(n.Frac))
	if n.Hex {
		n.Exp *= 4
	}
	if rest == "" {
		return n, nil
	}
	return n.withExponent(rest)
}

func (n Numeral) withDenominator(text string) (Numeral, error) {
	digits, rest := cutDigits(text, false)
	if digits == "" || rest != "" {
		return Numeral{}, notANumber(n.Text)
	}
	if allZeros(digits) {
		return Numeral{}, fmt.Errorf("%s is %w: its denominator is zero", Quote(n.Text), domain.ErrSyntax)
	}
	n.Denominator = digits
	return n, nil
}

func (n Numeral) withExponent(text string) (Numeral, error) {
	mark := text[0] | 0x20
	marked := mark == 'e' || mark == 'd'
	if n.Hex {
		marked = mark == 'p'
	}
	negative, rest := cutSign(text[1:])
	digits, rest := cutDigits(rest, false)
	if !marked || digits == "" || rest != "" {
		return Numeral{}, notANumber(n.Text)
	}
	if n.IsZero() {
		n.Exp = 0
		return n, nil
	}
	exp, err := strconv.ParseInt(digits, 10, 64)
	if err != nil || exp > MaxExponent {
		return Numeral{}, fmt.Errorf("the exponent of %s is %w of ±%d", Quote(n.Text), domain.ErrLimit, MaxExponent)
	}
	if negative {
		exp = -exp
	}
	n.Exp += exp
	return n, nil
}

// IsZero reports whether the value is zero.
func (n Numeral) IsZero() bool { return allZeros(n.Whole) && allZeros(n.Frac) }

// Small returns the decimal digits as a word, if there are at most 18.
func (n Numeral) Small() (int64, bool) {
	if n.Hex || len(n.Whole)+len(n.Frac) > 18 {
		return 0, false
	}
	var value int64
	for _, part := range [2]string{n.Whole, n.Frac} {
		for i := range len(part) {
			value = value*10 + int64(part[i]-'0')
		}
	}
	return value, true
}

// Digits returns the digits as an integer, without the sign.
func (n Numeral) Digits() *big.Int {
	if small, ok := n.Small(); ok {
		return big.NewInt(small)
	}
	if n.Hex {
		return parseHex(n.Whole + n.Frac)
	}
	return parseDecimal(n.Whole, n.Frac)
}

// Fraction returns the exact value as num/den with den > 0, not reduced.
func (n Numeral) Fraction() (num, den *big.Int, err error) {
	size := max(n.Exp, -n.Exp)
	if size > limit.Exponent.Value()+4*int64(len(n.Frac)) {
		return nil, nil, fmt.Errorf("the exponent of %s is %w", Quote(n.Text), limit.Exponent.Err())
	}
	num = n.Digits()
	if n.Neg {
		num.Neg(num)
	}
	if n.Denominator != "" {
		return num, parseDecimal(n.Denominator, ""), nil
	}
	power := big.NewInt(1)
	if n.Hex {
		power.Lsh(power, uint(size))
	} else {
		power.Lsh(SharedFive(size), uint(size))
	}
	if n.Exp < 0 {
		return num, power, nil
	}
	return num.Mul(num, power), big.NewInt(1), nil
}

// ScanFraction is [Scan] and then [Numeral.Fraction].
func ScanFraction(text string) (num, den *big.Int, err error) {
	n, err := Scan(text)
	if err != nil {
		return nil, nil, err
	}
	return n.Fraction()
}

func cutSign(text string) (negative bool, rest string) {
	switch {
	case text == "":
		return false, text
	case text[0] == '-' || text[0] == '+':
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

func allZeros(digits string) bool { return strings.TrimLeft(digits, "0") == "" }

func notANumber(text string) error {
	if domain.InfinitySign(text) != 0 {
		return fmt.Errorf("%s is %w: only a path semiring has infinities", Quote(text), domain.ErrNotElement)
	}
	return fmt.Errorf("%s is %w", Quote(text), domain.ErrSyntax)
}
