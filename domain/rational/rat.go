// Package rational is the field of exact fractions. Those whose numerator and
// denominator fit an int64 never touch the heap.
package rational

import (
	"math/big"
	"strconv"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/integer"
)

var ints = integer.Ring()

// Rat is an immutable fraction in lowest terms. Its zero value is 0.
type Rat struct {
	// num also carries the infinities and NaN. den is above 1, or 0 standing for 1.
	num, den integer.Int
}

// New returns num/den in lowest terms.
func New(num, den integer.Int) (Rat, error) {
	switch {
	case ints.IsZero(den):
		return Rat{}, domain.ErrDivisionByZero
	case !num.IsFinite() || !den.IsFinite():
		return Rat{num: ints.NaN()}, nil
	}
	g := ints.GCD(num, den)
	return coprime(quotient(num, g), quotient(den, g)), nil
}

// FromInteger returns v as a Rat.
func FromInteger(v integer.Int) Rat { return Rat{num: v} }

// FromInt64 returns v as a Rat.
func FromInt64(v int64) Rat { return Rat{num: integer.FromInt64(v)} }

// FromBig returns a copy of r as a Rat.
func FromBig(r *big.Rat) Rat {
	if r.IsInt() {
		return Rat{num: integer.FromBig(r.Num())}
	}
	return Rat{integer.FromBig(r.Num()), integer.FromBig(r.Denom())}
}

// coprime returns num/den for coprime num and nonzero den.
func coprime(num, den integer.Int) Rat {
	if den.Sign() < 0 {
		num, den = ints.Neg(num), ints.Neg(den)
	}
	if den == ints.One() {
		return Rat{num: num}
	}
	return Rat{num, den}
}

// quotient returns a/b for a nonzero divisor b of a.
func quotient(a, b integer.Int) integer.Int {
	q, _, _ := ints.QuoRem(a, b)
	return q
}

// Num returns the numerator, which carries the sign.
func (a Rat) Num() integer.Int { return a.num }

// Den returns the denominator, which is positive.
func (a Rat) Den() integer.Int {
	if a.IsInt() {
		return ints.One()
	}
	return a.den
}

// IsInt reports whether the denominator is 1.
func (a Rat) IsInt() bool { return ints.IsZero(a.den) }

// IsFinite reports whether a is a fraction, and not one of the values that
// [Domain.Inf] and [Domain.NaN] return.
func (a Rat) IsFinite() bool { return a.num.IsFinite() }

// Sign returns −1, 0 or 1.
func (a Rat) Sign() int { return a.num.Sign() }

// Big stores a in z, or in a new number if z is nil, and returns it. It returns
// nil if a is not finite.
func (a Rat) Big(z *big.Rat) *big.Rat {
	// Writing through Num and Denom spares the gcd of SetFrac.
	if z = ints.Rat(a.num, z); z != nil && !a.IsInt() {
		a.den.Big(z.Denom())
	}
	return z
}

// String returns a as "-3/4", or as "5" if it is whole.
func (a Rat) String() string {
	if a.IsInt() {
		return a.num.String()
	}
	if num, den, short := (Domain{}).Fraction(a); short {
		text := strconv.AppendInt(make([]byte, 0, 40), num, 10)
		return string(strconv.AppendInt(append(text, '/'), den, 10))
	}
	return a.num.String() + "/" + a.den.String()
}
