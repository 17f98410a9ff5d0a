package ericlagergren

import (
	"math/big"

	"github.com/ericlagergren/decimal"

	"github.com/uninum/uninum/domain/bigfloat/decimal/internal/core"
)

// library is ericlagergren/decimal as a [core.Library]. Every destination is new,
// since a quotient into a used one can be wrong, and every operation is a context's,
// since a number's own methods round as the destination says.
type library struct{}

var modes = [...]decimal.RoundingMode{
	big.ToNearestEven: decimal.ToNearestEven, big.ToNearestAway: decimal.ToNearestAway, big.ToZero: decimal.ToZero,
	big.AwayFromZero: decimal.AwayFromZero, big.ToNegativeInf: decimal.ToNegativeInf, big.ToPositiveInf: decimal.ToPositiveInf,
}

func contextFor(r core.Rounding) decimal.Context {
	return decimal.Context{Precision: r.Digits, RoundingMode: modes[r.Mode], OperatingMode: decimal.GDA}
}

func (library) Suffix() string { return ":ericlagergren" }

func (library) Outline(a Float) core.Outline {
	switch {
	case a.value.IsFinite():
		return core.Outline{Sign: a.value.Sign(), Exponent: -a.value.Scale()}
	case a.value.IsInf(0):
		return core.Outline{Form: core.Infinite, Sign: a.value.Sign()}
	}
	return core.Outline{Form: core.NaN}
}

func (library) WithOutline(a Float, outline core.Outline) Float {
	switch outline.Form {
	case core.Finite:
		a.value.SetScale(-outline.Exponent).SetSignbit(outline.Sign < 0)
	case core.Infinite:
		a.value.SetInf(outline.Sign < 0)
	case core.NaN:
		a.value.SetNaN(false)
	}
	return a
}

func (library) Integer(x *big.Int) (a Float) {
	a.value.SetBigMantScale(x, 0)
	return a
}

func (library) Coefficient(a Float) *big.Int { return a.value.SetScale(0).Int(nil) }

func (library) Length(a Float) int { return a.value.Precision() }

func (library) Cmp(a, b Float) int { return a.value.Cmp(&b.value) }

func (library) Add(a, b Float, r core.Rounding) (sum Float) {
	contextFor(r).Add(&sum.value, &a.value, &b.value)
	return sum
}

func (library) Mul(a, b Float, r core.Rounding) (product Float) {
	contextFor(r).Mul(&product.value, &a.value, &b.value)
	return product
}

func (library) Quo(a, b Float, r core.Rounding) (quotient Float) {
	contextFor(r).Quo(&quotient.value, &a.value, &b.value)
	return quotient
}
