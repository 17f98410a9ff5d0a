package certify

import (
	"context"
	"math"
	"math/big"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/domain/integer"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/internal/kernel/limb"
	"github.com/uninum/uninum/internal/kernel/parallel"
	"github.com/uninum/uninum/matrix"
)

const machineBits = 53

type binary[F any] interface {
	domain.Ring[F]
	domain.Ordered[F]
	domain.Scaler[F]
	domain.Multiplier[F]
}

// floats are binary floats that round to nearest, whose unit roundoff is u = 2^−bits.
type floats[F any] struct {
	binary[F]
	bits int
	// fromInt returns v × 2^exp within 2u of it, but for underflow.
	fromInt func(v *big.Int, exp int) F
	// toInt truncates a finite x that is below 2^(bits+8) in size.
	toInt func(x F) integer.Int
	// tiny exceeds all that underflow can lose in a product with factors up to 2¹⁰⁰.
	tiny F
}

func machineFloats() floats[float64] {
	return floats[float64]{
		binary: machine.Float64(), bits: machineBits, tiny: 0x1p-800,
		fromInt: func(v *big.Int, exp int) float64 {
			dropped := max(0, v.BitLen()-64)
			return float64(v.Sign()) * math.Ldexp(float64(limb.BitsAt(v.Bits(), dropped)), exp+dropped)
		},
		toInt: func(x float64) integer.Int { return integer.FromInt64(int64(x)) },
	}
}

func bigFloats(bits, wanted int) floats[bigfloat.Float] {
	d := bigfloat.New(bits)
	return floats[bigfloat.Float]{
		binary: d, bits: bits, tiny: d.Scale(d.One(), -800-2*wanted),
		fromInt: func(v *big.Int, exp int) bigfloat.Float { return d.Scale(d.FromInt(v), exp) },
		toInt: func(x bigfloat.Float) integer.Int {
			whole, _ := x.Big(nil).Int(nil)
			return integer.FromBig(whole)
		},
	}
}

func (f floats[F]) abs(x F) F {
	if f.Cmp(x, f.Zero()) == domain.Less {
		return f.Neg(x)
	}
	return x
}

// update replaces each entry of m by what change makes of it.
func (f floats[F]) update(ctx context.Context, m matrix.Dense[F], change func(i, j int, x F) F) matrix.Dense[F] {
	parallel.For(ctx, m.Rows(), m.Cols()*f.bits/4, func(lo, hi int) {
		for i := lo; i < hi; i++ {
			row := m.Row(i)
			for j, x := range row {
				row[j] = change(i, j, x)
			}
		}
	})
	return m
}

func (f floats[F]) sizes(ctx context.Context, m matrix.Dense[F]) matrix.Dense[F] {
	return f.update(ctx, m, func(_, _ int, x F) F { return f.abs(x) })
}

// product returns A·B, or NaN throughout where the kernel declines such factors.
func (f floats[F]) product(ctx context.Context, a, b matrix.Dense[F]) matrix.Dense[F] {
	c := matrix.Filled(a.Rows(), b.Cols(), f.Zero())
	if !f.MulAdd(ctx, c, a, b) {
		extended, _ := domain.AsExtended(f.binary)
		c.Fill(extended.NaN())
	}
	return c
}

// noSize is the exponent of zero.
const noSize = math.MinInt32

// top returns the least e with every |entry| < 2^e, and false if one is not finite.
func (f floats[F]) top(m matrix.Dense[F]) (e int, finite bool) {
	e = noSize
	checker, _ := domain.AsChecker(f.binary)
	for i := range m.Rows() {
		for _, x := range m.Row(i) {
			if checker.Check(x) != nil {
				return 0, false
			}
			if !f.IsZero(x) {
				e = max(e, f.Exponent(x))
			}
		}
	}
	return e, true
}
