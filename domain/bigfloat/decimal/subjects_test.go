package decimal_test

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat/decimal"
	"github.com/uninum/uninum/domain/bigfloat/decimal/ericlagergren"
)

// floats is what both domains offer.
type floats[E any] interface {
	domain.Field[E]
	domain.Extended[E]
	domain.Text[E]
	domain.Real[E]
	domain.Rounder[E]
	domain.Directed[E]
	domain.Elementary[E]
	domain.Pivoter[E]
	domain.Scaler[E]
	Digits() int
	Mode() big.RoundingMode
}

// maker makes the domains of one library.
type maker[E any] func(digits int, mode big.RoundingMode) floats[E]

var (
	onApd maker[decimal.Float] = func(digits int, mode big.RoundingMode) floats[decimal.Float] {
		return decimal.New(digits).WithMode(mode)
	}
	onEricLagergren maker[ericlagergren.Float] = func(digits int, mode big.RoundingMode) floats[ericlagergren.Float] {
		return ericlagergren.New(digits).WithMode(mode)
	}
)

const even = big.ToNearestEven

var modes = []big.RoundingMode{even, big.ToNearestAway, big.ToZero, big.AwayFromZero, big.ToNegativeInf, big.ToPositiveInf}

// onBoth runs the two instances of one generic test.
func onBoth(t *testing.T, first func(*testing.T, maker[decimal.Float]), second func(*testing.T, maker[ericlagergren.Float])) {
	t.Run("apd", func(t *testing.T) { first(t, onApd) })
	t.Run("ericlagergren", func(t *testing.T) { second(t, onEricLagergren) })
}

func parse[E any](t require.TestingT, d domain.Text[E], text string) E {
	a, err := d.Parse(text)
	require.NoError(t, err, text)
	return a
}

// calculation is an operation or a function, with its operands as exact text.
type calculation struct {
	digits    int
	mode      big.RoundingMode
	operation string
	operands  []string
}

func (c calculation) String() string {
	return fmt.Sprintf("%s%q to %d digits, %v", c.operation, c.operands, c.digits, c.mode)
}

var calculators = map[string]func(require.TestingT, calculation) (string, error){
	"apd": onApd.calculate, "ericlagergren": onEricLagergren.calculate,
}

// calculate returns the result as [number.String] spells it. Operands keep all their digits.
func (at maker[E]) calculate(t require.TestingT, c calculation) (string, error) {
	d := at(c.digits, c.mode)
	result, err := at.apply(t, d, c)
	if err == nil {
		err = d.Check(result)
	}
	text := d.Format(result)
	if n, finite := readNumber(text); finite {
		text = n.String()
	}
	return text, err
}

func (at maker[E]) apply(t require.TestingT, d floats[E], c calculation) (E, error) {
	switch c.operation {
	case "parse":
		return d.Parse(c.operands[0])
	case "rational":
		x, ok := new(big.Rat).SetString(c.operands[0])
		require.True(t, ok, c)
		return d.FromRat(x)
	}
	x := make([]E, len(c.operands))
	for i, text := range c.operands {
		if sign := domain.InfinitySign(text); sign != 0 {
			x[i] = d.Inf(sign)
		} else if strings.Contains(strings.ToLower(text), "nan") {
			x[i] = d.NaN()
		} else {
			x[i] = parse(t, at(len(text), even), text)
		}
	}
	switch c.operation {
	case "add":
		return d.Add(x[0], x[1]), nil
	case "subtract":
		return d.Sub(x[0], x[1]), nil
	case "multiply":
		return d.Mul(x[0], x[1]), nil
	case "divide":
		return d.Div(x[0], x[1])
	case "compare":
		if order := d.Cmp(x[0], x[1]); order != domain.Undecided {
			return d.FromRat(big.NewRat(int64(order), 1))
		}
		return d.NaN(), domain.ErrUndecidable
	}
	return d.Apply(domain.Function(c.operation), x...)
}

// number is ±digits × 10^exponent. The digits have no leading zero, so 0 has none.
type number struct {
	negative bool
	digits   string
	exponent int64
}

// readNumber reads well-formed decimal text, and fails for NaN and ±∞.
func readNumber(text string) (n number, finite bool) {
	mantissa, exponent, marked := strings.Cut(strings.ToLower(text), "e")
	whole, fraction, _ := strings.Cut(strings.TrimLeft(mantissa, "+-"), ".")
	if whole+fraction == "" || strings.Trim(whole+fraction, "0123456789") != "" {
		return n, false
	}
	if marked {
		var err error
		if n.exponent, err = strconv.ParseInt(exponent, 10, 64); err != nil {
			return n, false
		}
	}
	return number{text[0] == '-', strings.TrimLeft(whole+fraction, "0"), n.exponent - int64(len(fraction))}, true
}

// top returns the exponent of the power of ten just above n.
func (n number) top() int64 { return n.exponent + int64(len(n.digits)) }

// String returns the one text of the value.
func (n number) String() string {
	short := strings.TrimRight(n.digits, "0")
	if short == "" {
		return "0"
	}
	text := fmt.Sprintf("%se%d", short, n.top()-int64(len(short)))
	if n.negative {
		return "-" + text
	}
	return text
}
