package integer

import (
	"math/big"
	"math/bits"
)

// Dot returns c + x·y, without a new number for each term.
func (d Domain) Dot(c Int, x, y []Int) Int {
	// Products of words gather in 192 bits, in two's complement.
	var low, middle, high uint64
	var long *longSum
	y = y[:len(x)]
	for k, a := range x {
		b := y[k]
		if !bothSmall(a, b) {
			if d.IsZero(a) {
				continue
			}
			if !a.IsFinite() || !b.IsFinite() {
				return nan
			}
			if long == nil {
				long = new(longSum)
			}
			long.add(a, b)
			continue
		}
		upper, lower := bits.Mul64(uint64(a.small), uint64(b.small))
		upper -= uint64(a.small>>63&b.small) + uint64(b.small>>63&a.small)
		var carry uint64
		low, carry = bits.Add64(low, lower, 0)
		middle, carry = bits.Add64(middle, upper, carry)
		high += uint64(int64(upper)>>63) + carry
	}
	if sign := uint64(int64(low) >> 63); long == nil && middle == sign && high == sign {
		return d.Add(c, Int{small: int64(low)})
	}
	sum, word := big.NewInt(int64(high)), new(big.Int)
	for _, next := range [2]uint64{middle, low} {
		sum.Add(sum.Lsh(sum, 64), word.SetUint64(next))
	}
	if long != nil {
		sum.Sub(sum.Add(sum, &long.positive), &long.negative)
	}
	if d.IsZero(c) {
		return adopt(sum)
	}
	return d.Add(c, adopt(sum))
}

// A longSum keeps the signs apart, so that no step has to compare.
type longSum struct{ positive, negative, term, small big.Int }

// add takes two finite factors, at most one of them small.
func (s *longSum) add(a, b Int) {
	if a.large == nil {
		a, b = b, a
	}
	if b.large == nil {
		b.large = s.small.SetInt64(b.small)
	}
	if s.term.Mul(a.large, b.large).Sign() < 0 {
		s.negative.Sub(&s.negative, &s.term)
	} else {
		s.positive.Add(&s.positive, &s.term)
	}
}
