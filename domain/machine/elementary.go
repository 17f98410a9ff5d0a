package machine

import (
	"math"
	"math/big"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/internal/elementary"
	"github.com/uninum/uninum/internal/kernel/gemm"
)

// Apply returns f of the arguments, correctly rounded also among the subnormal
// numbers, with the errors of [domain.Elementary]. So unlike package math, it gives
// the same bits on every CPU. An argument of −0 counts as 0.
func (d Domain[F]) Apply(f domain.Function, args ...F) (F, error) {
	if err := elementary.CheckCall(f, len(args)); err != nil {
		return 0, err
	}
	numbers := make([]elementary.Number, 0, 2)
	for _, a := range args {
		switch x := float64(a); {
		case !finite(x):
			return d.NaN(), elementary.NotFinite(d, f)
		case f == domain.Abs:
			return F(math.Abs(x)), nil
		case f == domain.Sqrt && x > 0:
			// Rounding a root twice is harmless, since 53 ≥ 2 × 24 + 2.
			return F(math.Sqrt(x)), nil
		default:
			fraction, exp := math.Frexp(x)
			numbers = append(numbers, elementary.Number{Num: big.NewInt(int64(fraction * (1 << 53))), Exp: int64(exp - 53)})
		}
	}
	value, err := elementary.Binary(f, 53, numbers...)
	if err != nil {
		return 0, err
	}
	result := nearestTo[F](value.Float())
	return result, d.Check(result)
}

func nearestTo[F float32 | float64](x *big.Float) F {
	if gemm.Width[F]() == 32 {
		value, _ := x.Float32()
		return F(value)
	}
	value, _ := x.Float64()
	return F(value)
}
