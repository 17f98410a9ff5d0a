package elementary

import (
	"math/big"
	"math/bits"
)

// differences holds the backward differences of a polynomial in two's complement, all of
// one length, in units of 2^(wordBits × exp). Row 0 is its value.
type differences struct {
	rows     [5][]big.Word
	degree   int
	exp      int64
	negative bool
	spare    []big.Word
}

// numerators starts scale × Π (p + k), with the denominators of the p left out, at k.
// From there down to 0 its relative error is below 2^−need.
func (c calc) numerators(d *differences, parameters []parameter, scale *big.Int, k, need int) {
	d.degree, d.negative = len(parameters), scale.Sign() < 0
	rows := [5]*big.Int{c.take().Abs(scale)}
	// The values lie between 2^least and 2^most, and difference j is below 2^(most+j).
	least, most := scale.BitLen()-1, scale.BitLen()
	for i := range parameters {
		p := &parameters[i]
		den := p.rest.den().BitLen() - int(p.rest.Exp)
		if most += den + bits.Len64(uint64(max(p.whole, -p.whole)+int64(k)+5)); p.whole > 0 || p.isWhole() {
			least += den - 2
		} else {
			least += p.rest.Num.BitLen() - 1
		}
		// With Δf(k) = f(k−1) − f(k) and a linear g, Δʲ(fg)(k) = g(k−j)Δʲf(k) + jΔgΔʲ⁻¹f(k).
		rows[i+1] = zero.Num
		for j := i + 1; j >= 0; j-- {
			row := c.take().Mul(rows[j], c.shifted(p, k-j))
			if j > 0 {
				step := c.take().Mul(c.word.SetInt64(int64(j)), p.rest.den())
				row.Sub(row, step.Lsh(c.product.Mul(step, rows[j-1]), uint(-p.rest.Exp)))
			}
			rows[j] = row
		}
	}
	// An error of a unit in each row grows to at most (k+1)^degree units in the value.
	cut := max(least-need-d.degree*bits.Len(uint(k)), 0) / wordBits
	length := (most+d.degree)/wordBits + 1 - cut
	d.exp, d.spare = int64(cut), c.words(length)
	for j, row := range rows[:d.degree+1] {
		d.rows[j] = c.words(length)
		clear(d.rows[j][copy(d.rows[j], row.Bits()[min(cut, len(row.Bits())):]):])
		if row.Sign() < 0 {
			negate(d.rows[j])
		}
	}
}

// words returns that many words of no particular value.
func (s *scratch) words(n int) []big.Word {
	x := s.take()
	words := resized(x.Bits(), n)
	x.SetBits(words[:0])
	return words
}

// read makes z a view of the polynomial's value, until the next step.
func (d *differences) read(z *wordFloat) {
	words := d.rows[0]
	if z.exp, z.negative = d.exp, d.negative; int(words[len(words)-1]) < 0 {
		copy(d.spare, words)
		negate(d.spare)
		words, z.negative = d.spare, !d.negative
	}
	z.words = normal(words)
}

// descend moves from k to k − 1.
func (d *differences) descend() {
	for j := range d.degree {
		addWords(d.rows[j], d.rows[j+1])
	}
}

// denominators returns scale times the odd denominators, and the exponent of the rest.
func (c calc) denominators(parameters []parameter, scale *big.Int) (odd *big.Int, twos int64) {
	for i := range parameters {
		if den := parameters[i].rest.Den; den != nil {
			scale = c.take().Mul(scale, den)
		}
		twos -= parameters[i].rest.Exp
	}
	return scale, twos
}

// sumLong returns the planned terms at the midpoint of z, for any parameters. It runs
// Horner's rule on a fraction, S ← 1 + pS/q, so that a term takes two products and no
// division.
//
// Step k works to a relative error η ≤ min(2^(target−tops[k]), 2⁻³²). That moves each of
// the terms from k on by less than 8η of itself, so the error is below 16n² × 2^target.
func (c calc) sumLong(s hyperSeries, p hyperPlan, z ball) ball {
	n, target := len(p.tops), p.tops[0]-int64(c.prec)-p.guard()
	needAt := func(k int) int { return int(max(p.tops[k]-target, 32)) }
	mark := c.used
	aboveScale, up := c.denominators(s.lower, z.mid)
	belowScale, down := c.denominators(s.upper, intOne)
	shift := z.exp + up - down
	odd := shift & (wordBits - 1)
	var above, below differences
	c.numerators(&above, s.upper, c.take().Lsh(aboveScale, uint(odd)), n-2, needAt(0))
	c.numerators(&below, s.lower, belowScale, n-2, needAt(0))
	above.exp += (shift - odd) / wordBits

	var factor, divisor wordFloat
	var all [4]wordFloat
	for i := range all {
		all[i].words = c.words(2 * (needAt(0)/wordBits + 4))[:1]
		all[i].words[0] = 1
	}
	num, den, next, later := &all[0], &all[1], &all[2], &all[3]
	for k := n - 2; k >= 0; k-- {
		need := needAt(k)
		above.read(&factor)
		below.read(&divisor)
		next.mul(&divisor, den, need)
		later.mul(&factor, num, need)
		num.add(next, later, need)
		den, next = next, den
		above.descend()
		below.descend()
	}
	sum := c.finer(4).div(c.ballOf(num), c.ballOf(den))
	c.release(mark, sum.mid)
	return sum.widened(ulp(target + p.guard()))
}

func (c calc) ballOf(x *wordFloat) ball {
	mid := c.take().Set(c.window.SetBits(x.words))
	if x.negative {
		mid.Neg(mid)
	}
	return ball{mid: mid, exp: x.exp * wordBits}
}
