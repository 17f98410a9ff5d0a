package exact

import (
	"math/big"
	"math/bits"

	"github.com/uninum/uninum/internal/kernel/limb"
)

// A wide is a number of 128 bits in two's complement.
type wide struct{ high, low uint64 }

func wideFrom(high, low uint64) wide { return wide{high, low} }

func wideOf(v int64) wide { return wide{uint64(v >> 63), uint64(v)} }

func wideProduct(a int64, b uint64) wide {
	high, low := bits.Mul64(uint64(a), b)
	return wide{high - uint64(a>>63)&b, low}
}

func total(x []uint64) (sum wide) {
	for _, value := range x {
		sum = sum.plus(wide{low: value})
	}
	return sum
}

func (w wide) plus(v wide) wide {
	low, carry := bits.Add64(w.low, v.low, 0)
	return wide{w.high + v.high + carry, low}
}

func (w wide) minus(v wide) wide {
	low, borrow := bits.Sub64(w.low, v.low, 0)
	return wide{w.high - v.high - borrow, low}
}

func (w wide) shiftedUp(by uint) wide { return wide{w.high<<by | w.low>>(64-by), w.low << by} }

// takeLimb shifts the lowest limb out of a number that is not negative.
func (w *wide) takeLimb() uint64 {
	lowest := w.low & limb.Mask
	*w = wide{w.high >> limb.Bits, w.high<<(64-limb.Bits) | w.low>>limb.Bits}
	return lowest
}

func (w wide) big(z *big.Int) *big.Int {
	if int64(w.high) < 0 {
		return z.Neg(wide{}.minus(w).big(z))
	}
	if bits.UintSize == 64 {
		return z.SetBits(append(z.Bits()[:0], big.Word(w.low), big.Word(w.high)))
	}
	return z.SetBits(append(z.Bits()[:0], big.Word(w.low), big.Word(w.low>>32), big.Word(w.high), big.Word(w.high>>32)))
}
