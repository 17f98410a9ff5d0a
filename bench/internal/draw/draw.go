// Package draw makes seeded random floats.
package draw

import (
	"math/big"
	"math/rand/v2"
)

// A Source draws numbers.
type Source struct{ *rand.Rand }

// New returns one of the streams of a seed.
func New(seed, stream uint64) Source { return Source{rand.New(rand.NewPCG(seed, stream))} }

// Scaled multiplies x by 2^exp, in place.
func Scaled(x *big.Float, exp int) *big.Float { return x.SetMantExp(x, exp) }

// Between returns a number from lo to hi, both included.
func (s Source) Between(lo, hi int) int { return lo + s.IntN(hi-lo+1) }

// Spread returns a positive number below 2^bits, every length being as likely.
func (s Source) Spread(bits int) int {
	low := 1 << s.IntN(bits)
	return low + s.IntN(low)
}

// EitherSign negates x half of the time, in place.
func (s Source) EitherSign(x *big.Float) *big.Float {
	if s.IntN(2) == 0 && x.Sign() != 0 {
		x.Neg(x)
	}
	return x
}

// Mantissa returns a float of that many bits in [1/2, 1).
func (s Source) Mantissa(bits int) *big.Float {
	digits := make([]byte, (bits+7)/8)
	for i := range digits {
		digits[i] = byte(s.Uint32())
	}
	digits[0] |= 0x80
	x := new(big.Float).SetPrec(uint(bits)).SetMode(big.ToZero).SetInt(new(big.Int).SetBytes(digits))
	return Scaled(x, -8*len(digits))
}

// Float returns a number with that exponent, mostly of that many bits.
func (s Source) Float(bits, exp int) *big.Float {
	if s.IntN(4) == 0 {
		bits = s.Between(1, 2*bits+10)
	}
	return s.EitherSign(Scaled(s.Mantissa(bits), exp))
}
