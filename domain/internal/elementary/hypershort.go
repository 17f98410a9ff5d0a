package elementary

import (
	"math"
	"math/big"
	"math/bits"
)

// A shortRatio is the ratio of two terms without z, as a quotient of two words.
type shortRatio struct{ above, below linearFactors }

// linearFactors is scale × Π (start + step × k).
type linearFactors struct {
	scale       int64
	count       int
	start, step [4]int64
}

func (f *linearFactors) at(k int) int64 {
	product := f.scale
	for i := range f.count {
		product *= f.start[i] + f.step[i]*int64(k)
	}
	return product
}

// set takes the numerators of the parameters, and the denominators of the others. It
// reports whether the product fits a word for all k ≤ n.
func (f *linearFactors) set(parameters, others []parameter, n int) bool {
	f.scale, f.count = 1, len(parameters)
	size := 1.0
	for i := range others {
		f.scale *= others[i].den
		size *= float64(others[i].den)
	}
	for i := range parameters {
		p := &parameters[i]
		f.start[i], f.step[i] = p.whole*p.den+p.num, p.den
		size *= (math.Abs(float64(p.whole)) + float64(n+1)) * float64(p.den)
	}
	return size > 0 && size < shortLimit/2
}

func (s hyperSeries) shortRatio(n int) (r shortRatio, ok bool) {
	if !r.above.set(s.upper, s.lower, n) || !r.below.set(s.lower, s.upper, n) {
		return r, false
	}
	common, other := r.above.scale, r.below.scale
	for other != 0 {
		common, other = other, common%other
	}
	r.above.scale /= common
	r.below.scale /= common
	return r, true
}

// A fixed is a number in fixed point. Its second, imaginary part is nil if it is real.
type fixed [2]*big.Int

// sumRectangular returns the planned terms at the midpoint of z, which has one part or
// two, by rectangular splitting: n terms take about √(2n) long products.
//
// It runs Horner's rule over blocks of m terms, with z⁰ … zᵐ in fixed point. Let
// Y = max(1, size). Power i is off by less than 4i × Yⁱ units, and an error there
// counts tₖ/zⁱ times, where (Y/size)ⁱ ≤ 2^spread. Each block has a unit that makes
// 2^(tops[first]+spread) units at most 2^target. In those, a term costs less than
// 4m + 2, and the product that brings in the later blocks less than 8mn + 2. A unit is
// at most 2^−(32+spread), so products of errors hardly count, and all is below 32n².
func (c calc) sumRectangular(r *shortRatio, p hyperPlan, size bound, z ...ball) (sum [2]ball) {
	n, top := len(p.tops), size.top()
	m := int(min(int64(math.Sqrt(float64(n)/2)), int64(c.prec)/(4*max(top, 1-top)))) + 1
	if n == 1 || max(top, -top) > 1<<26 {
		// A z so far from 1 leaves the later terms negligible, or too large to sum.
		rest := boundOf(uint64(n-1), p.tops[min(1, n-1)])
		return [2]ball{ballOne.widened(rest), c.whole(0).widened(rest)}
	}
	spread, target := int64(m)*max(1-top, 0), p.tops[0]-int64(c.prec)-p.guard()
	bitsFrom := func(k int) int { return int(spread + max(p.tops[k]-target, 32)) }
	full := bitsFrom(0)

	var total fixed
	for i := range z {
		total[i] = c.take().SetInt64(0)
	}
	mark := c.used
	var room [12]fixed
	powers := append(room[:0], fixed{c.take().Lsh(intOne, uint(full)), zero.Num}, fixed{})
	for i, part := range z {
		powers[1][i] = c.align(part, -int64(full)).mid
	}
	for i := 2; i <= m; i++ {
		var power fixed
		for j := range z {
			power[j] = c.take()
		}
		c.mulFixed(power, powers[i/2], powers[i-i/2], 0, full)
		powers = append(powers, power)
	}
	// What is summed so far is total/den, with that many words dropped.
	den, dropped := [2]uint{1, 1}, 0
	for end := n; end > 0; {
		first := (end - 1) / m * m
		point := full - dropped*wordBits
		dropped = (full - bitsFrom(first)) / wordBits
		c.mulFixed(total, total, powers[m], dropped, point)
		for i := range z {
			for k := end - 1; k >= first; k-- {
				above, below := int64(0), int64(1)
				if k < n-1 {
					above, below = r.above.at(k), r.below.at(k)
				}
				if below < 0 {
					above, below = -above, -below
				}
				den[i] = c.timesDivisor(total[i], den[i], uint(below))
				scaleAndAdd(total[i], above, powers[k-first][i], dropped, den[i])
			}
		}
		end = first
	}
	for i := range z {
		total[i].QuoRem(total[i], c.word.SetUint64(uint64(den[i])), &c.rest)
		sum[i] = ball{total[i], -int64(full), ulp(target + p.guard())}
	}
	c.release(mark)
	return sum
}

// shortLimit bounds the factors of a short ratio, as scaleAndAdd requires.
const shortLimit = 1 << (wordBits - 2)

// timesDivisor returns the denominator of total/den divided by q, after dividing total
// by den if that would not be short.
func (c calc) timesDivisor(total *big.Int, den, q uint) uint {
	if high, low := bits.Mul(den, q); high == 0 && low < shortLimit {
		return low
	}
	total.QuoRem(total, c.word.SetUint64(uint64(den)), &c.rest)
	return q
}

// mulFixed sets z, which may be x, to xy/2^shift, with that many low words of y dropped.
func (c calc) mulFixed(z, x, y fixed, dropped, shift int) {
	if z[1] == nil {
		z[0].Rsh(c.product.Mul(x[0], c.without(y[0], dropped)), uint(shift))
		return
	}
	defer c.release(c.used)
	times := func(a, b *big.Int) *big.Int { return c.take().Mul(a, c.without(b, dropped)) }
	re, im := times(x[0], y[0]), times(x[0], y[1])
	re.Sub(re, times(x[1], y[1]))
	im.Add(im, times(x[1], y[0]))
	z[0].Rsh(re, uint(shift))
	z[1].Rsh(im, uint(shift))
}

// without is above for an x of either sign. It rounds toward 0.
func (s *scratch) without(x *big.Int, words int) *big.Int {
	if words == 0 {
		return x
	}
	high := s.above(x, words)
	if x.Sign() < 0 {
		high.Neg(high)
	}
	return high
}
