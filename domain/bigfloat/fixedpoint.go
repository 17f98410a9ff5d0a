package bigfloat

import (
	"context"
	"math/big"
	"math/bits"

	"github.com/uninum/uninum/internal/kernel/limb"
	"github.com/uninum/uninum/internal/kernel/parallel"
	"github.com/uninum/uninum/matrix"
)

// factors are A and B in fixed point. An entry becomes an integer x with
// |x| < 2^width, and is stored as x + 2^width, since the kernel has no signs.
type factors struct {
	tiles        *limb.Product
	rows, cols   []line
	limbs, width int
}

// A line is a row of A or a column of B.
type line struct {
	scale   int64    // an integer x stands for x × 2^(scale−width), before balancing
	exact   bool     // no entry lost a bit
	nonzero []uint64 // one bit for each entry
	// bias is what this line adds to each of its sums through the offsets, in signed
	// limbs from number limbs−1 up.
	bias []int64
}

// overlap counts the terms of a sum in which neither factor is zero.
func (l *line) overlap(other *line) (terms int) {
	for i, word := range l.nonzero {
		terms += bits.OnesCount64(word & other.nonzero[i])
	}
	return terms
}

// balanceScales returns exponents to move from each column of A to the matching
// row of B, which leaves the product alone, so that both have the same greatest
// exponent. It reports false if an entry is not finite.
func balanceScales(a, b matrix.Dense[Float]) (balance []int64, allFinite bool) {
	const none = -2 * MaxExp
	var forms form
	balance = make([]int64, a.Cols())
	for k := range balance {
		balance[k] = none
	}
	for i := range a.Rows() {
		for k, x := range a.Row(i) {
			if forms |= x.form; len(x.mant) > 0 {
				balance[k] = max(balance[k], int64(x.exp))
			}
		}
	}
	for k, inA := range balance {
		inB := int64(none)
		for _, x := range b.Row(k) {
			if forms |= x.form; len(x.mant) > 0 {
				inB = max(inB, int64(x.exp))
			}
		}
		balance[k] = (inA - inB) / 2
	}
	return balance, forms == finite
}

func packFactors(ctx context.Context, a, b matrix.Dense[Float], balance []int64, limbs int) factors {
	rows, cols, depth := a.Rows(), b.Cols(), a.Cols()
	lines := make([]line, rows+cols)
	f := factors{limb.NewProduct(rows, cols, depth, limbs), lines[:rows], lines[rows:], limbs, limbs*limb.Bits - 1}
	maskWords, biasLimbs := (depth+63)/64, limbs+2
	masks, biases := make([]uint64, len(lines)*maskWords), make([]int64, len(lines)*biasLimbs)
	dataB, stride := b.Raw()
	// Whole strips go to one core, since their lines share cache lines.
	stripsA := limb.Strips(rows)
	parallel.For(ctx, stripsA+limb.Strips(cols), limb.Side*depth*limbs*nanosPerLimb/2, func(lo, hi int) {
		digits := make([]uint64, limbs)
		for strip := lo; strip < hi; strip++ {
			first, end := strip*limb.Side, rows
			if strip >= stripsA {
				first, end = rows+(strip-stripsA)*limb.Side, rows+cols
			}
			for n := first; n < min(first+limb.Side, end); n++ {
				l := &lines[n]
				l.nonzero, l.bias = masks[n*maskWords:][:maskWords], biases[n*biasLimbs:][:biasLimbs]
				if n < rows {
					l.pack(a.Row(n), 1, balance, -1, digits, func(k int) { f.tiles.SetA(n, k, digits) })
				} else {
					l.pack(dataB[n-rows:], stride, balance, 1, digits, func(k int) { f.tiles.SetB(k, n-rows, digits) })
				}
			}
		}
	})
	return f
}

// pack converts the entries, each times 2^(side·balance), into digits one by one
// and calls store on each. The side is −1 for A and 1 for B.
func (l *line) pack(entries []Float, stride int, balance []int64, side int64, digits []uint64, store func(k int)) {
	l.scale, l.exact = -4*MaxExp, true
	for k, shift := range balance {
		if x := &entries[k*stride]; len(x.mant) > 0 {
			l.scale = max(l.scale, int64(x.exp)+side*shift)
			l.nonzero[k/64] |= 1 << (k % 64)
		}
	}
	const offset = 1 << (limb.Bits - 1)
	top := len(digits) - 1
	total := l.bias[:top+2]
	for k, shift := range balance {
		x := &entries[k*stride]
		unit := l.scale - side*shift - int64(len(digits)*limb.Bits-1)
		position := int(min(unit-x.low(), int64(len(x.mant))*wordBits))
		if len(x.mant) == 0 {
			position = 0
		}
		l.exact = l.exact && (position <= 0 || !anyBelow(x.mant, position))
		limb.SplitSigned(digits, x.neg, x.mant, position)
		digits[top] ^= offset
		store(k)
		for u, digit := range digits {
			total[u] += int64(digit)
		}
		// Σ(a+o)(b+o) = Σab + o·Σa + o·Σ(b+o): A's total leaves the offset out.
		if side < 0 {
			total[top] -= offset
		}
		if k%1024 == 1023 {
			carry(total)
		}
	}
	carry(total)
	// Times the offset, whose whole limbs the position of bias accounts for.
	var rest int64
	for u, digit := range l.bias {
		l.bias[u], rest = digit&1*offset+rest, digit>>1
	}
}

// carry brings all limbs but the last into [0, 2⁵²).
func carry(limbs []int64) {
	for u := range len(limbs) - 1 {
		limbs[u+1] += limbs[u] >> limb.Bits
		limbs[u] &= limb.Mask
	}
}

// unbias stores Σab in words, in two's complement, from the kernel's sum of
// offset products, whose limbs stand a tile apart.
func (f *factors) unbias(words []big.Word, row, col *line, sums []uint64) {
	var rest int64
	var pending uint64 // holds the count bits that fill no word yet
	var count uint
	for t, stored := 0, 0; stored < len(words); t++ {
		if u := t - f.limbs + 1; u < len(row.bias) {
			rest += int64(sums[t*limb.Area])
			if u >= 0 {
				rest -= row.bias[u] + col.bias[u]
			}
		}
		digit := uint64(rest) & limb.Mask
		rest >>= limb.Bits
		pending |= digit << (count & 63)
		if count += limb.Bits; count >= 64 {
			words[stored] = big.Word(pending)
			if stored++; wordBits == 32 && stored < len(words) {
				words[stored] = big.Word(pending >> 32)
				stored++
			}
			count -= 64
			pending = digit >> ((limb.Bits - count) & 63)
		}
	}
}
