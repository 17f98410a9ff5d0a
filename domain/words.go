package domain

import (
	"math/big"

	"github.com/uninum/uninum/matrix"
)

// These abilities let hot loops work on machine words. They only save time.
const (
	AbilitySweeper    Ability = "sweeps"
	AbilityKeyer      Ability = "sort keys"
	AbilityFractional Ability = "short fractions"
	AbilityBinary     Ability = "binary mantissas"
)

// Sweeper is a domain of real floats that answers for many elements in one call, just as
// [Ordered], [Scaler], [Pivoter] and [Divider] would for each.
type Sweeper[E any] interface {
	// Span returns the least and the greatest of one or more values, or NaN if one is
	// that. If those two are proper, all are.
	Span(values []E) (least, greatest E)
	// Exponents stores that of each finite value, and [math.MinInt32] for a zero.
	Exponents(to []int32, values []E)
	// Unscale divides values[j] by the radix to the power common + own[j].
	Unscale(values []E, common int, own []int)
	// BestPivot returns the first row of a column that no other betters, or −1 if all are zero.
	BestPivot(column matrix.Dense[E]) int
	// DivideColumn divides the nonzero entries by a finite divisor that is not zero.
	DivideColumn(column matrix.Dense[E], divisor E)
}

// AsSweeper returns d as a [Sweeper], if it is one.
func AsSweeper[E any](d Semiring[E]) (Sweeper[E], bool) { return As[Sweeper[E]](d, AbilitySweeper) }

// Keyer is an ordered domain whose elements can be sorted as words.
type Keyer[E any] interface {
	// SortKey returns a word that compares with others as a does. It is not asked of NaN.
	SortKey(a E) uint64
}

// Fractional is an exact [Real] domain that converts short fractions without math/big.
type Fractional[E any] interface {
	// Fraction returns a in lowest terms with den > 0, if it is finite and both fit.
	Fraction(a E) (num, den int64, ok bool)
	// FromFraction returns num/den for den > 0, if that is an element.
	FromFraction(num, den int64) (a E, ok bool)
}

// Binary is a floating-point domain of radix 2 that hands its mantissas to fixed-point work.
type Binary[E any] interface {
	Scaler[E]
	// Mantissa stores in z an integer for which a finite a is z × 2^exp.
	Mantissa(a E, z *big.Int) (exp int)
	// FromInt returns v, rounded once.
	FromInt(v *big.Int) E
}

// AsBinary returns d as a [Binary], if it is one.
func AsBinary[E any](d Semiring[E]) (Binary[E], bool) { return As[Binary[E]](d, AbilityBinary) }

// AsKeyer returns d as a [Keyer], if it is one.
func AsKeyer[E any](d Semiring[E]) (Keyer[E], bool) { return As[Keyer[E]](d, AbilityKeyer) }

// AsFractional returns d as a [Fractional], if it is one.
func AsFractional[E any](d Semiring[E]) (Fractional[E], bool) {
	return As[Fractional[E]](d, AbilityFractional)
}
