package ntt

import (
	"math/bits"
	"sync"
)

const (
	primeBits = 50
	maxPrimes = 8
	// maxLogSize is the power of two that divides every p − 1.
	maxLogSize = 36
)

// multipliers are the greatest c for which c·2³⁶ + 1 is a prime below 2⁵⁰. The
// product of any k of these primes is above 0.9 × 2^(50k).
var multipliers = [maxPrimes]uint64{16380, 16378, 16375, 16357, 16348, 16335, 16326, 16311}

// A prime has its constants as residues from −p/2 to p/2. The assembly reads the
// first two fields.
type prime struct {
	p, inverse float64
	word       uint64
	// roots[k] has the order 2ᵏ, and is the square of the next. halves[k] is 2⁻ᵏ.
	roots, halves [maxLogSize + 1]float64
	// overEarlier[i] is the inverse of prime i, which comes before this one.
	overEarlier [maxPrimes]float64
	// pieceRadix is 2^pieceBits.
	pieceRadix float64
}

var primes = sync.OnceValue(func() *[maxPrimes]prime {
	all := new([maxPrimes]prime)
	for i, c := range multipliers {
		m := &all[i]
		m.word = c<<maxLogSize + 1
		m.p = float64(m.word)
		m.inverse, m.pieceRadix = 1/m.p, m.centered(m.power(2, pieceBits))
		nonSquare := uint64(2)
		for m.power(nonSquare, m.word/2) == 1 {
			nonSquare++
		}
		root, half := m.power(nonSquare, c), uint64(1)
		for k := range m.roots {
			m.roots[maxLogSize-k], m.halves[k] = m.centered(root), m.centered(half)
			root, half = m.product(root, root), m.product(half, m.word/2+1)
		}
		for j := range i {
			m.overEarlier[j] = m.centered(m.power(all[j].word, m.word-2))
		}
	}
	return all
})

func (m *prime) product(a, b uint64) uint64 {
	high, low := bits.Mul64(a, b)
	return bits.Rem64(high, low, m.word)
}

func (m *prime) power(base, exp uint64) uint64 {
	result := uint64(1)
	for ; exp > 0; exp, base = exp/2, m.product(base, base) {
		if exp%2 == 1 {
			result = m.product(result, base)
		}
	}
	return result
}

func (m *prime) centered(a uint64) float64 {
	if a > m.word/2 {
		return float64(a) - m.p
	}
	return float64(a)
}
