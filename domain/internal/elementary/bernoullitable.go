package elementary

import (
	"math"
	"math/big"
	"sync"
)

var bernoullis struct {
	sync.Mutex
	even []Number
}

// evenBernoullis returns B₂ₖ at index k, for k from 0 to at least n.
func evenBernoullis(n int) []Number {
	b := &bernoullis
	b.Lock()
	defer b.Unlock()
	if b.even == nil {
		b.even = []Number{one}
	}
	if len(b.even) <= n {
		more := make([]Number, max(n+1-len(b.even), 16))
		for guard := 64; !fillBernoullis(more, int64(2*len(b.even)), guard); {
			guard *= 2
		}
		b.even = append(b.even, more...)
	}
	return b.even
}

// fillBernoullis stores Bₙ for the even n from first on, and reports whether the guard
// bits were enough. It rounds the numerators in |Bₙ| = 2 n!/(2π)ⁿ × Σ j⁻ⁿ. On the way down
// from the last n each j⁻ⁿ only gains a factor j², and needs ever fewer bits.
func fillBernoullis(into []Number, first int64, guard int) bool {
	last, longest := first+2*int64(len(into)-1), 0
	for i := range into {
		into[i].Den = bernoulliDenominator(first + 2*int64(i))
		longest = max(longest, into[i].Den.BitLen())
	}
	c := calc{new(scratch), int(max(bernoulliLength(float64(last)), 0)) + int(last/8) + longest + guard}
	turn := c.square(c.pi().scaled(1))
	scale := c.div(c.number(factorial(last)).scaled(1), plane{c}.power(disk{re: turn}, last/2).re)
	var powers []ball // of j = 2, 3, …
	for n, mark := last, c.used; n >= first; n -= 2 {
		b := &into[(n-first)/2]
		size := max(scale.top(), 0) + int64(longest) + 5
		c.prec = int(size) + guard
		// The terms past j add up to less than j¹⁻ⁿ.
		needed := max(scale.top()+int64(b.Den.BitLen()), 0) + 5
		sum := ball{mid: zero.Num, rad: ulp(-needed)}
		count := int(math.Exp2(float64(needed)/float64(n-1))) + 1
		for len(powers) < count {
			powers = append(powers, ball{})
		}
		powers = powers[:count]
		for i := len(powers) - 1; i >= 0; i-- {
			j := int64(i + 2)
			rough := c.withPrec(c.prec - int(min(float64(n)*math.Log2(float64(j)), float64(size))))
			if powers[i].mid == nil {
				powers[i] = plane{rough}.inversePower(plane{c}.whole(n), j).re.storedIn(new(big.Int))
			} else {
				powers[i] = rough.mul(powers[i], c.whole(j*j)).storedIn(powers[i].mid)
			}
			sum = rough.add(sum, powers[i])
			c.release(mark, sum.mid, scale.mid)
		}
		num, ok := c.onlyInteger(c.mul(c.add(scale, c.mul(scale, sum)), ball{mid: b.Den, exp: 1}))
		if !ok {
			return false
		}
		*b = Number{num, b.Den, -1}.times(int(n%4 - 1))
		scale = c.shared(c.mul(scale, c.trim(turn)), n*(n-1))
	}
	return true
}

// storedIn returns a with its midpoint in z.
func (a ball) storedIn(z *big.Int) ball { return ball{z.Set(a.mid), a.exp, a.rad} }

// onlyInteger returns the integer in a, in new memory, if a is too narrow for two.
func (c calc) onlyInteger(a ball) (*big.Int, bool) {
	if a.rad.top() > -2 {
		return nil, false
	}
	c = c.withPrec(int(max(a.top(), 0)) + 8)
	return new(big.Int).Set(c.align(c.add(a, ballOne.scaled(-1)), 0).mid), true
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
