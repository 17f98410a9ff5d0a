// Package integer is the ring of integers of any size. Values that fit an int64
// never touch the heap.
package integer

import (
	"math/big"
	"strconv"

	"github.com/uninum/uninum/domain/internal/numeral"
)

// Int is an immutable integer. Its zero value is 0.
type Int struct {
	small int64
	// large is nil exactly when the value fits an int64.
	large *big.Int
}

// nonFinite in place of a large value marks ±∞ (small = ±1) and NaN (small = 0).
var nonFinite = new(big.Int)

var nan = Int{large: nonFinite}

// FromInt64 returns v as an Int.
func FromInt64(v int64) Int { return Int{small: v} }

// FromBig returns a copy of v as an Int.
func FromBig(v *big.Int) Int {
	if v.IsInt64() {
		return Int{small: v.Int64()}
	}
	words := v.Bits()
	if len(words) > 2 {
		return Int{large: new(big.Int).Set(v)}
	}
	// A product of two words is common, and takes one allocation in place of two.
	pair := new(struct {
		value big.Int
		words [2]big.Word
	})
	return Int{large: pair.value.SetBits(pair.words[:0]).Set(v)}
}

// adopt is FromBig for a value that nobody else holds.
func adopt(v *big.Int) Int {
	if v.IsInt64() {
		return Int{small: v.Int64()}
	}
	return Int{large: v}
}

// Int64 returns a and true if it fits an int64.
func (a Int) Int64() (int64, bool) { return a.small, a.large == nil }

// Big stores a in z, or in a new number if z is nil, and returns it. It returns
// nil if a is not finite.
func (a Int) Big(z *big.Int) *big.Int {
	if !a.IsFinite() {
		return nil
	}
	if z == nil {
		z = new(big.Int)
	}
	if a.large == nil {
		return z.SetInt64(a.small)
	}
	return z.Set(a.large)
}

// view returns a finite a for reading only.
func (a Int) view() *big.Int {
	if a.large == nil {
		return big.NewInt(a.small)
	}
	return a.large
}

// IsFinite reports whether a is an integer, and not one of the values that
// [Domain.Inf] and [Domain.NaN] return.
func (a Int) IsFinite() bool { return a.large != nonFinite }

// Sign returns −1, 0 or 1.
func (a Int) Sign() int {
	switch {
	case a.large != nil && a.IsFinite():
		return a.large.Sign()
	case a.small < 0:
		return -1
	case a.small > 0:
		return 1
	}
	return 0
}

// String returns the decimal digits of a.
func (a Int) String() string {
	switch a.large {
	case nil:
		return strconv.FormatInt(a.small, 10)
	case nonFinite:
		return numeral.NonFinite(a.Sign())
	}
	return a.large.String()
}
