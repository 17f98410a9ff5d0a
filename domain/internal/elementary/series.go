package elementary

import (
	"math"
	"math/big"
	"math/bits"
)

// A series is Σ cₖxᵏ with c₀ = 1, given by the ratios cₖ/cₖ₋₁ = p/q in (0, 1].
type series func(k uint64) (p, q uint64)

// expSeries at x is eˣ.
func expSeries(k uint64) (p, q uint64) { return 1, k }

// sinSeries at −x² is sin(x)/x, and at x² is sinh(x)/x.
func sinSeries(k uint64) (p, q uint64) { return 1, 2 * k * (2*k + 1) }

// logSeries at −x is log(1+x)/x.
func logSeries(k uint64) (p, q uint64) { return k, k + 1 }

// atanSeries at −x² is atan(x)/x, and at x² is atanh(x)/x.
func atanSeries(k uint64) (p, q uint64) { return 2*k - 1, 2*k + 1 }

// gain returns a g such that term k is at most 2^−g times the one before it, for
// |x| ≤ 2^−small.
func (s series) gain(k, small int) int {
	p, q := s(uint64(k))
	return small + max(bits.Len64(q)-1-bits.Len64(p-1), 0)
}

// terms returns the first n whose term is known to be at most 2^−gain, with
// gain > prec. For small ≥ 1, the terms from that one on add up to at most 2^−prec.
func (s series) terms(small, prec int) (n, gain int) {
	for gain <= prec {
		n++
		gain += s.gain(n, small)
	}
	return n, gain
}

// suitsSeries reports whether |a| < 1/4, as the error bounds of the sums require.
func (a ball) suitsSeries() bool { return a.size().top() <= -2 }

// needsManyTerms reports whether x is large enough for a method that saves terms to pay.
func (c calc) needsManyTerms(x ball) bool { return -x.top() < int64(c.prec/256) }

// sum returns the series at |x| < 1/4, in fixed point by rectangular splitting: n
// terms take about √(2n) long products, and otherwise only products by a word.
//
// It runs Horner's rule over blocks of m terms. A block whose first term is at most
// 2^−g drops up to g low bits, so that an error of one of its units costs the sum at
// most 2^−prec. In those units a power is off by less than 3, a division by less
// than 1, and the product that brings in the later blocks, whose sum is below 2, by
// less than 7. With the tail, the error is below (11n + 1) × 2^−prec. The radius of
// x counts four times, since the derivative is at most Σ k/2ᵏ⁻¹.
func (c calc) sum(s series, x ball) ball {
	if !x.suitsSeries() {
		return anything
	}
	x = c.align(x, -int64(c.prec))
	small := c.prec - x.mid.BitLen()
	n, gain := s.terms(small, c.prec)
	m := int(math.Sqrt(float64(n)/2)) + 1

	total := c.take().SetInt64(0)
	mark := c.used
	powers, term := c.fixedPowers(x.mid, m), c.take()
	// What is summed so far is total/den, with that many words dropped.
	den, dropped := uint64(1), 0
	for end := n; end > 0; {
		first := (end - 1) / m * m
		for k := first + 1; k <= end; k++ {
			gain -= s.gain(k, small)
		}
		point := c.prec - dropped*bits.UintSize
		dropped = gain / bits.UintSize
		total.Rsh(c.product.Mul(total, c.above(powers[m], dropped)), uint(point))
		for ; end > first; end-- {
			p, q := s(uint64(end))
			if high, _ := bits.Mul64(den, q); high != 0 {
				total.QuoRem(total, c.word.SetUint64(den), &c.rest)
				den = 1
			}
			den *= q
			if p != 1 {
				total.Mul(total, c.word.SetUint64(p))
			}
			term.Mul(c.above(powers[end-1-first], dropped), c.word.SetUint64(den))
			if x.mid.Sign() < 0 {
				total.Sub(term, total)
			} else {
				total.Add(term, total)
			}
		}
	}
	total.QuoRem(total, c.word.SetUint64(den), &c.rest)
	c.release(mark)
	return ball{total, x.exp, boundOf(11*uint64(n)+1, x.exp).plus(x.rad.scaled(2))}
}

// fixedPowers returns |x|⁰ to |x|ᵐ for |x| ≤ 1/2, all with prec bits after the
// point. Each is too low by less than 2 units, and never too high.
func (c calc) fixedPowers(x *big.Int, m int) []*big.Int {
	powers := c.powers[:0]
	powers = append(powers, c.take().Lsh(intOne, uint(c.prec)), c.take().Abs(x))
	for i := 2; i <= m; i++ {
		c.product.Mul(powers[i/2], powers[i-i/2])
		powers = append(powers, c.take().Rsh(&c.product, uint(c.prec)))
	}
	c.powers = powers
	return powers
}
