package rational

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/uninum/uninum/domain/integer"
	"github.com/uninum/uninum/domain/internal/numeral"
)

// Only 2 and 5 can cancel from a decimal, so it is reduced without a gcd.

// shortDecimal returns n, if its terms fit an int64.
func shortDecimal(n numeral.Short) (Rat, bool) {
	places := max(n.Exp, -n.Exp)
	if places >= len(numeral.Fives) {
		return Rat{}, false
	}
	twos, fives := places, places
	if n.Exp < 0 {
		shared := min(twos, bits.TrailingZeros64(n.Digits))
		for n.Digits, twos = n.Digits>>shared, twos-shared; fives > 0 && n.Digits%5 == 0; fives-- {
			n.Digits /= 5
		}
	}
	num, ok := n.Int64()
	power := integer.FromInt64(int64(numeral.Fives[fives] << twos))
	switch {
	case !ok || numeral.Fives[fives] > math.MaxInt64>>twos:
		return Rat{}, false
	case twos+fives == 0:
		return FromInt64(num), true
	case n.Exp > 0:
		return Rat{num: ints.Mul(integer.FromInt64(num), power)}, true
	}
	return Rat{integer.FromInt64(num), power}, true
}

// longDecimal returns ±digits/10^places, for digits that are prime to 5, which it uses up.
func longDecimal(neg bool, digits *big.Int, places int64) Rat {
	shared := min(uint(places), digits.TrailingZeroBits())
	if digits.Rsh(digits, shared); neg {
		digits.Neg(digits)
	}
	num := integer.FromBig(digits)
	return Rat{num, integer.FromBig(digits.Lsh(numeral.SharedFive(places), uint(places)-shared))}
}
