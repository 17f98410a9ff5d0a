package limb

import (
	"math/bits"

	"github.com/uninum/uninum/internal/kernel/isa"
)

const (
	// MaxDot is the greatest length whose scalar product surely fits 128 bits.
	MaxDot = 1 << (128 - 2*Bits)
	// ShortBits bounds the magnitude of a short number.
	ShortBits = Bits / 2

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

// DotShort returns the scalar product of short numbers with limbs, as the two words
// of a number in two's complement. It reads half the memory that [Dot] does.
func DotShort(x []int32, y []uint64) (high, low uint64) { return dotShort(isa.Best(), x, y) }

func dotShort(level isa.Level, x []int32, y []uint64) (high, low uint64) {
	y = y[:len(x)]
	for len(x) > 0 {
		n, whole := min(len(x), maxTerms), 0
		var units, halves int64
		if level > isa.Go && n >= dotBlock {
			whole = n &^ (dotBlock - 1)
			units, halves = dotShortBlocks(x[:whole], y[:whole])
		}
		for k := whole; k < n; k++ {
			units += int64(x[k]) * int64(y[k]&(1<<ShortBits-1))
			halves += int64(x[k]) * int64(y[k]>>ShortBits)
		}
		var first, second uint64
		low, first = bits.Add64(low, uint64(units), 0)
		low, second = bits.Add64(low, uint64(halves)<<ShortBits, 0)
		high += uint64(units>>63) + uint64(halves>>(64-ShortBits)) + first + second
		x, y = x[n:], y[n:]
	}
	return high, low
}
