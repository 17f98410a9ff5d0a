// Package decimal is the field of decimal floats with a chosen number of digits,
// on github.com/cockroachdb/apd. Every operation and conversion is correctly
// rounded, with ties to even.
//
// Elements are multiples of 1e-100000 and below 1e100000 in magnitude, which is
// the range that apd accepts. Underflow is gradual. An overflow gives ±∞, any
// arithmetic on that gives NaN, and [Domain.Check] reports both. Zero has no
// sign, and trailing zeros carry no meaning: 1.50 and 1.5 are one element.
package decimal

import (
	"fmt"
	"math/big"
	"strconv"

	"github.com/cockroachdb/apd/v3"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/internal/numeral"
)

// MaxDigits is the highest precision that [New] accepts.
const MaxDigits = 10_000

// A finite element is a multiple of 10^minExponent, and below 10^maxExponent.
const (
	minExponent = apd.MinExponent
	maxExponent = apd.MaxExponent
)

// Domain is the decimal floats of one precision. Use [New] to make one.
type Domain struct {
	context *apd.Context
}

// New returns the decimal floats with that many significant digits. It panics
// unless 1 ≤ digits ≤ [MaxDigits].
func New(digits int) Domain {
	if digits < 1 || digits > MaxDigits {
		panic(fmt.Sprintf("decimal: %d digits is outside 1 to %d", digits, MaxDigits))
	}
	return Domain{&apd.Context{
		Precision:   uint32(digits),
		MinExponent: minExponent,
		MaxExponent: maxExponent,
		Rounding:    apd.RoundHalfEven,
	}}
}

// Digits returns the number of significant digits.
func (d Domain) Digits() int { return int(d.context.Precision) }

// String returns a name such as "decimal:34".
func (d Domain) String() string { return "decimal:" + strconv.Itoa(d.Digits()) }

// Properties declares rounded, commutative arithmetic.
func (Domain) Properties() domain.Properties {
	return domain.Properties{Accuracy: domain.Rounded, Commutative: true}
}

// ErrorBound returns 5|x|/10^digits, or half of 1e-100000 if that is more. It
// is 0 for x = 0.
func (d Domain) ErrorBound(x *big.Rat) *big.Rat {
	bound := new(big.Rat).SetFrac(big.NewInt(5), numeral.Power(10, int64(d.Digits())))
	bound.Abs(bound.Mul(bound, x))
	if x.Sign() == 0 || lowExponent(bound.Num(), bound.Denom()) > minExponent {
		return bound
	}
	underflow := new(big.Rat).SetFrac(big.NewInt(5), numeral.Power(10, 1-minExponent))
	if bound.Cmp(underflow) < 0 {
		return underflow
	}
	return bound
}

// Zero returns 0.
func (Domain) Zero() Float { return Float{} }

// One returns 1.
func (Domain) One() Float { return one }

// IsZero reports whether a is 0.
func (Domain) IsZero(a Float) bool { return a.value.IsZero() }

// Equal reports whether a and b have the same value, or are both NaN.
func (d Domain) Equal(a, b Float) bool { return d.Cmp(a, b) == domain.Equal || a.isNaN() && b.isNaN() }

// Cmp compares a with b.
func (Domain) Cmp(a, b Float) domain.Order {
	if a.isNaN() || b.isNaN() {
		return domain.Undecided
	}
	return domain.Order(a.value.Cmp(&b.value))
}

// BetterPivot reports whether |a| > |b|.
func (d Domain) BetterPivot(a, b Float) bool {
	a.value.Negative, b.value.Negative = false, false
	return d.Cmp(a, b) == domain.Greater
}

// Inf returns +∞ if sign ≥ 0, and −∞ otherwise.
func (Domain) Inf(sign int) Float { return infinity(sign < 0) }

// InfSign returns the sign of an infinity, and 0 for anything else.
func (Domain) InfSign(a Float) int {
	if a.value.Form != apd.Infinite {
		return 0
	}
	return a.Sign()
}

// NaN returns what arithmetic on an infinity gives.
func (Domain) NaN() Float { return nan }

// Check refuses the infinities and NaN.
func (d Domain) Check(a Float) error {
	if !a.IsFinite() {
		return numeral.Overflow(d)
	}
	return nil
}
