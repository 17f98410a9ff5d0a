package elementary

import (
	"math"
	"math/big"
	"sync"
)

var bernoulliSpecial = special{
	check: func(args []Number) error {
		return undefinedIf(args[0].sign() < 0 || !args[0].isInteger(), "unless n is whole and not negative")
	},
	length: func(args []Number) float64 {
		if args[0].isOddInteger() {
			return 0
		}
		return bernoulliLength(args[0].estimate())
	},
	exact: func(args []Number) (Number, bool) {
		switch n := args[0]; {
		case n.isOne():
			return minusHalf, true
		case n.isOddInteger():
			return zero, true
		}
		return evenBernoulli(args[0].int64()), true
	},
	approach: func(args []Number) approach {
		switch n := args[0]; {
		case n.top() <= 32:
			return approach{}
		case n.twos() == 1:
			return beyond(1, 1)
		}
		return beyond(-1, 1)
	},
	enclose: func(c calc, args []Number) ball { return c.bernoulli(args[0].int64()) },
}

// maxBernoulli bounds the index of an exact Bernoulli number, to some seconds of work.
const maxBernoulli = 1 << 17

// bernoulliLength is at most the bits of the numerators of Bₙ and Bₙ/n, for an even n,
// since |Bₙ| > (n/2πe)ⁿ.
func bernoulliLength(n float64) float64 {
	if n > maxBernoulli {
		return math.Inf(1)
	}
	return n * (math.Log2(max(n, 1)) - 4.2)
}

// bernoulli returns Bₙ = ±2 n! ζ(n)/(2π)ⁿ for an even n ≥ 2.
func (c calc) bernoulli(n int64) ball {
	p := plane{c}.finer(42)
	size := p.div(p.mul(p.gamma(p.whole(n+1)), p.zeta(p.whole(n))), p.power(disk{re: p.pi()}, n))
	return c.times(int(n%4-1), size.re).scaled(1 - n)
}

// evenBernoulli returns Bₙ for an even n ≥ 0. Far out it rounds an enclosure of the
// numerator, which is much less work than the table.
func evenBernoulli(n int64) Number {
	const tabulated = 400
	if n <= tabulated {
		return evenBernoullis(int(n / 2))[n/2]
	}
	den := bernoulliDenominator(n)
	c := calc{borrowScratch(), int(bernoulliLength(float64(n))) + int(n/8) + den.BitLen() + 64}
	defer c.giveBack()
	for ; ; c.prec = nextPrec(c.prec) {
		if num := c.mul(c.bernoulli(n), ball{mid: den, exp: 1}); num.rad.top() < -2 {
			nearest := c.align(c.add(num, ballOne.scaled(-1)), 0)
			return Number{new(big.Int).Set(nearest.mid), den, -1}
		}
	}
}

// bernoullis holds B₀, B₂, B₄ and so on. They come from the tangent numbers, by the
// recurrence of Brent and Harvey, whose last column is kept so that it can go on.
var bernoullis struct {
	sync.Mutex
	even   []Number
	column []*big.Int
}

// evenBernoullis returns B₂ₖ at index k, for k from 0 to at least n. The time grows as n³.
func evenBernoullis(n int) []Number {
	b := &bernoullis
	b.Lock()
	defer b.Unlock()
	if b.even == nil {
		b.even, b.column = []Number{one, {Num: intOne, Den: big.NewInt(3), Exp: -1}}, []*big.Int{big.NewInt(1)}
	}
	var word, term big.Int
	for k := len(b.even); k <= n; k++ {
		b.column = append(b.column, new(big.Int))
		for i, entry := range b.column {
			entry.Mul(entry, word.SetInt64(int64(k-i-1)))
			if i > 0 {
				entry.Add(entry, term.Mul(b.column[i-1], word.SetInt64(int64(k-i+1))))
			}
		}
		// |B₂ₖ| = 2k Tₖ / (4ᵏ(4ᵏ − 1)) for the tangent number Tₖ.
		den := bernoulliDenominator(int64(2 * k))
		num := new(big.Int).Mul(den, word.SetInt64(int64(4*k)))
		num.Rsh(num.Mul(num, b.column[k-1]), uint(2*k))
		num.Quo(num, term.Sub(term.Lsh(intOne, uint(2*k)), intOne))
		b.even = append(b.even, Number{num, den, -1}.times(k%2*2-1))
	}
	return b.even
}

// bernoulliDenominator returns half of that of Bₙ for an even n ≥ 2: by the theorem of
// von Staudt and Clausen, the product of the odd primes p for which p − 1 divides n.
func bernoulliDenominator(n int64) *big.Int {
	product := big.NewInt(1)
	include := func(p int64) {
		if p > 2 && leastFactor(p) == p {
			product.Mul(product, big.NewInt(p))
		}
	}
	for d := int64(1); d*d <= n; d++ {
		if n%d == 0 {
			if include(d + 1); d*d < n {
				include(n/d + 1)
			}
		}
	}
	return product
}

// leastFactor returns the least prime factor of n ≥ 2.
func leastFactor(n int64) int64 {
	for d := int64(2); d*d <= n; d += 1 + d%2 {
		if n%d == 0 {
			return d
		}
	}
	return n
}

var cachedWeights table

// bernoulliWeight returns B₂ₖ/(2k)!.
func (c calc) bernoulliWeight(k int) ball {
	return c.trim(cachedWeights.get(c.prec, k+1, func(c calc, weights []ball, n int) []ball {
		even := evenBernoullis(n - 1)
		factorial := new(big.Int).MulRange(1, int64(2*len(weights)))
		for k := int64(len(weights)); k < int64(n); k++ {
			mark, b := c.used, even[k]
			weight := c.div(ball{mid: b.Num, exp: b.Exp}, ball{mid: c.take().Mul(factorial, b.den())})
			weights = append(weights, weight)
			c.release(mark, weight.mid)
			factorial.Mul(factorial, big.NewInt((2*k+1)*(2*k+2)))
		}
		return weights
	})[k])
}
