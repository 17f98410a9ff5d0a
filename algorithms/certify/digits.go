// Package certify returns answers whose digits are proved, at whatever precision
// that takes: solutions of linear systems, and whatever can be computed in intervals.
package certify

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/uninum/uninum/algorithms/internal/calc"
	"github.com/uninum/uninum/algorithms/internal/given"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/domain/complexes"
	"github.com/uninum/uninum/domain/interval"
	"github.com/uninum/uninum/internal/complextext"
)

type (
	// Line is the intervals of one working precision.
	Line = interval.Domain[bigfloat.Float]
	// Interval encloses a real number.
	Interval = interval.Interval[bigfloat.Float]
	// Box encloses a complex number, or a real one if Im is [0, 0].
	Box = complexes.Number[Interval]
)

// Value is a number with proved digits.
type Value struct {
	// Text is the number, each part rounded to the nearest of that many significant
	// digits and without trailing zeros. Where no precision can tell, a tie may go
	// either way, and a part that is negligible beside the other is 0.
	Text      string
	Enclosure Box
	// Doubt is empty, or says which of those two happened. Enclosure holds the number even so.
	Doubt string
}

// Digits calls enclose at rising precision until each number that it returns has
// that many correct significant digits. It also returns the bits that this took.
//
// Precision ends at eight times the first, and at least 2¹⁶ bits. A number that
// may still be zero there is [domain.ErrUndecidable], and the message has its bound.
// The same error from enclose asks for more precision, and any other is final.
func Digits(ctx context.Context, digits int, enclose func(ctx context.Context, line Line) ([]Box, error)) (values []Value, bits int, err error) {
	return DigitsWithin(ctx, digits, 1<<16, enclose)
}

// DigitsWithin is [Digits] for enclosures that are dear at high precision: that ends at
// eight times the first, and at least leastTop bits.
func DigitsWithin(ctx context.Context, digits, leastTop int, enclose func(ctx context.Context, line Line) ([]Box, error)) (values []Value, bits int, err error) {
	if err := cmp.Or(CheckDigits(digits), given.Check(enclose != nil, "the function")); err != nil {
		return nil, 0, err
	}
	const guardBits = 32
	needed := bitsFor(digits) + guardBits/2
	most := min(max(8*needed, leastTop), bigfloat.MaxBits)
	for bits = needed + guardBits; ; bits = min(2*bits, most) {
		if err := ctx.Err(); err != nil {
			return nil, 0, err
		}
		line := newLine(bits)
		boxes, err := enclose(ctx, line)
		if err == nil {
			r := rounding{line: line, floats: bigfloat.New(bits), digits: digits, needed: needed, last: bits == most}
			values, err = r.all(boxes)
		}
		if bits == most || !errors.Is(err, domain.ErrUndecidable) {
			return values, bits, err
		}
	}
}

type rounding struct {
	line           Line
	floats         bigfloat.Domain
	digits, needed int
	// last means that no higher precision will follow.
	last bool
}

func (r rounding) all(boxes []Box) ([]Value, error) {
	values := make([]Value, len(boxes))
	for i, box := range boxes {
		re, reDoubt, err := r.part("real", box.Re, box.Im)
		if err != nil {
			return nil, err
		}
		im, imDoubt, err := r.part("imaginary", box.Im, box.Re)
		if err != nil {
			return nil, err
		}
		values[i] = Value{complextext.Join(re, im), box, cmp.Or(reDoubt, imDoubt)}
	}
	return values, nil
}

func (r rounding) part(name string, x, other Interval) (text, doubt string, err error) {
	text = x.Lo().Text(r.digits, big.ToNearestEven)
	negligible := func(small, beside bigfloat.Float) bool {
		return r.floats.Cmp(small, r.floats.Scale(beside, -r.needed)) == domain.Less
	}
	switch {
	case !r.line.IsCommon(x) && r.last:
		return "", "", fmt.Errorf("%w: no finite bound was found", domain.ErrOverflow)
	case r.line.IsCommon(x) && text == x.Hi().Text(r.digits, big.ToNearestEven):
		return text, "", nil
	case !r.last:
		return "", "", domain.ErrUndecidable
	case negligible(r.line.Width(x), r.line.Mig(x)):
		return text, calc.TieDoubt, nil
	case negligible(r.line.Mag(x), r.line.Mig(other)):
		return "0", fmt.Sprintf("the %s part is taken for 0; its size is at most %s", name, r.line.Mag(x).Text(2, big.AwayFromZero)), nil
	case r.floats.IsZero(r.line.Mig(x)):
		return "", "", fmt.Errorf("%w: the value may be zero; at %d bits its size is at most %s", domain.ErrUndecidable, r.floats.Bits(), r.line.Mag(x).Text(2, big.AwayFromZero))
	}
	const shown = 10
	return "", "", fmt.Errorf("%w: at %d bits the value is only known to lie in [%s,%s]", domain.ErrUndecidable,
		r.floats.Bits(), x.Lo().Text(shown, big.ToNegativeInf), x.Hi().Text(shown, big.ToPositiveInf))
}
