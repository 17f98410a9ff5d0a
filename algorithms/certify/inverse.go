package certify

import (
	"context"
	"math/big"
	"math/bits"

	"github.com/uninum/uninum/algorithms/linear"
	"github.com/uninum/uninum/domain/integer"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/matrix"
)

// An inverse is an R that is proved close to the inverse of Â, which therefore exists.
type inverse interface {
	// norm returns an e with ‖Â⁻¹‖∞ ≤ 2^e.
	norm() int
	// contraction returns an e < 0 with ‖I − RÂ‖∞ ≤ 2^e.
	contraction() int
	// correct returns, for each iterate, the integers d for which d × 2^exp is nearly A⁻¹ of its residual.
	correct(ctx context.Context, iterates []*iterate) (d matrix.Dense[integer.Int], exp []int)
	// radii bounds how far each iterate is from the solutions for all data within the given radii.
	radii(ctx context.Context, iterates []*iterate, a matrix.Matrix[rational.Rat], b matrix.Dense[rational.Rat]) (matrix.Dense[dyadic], bool)
}

// invert returns nil if that many bits are too few, or A is singular.
// Radii will be asked for down to about 2^−wanted of the solution.
func invert(ctx context.Context, s *system, bits, wanted int) inverse {
	if bits == machineBits {
		return invertIn(ctx, s, machineFloats())
	}
	return invertIn(ctx, s, bigFloats(bits, wanted))
}

// nextPrecision doubles the limbs of the kernel, and fills them.
func nextPrecision(bits int) int { return max(131, 2*bits+25) }

// An approximation is an inverse in one kind of floats. With Ã for the rounded Â and
// G̃ for the rounded I − RÃ, the error bound of a product gives
//
//	|I − RÂ| ≤ |G̃| + γ(I + |R||Ã|) + underflow, for any γ ≥ 2(n + 4)u.
type approximation[F any] struct {
	floats[F]
	*system
	r matrix.Dense[F]
	// sizeR is |R|, sizeG is |G̃|, and slack is γ|Ã| and the radii of the data.
	sizeR, sizeG, slack matrix.Dense[F]
	gammaExp            int
	normExp, alphaExp   int
}

func invertIn[F any](ctx context.Context, s *system, f floats[F]) inverse {
	x := &approximation[F]{floats: f, system: s, gammaExp: bits.Len(uint(s.n+4)) + 1 - f.bits}
	// Solving with the transpose makes the residual small on the left.
	transposed := matrix.Filled(s.n, s.n, f.Zero())
	var scratch big.Int
	for i, row := range s.values {
		for k, j := range s.columns[i] {
			transposed.Set(int(j), i, f.fromInt(row[k].Big(&scratch), -s.length[i]))
		}
	}
	factors, err := linear.BlockedLU(ctx, f.binary, transposed)
	if err != nil || factors.Rank() < s.n {
		return nil
	}
	g := matrix.Identity(s.n, f.Zero(), f.One())
	solution, err := factors.Solve(ctx, g)
	if err != nil {
		return nil
	}
	for i := range s.n {
		g.Set(i, i, f.Neg(f.One()))
	}
	if !f.MulAdd(ctx, g, transposed, solution.X) {
		return nil
	}
	x.r, x.sizeG = solution.X.Transposed(), f.sizes(ctx, g.Transposed())
	x.sizeR = f.update(ctx, solution.X, func(i, j int, _ F) F { return f.abs(x.r.At(i, j)) })
	x.slack = f.update(ctx, transposed.Transposed(), func(_, _ int, a F) F { return f.Scale(f.abs(a), x.gammaExp) })

	ones := matrix.Filled(s.n, 1, f.One())
	var finite bool
	if x.alphaExp, finite = f.top(x.spread(ctx, ones, matrix.Filled(s.n, 1, f.Zero()))); !finite || x.alphaExp >= 0 || ctx.Err() != nil {
		return nil
	}
	// ‖Â⁻¹‖ ≤ ‖R‖/(1 − ‖I − RÂ‖). A factor 2 is for the divisor, and one for rounding.
	x.normExp, _ = f.top(f.product(ctx, x.sizeR, ones))
	x.normExp += 2
	if ctx.Err() != nil {
		return nil
	}
	return x
}

func (x *approximation[F]) norm() int        { return x.normExp }
func (x *approximation[F]) contraction() int { return x.alphaExp }

// spread returns an upper bound of |I − RA|·V + |R|·W, for V and W that are not negative.
func (x *approximation[F]) spread(ctx context.Context, v, w matrix.Dense[F]) matrix.Dense[F] {
	inner := x.update(ctx, x.product(ctx, x.slack, v), func(i, j int, sum F) F { return x.Add(sum, w.At(i, j)) })
	left := x.product(ctx, x.sizeG, v)
	return x.update(ctx, x.product(ctx, x.sizeR, inner), func(i, j int, sum F) F {
		sum = x.Add(x.Add(sum, left.At(i, j)), x.Add(x.Scale(v.At(i, j), x.gammaExp), x.tiny))
		// Nothing cancels, so all roundings since the data cost less than this share.
		return x.Add(sum, x.Scale(sum, x.gammaExp+3))
	})
}

func (x *approximation[F]) correct(ctx context.Context, iterates []*iterate) (matrix.Dense[integer.Int], []int) {
	z := x.product(ctx, x.r, x.update(ctx, matrix.New[F](x.n, len(iterates)), func(i, j int, _ F) F {
		return x.fromInt(&iterates[j].residual[i], -x.length[i]-iterates[j].residualExp)
	}))
	d, exp := matrix.New[integer.Int](z.Dims()), make([]int, len(iterates))
	for j, it := range iterates {
		top, _ := x.top(z.View(0, x.n, j, j+1))
		// Two bits less than a float64 has are one digit of the integers' kernel.
		scale := x.bits - 2 - max(top, -x.bits)
		for i := range x.n {
			d.Set(i, j, x.toInt(x.Scale(z.At(i, j), scale)))
		}
		exp[j] = it.residualExp - scale
	}
	return d, exp
}
