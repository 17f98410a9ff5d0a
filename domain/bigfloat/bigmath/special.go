package bigmath

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/uninum/uninum/domain"
)

func isSpecial(x *big.Float) bool { return x.IsInf() || x.Sign() == 0 }

// signed returns the magnitude, negated if neg is set.
func signed(neg bool, magnitude *big.Float) *big.Float {
	if neg {
		return magnitude.Neg(magnitude)
	}
	return magnitude
}

func zero(neg bool) outcome     { return outcome{exact: signed(neg, new(big.Float))} }
func unit(neg bool) outcome     { return outcome{exact: signed(neg, big.NewFloat(1))} }
func infinity(neg bool) outcome { return outcome{exact: new(big.Float).SetInf(neg)} }

// evaluateSpecial takes arguments of which at least one is ±0 or ±∞.
func evaluateSpecial(f domain.Function, prec int, args []*big.Float) (outcome, error) {
	if f.IsSpecial() {
		if slices.ContainsFunc(args, (*big.Float).IsInf) {
			return outcome{}, fmt.Errorf("%s is %w for an infinite argument", f, domain.ErrUndefined)
		}
		return evaluateFinite(f, prec, args...)
	}
	x := args[0]
	switch f {
	case domain.Pow:
		return specialPow(x, args[1])
	case domain.Atan2:
		return specialAtan2(prec, x, args[1])
	case domain.Hypot:
		if x.IsInf() || args[1].IsInf() {
			return infinity(false), nil
		}
		return evaluateFinite(f, prec, args...)
	}
	if x.IsInf() {
		return atInfinity(f, prec, x)
	}
	value, err := evaluateFinite(f, prec, x)
	if value.exact != nil && f != domain.Abs {
		// The functions that vanish at 0 rise through it.
		return zero(x.Signbit()), nil
	}
	return value, err
}

func atInfinity(f domain.Function, prec int, x *big.Float) (outcome, error) {
	neg := x.Signbit()
	switch f {
	case domain.Abs, domain.Cosh:
		return infinity(false), nil
	case domain.Cbrt, domain.Sinh, domain.Asinh:
		return infinity(neg), nil
	case domain.Tanh:
		return unit(neg), nil
	case domain.Atan:
		return specialAtan2(prec, x, big.NewFloat(1))
	case domain.Exp:
		if neg {
			return zero(false), nil
		}
		return infinity(false), nil
	case domain.Expm1:
		if neg {
			return unit(true), nil
		}
		return infinity(false), nil
	case domain.Sqrt, domain.Log, domain.Log1p, domain.Log2, domain.Log10, domain.Acosh:
		if !neg {
			return infinity(false), nil
		}
	}
	return outcome{}, fmt.Errorf("%s is %w at %v", f, domain.ErrUndefined, x)
}

func specialPow(x, y *big.Float) (outcome, error) {
	size := new(big.Float).Abs(x).Cmp(big.NewFloat(1))
	isOdd := !isSpecial(y) && int64(y.MantExp(nil)) == int64(y.MinPrec())
	neg := x.Signbit() && isOdd
	switch {
	case y.Sign() == 0 || size == 0:
		return unit(false), nil
	case x.Sign() == 0 && y.Sign() < 0:
		return outcome{}, fmt.Errorf("%w: a negative power of 0", domain.ErrDivisionByZero)
	case size == y.Sign():
		return infinity(neg), nil
	}
	return zero(neg), nil
}

func specialAtan2(prec int, y, x *big.Float) (outcome, error) {
	neg := y.Signbit()
	if y.IsInf() || x.Sign() == 0 && y.Sign() != 0 {
		// The direction is that of an axis or a diagonal.
		across := new(big.Float)
		if x.IsInf() {
			across = unit(x.Signbit()).exact
		}
		return evaluateFinite(domain.Atan2, prec, unit(neg).exact, across)
	}
	if !x.Signbit() {
		return zero(neg), nil
	}
	pi, err := evaluateFinite(domain.Pi, prec)
	if neg {
		pi.standIn = pi.standIn.Neg()
	}
	return pi, err
}
