package padic

import (
	"math"

	"github.com/uninum/uninum/domain/integer"
)

// Number is an immutable p-adic number: exactly 0, or all the numbers that agree
// with unit·pᵛ in their known digits. Its zero value is the exact 0.
type Number struct {
	// unit is below p^digits and prime to p. With no digits it is 0, and the number
	// is O(p^valuation).
	unit      integer.Int
	valuation int64
	// whole is the integer that a number of the kind integral was made from.
	whole  int64
	digits int32
	kind   kind
}

type kind uint8

const (
	exactZero kind = iota
	ball
	// integral is a ball that remembers which integer it stands for. Only the exponent
	// of a power needs that: its digits alone never show that it is an integer.
	integral
	overflowed
)

var overflow = Number{kind: overflowed}

// Valuation returns the exponent of p in a. For O(pᵏ) that is k, a lower bound. It
// is math.MaxInt64 for the exact 0, and math.MinInt64 after an overflow.
func (a Number) Valuation() int64 {
	switch a.kind {
	case exactZero:
		return math.MaxInt64
	case overflowed:
		return math.MinInt64
	}
	return a.valuation
}

// Precision returns the k for which a is known up to O(pᵏ), so Precision − Valuation
// digits are known. The exact 0 and an overflow give what [Number.Valuation] does.
func (a Number) Precision() int64 { return a.Valuation() + int64(a.digits) }

// integer returns the integer that a is known to be, if any.
func (a Number) integer() (integer.Int, bool) {
	return integer.FromInt64(a.whole), a.kind == integral || a.kind == exactZero
}

// remember marks a as the integer v, if that fits a word.
func (a Number) remember(v integer.Int) Number {
	if whole, fits := v.Int64(); fits && a.kind == ball {
		a.whole, a.kind = whole, integral
	}
	return a
}

// inherit marks a as op of x and y, if both are known integers.
func (a Number) inherit(op func(x, y integer.Int) integer.Int, x, y Number) Number {
	first, known := x.integer()
	if second, alsoKnown := y.integer(); known && alsoKnown {
		return a.remember(op(first, second))
	}
	return a
}

// newNumber returns unit·p^valuation with that many digits, within the range.
func newNumber(unit integer.Int, valuation int64, digits int) Number {
	switch {
	case valuation < -MaxValuation:
		return overflow
	case valuation > MaxValuation:
		return bigO(MaxValuation)
	}
	return Number{unit: unit, valuation: valuation, digits: int32(digits), kind: ball}
}

// bigO returns O(pᵏ).
func bigO(k int64) Number { return newNumber(integer.Int{}, k, 0) }
