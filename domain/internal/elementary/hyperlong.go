package elementary

import (
	"math/big"
	"math/bits"
)

// differences holds a polynomial's value and its backward differences, exactly.
type differences struct {
	rows   [5]*big.Int
	degree int
}

// numerators returns scale × Π (p + k) with the denominators of the p left out, at k.
func (c calc) numerators(parameters []parameter, scale *big.Int, k int) differences {
	d := differences{degree: len(parameters)}
	d.rows[0] = c.take().Set(scale)
	// With Δf(k) = f(k−1) − f(k) and a linear g, Δʲ(fg)(k) = g(k−j)Δʲf(k) + jΔgΔʲ⁻¹f(k).
	for i := range parameters {
		p := &parameters[i]
		d.rows[i+1] = c.take().SetInt64(0)
		for j := i + 1; j >= 0; j-- {
			row := c.take().Mul(d.rows[j], c.shifted(p, k-j))
			if j > 0 {
				step := c.take().Mul(c.word.SetInt64(int64(j)), p.rest.den())
				row.Sub(row, step.Lsh(c.product.Mul(step, d.rows[j-1]), uint(-p.rest.Exp)))
			}
			d.rows[j] = row
		}
	}
	return d
}

// descend moves from k to k − 1.
func (d *differences) descend() {
	for j := range d.degree {
		d.rows[j].Add(d.rows[j], d.rows[j+1])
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
// division. The exponents count words.
//
// Step k cuts its numbers to a relative error η ≤ min(2^(target−tops[k]), 2⁻³²). That
// moves each of the terms from k on by less than 8η of itself, so the error is below
// 16n² × 2^target.
func (c calc) sumLong(s hyperSeries, p hyperPlan, z ball) ball {
	const w = bits.UintSize
	n, target := len(p.tops), p.tops[0]-int64(c.prec)-p.guard()
	mark := c.used
	aboveScale, up := c.denominators(s.lower, z.mid)
	belowScale, down := c.denominators(s.upper, intOne)
	shift := z.exp + up - down
	above := c.numerators(s.upper, c.take().Lsh(aboveScale, uint(shift&(w-1))), n-2)
	below := c.numerators(s.lower, belowScale, n-2)
	shift = (shift - shift&(w-1)) / w

	// S is num/den × 2^(w × gap).
	num, den, x, y := c.take().SetInt64(1), c.take().SetInt64(1), c.take(), c.take()
	var gap int64
	var first, second big.Int
	for k := n - 2; k >= 0; k-- {
		keep := int(max(p.tops[k]-target, 32)+2*w-1) / w
		xExp := highWords(&first, below.rows[0], keep) + highWords(&second, den, keep)
		x.Mul(&first, &second)
		yExp := highWords(&first, above.rows[0], keep) + highWords(&second, num, keep)
		y.Mul(&first, &second)
		yExp += gap + shift - xExp
		// The new S is (x + y × 2^(w × yExp))/x.
		gap = int64(len(x.Bits()))
		if y.Sign() != 0 {
			gap = max(gap, int64(len(y.Bits()))+yExp)
		}
		gap -= int64(keep)
		num.Add(wordsFrom(&first, &c.product, x, gap), wordsFrom(&second, &c.rest, y, gap-yExp))
		den, x = x, den
		above.descend()
		below.descend()
	}
	sum := c.finer(4).div(ball{mid: num, exp: gap * w}, ball{mid: den})
	c.release(mark, sum.mid)
	return sum.widened(ulp(target + p.guard()))
}

// highWords makes window a view of up to keep words of x, and returns how many it dropped.
func highWords(window, x *big.Int, keep int) int64 {
	all := x.Bits()
	dropped := max(len(all)-keep, 0)
	if window.SetBits(all[dropped:]); x.Sign() < 0 {
		window.Neg(window)
	}
	return int64(dropped)
}

// wordsFrom returns x without that many low words, or shifted up for a negative count.
func wordsFrom(window, spare, x *big.Int, count int64) *big.Int {
	if count < 0 && x.Sign() != 0 {
		return spare.Lsh(x, uint(-count)*bits.UintSize)
	}
	highWords(window, x, int(max(int64(len(x.Bits()))-max(count, 0), 0)))
	return window
}
