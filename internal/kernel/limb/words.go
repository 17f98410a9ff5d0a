package limb

import (
	"math/big"
	"math/bits"
	"slices"
)

// These convert between limbs and math/big's numbers, which read as zero beyond both ends.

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

// Split fills limbs with the lowest of x.
func Split(limbs []uint64, x []big.Word) { SplitSigned(limbs, false, x, 0) }

// SplitSigned fills limbs with ±x from that bit up, in two's complement. The bits below
// are dropped from the magnitude.
func SplitSigned(limbs []uint64, neg bool, x []big.Word, position int) {
	var flip uint64
	if neg {
		flip = Mask
	}
	carry := flip & 1
	for u := range limbs {
		digit := (BitsAt(x, position+u*Bits)&Mask ^ flip) + carry
		limbs[u], carry = digit&Mask, digit>>Bits
	}
}

// Join stores in z the number whose limbs are limbs[0], limbs[stride], …, and returns z.
func Join(z *big.Int, limbs []uint64, stride int) *big.Int {
	words := slices.Grow(z.Bits()[:0], (len(limbs)/stride+1)*Bits/wordBits+2)
	emit := func(value uint64) {
		if words = append(words, big.Word(value)); wordBits == 32 {
			words = append(words, big.Word(value>>32))
		}
	}
	var pending uint64 // holds the count bits that fill no word yet
	var count uint
	for at := 0; at < len(limbs); at += stride {
		pending |= limbs[at] << (count & 63)
		if count += Bits; count >= 64 {
			emit(pending)
			count -= 64
			pending = limbs[at] >> ((Bits - count) & 63)
		}
	}
	emit(pending)
	return z.SetBits(words)
}
