// Package slash is the fixed-slash and floating-slash arithmetic of Matula and
// Kornerup: fractions of a bounded length, with mediant rounding.
//
// A result becomes the last convergent of its magnitude's continued fraction that
// the format holds. So between two neighbours p/q and r/s, the boundary is the
// mediant (p + r)/(q + s), which itself goes to the one with the smaller terms.
// The neighbour of the greatest element is 1/0: from that element plus 1 upwards,
// results overflow. Up to the reciprocal of that sum, they become 0.
package slash

import (
	"fmt"
	"math/big"
	"strconv"

	"github.com/uninum/uninum/domain/rational/internal/euclid"
	"github.com/uninum/uninum/domain/rational/internal/rounded"
)

// The limits on the bits of a format.
const (
	MinBits = 2
	MaxBits = 1 << 16
)

// Domain is a slash format. Its elements are rational.Rat. It is a Field, Extended,
// Real, Text, Rounder, Pivoter and Elementary of package domain.
type Domain struct{ field }

type field = rounded.Field

// Fixed returns the fractions whose numerator and denominator are each below 2^bits
// in magnitude. Rounding moves x by at most max(1, |x|)/2^bits. It panics unless
// bits is from [MinBits] to [MaxBits].
func Fixed(bits int) Domain { return newDomain(format{bits: bits}) }

// Floating returns the fractions whose numerator and denominator have at most that
// many binary digits together. Both leading ones count, also that of a denominator
// 1, and the sign does not, so the greatest is 2^(bits−1) − 1. Rounding moves x by at
// most √(|x|/2^(bits−1)). It panics unless bits is from [MinBits] to [MaxBits].
func Floating(bits int) Domain { return newDomain(format{bits: bits, floating: true}) }

func newDomain(f format) Domain {
	if f.bits < MinBits || f.bits > MaxBits {
		panic(fmt.Sprintf("slash: the bits must be from %d to %d", MinBits, MaxBits))
	}
	return Domain{rounded.New(f)}
}

// format is the [rounded.Rule] of a [Domain].
type format struct {
	bits     int
	floating bool
}

func (f format) String() string {
	if f.floating {
		return "floating-slash:" + strconv.Itoa(f.bits)
	}
	return "fixed-slash:" + strconv.Itoa(f.bits)
}

func (f format) Size() (bits int, maxExp int64) {
	if f.floating {
		return f.bits, int64(f.bits)
	}
	return 2 * f.bits, int64(f.bits)
}

// spare returns the bits by which a numerator and a denominator of these lengths
// can both grow. It is negative if they do not fit as they are.
func (f format) spare(num, den int) int {
	if f.floating {
		return (f.bits - num - den) >> 1
	}
	return f.bits - max(num, den)
}

func (f format) Round(x *rounded.Fraction) {
	// Far out of range, the first term alone would be a long division.
	switch exponent := x.Num.BitLen() - x.Den.BitLen(); {
	case exponent > f.bits:
		x.SetOverflow()
		return
	case exponent < -f.bits:
		x.SetZero()
		return
	}
	w := euclid.Start(&x.Num, &x.Den)
	defer w.Release()
	tooLong := func() bool { return f.spare(w.P[1].BitLen(), w.Q[1].BitLen()) < 0 }
	if w.Seek(tooLong, func() int { return f.spare(w.Lengths()) }) {
		x.Set(&w.P[0], &w.Q[0])
	} else {
		x.Set(&w.P[1], &w.Q[1])
	}
}

// ErrorBound rests on this: if P/Q is the first convergent that does not fit, the
// one before misses x by at most 1/Q and at most x/P.
func (f format) ErrorBound(x *big.Rat) *big.Rat {
	if !f.floating {
		// P or Q is at least 2^bits.
		if x.Num().Cmp(x.Denom()) < 0 {
			x.SetInt64(1)
		}
		return x.Mul(x, powerOfTwo(-f.bits))
	}
	if x.Sign() == 0 {
		return x
	}
	// PQ is at least 2^(bits−1). The root is rounded up to a power of two.
	exponent := x.Num().BitLen() - x.Denom().BitLen()
	if x.Cmp(powerOfTwo(exponent)) > 0 {
		exponent++
	}
	return powerOfTwo((exponent - f.bits + 2) >> 1)
}

func powerOfTwo(exponent int) *big.Rat {
	power := new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), uint(max(exponent, -exponent))))
	if exponent < 0 {
		return power.Inv(power)
	}
	return power
}
