package bigfloat

import (
	"math/big"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/internal/elementary"
)

// Apply returns f of the arguments, correctly rounded, with the errors of
// [domain.Elementary]. An argument may have any precision. From 2^4194304 up, sin,
// cos and tan give [domain.ErrLimit].
func (d Domain) Apply(f domain.Function, args ...Float) (Float, error) {
	if err := elementary.CheckCall(f, len(args)); err != nil {
		return Float{}, err
	}
	numbers := make([]elementary.Number, 0, 2)
	for _, a := range args {
		if a.form != finite {
			return nan, elementary.NotFinite(d, f)
		}
		num := a.mantissa()
		if a.neg {
			num.Neg(num)
		}
		numbers = append(numbers, elementary.Number{Num: num, Exp: a.low()})
	}
	value, err := elementary.Binary(f, d.bits, numbers...)
	if err != nil {
		return Float{}, err
	}
	result := d.round(value.Num.Sign() < 0, value.Num.Bits(), value.Exp, nil)
	return result, d.Check(result)
}

// Toward returns the floats of the same precision that round up if sign ≥ 0, and
// down otherwise.
func (d Domain) Toward(sign int) domain.Semiring[Float] {
	if sign < 0 {
		return d.WithMode(big.ToNegativeInf)
	}
	return d.WithMode(big.ToPositiveInf)
}

// Greatest returns the greatest finite number, (1 − 2^−bits) × 2^MaxExp.
func (d Domain) Greatest() Float {
	ones := new(big.Int).Lsh(big.NewInt(1), uint(d.bits))
	return d.round(false, ones.Sub(ones, big.NewInt(1)).Bits(), MaxExp-int64(d.bits), nil)
}
