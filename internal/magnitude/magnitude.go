// Package magnitude estimates logarithms of numbers that a float64 cannot hold.
package magnitude

import (
	"math"
	"math/big"
	"math/bits"
)

// Log2 returns about log₂|r|, and −∞ for 0.
func Log2(r *big.Rat) float64 { return Log2Int(r.Num()) - Log2Int(r.Denom()) }

// Log10 is [Log2] in decimal.
func Log10(r *big.Rat) float64 { return Log10Int(r.Num()) - Log10Int(r.Denom()) }

// Log2Int is [Log2] for an integer.
func Log2Int(n *big.Int) float64 {
	top, dropped := leading(n)
	return math.Log2(top) + dropped
}

// Log10Int is [Log10] for an integer.
func Log10Int(n *big.Int) float64 {
	top, dropped := leading(n)
	return math.Log10(top) + dropped*(math.Ln2/math.Ln10)
}

// leading returns the first words of |n|, which hold over 64 bits if n does, and the number of bits after them.
func leading(n *big.Int) (top, dropped float64) {
	words := n.Bits()
	low := max(len(words)-1-64/bits.UintSize, 0)
	for i := len(words) - 1; i >= low; i-- {
		top = top*(1<<bits.UintSize) + float64(words[i])
	}
	return top, float64(low * bits.UintSize)
}

// Sum10 returns the decimal logarithm of the sum of two magnitudes, from theirs.
func Sum10(a, b float64) float64 {
	if a, b = max(a, b), min(a, b); math.IsInf(a, 0) {
		return a
	}
	return a + math.Log10(1+math.Pow(10, b-a))
}

// Hypot10 is [Sum10] for the root of the sum of their squares.
func Hypot10(a, b float64) float64 { return Sum10(2*a, 2*b) / 2 }
