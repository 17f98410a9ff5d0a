package padic

import (
	"math/big"

	"github.com/uninum/uninum/domain/integer"
	"github.com/uninum/uninum/domain/rational"
)

// maxRecoveredBits bounds the power of p that Recover multiplies out.
const maxRecoveredBits = 1 << 22

// FromRat returns r with all the digits of the domain, and 0 exactly. It never fails.
func (d Domain) FromRat(r *big.Rat) (Number, error) {
	if r.IsInt() {
		return d.fromInteger(r.Num()), nil
	}
	return d.Div(d.fromInteger(r.Num()), d.fromInteger(r.Denom()))
}

func (d Domain) fromInteger(v *big.Int) Number {
	if v.Sign() == 0 {
		return d.Zero()
	}
	w := newWorkspace()
	defer w.release()
	valuation := d.strip(w.z.Set(v))
	a := d.fromUnit(w, &w.z, int64(valuation), d.digits)
	if v.IsInt64() {
		return a.remember(integer.FromBig(v))
	}
	return a
}

// Contains reports whether x has all the known digits of a.
func (d Domain) Contains(a Number, x *big.Rat) bool {
	if a.kind == exactZero || a.kind == overflowed {
		return a.kind == exactZero && x.Sign() == 0
	}
	image, _ := d.FromRat(x)
	return d.Equal(a, d.truncate(image, a.Precision()))
}

// Recover returns the fraction pᵛ·m/n in a, where v is the valuation and |m| and n
// are below the square root of half of p^(known digits). O(pᵏ) gives 0 if k > 0. It
// returns nil if there is no such fraction, or if pᵛ has millions of bits.
func (d Domain) Recover(a Number) *big.Rat {
	size := max(a.valuation, -a.valuation)
	switch {
	case a.digits == 0 && a.Valuation() > 0:
		return new(big.Rat)
	case a.digits == 0 || size > int64(maxRecoveredBits/d.digitBits):
		return nil
	}
	unit, ok := rational.Reconstruct(a.unit.Big(nil), d.power(int(a.digits)), nil)
	if !ok {
		return nil
	}
	// The terms of the unit are prime to p, so nothing cancels.
	fraction := unit.Big(nil)
	if a.valuation < 0 {
		fraction.Denom().Mul(fraction.Denom(), d.power(int(size)))
	} else {
		fraction.Num().Mul(fraction.Num(), d.power(int(size)))
	}
	return fraction
}

// Digits returns the known digits of a, each from 0 to p − 1. The first is that of
// p^[Number.Valuation] and is not 0. The exact 0 and O(pᵏ) have none.
func (d Domain) Digits(a Number) []integer.Int {
	digits := make([]integer.Int, a.digits)
	d.expand(digits, a.unit.Big(nil))
	return digits
}

// expand fills digits from z by halving, and overwrites z.
func (d Domain) expand(digits []integer.Int, z *big.Int) {
	switch half := len(digits) / 2; {
	case len(digits) == 1:
		digits[0] = integer.FromBig(z)
	case z.Sign() != 0:
		high, low := z.QuoRem(z, d.power(half), new(big.Int))
		d.expand(digits[:half], low)
		d.expand(digits[half:], high)
	}
}
