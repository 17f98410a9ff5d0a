package machine

import (
	"fmt"
	"math"
	"math/big"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/internal/elementary"
	"github.com/uninum/uninum/internal/kernel/gemm"
)

// Toward returns the same floats with every operation, conversion and function
// rounded up if sign ≥ 0, and down otherwise. That domain prints exact values and
// offers no kernels. The CPU's rounding mode is never touched.
//
// A result overflows if it would round beyond [Domain.Greatest] with an unbounded
// exponent, and is then infinite on either side.
func (Domain[F]) Toward(sign int) domain.Semiring[F] {
	toward, _ := directedOfWidth(gemm.Width[F](), sign).(domain.Semiring[F])
	return toward
}

// directedOfWidth is not inlined, or every importer would compile the directed floats.
//
//go:noinline
func directedOfWidth(bits, sign int) fmt.Stringer {
	side := up
	if sign < 0 {
		side = down
	}
	if bits == 32 {
		return directed[float32]{side: side}
	}
	return directed[float64]{side: side}
}

// Greatest returns the greatest finite float.
func (Domain[F]) Greatest() F {
	greatest := math.MaxFloat64
	if gemm.Width[F]() == 32 {
		greatest = math.MaxFloat32
	}
	return F(greatest)
}

// directed replaces every method of Domain that rounds. It works in float64 and
// then narrows, since two roundings to the same side equal one.
type directed[F float32 | float64] struct {
	Domain[F]
	side side
}

// String returns a name such as "float64:up".
func (d directed[F]) String() string {
	if d.side == up {
		return d.Domain.String() + ":up"
	}
	return d.Domain.String() + ":down"
}

// Offers withholds the kernels, the sweeps and FromInt, which round to nearest.
func (directed[F]) Offers(ability domain.Ability) bool {
	switch ability {
	case domain.AbilityMultiplier, domain.AbilityDotter, domain.AbilityPathMultiplier, domain.AbilitySweeper, domain.AbilityBinary:
		return false
	}
	return true
}

func (d directed[F]) narrow(x float64) F {
	if gemm.Width[F]() == 32 {
		return F(d.side.float32(x))
	}
	return F(x)
}

// Add returns a + b.
func (d directed[F]) Add(a, b F) F { return d.narrow(d.side.add(float64(a), float64(b))) }

// Sub returns a − b.
func (d directed[F]) Sub(a, b F) F { return d.narrow(d.side.add(float64(a), -float64(b))) }

// Mul returns a × b.
func (d directed[F]) Mul(a, b F) F { return d.narrow(d.side.mul(float64(a), float64(b))) }

// Div returns a/b. Dividing by an infinity gives NaN, so that the overflow shows.
func (d directed[F]) Div(a, b F) (F, error) {
	if b == 0 || !finite(float64(b)) {
		return d.Domain.Div(a, b)
	}
	return d.narrow(d.side.div(float64(a), float64(b))), nil
}

// Inv returns 1/a.
func (d directed[F]) Inv(a F) (F, error) { return d.Div(1, a) }

// Scale returns a × 2ᵉ.
func (d directed[F]) Scale(a F, e int) F { return d.narrow(d.side.scale(float64(a), e)) }

// Apply returns f of the arguments, rounded to the domain's side.
func (d directed[F]) Apply(f domain.Function, args ...F) (F, error) {
	if f == domain.Sqrt && len(args) == 1 && args[0] > 0 && finite(float64(args[0])) {
		return d.narrow(d.side.sqrt(float64(args[0]))), nil
	}
	const bits, maxExp = 53, 1075
	return elementary.ApplyReal(d, bits, maxExp, f, args...)
}

// ErrorBound returns twice the bound for rounding to nearest.
func (d directed[F]) ErrorBound(x *big.Rat) *big.Rat {
	bound := d.Domain.ErrorBound(x)
	return bound.Add(bound, bound)
}
