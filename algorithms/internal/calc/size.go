package calc

import (
	"math"
	"math/big"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/internal/magnitude"
)

// Sizes are binary logarithms in float64. They span every domain's range, and steer the
// work alone.

const (
	// exactBits is the default tolerance of an exact domain, 10⁻³⁰.
	exactBits = 30 * math.Ln10 / math.Ln2
	// The default tolerance of a rounding domain is 2^slackBits roundings.
	slackBits = 3
)

// Size returns about log₂|a|: −∞ for 0, and +∞ for what is unbounded or has no size.
// Of an interval or a complex number it takes the greatest coordinate.
func (c *Calc[E]) Size(a E) float64 {
	switch {
	case c.IsZero(a):
		return math.Inf(-1)
	case c.coordinates == nil || c.checker != nil && c.checker.Check(a) != nil:
		return math.Inf(1)
	case c.binary != nil:
		exp := c.binary.Mantissa(a, &c.mantissa)
		return magnitude.Log2Int(&c.mantissa) + float64(exp)
	}
	offset, size := 0.0, math.Inf(-1)
	if c.scaler != nil {
		const far = 1 << 10
		if e := c.scaler.Exponent(a); max(e, -e) > far {
			a, offset = c.scaler.Scale(a, -e), float64(e)*c.Size(c.scaler.Scale(c.One(), 1))
		}
	}
	for _, part := range c.coordinates(a) {
		if part.Lo == nil || part.Hi == nil {
			return math.Inf(1)
		}
		size = max(size, magnitude.Log2(part.Lo), magnitude.Log2(part.Hi))
	}
	return size + offset
}

// PowerOfTwo returns 2ᵉ.
func PowerOfTwo(e int) *big.Rat {
	power := new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), uint(max(e, -e))))
	if e < 0 {
		power.Inv(power)
	}
	return power
}

// SumSize returns the size of the sum of two magnitudes, from theirs.
func SumSize(a, b float64) float64 {
	if a, b = max(a, b), min(a, b); math.IsInf(a, 0) {
		return a
	}
	return a + math.Log2(1+math.Exp2(b-a))
}

// GreatestSize returns the greatest [Calc.Size] among the values.
func GreatestSize[E any](c *Calc[E], values []E) float64 {
	size := math.Inf(-1)
	for _, v := range values {
		size = max(size, c.Size(v))
	}
	return size
}

// Bits returns the precision near 1: +∞ in an exact domain, and in one that states none.
func (c *Calc[E]) Bits() float64 {
	if rounder, ok := domain.AsRounder(c.Field); ok && c.Properties().Accuracy == domain.Rounded {
		return -magnitude.Log2(rounder.ErrorBound(big.NewRat(1, 1)))
	}
	if c.coordinates == nil || c.embedding == nil {
		return math.Inf(1)
	}
	// No radix holds 22/21, so its enclosure is one step wide.
	x, err := c.embedding.FromRat(big.NewRat(22, 21))
	if err != nil {
		return math.Inf(1)
	}
	part := c.coordinates(x)[0]
	return -magnitude.Log2(new(big.Rat).Sub(part.Hi, part.Lo))
}

// Goal returns the relative tolerance as a number of bits, which is finite: the one that
// was asked for, but no more than the domain can give.
func (c *Calc[E]) Goal() float64 {
	most := max(c.Bits()-slackBits, 1)
	if tolerance := c.limits.Tolerance; tolerance != nil && tolerance.Sign() > 0 {
		return min(most, max(-magnitude.Log2(tolerance), 1))
	}
	if math.IsInf(most, 1) {
		return exactBits
	}
	return most
}

// Show returns a for a message, in about ten digits.
func (c *Calc[E]) Show(a E) string {
	const longest, digits = 24, 10
	shown := "a point"
	if text, ok := domain.AsText(c.Field); ok {
		shown = text.Format(a)
	}
	if len(shown) > longest && c.coordinates != nil && math.Abs(c.Size(a)) < 1<<14 {
		if parts := c.coordinates(a); len(parts) == 1 {
			return new(big.Float).SetPrec(64).SetRat(parts[0].Lo).Text('g', digits)
		}
	}
	return shown
}
