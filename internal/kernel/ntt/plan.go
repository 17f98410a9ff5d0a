package ntt

import (
	"math"
	"math/big"
	"math/bits"
)

// A shape is the length of a list and the bits of its longest entry, at least 1.
type shape struct{ count, width int }

func shapeOf(list []*big.Int) shape {
	s := shape{len(list), 1}
	for _, x := range list {
		s.width = max(s.width, x.BitLen())
	}
	return s
}

func (s shape) digits(digitBits int) int { return ceilDiv(s.width, digitBits) }

func ceilDiv(a, b int) int { return (a + b - 1) / b }

func ceilLog2(n int) int { return bits.Len(uint(n - 1)) }

// A plan says how two lists are multiplied.
type plan struct {
	a, b              shape
	primes, digitBits int
	// Digit d of entry k stands at k·stride + d, in a row of size places.
	stride, size int
}

// newPlan tries every number of primes: more of them allow longer digits, and so
// may halve the row.
func newPlan(a, b shape) plan {
	var best plan
	least := math.Inf(1)
	for primes := 1; primes <= maxPrimes; primes++ {
		if p, ok := planWith(a, b, primes); ok && p.cost() < least {
			best, least = p, p.cost()
		}
	}
	return best
}

// planWith takes the longest digits whose sums of products stay below
// 2^(primeBits·primes − 2), which is less than a third of the primes' product.
func planWith(a, b shape, primes int) (plan, bool) {
	const fewestBits = 8
	room, longest := primeBits*primes-2, max(a.width, b.width)
	for n := min(longest, max(room/2, room-min(a.width, b.width))); n >= min(fewestBits, longest); n-- {
		terms := min(a.count, b.count) * min(a.digits(n), b.digits(n))
		if min(n, a.width)+min(n, b.width)+ceilLog2(terms) > room {
			continue
		}
		stride := a.digits(n) + b.digits(n) - 1
		places := int64(stride) * int64(a.count+b.count-1)
		if places > min(1<<maxLogSize, math.MaxInt/4) {
			break
		}
		return plan{a, b, primes, n, stride, max(minSize, 1<<ceilLog2(int(places)))}, true
	}
	return plan{}, false
}

// cost is in layers of a transform. Cutting and joining grow with the square of the primes.
func (p plan) cost() float64 {
	return float64(p.size) * float64(p.primes*(ceilLog2(p.size)+4+p.primes))
}
