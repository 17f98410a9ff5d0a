package exact

import (
	"context"
	"errors"
	"fmt"

	"github.com/uninum/uninum/algorithms/internal/block"
	"github.com/uninum/uninum/algorithms/internal/parts"
	"github.com/uninum/uninum/algorithms/linear"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/integer"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/internal/kernel/parallel"
	"github.com/uninum/uninum/matrix"
)

// LeastSquares returns the X of least norm among those that minimise each column of
// AX − B, and the nullity of A. It forms the normal equations exactly, and has
// [Solve] take them.
func LeastSquares[E any](ctx context.Context, d domain.Semiring[E], a, b matrix.Matrix[E]) (linear.Solution[E], error) {
	solution, err := solveBy(d, a, b, func(a operator, b matrix.Dense[rational.Rat]) (linear.Solution[rational.Rat], error) {
		return leastSquares(ctx, a, b)
	})
	if entry, ok := errors.AsType[*resultError](err); ok && errors.Is(err, domain.ErrNotElement) {
		entry.Err = fmt.Errorf("%w in %v: the solution has a fraction here", domain.ErrNoQuotient, d)
	}
	return solution, err
}

// The transpose of a complex matrix's operator is that of its adjoint, and norms are kept.
func leastSquares(ctx context.Context, a operator, b matrix.Dense[rational.Rat]) (linear.Solution[rational.Rat], error) {
	solution, err := linear.NormalEquations(ctx, wholeProducts{}, a.Matrix, b, func(a, b matrix.Matrix[rational.Rat]) (linear.Solution[rational.Rat], error) {
		return Solve(ctx, fractions, a, b)
	})
	solution.Nullity /= a.width
	return solution, err
}

// wholeProducts is the rationals with a matrix product that takes one gcd for each
// entry, and not one for each term.
type wholeProducts struct{ rational.Domain }

func (wholeProducts) MulAdd(ctx context.Context, c, a, b matrix.Dense[rational.Rat]) bool {
	left, rowScales := primitiveRows(a)
	right, colScales := primitiveRows(b.Transposed())
	product := block.New(ctx, ints, block.Tuned, "", 0).Product(left, right.Transposed())
	parallel.For(ctx, c.Rows(), 500*c.Cols(), func(lo, hi int) {
		for i := lo; i < hi && ctx.Err() == nil; i++ {
			for j, x := range product.Row(i) {
				term, _ := fractions.Div(rational.FromInteger(x), fractions.Mul(rowScales[i], colScales[j]))
				c.Set(i, j, fractions.Add(c.At(i, j), term))
			}
		}
	})
	return true
}

// primitiveRows returns m with each row multiplied by its scale.
func primitiveRows(m matrix.Dense[rational.Rat]) (whole matrix.Dense[integer.Int], scales []rational.Rat) {
	whole = matrix.New[integer.Int](m.Dims())
	for i := range m.Rows() {
		row, scale := parts.Primitive(m.Row(i))
		copy(whole.Row(i), row)
		scales = append(scales, scale)
	}
	return whole, scales
}
