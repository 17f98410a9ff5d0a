package ntt

import (
	"context"
	"math/big"
	"math/bits"

	"github.com/uninum/uninum/internal/kernel/isa"
	"github.com/uninum/uninum/internal/kernel/parallel"
)

// toMixedRadix turns the rows that convolve left into reduced t with the sum
// t₀ + p₀(t₁ + p₁(t₂ + …)) at each place, by Garner's method. That number is hardly
// more than half the primes' product and the true sum is below a third, so being
// congruent they are equal.
func (p plan) toMixedRadix(level isa.Level, residues [][]float64) {
	n := min(p.size, cachedSize/2)
	parallel.For(context.Background(), p.size/n, n*p.primes*p.primes/4, func(lo, hi int) {
		for at := lo * n; at < hi*n; at += n {
			for i, row := range residues {
				f, t := field{&primes()[i], level}, row[at:][:n]
				scale := f.halves[ceilLog2(p.size)]
				if i == 0 {
					f.combine(t, t, t, scale, 0)
				}
				for j, over := range f.overEarlier[:i] {
					f.combine(t, t, residues[j][at:], f.reduced(f.times(scale, over)), -over)
					scale = 1
				}
			}
		}
	})
}

// join makes each coefficient the sum of its places times powers of the digits' radix.
func (p plan) join(mixed [][]float64, use func(first int, run []*big.Int)) {
	const runLimbs, nanosPerUse = 256, 50
	// The limbs hold any coefficient and its sign, so the work may wrap round.
	limbs := (p.a.width+p.b.width+ceilLog2(min(p.a.count, p.b.count)))/64 + 1
	nanos := nanosPerUse + 2*p.primes*min(limbs+p.stride, 1<<20)
	parallel.For(context.Background(), p.a.count+p.b.count-1, nanos, func(lo, hi int) {
		n, size := min(hi-lo, ceilDiv(runLimbs, limbs)), limbs*64/bits.UintSize
		words, values, run := make([]big.Word, n*size), make([]big.Int, n), make([]*big.Int, n)
		sum, all := make([]uint64, limbs), primes()
		for ; lo < hi; lo += n {
			run = run[:min(n, hi-lo)]
			for k := range run {
				clear(sum)
				for i := len(mixed) - 1; i >= 0; i-- {
					p.hornerStep(sum, all[i].word, mixed[i], (lo+k)*p.stride)
				}
				run[k] = setSigned(&values[k], words[k*size:][:size:size], sum)
			}
			use(lo, run)
		}
	})
}

// hornerStep sets sum, in two's complement, to sum·factor + Σ t[d]·2^(d·digitBits)
// over the places of the coefficient that begins at first.
func (p *plan) hornerStep(sum []uint64, factor uint64, row []float64, first int) {
	var carry int64
	place, end, position := first, first+p.stride, 0
	for i, limb := range sum {
		high, low := bits.Mul64(limb, factor)
		low, over := bits.Add64(low, uint64(carry), 0)
		high += uint64(carry>>63) + over
		for ; position < 64 && place < end; place, position = place+1, position+p.digitBits {
			t := int64(row[-place&(len(row)-1)])
			low, over = bits.Add64(low, uint64(t)<<(position&63), 0)
			high += uint64(t>>1>>(^position&63)) + over
		}
		sum[i], carry, position = low, int64(high), position-64
	}
}

// setSigned sets z to a number in two's complement, with words as its memory.
func setSigned(z *big.Int, words []big.Word, limbs []uint64) *big.Int {
	sign := limbs[len(limbs)-1] >> 63
	carry := sign
	for i, limb := range limbs {
		if limb, carry = bits.Add64(limb^-sign, 0, carry); bits.UintSize == 32 {
			words[2*i], words[2*i+1] = big.Word(limb), big.Word(limb>>32)
		} else {
			words[i] = big.Word(limb)
		}
	}
	if z.SetBits(words); sign != 0 {
		z.Neg(z)
	}
	return z
}
