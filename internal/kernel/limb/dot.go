package limb

import (
	"github.com/uninum/uninum/internal/kernel/isa"
)

const (
	// MaxDot is the greatest length whose scalar product surely fits 128 bits.
	MaxDot = 1 << (128 - 2*Bits)
	// ShortBits bounds the magnitude of a short number.
	ShortBits = Bits / 2

	dotBlock = 16
)

// Dot returns the scalar product of two vectors of at most [MaxDot] limbs.
func Dot(x, y []uint64) Wide { return dot(isa.Best(), x, y) }

func dot(level isa.Level, x, y []uint64) (sum Wide) {
	y = y[:len(x)]
	for level > isa.Go && len(x) >= dotBlock {
		n := min(len(x), maxTerms) &^ (dotBlock - 1)
		units, limbs := dotBlocks(level, x[:n], y[:n])
		sum = sum.Plus(Wide{Low: units}).Plus(Wide{Low: limbs}.Up(Bits))
		x, y = x[n:], y[n:]
	}
	for k, value := range x {
		sum.High, sum.Low = mulAdd(sum.High, sum.Low, value, y[k])
	}
	return sum
}

// DotShort returns the signed scalar product of short numbers with limbs. It reads
// half the memory that [Dot] does.
func DotShort(x []int32, y []uint64) Wide { return dotShort(isa.Best(), x, y) }

func dotShort(level isa.Level, x []int32, y []uint64) (sum Wide) {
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
		sum = sum.Plus(WideOf(units)).Plus(WideOf(halves).Up(ShortBits))
		x, y = x[n:], y[n:]
	}
	return sum
}
