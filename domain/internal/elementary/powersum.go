package elementary

import (
	"math"
	"math/big"
	"math/bits"
)

// maxPowers bounds the terms of a sum of powers, and so the height of zeta to four times that.
const maxPowers = 1 << 22

// affordsPowers reports whether n powers take no more than some tens of seconds.
func (p plane) affordsPowers(s disk, n float64) bool {
	// One term in ten needs an exponential and a logarithm, of some hundred products each.
	products := 20.0
	if _, ok := s.wholeValue(); ok {
		products = 2
	} else if !s.isReal() {
		products = 40
	}
	return n <= maxPowers && p.affords(int(n*products))
}

func (p plane) giveUp(z disk) disk {
	p.refuse()
	return z.unknown()
}

// powerSum returns 1 + 2⁻ˢ + ⋯ + n⁻ˢ, with about prec bits after the point in each term.
// Only primes need an exponential, and only odd terms a product: Horner's rule in 2⁻ˢ
// joins the sums of the odd terms up to n/2ʲ.
func (p plane) powerSum(s disk, n int64) disk {
	s = p.trim(s)
	sigma := max(s.leastReal(), 0)
	rough := func(k int64) plane {
		return plane{p.withPrec(p.prec - int(min(sigma*math.Log2(float64(k)), float64(p.prec-16))))}
	}
	two := rough(2).inversePower(s, 2)
	halvings := bits.Len64(uint64(n)) - 1
	kept := make([]disk, 1, n/6+2) // k⁻ˢ at index k/2
	total, odd := diskOne, diskOne
	for k, mark := int64(3), p.used; halvings > 0; halvings-- {
		for ; k <= n>>(halvings-1); k += 2 {
			var term disk
			if factor := leastFactor(k); factor < k {
				term = rough(k).mul(kept[factor/2], kept[k/factor/2])
			} else {
				term = rough(k).inversePower(s, k)
			}
			odd = p.add(odd, term)
			if 3*k <= n {
				kept = append(kept, term.copied())
			}
			p.keep(mark, odd, total)
		}
		total = p.add(odd, p.mul(total, two))
	}
	return total
}

// copied returns z in memory outside the scratch.
func (z disk) copied() disk {
	z.re = z.re.storedIn(new(big.Int))
	if !z.isReal() {
		z.im = z.im.storedIn(new(big.Int))
	}
	return z
}

// inversePower returns k⁻ˢ for k ≥ 2.
func (p plane) inversePower(s disk, k int64) disk {
	if n, ok := s.wholeValue(); ok && n > 0 {
		return p.div(diskOne, p.finer(42).power(p.whole(k), n))
	}
	wide := p.finer(min(max(s.top(), 0), maxExponentTop) + 5)
	return p.exp(wide.mul(s, disk{re: wide.times(-1, wide.logOfWhole(k))}))
}

var cachedLogs table

// logOfWhole returns log k for k ≥ 1.
func (c calc) logOfWhole(k int64) ball {
	// The table holds up to this many bits.
	const room = 1 << 29
	if k > min(1<<14, room/int64(c.prec)) {
		return c.log(c.whole(k))
	}
	return c.trim(cachedLogs.get(c.prec, int(k)+1, extendLogs)[k])
}

// extendLogs steps to a prime by log k = log(k−1) + 2 atanh(1/(2k−1)).
func extendLogs(c calc, logs []ball, n int) []ball {
	if logs == nil {
		logs = []ball{anything, c.whole(0)}
	}
	for k := int64(len(logs)); k < int64(n); k++ {
		mark := c.used
		if factor := leastFactor(k); factor < k {
			logs = append(logs, c.add(logs[factor], logs[k/factor]))
		} else {
			step := c.shared(c.sumAt(atanSeries, intOne, (2*k-1)*(2*k-1), 0), 2*k-1)
			logs = append(logs, c.add(logs[k-1], step.scaled(1)))
		}
		c.release(mark, logs[k].mid)
	}
	return logs
}
