package elementary

import (
	"math/big"
	"math/bits"
)

// maxSeriesBits bounds the length of an exact sum, which a gcd must bring to lowest terms.
const maxSeriesBits = 1 << 21

// extent returns about the bits of x as a fraction.
func (x Number) extent() int64 {
	if x.sign() == 0 {
		return 0
	}
	return x.length() + max(x.twos(), -x.twos())
}

// exactSeries returns the terms up to xⁿ, unless their sum is too long.
func exactSeries(s hyperSeries, n int64, x Number) (Number, bool) {
	if n == 0 || x.sign() == 0 {
		return one, true
	}
	if !fitsExactly(n, x, s.upper...) || !fitsExactly(n, x, s.lower...) {
		return Number{}, false
	}
	c := calc{scratch: borrowScratch()}
	defer c.giveBack()
	x = x.odd()
	above, up := c.denominators(s.lower, x.Num)
	below, down := c.denominators(s.upper, x.den())
	exp := x.Exp + up - down
	product := func(scale *big.Int, parameters []parameter, k int64) *big.Int {
		defer c.release(c.used)
		z := new(big.Int).Set(scale)
		for i := range parameters {
			z.Mul(z, c.shifted(&parameters[i], int(k)))
		}
		return z
	}
	sum := splitting{shift: max(-exp, 0), term: func(k int64) (p, q, ap *big.Int) {
		p = product(above, s.upper, k-1)
		return p.Lsh(p, uint(max(exp, 0))), product(below, s.lower, k-1), new(big.Int).Set(p)
	}}
	_, q, t := sum.split(1, n+1, false)
	t.Add(t, new(big.Int).Lsh(q, uint(sum.shift*n)))
	return exactQuotient(Number{Num: t, Exp: -sum.shift * n}, Number{Num: q}).odd(), true
}

// fitsExactly reports whether xⁿ times the (p)ₙ is within maxSeriesBits.
func fitsExactly(n int64, x Number, parameters ...parameter) bool {
	extent := x.extent()
	for _, p := range parameters {
		extent += p.rest.extent() + int64(bits.Len64(uint64(max(p.whole, -p.whole, 1)+max(n, 0))))
	}
	return n <= maxSeriesBits && n*extent <= maxSeriesBits
}

// exactRising returns (p)ₙ, unless it is too long.
func exactRising(p parameter, n int64) (Number, bool) {
	if !fitsExactly(n, one, p) {
		return Number{}, false
	}
	return risingProduct(p, n), true
}

func risingProduct(p parameter, n int64) Number {
	switch n {
	case 0:
		return one
	case 1:
		return p.number()
	}
	low, high := risingProduct(p, n/2), risingProduct(p.plus(n/2), n-n/2)
	// The factors share their denominator, so nothing cancels.
	return fraction(new(big.Int).Mul(low.Num, high.Num), new(big.Int).Mul(low.den(), high.den()), low.Exp+high.Exp)
}

// exactPower returns xᵖ for x ≠ 0, if it is rational and not too long.
func exactPower(x Number, p parameter) (Number, bool) {
	value, state := exactPow(x, p.number(), maxSeriesBits)
	return value, state == known
}

// exactGauss returns F(a, b; g; x) where it is rational for a plain reason other than that
// the series ends: Euler's transformation of it does, or Gauss's sum has a whole a or b.
func exactGauss(a, b, g parameter, x Number) (Number, bool) {
	ga, gb := g.sub(a), g.sub(b)
	n, ends := degree(ga, gb)
	switch {
	case x.isOne() && ends:
		return zero, true
	case x.isOne() && (a.isWhole() || b.isWhole()):
		if !a.isWhole() {
			a, ga, b = b, gb, a
		}
		above, ok := exactRising(ga, a.whole)
		below, fits := exactRising(ga.sub(b), a.whole)
		if ok && fits {
			return exactQuotient(above, below), true
		}
	case ends && x.extent() < maxSeriesBits:
		sum, ok := exactSeries(series2F1(ga, gb, g), n, x)
		if !ok || sum.sign() == 0 {
			return sum, ok
		}
		if power, ok := exactPower(x.Neg().plusPower(1, 0), ga.sub(b)); ok {
			return exactProduct(power, sum), true
		}
	}
	return Number{}, false
}

// exactKummer returns the 0 of eˣM(b − a, b, −x) where that series ends.
func exactKummer(a, b parameter, x Number) (Number, bool) {
	if a.rest.sign() != b.rest.sign() || a.whole <= b.whole || !b.sub(a).isPole() {
		return Number{}, false
	}
	sum, ok := exactSeries(pFq([]parameter{b.sub(a)}, []parameter{b}), a.whole-b.whole, x.Neg())
	return sum, ok && sum.sign() == 0
}
