package bigfloat

import (
	"math/big"

	"github.com/uninum/uninum/domain/internal/elementary"
)

// FromInt returns v, rounded.
func (d Domain) FromInt(v *big.Int) Float { return d.round(v.Sign() < 0, v.Bits(), 0, nil) }

// FromBig returns v, rounded.
func (d Domain) FromBig(v *big.Float) Float {
	if v.IsInf() {
		return d.Inf(v.Sign())
	}
	x := elementary.FromFloat(v)
	return d.round(v.Sign() < 0, x.Num.Bits(), x.Exp, nil)
}

// Mantissa stores in z an integer for which a finite a is z × 2^exp.
func (Domain) Mantissa(a Float, z *big.Int) (exp int) {
	if z.SetBits(append(z.Bits()[:0], a.mant...)); a.neg {
		z.Neg(z)
	}
	return int(a.low())
}

// FromRat returns r, rounded.
func (d Domain) FromRat(r *big.Rat) (Float, error) {
	var value Float
	if r.IsInt() {
		value = d.FromInt(r.Num())
	} else {
		value = d.quotient(r.Sign() < 0, r.Num(), r.Denom(), 0)
	}
	return value, d.Check(value)
}

// Rat stores a in z, or in a new number if z is nil. It returns nil if a is not finite.
func (Domain) Rat(a Float, z *big.Rat) *big.Rat {
	if a.form != finite {
		return nil
	}
	if z == nil {
		z = new(big.Rat)
	}
	z.SetInt64(0)
	if len(a.mant) == 0 {
		return z
	}
	// An odd number over a power of two is in lowest terms.
	odd, exp := a.oddParts()
	z.Num().Lsh(odd, uint(max(exp, 0)))
	z.Denom().Lsh(z.Denom(), uint(max(-exp, 0)))
	if a.neg {
		z.Neg(z)
	}
	return z
}

// oddParts returns the magnitude of a nonzero finite a as odd × 2^exp.
func (a Float) oddParts() (odd *big.Int, exp int64) {
	zeros := a.mantissa().TrailingZeroBits()
	return new(big.Int).Rsh(a.mantissa(), zeros), a.low() + int64(zeros)
}
