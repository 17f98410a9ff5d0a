package certify

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/uninum/uninum/algorithms/internal/given"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/domain/interval"
	"github.com/uninum/uninum/internal/complextext"
	"github.com/uninum/uninum/limit"
)

// Round returns re + i·im with each part rounded to the nearest of that many
// significant digits, and a tie to the even one. A nil im is 0.
func Round(re, im *big.Rat, digits int) (Value, error) {
	if err := cmp.Or(CheckDigits(digits), given.Check(re != nil, "the real part")); err != nil {
		return Value{}, err
	}
	r := newRounder(digits)
	x, y := r.fraction(re), part{"0", r.line.Zero()}
	if im != nil {
		y = r.fraction(im)
	}
	return Value{Text: complextext.Join(x.text, y.text), Enclosure: Box{Re: x.enclosure, Im: y.enclosure}}, nil
}

// CheckDigits refuses a number of digits that is not from 1 to [limit.Precision].
func CheckDigits(digits int) error {
	switch {
	case digits < 1:
		return fmt.Errorf("%d digits is %w: ask for at least 1", digits, domain.ErrLimit)
	case digits > limit.Precision.Int():
		return fmt.Errorf("%d digits is %w", digits, limit.Precision.Err())
	}
	return nil
}

func bitsFor(digits int) int { return int(math.Ceil(float64(digits) * math.Ln10 / math.Ln2)) }

func newLine(bits int) Line {
	line, _ := interval.Over(bigfloat.New(bits))
	return line
}

// A part is a real number with proved digits.
type part struct {
	text      string
	enclosure Interval
}

type rounder struct {
	digits int
	// An enclosure with so many bits has a tie in it about once in 2⁴⁰ times.
	bits int
	line Line
}

func newRounder(digits int) rounder {
	bits := bitsFor(digits) + 44
	return rounder{digits, bits, newLine(bits)}
}

// interval reports false unless all of x rounds to the same digits.
func (r rounder) interval(x Interval) (string, bool) {
	text := x.Lo().Text(r.digits, big.ToNearestEven)
	return text, r.line.IsCommon(x) && text == x.Hi().Text(r.digits, big.ToNearestEven)
}

func (r rounder) fraction(x *big.Rat) part {
	enclosure, _ := r.line.FromRat(x)
	below, ok := r.interval(enclosure)
	if ok {
		return part{below, enclosure}
	}
	// The bounds round to neighbours, and x lies near their middle.
	above := enclosure.Hi().Text(r.digits, big.ToNearestEven)
	lo, hi := decimalValue(below), decimalValue(above)
	step := new(big.Rat).Sub(hi, lo)
	side := new(big.Rat).Sub(x, lo).Cmp(new(big.Rat).Sub(hi, x))
	if side > 0 || side == 0 && step.Quo(lo, step).Num().Bit(0) == 1 {
		return part{above, enclosure}
	}
	return part{below, enclosure}
}

// decimalValue reads what [bigfloat.Float.Text] wrote, whatever its exponent.
func decimalValue(text string) *big.Rat {
	mantissa, exponent, _ := strings.Cut(text, "e")
	whole, fraction, _ := strings.Cut(mantissa, ".")
	digits, _ := new(big.Int).SetString(whole+fraction, 10)
	scale, _ := strconv.ParseInt(exponent, 10, 64)
	scale -= int64(len(fraction))
	power := new(big.Int).Exp(big.NewInt(10), big.NewInt(max(scale, -scale)), nil)
	if scale < 0 {
		return new(big.Rat).SetFrac(digits, power)
	}
	return new(big.Rat).SetInt(digits.Mul(digits, power))
}
