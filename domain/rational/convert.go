package rational

import (
	"math/big"

	"github.com/uninum/uninum/domain/integer"
	"github.com/uninum/uninum/domain/internal/numeral"
	"github.com/uninum/uninum/limit"
)

// Parse returns the exact value of an integer, a decimal such as -1.5e-3, a
// fraction such as 3/4, or a hexadecimal float.
func (Domain) Parse(text string) (Rat, error) {
	if short, ok := numeral.ScanShort(text); ok {
		if a, fits := shortDecimal(short); fits {
			return a, nil
		}
	}
	n, err := numeral.Scan(text)
	if err != nil {
		return Rat{}, err
	}
	if !n.Hex && n.Frac != "" && -limit.Exponent.Value() <= n.Exp && n.Exp < 0 && (n.Frac[len(n.Frac)-1]-'0')%5 != 0 {
		return longDecimal(n.Neg, n.Digits(), -n.Exp), nil
	}
	num, den, err := n.Fraction()
	if err != nil {
		return Rat{}, err
	}
	return New(integer.FromBig(num), integer.FromBig(den))
}

// Format returns a as "-3/4", or as "5" if it is whole.
func (Domain) Format(a Rat) string { return a.String() }

// FromRat returns a copy of r. It never fails.
func (Domain) FromRat(r *big.Rat) (Rat, error) { return FromBig(r), nil }

// Rat stores a in z, or in a new number if z is nil. It returns nil if a is not finite.
func (Domain) Rat(a Rat, z *big.Rat) *big.Rat { return a.Big(z) }

// Reduce returns each numerator over the one nonzero denominator, in lowest terms.
// For long numbers it is far cheaper than calling [New] on each.
func Reduce(numerators []*big.Int, denominator *big.Int) []Rat {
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
