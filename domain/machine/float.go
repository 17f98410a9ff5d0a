// Package machine offers the CPU's own floats as domains. Their elements are
// plain float32 and float64 values, rounded to nearest as IEEE 754 says.
package machine

import (
	"math"
	"math/big"
	"strconv"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/internal/numeral"
	"github.com/uninum/uninum/internal/kernel/gemm"
)

// Domain is the arithmetic of a machine float. An overflow leaves an infinity or
// a NaN, which Check reports.
type Domain[F float32 | float64] struct{}

// Float32 returns the arithmetic of float32.
func Float32() Domain[float32] { return Domain[float32]{} }

// Float64 returns the arithmetic of float64.
func Float64() Domain[float64] { return Domain[float64]{} }

// String returns "float32" or "float64".
func (Domain[F]) String() string { return "float" + strconv.Itoa(gemm.Width[F]()) }

// Properties declares rounded, commutative arithmetic.
func (Domain[F]) Properties() domain.Properties {
	return domain.Properties{Accuracy: domain.Rounded, Commutative: true}
}

// Zero returns 0.
func (Domain[F]) Zero() F { return 0 }

// One returns 1.
func (Domain[F]) One() F { return 1 }

// IsZero reports whether a is 0, of either sign.
func (Domain[F]) IsZero(a F) bool { return a == 0 }

// Equal reports whether a and b are the same number, or both NaN.
func (Domain[F]) Equal(a, b F) bool {
	return a == b || math.IsNaN(float64(a)) && math.IsNaN(float64(b))
}

// Add returns a + b.
func (Domain[F]) Add(a, b F) F { return a + b }

// Sub returns a − b.
func (Domain[F]) Sub(a, b F) F { return a - b }

// Neg returns −a.
func (Domain[F]) Neg(a F) F { return -a }

// Mul returns a × b. It is never fused with a following sum.
func (Domain[F]) Mul(a, b F) F { return F(a * b) } //nolint:unconvert // the conversion forbids fusing

// Div returns a/b. Dividing by an infinity gives NaN, so that the overflow shows.
func (d Domain[F]) Div(a, b F) (F, error) {
	switch {
	case b == 0:
		return 0, domain.ErrDivisionByZero
	case d.InfSign(b) != 0:
		return d.NaN(), nil
	}
	return a / b, nil
}

// Inv returns 1/a.
func (d Domain[F]) Inv(a F) (F, error) { return d.Div(1, a) }

// Cmp compares a with b.
func (Domain[F]) Cmp(a, b F) domain.Order {
	switch {
	case a < b:
		return domain.Less
	case a > b:
		return domain.Greater
	case a == b:
		return domain.Equal
	}
	return domain.Undecided
}

// SortKey returns a word that compares with others as a does.
func (Domain[F]) SortKey(a F) uint64 {
	const sign = 1 << 63
	bits := math.Float64bits(float64(a))
	if bits&sign != 0 {
		return -bits // so both zeros have one key
	}
	return bits | sign
}

// Inf returns +∞ if sign ≥ 0, and −∞ otherwise.
func (Domain[F]) Inf(sign int) F { return F(math.Inf(sign)) }

// InfSign returns the sign of an infinity, and 0 for anything else.
func (Domain[F]) InfSign(a F) int {
	switch {
	case float64(a) > math.MaxFloat64:
		return 1
	case float64(a) < -math.MaxFloat64:
		return -1
	}
	return 0
}

// NaN returns IEEE 754's NaN.
func (Domain[F]) NaN() F { return F(math.NaN()) }

// Check refuses the infinities and NaN.
func (d Domain[F]) Check(a F) error {
	if !finite(float64(a)) {
		return numeral.Overflow(d)
	}
	return nil
}

// BetterPivot reports whether a is larger than b in magnitude.
func (Domain[F]) BetterPivot(a, b F) bool { return math.Abs(float64(a)) > math.Abs(float64(b)) }

// The layout of a float64.
const fractionBits, exponentBias = 52, 1023

func normalExponent(x float64) (e int, normal bool) {
	biased := int(math.Float64bits(x) << 1 >> (fractionBits + 1))
	return biased - exponentBias + 1, 0 < biased && biased <= 2*exponentBias
}

func normalPower(e int) (power float64, normal bool) {
	return math.Float64frombits(uint64(e+exponentBias) << fractionBits), -exponentBias < e && e <= exponentBias
}

// Mantissa stores in z an integer for which a finite a is z × 2^exp.
func (Domain[F]) Mantissa(a F, z *big.Int) (exp int) {
	const length = 53
	fraction, exp := math.Frexp(float64(a))
	z.SetInt64(int64(fraction * (1 << length)))
	return exp - length
}

// FromInt returns v, rounded once. It is infinite if that overflows.
func (d Domain[F]) FromInt(v *big.Int) F {
	if v.BitLen() <= 53 {
		return F(v.Int64())
	}
	x, err := d.FromRat(new(big.Rat).SetInt(v))
	if err != nil {
		return d.Inf(v.Sign())
	}
	return x
}

// Exponent returns the e with 2ᵉ⁻¹ ≤ |a| < 2ᵉ.
func (Domain[F]) Exponent(a F) int {
	if e, normal := normalExponent(float64(a)); normal {
		return e
	}
	_, e := math.Frexp(float64(a))
	return e
}

// Scale returns a × 2ᵉ.
func (Domain[F]) Scale(a F, e int) F {
	if power, normal := normalPower(e); normal {
		return F(float64(a) * power)
	}
	const beyondAll = 1 << 12
	return F(math.Ldexp(float64(a), max(-beyondAll, min(e, beyondAll))))
}

func finite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }
