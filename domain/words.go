package domain

// These abilities let hot loops work on machine words. They only save time.
const (
	AbilityKeyer      Ability = "sort keys"
	AbilityFractional Ability = "short fractions"
)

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

// AsKeyer returns d as a [Keyer], if it is one.
func AsKeyer[E any](d Semiring[E]) (Keyer[E], bool) { return As[Keyer[E]](d, AbilityKeyer) }

// AsFractional returns d as a [Fractional], if it is one.
func AsFractional[E any](d Semiring[E]) (Fractional[E], bool) {
	return As[Fractional[E]](d, AbilityFractional)
}
