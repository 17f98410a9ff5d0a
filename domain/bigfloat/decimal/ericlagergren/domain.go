// Package ericlagergren is the field of decimal floats on
// github.com/ericlagergren/decimal. Its range, text and results are those of package
// [github.com/uninum/uninum/domain/bigfloat/decimal], which runs on apd, so each
// checks the other. Neither package links the other's library.
package ericlagergren

import (
	"math/big"
	"math/bits"

	"github.com/ericlagergren/decimal"

	"github.com/uninum/uninum/domain/bigfloat/decimal/internal/core"
)

// MaxDigits is the highest precision that [New] accepts: 5000, at which the table
// of powers of ten that the library keeps for good stays under 25 MiB. It is 0 on a
// 32-bit platform, where the library's results are wrong at any precision.
const MaxDigits = 5000 * (bits.UintSize / 64)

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

// FromDecimal returns x, rounded by d and not by the context of x, and shares no
// memory with it. The error matches domain.ErrNotElement if x is infinite or NaN,
// or else domain.ErrOverflow.
func (d Domain) FromDecimal(x *decimal.Big) (Float, error) { return core.Adopt(d.floats, Float{*x}) }
