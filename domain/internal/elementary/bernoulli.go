package elementary

import (
	"math"
	"math/big"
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
		if num, ok := c.onlyInteger(c.mul(c.bernoulli(n), ball{mid: den, exp: 1})); ok {
			return Number{num, den, -1}
		}
	}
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
