package elementary

import (
	"math/big"
	"sync"
	"sync/atomic"
)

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

// A table is a list of constants that keeps its most precise version so far, and
// lengthens that on demand. Readers never wait for one that is good enough.
type table struct {
	best      atomic.Pointer[knownTable]
	computing sync.Mutex
}

type knownTable struct {
	values []ball
	prec   int
}

// get returns at least n entries of at least prec bits. extend appends to a shorter
// list of them, and may leave the new ones in its scratch.
func (t *table) get(prec, n int, extend func(c calc, values []ball, n int) []ball) []ball {
	if known := t.best.Load(); known != nil && known.prec >= prec && len(known.values) >= n {
		return known.values
	}
	t.computing.Lock()
	defer t.computing.Unlock()
	next := knownTable{prec: prec + prec/16 + 128}
	if known := t.best.Load(); known != nil && known.prec >= prec {
		next = *known
	}
	if len(next.values) < n {
		next.values = extend(calc{new(scratch), next.prec + 32}, next.values, n+n/8+8)
		t.best.Store(&next)
	}
	return next.values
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
