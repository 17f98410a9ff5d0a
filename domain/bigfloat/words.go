package bigfloat

import (
	"math/big"
	"math/bits"

	"github.com/uninum/uninum/internal/kernel/limb"
)

// Numbers in this file are slices of words, least significant first, and read as
// zero beyond both ends.

// stackWords is the scratch space that spares small precisions an allocation.
const stackWords = 16

func wordsFor(bits int) int { return (bits + wordBits - 1) / wordBits }

// zeroed returns n zero words, from the unused spare if it has room.
func zeroed(spare []big.Word, n int) []big.Word {
	if n <= len(spare) {
		return spare[:n]
	}
	return make([]big.Word, n)
}

// extract fills z with the bits of x from that position up.
func extract(z, x []big.Word, position int) {
	i, shift := limb.Locate(position)
	low := limb.WordOf(x, i)
	for k := range z {
		high := limb.WordOf(x, i+k+1)
		z[k], low = limb.Funnel(low, high, shift), high
	}
}

// anyBelow reports whether x has a set bit below a position that is not negative.
func anyBelow(x []big.Word, position int) bool {
	i, shift := limb.Locate(position)
	if limb.WordOf(x, i)&(1<<shift-1) != 0 {
		return true
	}
	for _, word := range x[:min(i, len(x))] {
		if word != 0 {
			return true
		}
	}
	return false
}

// increment adds step to x and reports whether it carried out.
func increment(x []big.Word, step big.Word) bool {
	for i := range x {
		if x[i] += step; x[i] >= step {
			return false
		}
		step = 1
	}
	return true
}

// multiply returns x·y, in spare if that has room.
func multiply(spare, x, y []big.Word) []big.Word {
	n := len(x) + len(y)
	if n > len(spare) {
		var a, b big.Int
		return new(big.Int).Mul(a.SetBits(x), b.SetBits(y)).Bits()
	}
	z := spare[:n]
	clear(z)
	for i, factor := range x {
		var carry uint
		row := z[i:][:len(y)]
		for j, word := range y {
			high, low := bits.Mul(uint(factor), uint(word))
			low, c := bits.Add(low, uint(row[j]), 0)
			high, _ = bits.Add(high, 0, c)
			low, c = bits.Add(low, carry, 0)
			carry, _ = bits.Add(high, 0, c)
			row[j] = big.Word(low)
		}
		z[i+len(y)] = big.Word(carry)
	}
	return z
}

// An accumulator is a fixed-point number in two's complement: words × 2^low.
type accumulator struct {
	words []big.Word
	low   int64
}

// add adds ±x × 2^low, which must leave room for the sign. Bits that fall off the
// low end set the lowest bit instead, which is all that rounding needs of them.
func (s accumulator) add(neg bool, x []big.Word, low int64) {
	position := int(min(s.low-low, int64(len(x))*wordBits))
	var sticky, flip, carry uint
	if position > 0 && anyBelow(x, position) {
		sticky = 1
	}
	if neg {
		flip, carry = ^uint(0), 1
	}
	i, shift := limb.Locate(position)
	first := max(0, -i-1)
	below := limb.WordOf(x, i+first)
	for k := first; k < len(s.words); k++ {
		above := limb.WordOf(x, i+k+1)
		var sum uint
		sum, carry = bits.Add(uint(s.words[k]), (uint(limb.Funnel(below, above, shift))|sticky)^flip, carry)
		s.words[k], below, sticky = big.Word(sum), above, 0
	}
}

// magnitude turns the sum into its magnitude and reports whether it was negative.
func (s accumulator) magnitude() (neg bool) {
	flip := -(uint(s.words[len(s.words)-1]) >> (wordBits - 1))
	carry := flip & 1
	for i, word := range s.words {
		var sum uint
		sum, carry = bits.Add(uint(word)^flip, 0, carry)
		s.words[i] = big.Word(sum)
	}
	return flip != 0
}
