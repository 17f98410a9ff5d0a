// Package decimal is the field of decimal floats with a chosen number of digits,
// on github.com/cockroachdb/apd. Every operation, conversion and function is
// correctly rounded, in any of the six modes of math/big.
//
// Elements are multiples of 1e-100000 and below 1e100000 in magnitude, which is
// the range that apd accepts. Underflow is gradual. An overflow gives ±∞ in every
// mode, any arithmetic on that gives NaN, and Check reports both. Zero has no
// sign, and trailing zeros carry no meaning: 1.50 and 1.5 are one element.
//
// Package [github.com/uninum/uninum/domain/bigfloat/decimal/ericlagergren] gives the
// same results on another library.
package decimal

import (
	"math/big"

	"github.com/cockroachdb/apd/v3"

	"github.com/uninum/uninum/domain/bigfloat/decimal/internal/core"
)

// MaxDigits is the highest precision that [New] accepts.
const MaxDigits = core.MaxDigits

// Domain is the decimal floats of one precision and rounding mode, which its
// methods Digits and Mode return. Use [New] to make one.
//
// It has the methods of these interfaces of package domain: Field, Extended, Text,
// Real, Rounder, Directed, Elementary, Pivoter and Scaler.
type Domain struct{ floats }

type floats = core.Domain[Float]

// New returns the decimal floats with that many significant digits, rounded to
// nearest with ties to even. It panics unless 1 ≤ digits ≤ [MaxDigits].
func New(digits int) Domain { return Domain{core.New(library{}, digits, MaxDigits)} }

// WithMode returns the floats of the same precision with another rounding mode. It
// panics unless math/big defines the mode.
func (d Domain) WithMode(mode big.RoundingMode) Domain { return Domain{d.floats.WithMode(mode)} }

// FromDecimal returns x, rounded, and shares no memory with it. The error matches
// domain.ErrNotElement if x is infinite or NaN, or else domain.ErrOverflow.
func (d Domain) FromDecimal(x *apd.Decimal) (Float, error) { return core.Adopt(d.floats, Float{*x}) }
