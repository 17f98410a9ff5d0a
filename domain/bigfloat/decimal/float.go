package decimal

import (
	"github.com/cockroachdb/apd/v3"

	"github.com/uninum/uninum/domain/bigfloat/decimal/internal/core"
)

// Float is an immutable decimal float. Its zero value is 0. Compare floats with
// the domain's Equal, not with ==.
type Float struct {
	// Copies share a long coefficient, so value is never a destination twice.
	value apd.Decimal
}

// IsFinite reports whether a is a number, and neither infinite nor NaN.
func (a Float) IsFinite() bool { return a.value.Form == apd.Finite }

// Sign returns −1, 0 or 1. It is 0 for NaN.
func (a Float) Sign() int { return library{}.Outline(a).Sign }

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
func (a Float) String() string { return core.Format(library{}, a) }
