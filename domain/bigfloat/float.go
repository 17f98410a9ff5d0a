// Package bigfloat is binary floating point of any precision, correctly rounded
// in every mode.
//
// The precision belongs to the [Domain], not to the numbers. There is one zero
// and no subnormal number. An overflow leaves an infinity in every mode, and
// nothing panics.
package bigfloat

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/uninum/uninum/domain/internal/numeral"
	"github.com/uninum/uninum/internal/kernel/limb"
)

// MaxExp bounds the exponent: a nonzero finite x has 2^(−MaxExp−1) ≤ |x| < 2^MaxExp.
const MaxExp = 1 << 30

const wordBits = bits.UintSize

type form uint8

const (
	finite form = iota
	infinite
	notANumber
)

// Float is an immutable binary float. Its zero value is 0.
type Float struct {
	// The value is ±0.mant × 2^exp. mant is least significant word first, has its top
	// bit set and a nonzero lowest word, and is empty for 0, ±∞ and NaN.
	mant []big.Word
	exp  int32
	form form
	neg  bool
}

var (
	nan = Float{form: notANumber}
	one = Float{mant: []big.Word{1 << (wordBits - 1)}, exp: 1}
)

// low returns the exponent of the lowest bit of mant.
func (a Float) low() int64 { return int64(a.exp) - int64(len(a.mant))*wordBits }

// mantissa returns mant as an integer, for reading only.
func (a Float) mantissa() *big.Int { return new(big.Int).SetBits(a.mant) }

// precision returns the fewest bits that hold a nonzero finite a.
func (a Float) precision() int { return len(a.mant)*wordBits - bits.TrailingZeros(uint(a.mant[0])) }

// Sign returns −1, 0 or 1. It is 0 for NaN.
func (a Float) Sign() int {
	switch {
	case a.neg:
		return -1
	case len(a.mant) > 0 || a.form == infinite:
		return 1
	}
	return 0
}

// Big stores a exactly in z, whose precision it sets, or in a new number if z is nil, and
// returns it. It returns nil for NaN.
func (a Float) Big(z *big.Float) *big.Float {
	if z == nil {
		z = new(big.Float)
	}
	switch z.SetPrec(0); {
	case a.form == notANumber:
		return nil
	case a.form == infinite:
		return z.SetInf(a.neg)
	case a.neg:
		z.Neg(z.SetInt(a.mantissa()))
	default:
		z.SetInt(a.mantissa())
	}
	return z.SetMantExp(z, int(a.low()))
}

// String returns the shortest digits that tell a from its neighbours at 53 bits,
// or at its own length if that is more. [Domain.Format] knows the precision.
func (a Float) String() string { return New(53).Format(a) }

// special prints 0, ±∞ or NaN.
func (a Float) special() string {
	if a.form == finite {
		return "0"
	}
	return numeral.NonFinite(a.Sign())
}

// cmpAbs compares the magnitudes of two values other than NaN.
func cmpAbs(a, b Float) int {
	switch {
	case a.form != b.form:
		return int(a.form) - int(b.form)
	case len(a.mant) == 0 || len(b.mant) == 0:
		return len(a.mant) - len(b.mant)
	case a.exp < b.exp:
		return -1
	case a.exp > b.exp:
		return 1
	}
	for i, x := range slices.Backward(a.mant) {
		if y := limb.WordOf(b.mant, i+len(b.mant)-len(a.mant)); x < y {
			return -1
		} else if x > y {
			return 1
		}
	}
	return len(a.mant) - len(b.mant)
}
