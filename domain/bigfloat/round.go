package bigfloat

import (
	"math/big"
	"math/bits"

	"github.com/uninum/uninum/internal/kernel/limb"
)

// A slab hands out mantissas from one allocation. A nil or empty one allocates each.
type slab []big.Word

func (s *slab) take(n int) []big.Word {
	if s == nil || len(*s) < n {
		return make([]big.Word, n)
	}
	words := (*s)[:n:n]
	*s = (*s)[n:]
	return words
}

// round returns ±x × 2^low, rounded. The result does not share x.
func (d Domain) round(neg bool, x []big.Word, low int64, store *slab) Float {
	for len(x) > 0 && x[len(x)-1] == 0 {
		x = x[:len(x)-1]
	}
	if len(x) == 0 {
		return Float{}
	}
	length := len(x)*wordBits - bits.LeadingZeros(uint(x[len(x)-1]))
	exp := low + int64(length)
	mant := store.take(wordsFor(min(length, d.bits)))
	extract(mant, x, length-len(mant)*wordBits)
	if cut := length - d.bits; cut > 0 {
		unit := big.Word(1) << uint(len(mant)*wordBits-d.bits)
		mant[0] &^= unit - 1
		half, rest := limb.BitsAt(x, cut-1)&1 != 0, anyBelow(x, cut-1)
		if d.roundsAway(neg, mant[0]&unit != 0, half, rest) && increment(mant, unit) {
			mant, exp = one.mant, exp+1
		}
	}
	for mant[0] == 0 {
		mant = mant[1:]
	}
	return d.inRange(neg, mant, exp)
}

// roundsAway decides from the last kept bit, the first dropped bit and the others.
func (d Domain) roundsAway(neg, odd, half, rest bool) bool {
	switch d.mode {
	case big.ToNearestEven:
		return half && (rest || odd)
	case big.ToNearestAway:
		return half
	case big.ToZero:
		return false
	case big.AwayFromZero:
		return half || rest
	}
	return (half || rest) && neg == (d.mode == big.ToNegativeInf)
}

// inRange returns ±0.mant × 2^exp. Above the range that is infinite. Below it, it
// is 0, or the least number if the mode leads away from 0.
func (d Domain) inRange(neg bool, mant []big.Word, exp int64) Float {
	switch {
	case exp > MaxExp:
		return Float{form: infinite, neg: neg}
	case exp >= -MaxExp:
		return Float{mant: mant, exp: int32(exp), neg: neg}
	case d.roundsAway(neg, false, false, true):
		return Float{mant: one.mant, exp: -MaxExp, neg: neg}
	}
	return Float{}
}

// Round returns a, which may come from another precision, rounded to this one.
func (d Domain) Round(a Float) Float {
	if len(a.mant) == 0 || a.precision() <= d.bits {
		return a
	}
	return d.round(a.neg, a.mant, a.low(), nil)
}

func (d Domain) roundSum(sum accumulator, store *slab) Float {
	neg := sum.magnitude()
	return d.round(neg, sum.words, sum.low, store)
}
