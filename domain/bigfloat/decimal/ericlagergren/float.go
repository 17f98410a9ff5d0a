package ericlagergren

import (
	"github.com/ericlagergren/decimal"

	"github.com/uninum/uninum/domain/bigfloat/decimal/internal/core"
)

// Float is an immutable decimal float. Its zero value is 0. Compare floats with
// the domain's Equal.
type Float struct {
	// Copies share a long coefficient, so value is never a destination twice.
	value decimal.Big
}

// IsFinite reports whether a is a number, and neither infinite nor NaN.
func (a Float) IsFinite() bool { return a.value.IsFinite() }

// Sign returns −1, 0 or 1. It is 0 for NaN.
func (a Float) Sign() int { return a.value.Sign() }

// Decimal stores a, exactly and without trailing zeros, in z, or in a new number if
// z is nil, and returns it. Infinities and NaN become the library's own. The context
// of z is left alone, so further arithmetic into a new number rounds to 16 digits.
func (a Float) Decimal(z *decimal.Big) *decimal.Big {
	if z == nil {
		z = new(decimal.Big)
	}
	if z.Copy(&a.value); !a.IsFinite() {
		return z
	}
	return decimal.Context{Precision: decimal.UnlimitedPrecision}.Reduce(z)
}

// String returns the exact value of a, such as "-0.125" or "1.25e-7".
func (a Float) String() string { return core.Format(library{}, a) }
