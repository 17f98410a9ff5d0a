// Package core is all of a decimal domain that does not depend on the library
// under it: range, underflow, conversions, text and functions.
//
// A library is trusted only to compare, and to round a sum, product or quotient of
// finite numbers with modest exponents. Both libraries go wrong near the ends of
// their ranges, so larger exponents are taken off before an operation and put back after.
package core

import "math/big"

// Library is a decimal library whose numbers are the plain values E. A finite one
// is ±coefficient × 10^exponent, and E's zero value is 0. No method changes an
// operand, though a result may share its memory.
type Library[E any] interface {
	// Suffix returns what follows the digits in a domain's name.
	Suffix() string
	// Outline returns all about a but its coefficient.
	Outline(a E) Outline
	// WithOutline returns the coefficient of the finite a in another outline.
	WithOutline(a E, outline Outline) E
	// Integer returns x with exponent 0, and shares no memory with it.
	Integer(x *big.Int) E
	// Coefficient returns that of the finite a, with its sign, in a new number.
	Coefficient(a E) *big.Int
	// Length returns the number of digits in the coefficient of the finite a.
	Length(a E) int
	// Cmp returns the sign of a − b. Neither is NaN.
	Cmp(a, b E) int
	// Add returns a + b, rounded.
	Add(a, b E, r Rounding) E
	// Mul returns a × b, rounded.
	Mul(a, b E, r Rounding) E
	// Quo returns a/b, rounded, for b ≠ 0.
	Quo(a, b E, r Rounding) E
}

// Outline is a number without its coefficient.
type Outline struct {
	Form Form
	// Sign is −1, 0 or 1, and 0 for NaN.
	Sign     int
	Exponent int
}

// Form tells numbers from the traces of an overflow.
type Form uint8

// The forms of an element.
const (
	Finite Form = iota
	Infinite
	NaN
)

// Rounding is a number of significant digits, and the way to get there.
type Rounding struct {
	Digits int
	Mode   big.RoundingMode
}
