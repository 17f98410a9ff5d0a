package rational

import (
	"math/big"

	"github.com/uninum/uninum/domain/integer"
	"github.com/uninum/uninum/domain/internal/numeral"
)

// Parse returns the exact value of an integer, a decimal such as -1.5e-3, a
// fraction such as 3/4, or a hexadecimal float.
func (Domain) Parse(text string) (Rat, error) {
	n, err := numeral.Scan(text)
	if err != nil {
		return Rat{}, err
	}
	if small, ok := n.Small(); ok && n.Denominator == "" && -18 <= n.Exp && n.Exp <= 18 {
		if n.Neg {
			small = -small
		}
		return smallDecimal(small, n.Exp), nil
	}
	num, den, err := n.Fraction()
	if err != nil {
		return Rat{}, err
	}
	return New(integer.FromBig(num), integer.FromBig(den))
}

// smallDecimal returns digits × 10^exp for |exp| ≤ 18. Only 2 and 5 can cancel.
func smallDecimal(digits, exp int64) Rat {
	power := int64(1)
	if exp >= 0 {
		for range exp {
			power *= 10
		}
		return Rat{num: ints.Mul(integer.FromInt64(digits), integer.FromInt64(power))}
	}
	for range -exp {
		power *= 10
	}
	for digits%2 == 0 && power%2 == 0 {
		digits, power = digits/2, power/2
	}
	for digits%5 == 0 && power%5 == 0 {
		digits, power = digits/5, power/5
	}
	return coprime(integer.FromInt64(digits), integer.FromInt64(power))
}

// Format returns a as "-3/4", or as "5" if it is whole.
func (Domain) Format(a Rat) string { return a.String() }

// FromRat returns a copy of r. It never fails.
func (Domain) FromRat(r *big.Rat) (Rat, error) { return FromBig(r), nil }

// Rat stores a in z, or in a new number if z is nil. It returns nil if a is not finite.
func (Domain) Rat(a Rat, z *big.Rat) *big.Rat { return a.Big(z) }

// Over returns each numerator over the one nonzero denominator, in lowest terms.
// For long numbers it is far cheaper than calling [New] on each.
func Over(numerators []*big.Int, denominator *big.Int) []Rat {
	// Whatever a numerator shares with the denominator, their product shares too,
	// so one long gcd leaves a short number to try on each.
	product, scratch, spare := big.NewInt(1), new(big.Int), new(big.Int)
	for _, num := range numerators {
		if num.Sign() != 0 && product.Sign() != 0 {
			spare.QuoRem(scratch.Mul(product, num), denominator, product)
		}
	}
	shared := integer.FromBig(product.GCD(nil, nil, product, denominator))
	den := integer.FromBig(denominator)
	fractions := make([]Rat, len(numerators))
	for i, value := range numerators {
		if num := integer.FromBig(value); value.Sign() != 0 {
			g := ints.GCD(num, shared)
			fractions[i] = coprime(quotient(num, g), quotient(den, g))
		}
	}
	return fractions
}

// Fraction returns the terms of a, if it is finite and both fit an int64.
func (Domain) Fraction(a Rat) (num, den int64, ok bool) {
	num, numFits := a.num.Int64()
	den, denFits := a.Den().Int64()
	return num, den, numFits && denFits
}

// FromFraction returns num/den for den > 0.
func (Domain) FromFraction(num, den int64) (Rat, bool) {
	if den == 1 {
		return FromInt64(num), true
	}
	a, err := New(integer.FromInt64(num), integer.FromInt64(den))
	return a, err == nil
}
