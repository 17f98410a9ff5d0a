package modular

import (
	"fmt"
	"math/big"
	"math/bits"
	"slices"
	"strconv"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/integer"
	"github.com/uninum/uninum/domain/internal/numeral"
	"github.com/uninum/uninum/domain/rational"
)

// FromInt returns the residue of a finite v.
func (d Domain) FromInt(v integer.Int) uint64 {
	small, ok := v.Int64()
	switch {
	case !ok:
		return d.FromBig(v.Big(nil))
	case small < 0:
		return d.Neg(d.reduce(0, -uint64(small)))
	}
	return d.reduce(0, uint64(small))
}

// FromBig returns the residue of v.
func (d Domain) FromBig(v *big.Int) uint64 {
	var rest uint64
	for _, word := range slices.Backward(v.Bits()) {
		rest = d.shiftIn(rest, uint64(word), bits.UintSize)
	}
	if v.Sign() < 0 {
		return d.Neg(rest)
	}
	return rest
}

// shiftIn returns the residue of rest·2^width + digit, for a digit of that width.
func (d Domain) shiftIn(rest, digit uint64, width uint) uint64 {
	return d.reduce(rest>>(64-width), rest<<width|digit)
}

// FromRat returns the residue of r, if its denominator has an inverse.
func (d Domain) FromRat(r *big.Rat) (uint64, error) { return d.fromFraction(rational.FromBig(r)) }

// Parse returns the residue of the exact value of text, so 1/2 and 0.5 are the
// inverse of 2.
func (d Domain) Parse(text string) (uint64, error) {
	value, err := rational.Field().Parse(text)
	if err != nil {
		return 0, err
	}
	return d.fromFraction(value)
}

func (d Domain) fromFraction(r rational.Rat) (uint64, error) {
	if r.IsInt() {
		return d.FromInt(r.Num()), nil
	}
	value, err := d.Div(d.FromInt(r.Num()), d.FromInt(r.Den()))
	if err != nil {
		return 0, fmt.Errorf("%s is %w of %v: its denominator has no inverse", numeral.Quote(r.String()), domain.ErrNotElement, d)
	}
	return value, nil
}

// Format returns the decimal digits of a.
func (Domain) Format(a uint64) string { return strconv.FormatUint(a, 10) }
