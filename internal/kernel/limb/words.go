package limb

import (
	"math/big"
	"math/bits"
)

// These cut limbs out of math/big's numbers, which read as zero beyond both ends.

const wordBits = bits.UintSize

// WordOf returns word i of x.
func WordOf(x []big.Word, i int) big.Word {
	if uint(i) < uint(len(x)) {
		return x[i]
	}
	return 0
}

// Locate splits a bit position, which may be negative, into a word and a shift.
func Locate(position int) (index int, shift uint) {
	return position >> (5 + wordBits/64), uint(position) & (wordBits - 1)
}

// Funnel returns the word that starts shift bits up in the pair.
func Funnel(low, high big.Word, shift uint) big.Word {
	return low>>(shift&(wordBits-1)) | high<<1<<(^shift&(wordBits-1))
}

// BitsAt returns the 64 bits of x from that position up.
func BitsAt(x []big.Word, position int) uint64 {
	i, shift := Locate(position)
	value := uint64(Funnel(WordOf(x, i), WordOf(x, i+1), shift))
	if wordBits == 32 {
		value |= uint64(Funnel(WordOf(x, i+1), WordOf(x, i+2), shift)) << 32
	}
	return value
}
