package limb

import (
	"math/bits"

	"github.com/uninum/uninum/internal/kernel/isa"
)

const (
	// MaxDot is the greatest length whose scalar product surely fits 128 bits.
	MaxDot = 1 << (128 - 2*Bits)

	dotBlock = 16
)

// Dot returns the scalar product of two vectors of at most [MaxDot] limbs, as
// the two words of a 128-bit number.
func Dot(x, y []uint64) (high, low uint64) { return dot(isa.Best(), x, y) }

func dot(level isa.Level, x, y []uint64) (high, low uint64) {
	y = y[:len(x)]
	for level > isa.Go && len(x) >= dotBlock {
		n := min(len(x), maxTerms) &^ (dotBlock - 1)
		units, limbs := dotBlocks(level, x[:n], y[:n])
		high, low = mulAdd(high, low, limbs, 1<<Bits)
		var carry uint64
		low, carry = bits.Add64(low, units, 0)
		high += carry
		x, y = x[n:], y[n:]
	}
	for k, value := range x {
		high, low = mulAdd(high, low, value, y[k])
	}
	return high, low
}
