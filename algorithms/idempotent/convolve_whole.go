package idempotent

import (
	"math/big"
	"slices"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/semiring"
)

// convolveAsWholes hands an exact max-plus or min-plus convolution to the kernel of float64.
// It reports false unless the values, over one denominator, are so short that no sum rounds.
func (o *productOrder[E]) convolveAsWholes(h, f, g []E) bool {
	const mostBits = 52
	if o == nil || !o.exact || o.op == domain.MaxTimes {
		return false
	}
	values, denominator, scratch := slices.Concat(f, g), big.NewRat(1, 1), new(big.Rat)
	scaled := func(a E) *big.Rat { return scratch.Mul(o.numbers.Rat(a, scratch), denominator) }
	for _, a := range values {
		if o.s.IsZero(a) {
			continue
		}
		denominator.Mul(denominator, new(big.Rat).SetInt(scaled(a).Denom()))
		if denominator.Num().BitLen() > mostBits || o.ctx.Err() != nil {
			return false
		}
	}
	floats := semiring.ForOp(machine.Float64(), o.op)
	wholes, sums := slices.Repeat([]float64{floats.Zero()}, len(values)), make([]float64, len(h))
	for i, a := range values {
		if o.s.IsZero(a) {
			continue
		}
		whole := scaled(a).Num()
		if whole.BitLen() > mostBits || o.ctx.Err() != nil {
			return false
		}
		wholes[i] = float64(whole.Int64())
	}
	convolveByBlocks(o.ctx, floats, sums, wholes[:len(f)], wholes[len(f):])
	for k, sum := range sums {
		if floats.IsZero(sum) {
			continue
		}
		var err error
		if h[k], err = o.numbers.FromRat(scratch.SetFrac(big.NewInt(int64(sum)), denominator.Num())); err != nil || o.ctx.Err() != nil {
			return false
		}
	}
	return true
}
