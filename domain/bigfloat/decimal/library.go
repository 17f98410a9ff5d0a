package decimal

import (
	"math/big"

	"github.com/cockroachdb/apd/v3"

	"github.com/uninum/uninum/domain/bigfloat/decimal/internal/core"
)

// library is apd as a [core.Library]. It is given only exponents within a few times
// MaxDigits of zero, where apd has no error to return.
type library struct{}

var (
	forms    = [...]apd.Form{core.Finite: apd.Finite, core.Infinite: apd.Infinite, core.NaN: apd.NaN}
	rounders = [...]apd.Rounder{
		big.ToNearestEven: apd.RoundHalfEven, big.ToNearestAway: apd.RoundHalfUp, big.ToZero: apd.RoundDown,
		big.AwayFromZero: apd.RoundUp, big.ToNegativeInf: apd.RoundFloor, big.ToPositiveInf: apd.RoundCeiling,
	}
)

func contextFor(r core.Rounding) *apd.Context {
	return &apd.Context{
		Precision:   uint32(r.Digits),
		MinExponent: apd.MinExponent,
		MaxExponent: apd.MaxExponent,
		Rounding:    rounders[r.Mode],
	}
}

func (library) Suffix() string { return "" }

func (library) Outline(a Float) core.Outline {
	switch a.value.Form {
	case apd.Finite:
		return core.Outline{Sign: a.value.Sign(), Exponent: int(a.value.Exponent)}
	case apd.Infinite:
		return core.Outline{Form: core.Infinite, Sign: a.value.Sign()}
	}
	return core.Outline{Form: core.NaN}
}

func (library) WithOutline(a Float, outline core.Outline) Float {
	a.value.Form, a.value.Negative, a.value.Exponent = forms[outline.Form], outline.Sign < 0, int32(outline.Exponent)
	return a
}

func (library) Integer(x *big.Int) (a Float) {
	a.value.Negative = x.Sign() < 0
	a.value.Coeff.Abs(a.value.Coeff.SetMathBigInt(x))
	return a
}

func (library) Coefficient(a Float) *big.Int {
	c := a.value.Coeff.MathBigInt()
	if a.value.Negative {
		c.Neg(c)
	}
	return c
}

func (library) Length(a Float) int { return int(a.value.NumDigits()) }

func (library) Cmp(a, b Float) int { return a.value.Cmp(&b.value) }

func (library) Add(a, b Float, r core.Rounding) (sum Float) {
	_, _ = contextFor(r).Add(&sum.value, &a.value, &b.value)
	return sum
}

func (library) Mul(a, b Float, r core.Rounding) (product Float) {
	_, _ = contextFor(r).Mul(&product.value, &a.value, &b.value)
	return product
}

func (library) Quo(a, b Float, r core.Rounding) (quotient Float) {
	_, _ = contextFor(r).Quo(&quotient.value, &a.value, &b.value)
	return quotient
}
