package auto

import (
	"context"
	"math/big"

	"github.com/uninum/uninum/algorithms/internal/block"
	"github.com/uninum/uninum/algorithms/internal/mixed"
	"github.com/uninum/uninum/algorithms/linear"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
)

// byRefinement is done for long binary floats, if A is square and so well conditioned
// that [mixed.System] is cheaper than elimination, and more accurate.
func byRefinement[E any](ctx context.Context, ring domain.Ring[E], a, b matrix.Matrix[E]) (result Result[E], done bool) {
	binary, isBinary := domain.AsBinary(ring)
	rounder, rounds := domain.AsRounder(ring)
	n, cols := a.Dims()
	_, sides := b.Dims()
	// A domain that withholds its kernel wants each operation rounded its own way.
	if !isBinary || !rounds || !domain.Has(ring, domain.AbilityMultiplier) || n != cols || matrix.CheckDense(a) != nil {
		return result, false
	}
	precision := rounder.ErrorBound(big.NewRat(1, 1)).Denom().BitLen() - 1
	e, steps := block.New(ctx, ring, block.Tuned, "", 0), mixed.AffordableSteps(n, sides, precision)
	if steps == 0 || e.Check(a) != nil || e.Check(b) != nil {
		return result, false
	}
	dense, isDense := a.(matrix.Dense[E])
	if !isDense {
		dense = e.Dense(a)
	}
	entries := func(m matrix.Dense[E]) mixed.Entries {
		data, stride := m.Raw()
		return func(i, j int, z *big.Int) int { return binary.Mantissa(data[i*stride+j], z) }
	}
	system := mixed.Factor(ctx, block.Exponents(ctx, ring, binary, dense), entries(dense), precision, steps)
	if system == nil {
		return result, false
	}
	solve := func(ctx context.Context, b matrix.Matrix[E], by func(context.Context, mixed.Entries, int, mixed.Store) bool) (matrix.Dense[E], bool) {
		x := e.Dense(b)
		return x, by(ctx, entries(x), x.Cols(), func(i, j int, z *big.Int, exp int) { x.Set(i, j, binary.Scale(binary.FromInt(z), exp)) })
	}
	x, ok := solve(ctx, b, system.Refine)
	estimate := estimator(ring, a, b, x, func(ctx context.Context, b matrix.Matrix[E]) (linear.Solution[E], error) {
		if x, ok := solve(ctx, b, system.Roughly); ok {
			return linear.Solution[E]{X: x}, nil
		}
		return linear.Solution[E]{}, domain.ErrOverflow
	})
	return Result[E]{X: x, Kind: domain.Rounded.Claim(), Method: "refinement", estimate: estimate}, ok && e.Check(x) == nil
}
