package decimal

import (
	"github.com/cockroachdb/apd/v3"

	"github.com/uninum/uninum/domain/internal/numeral"
)

// Float is an immutable decimal float. Its zero value is 0. Compare floats with
// [Domain.Equal], not with ==.
type Float struct {
	// Copies share a long coefficient, so value is never a destination twice.
	value apd.Decimal
}

var (
	one = Float{*apd.New(1, 0)}
	nan = Float{apd.Decimal{Form: apd.NaN}}
)

func infinity(negative bool) Float { return Float{apd.Decimal{Form: apd.Infinite, Negative: negative}} }

// IsFinite reports whether a is a number, and neither infinite nor NaN.
func (a Float) IsFinite() bool { return a.value.Form == apd.Finite }

func (a Float) isNaN() bool { return a.value.Form == apd.NaN }

// Sign returns −1, 0 or 1. It is 0 for NaN.
func (a Float) Sign() int {
	if a.isNaN() {
		return 0
	}
	return a.value.Sign()
}

// Decimal stores a, without trailing zeros, in z, or in a new number if z is nil,
// and returns it. Infinities and NaN become apd's own.
func (a Float) Decimal(z *apd.Decimal) *apd.Decimal {
	if z == nil {
		z = new(apd.Decimal)
	}
	z.Reduce(&a.value)
	return z
}

// String returns the exact value of a, such as "-0.125" or "1.25e-7".
func (a Float) String() string {
	if !a.IsFinite() {
		return numeral.NonFinite(a.Sign())
	}
	return numeral.Layout(a.value.Negative, a.value.Coeff.String(), int64(a.value.Exponent))
}
