package certify

import (
	"context"
	"math/big"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/matrix"
)

// radii is Krawczyk's test with Rump's inflation. For data within Δ and δ of the
// midpoints, the error e of an iterate y satisfies
//
//	|e| ≤ |I − RA|·|e| + |R|·(|residual| + δ + Δ|y|).
//
// If the right side is below V for |e| = V, every such A is regular, and |e| ≤ V.
// It may be called once.
func (x *approximation[F]) radii(ctx context.Context, iterates []*iterate, a matrix.Matrix[rational.Rat], b matrix.Dense[rational.Rat]) (matrix.Dense[dyadic], bool) {
	delta := matrix.Filled(x.n, x.n, x.Zero())
	for i := range x.n {
		for j, radius := range a.Stored(i) {
			size := above(radius, x.factor[i], big.NewInt(1))
			delta.Set(i, j, x.fromInt(size.mantissa, size.exp+x.shift[j]-x.length[i]))
		}
	}
	x.update(ctx, x.slack, func(i, j int, slack F) F { return x.Add(slack, delta.At(i, j)) })

	// Each column is taken in a unit of its own, in which y and δ are below 1.
	units := make([]int, len(iterates))
	y, w := matrix.New[F](x.n, len(iterates)), matrix.New[F](x.n, len(iterates))
	for j, it := range iterates {
		right := make([]dyadic, x.n)
		for i := range right {
			right[i] = above(b.At(i, it.side), x.factor[i], it.denominator)
			right[i].exp += it.scale - x.length[i]
		}
		units[j] = unitOf(it, right)
		for i, size := range right {
			y.Set(i, j, x.abs(x.fromInt(&it.y[i], -units[j])))
			w.Set(i, j, x.Add(x.abs(x.fromInt(&it.residual[i], -x.length[i]-units[j])), x.fromInt(size.mantissa, size.exp-units[j])))
		}
	}
	moved := x.product(ctx, delta, y)
	v, ok := x.contract(ctx, x.update(ctx, w, func(i, j int, sum F) F { return x.Add(sum, moved.At(i, j)) }))
	if !ok {
		return matrix.Dense[dyadic]{}, false
	}
	return matrix.Generate(x.n, len(iterates), func(i, j int) dyadic {
		exp := x.Exponent(v.At(i, j)) - x.bits
		return dyadic{x.toInt(x.Scale(v.At(i, j), -exp)).Big(nil), exp + units[j]}
	}), true
}

func unitOf(it *iterate, right []dyadic) int {
	unit := it.residualExp
	for i, size := range right {
		if it.y[i].Sign() != 0 {
			unit = max(unit, it.y[i].BitLen())
		}
		if size.mantissa.Sign() != 0 {
			unit = max(unit, size.mantissa.BitLen()+size.exp)
		}
	}
	if unit == noSize {
		return 0
	}
	return unit
}

// contract returns a V that spread maps below itself, narrowed by further steps.
func (x *approximation[F]) contract(ctx context.Context, w matrix.Dense[F]) (v matrix.Dense[F], ok bool) {
	// Inflating by 2⁻⁷ finds V in about 2⁷ steps, if the spectral radius is that far below 1.
	const inflation, maxSteps, maxExp, settled = -7, 300, 100, -14
	grown := func(m matrix.Dense[F], exp int) matrix.Dense[F] {
		return x.update(ctx, m.Clone(), func(_, _ int, e F) F { return x.Add(e, x.Scale(e, exp)) })
	}
	v = x.spread(ctx, matrix.Filled(x.n, w.Cols(), x.Zero()), w)
	for step := 0; !ok; step++ {
		trial := grown(v, inflation)
		if top, finite := x.top(trial); step == maxSteps || !finite || top > maxExp || ctx.Err() != nil {
			return v, false
		}
		v = x.spread(ctx, trial, w)
		ok = x.below(v, trial)
	}
	for range maxSteps {
		last := v
		if v = x.spread(ctx, last, w); x.below(last, grown(v, settled)) || ctx.Err() != nil {
			break
		}
	}
	_, finite := x.top(v)
	return v, finite && ctx.Err() == nil
}

func (f floats[F]) below(a, b matrix.Dense[F]) bool {
	for i := range a.Rows() {
		for j, x := range a.Row(i) {
			if f.Cmp(x, b.At(i, j)) != domain.Less {
				return false
			}
		}
	}
	return true
}

// above returns |x·y·z|, rounded up to about 64 bits.
func above(x, y rational.Rat, z *big.Int) dyadic {
	if x.Sign() == 0 {
		return dyadic{mantissa: new(big.Int)}
	}
	num, den := x.Num().Big(nil), x.Den().Big(nil)
	num.Abs(num.Mul(num.Mul(num, z), y.Num().Big(nil)))
	den.Mul(den, y.Den().Big(nil))
	exp := num.BitLen() - den.BitLen() - 64
	num.Quo(num.Lsh(num, uint(max(0, -exp))), den.Lsh(den, uint(max(0, exp))))
	return dyadic{num.Add(num, big.NewInt(1)), exp}
}
