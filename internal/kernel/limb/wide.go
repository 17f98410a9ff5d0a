package limb

import (
	"math/big"
	"math/bits"
)

// Wide is a number of 128 bits, which holds a sum of products of limbs. Where it has a
// sign, that is in two's complement.
type Wide struct{ High, Low uint64 }

// WideOf returns v.
func WideOf(v int64) Wide { return Wide{uint64(v >> 63), uint64(v)} }

// Times returns a·b.
func Times(a int64, b uint64) Wide {
	high, low := bits.Mul64(uint64(a), b)
	return Wide{high - uint64(a>>63)&b, low}
}

// EntryOf returns the lowest 128 bits of an entry of the sums of [Product.Tile].
func EntryOf(sums []uint64, at int) Wide {
	middle := sums[Area+at]
	return Wide{middle>>(64-Bits) + sums[2*Area+at]<<(2*Bits-64), sums[at] | middle<<Bits}
}

// Plus returns w + v.
func (w Wide) Plus(v Wide) Wide {
	low, carry := bits.Add64(w.Low, v.Low, 0)
	return Wide{w.High + v.High + carry, low}
}

// Minus returns w − v.
func (w Wide) Minus(v Wide) Wide {
	low, borrow := bits.Sub64(w.Low, v.Low, 0)
	return Wide{w.High - v.High - borrow, low}
}

// Up shifts by 1 to 63 bits.
func (w Wide) Up(by uint) Wide { return Wide{w.High<<by | w.Low>>(64-by), w.Low << by} }

// Down shifts a signed number by 1 to 63 bits, rounding toward −∞.
func (w Wide) Down(by uint) Wide {
	return Wide{uint64(int64(w.High) >> by), w.High<<(64-by) | w.Low>>by}
}

// TakeLimb shifts the lowest limb out of a signed number.
func (w *Wide) TakeLimb() uint64 {
	lowest := w.Low & Mask
	*w = w.Down(Bits)
	return lowest
}

// Big stores a signed number in z, and returns z.
func (w Wide) Big(z *big.Int) *big.Int {
	negative := int64(w.High) < 0
	if negative {
		w = Wide{}.Minus(w)
	}
	if wordBits == 64 {
		z.SetBits(append(z.Bits()[:0], big.Word(w.Low), big.Word(w.High)))
	} else {
		z.SetBits(append(z.Bits()[:0], big.Word(w.Low), big.Word(w.Low>>32), big.Word(w.High), big.Word(w.High>>32)))
	}
	if negative {
		z.Neg(z)
	}
	return z
}
