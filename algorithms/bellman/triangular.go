package bellman

import (
	"cmp"
	"context"
	"runtime"

	"github.com/uninum/uninum/algorithms/internal/block"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/internal/kernel/parallel"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

// Triangular returns A* ⊙ B by forward substitution if A is lower triangular, and
// by back substitution if it is upper triangular, in n²/2 multiply-adds for each
// column. A zero on the diagonal takes no closure.
func Triangular[E any](ctx context.Context, s semiring.Closed[E], a, b matrix.Matrix[E]) (matrix.Dense[E], error) {
	widths := Bandwidths(s, a)
	if err := cmp.Or(checkShapes(a, b), widths.oneSided(0, "triangular")); err != nil {
		return matrix.Dense[E]{}, err
	}
	n, _ := a.Dims()
	x, err := rightSide(s, n, b)
	stars := make([]E, n)
	for i := 0; i < n && err == nil; i++ {
		stars[i] = s.One()
		for j, loop := range a.Stored(i) {
			if j != i || s.IsZero(loop) {
				continue
			}
			if stars[i], err = s.Star(loop); err != nil {
				err = nameCycle(ctx, s, a, &domain.PivotError{Index: i, Err: err})
			}
		}
	}
	if err != nil {
		return matrix.Dense[E]{}, err
	}
	substitute(ctx, s, a, x, nil, widths.Upper == 0, stars)
	return x, check(ctx, s, x)
}

// substitute replaces B by the solution of X = TX ⊕ B, where T is the part of t
// below its diagonal if forward, and else the part above. If stars is not nil, each
// finished row is multiplied by its entry. If order is not nil, row i of T belongs to
// row order[i] of X.
func substitute[E any](ctx context.Context, s domain.Semiring[E], t matrix.Matrix[E], x matrix.Dense[E], order []int32, forward bool, stars []E) {
	// Below this width, calling a kernel costs more than it saves.
	const minKernelCols = 16
	n, one, kernel := x.Rows(), s.One(), selectingKernel(s)
	// An item is a column, or with a kernel as many as repay the call.
	width := 1
	if kernel != nil {
		width = min(x.Cols()/runtime.GOMAXPROCS(0)/4+1, 32*minKernelCols)
	}
	parallel.For(ctx, (x.Cols()+width-1)/width, min(n*width, 1<<20)*block.ScalarNanos, func(lo, hi int) {
		part, single := x.View(0, n, lo*width, min(hi*width, x.Cols())), matrix.New[E](1, 1)
		rowOf := func(i int) matrix.Dense[E] {
			if order != nil {
				i = int(order[i])
			}
			return part.View(i, i+1, 0, part.Cols())
		}
		var i int
		var row matrix.Dense[E]
		gather := func(k int, factor E) bool {
			if k != i && (k < i) == forward && !s.IsZero(factor) {
				single.Set(0, 0, factor)
				if known := rowOf(k); kernel == nil || part.Cols() < minKernelCols || !kernel.MulAdd(ctx, row, single, known) {
					addMultiple(s, row.Row(0), factor, known.Row(0))
				}
			}
			return !forward || k < i
		}
		for step := 0; step < n && (step%1024 != 0 || ctx.Err() == nil); step++ {
			if i = step; !forward {
				i = n - 1 - step
			}
			row = rowOf(i)
			matrix.VisitRow(t, i, gather)
			if stars != nil && !s.Equal(stars[i], one) {
				scale(s, stars[i], row.Row(0))
			}
		}
	})
}

// selectingKernel returns the product kernel if ⊕ selects, and otherwise nil. Such a
// kernel gives the very results of the scalar operations, so a textbook method may use it.
func selectingKernel[E any](s domain.Semiring[E]) domain.Multiplier[E] {
	if kernel, ok := domain.AsMultiplier(s); ok && s.Properties().Selective {
		return kernel
	}
	return nil
}

// scale multiplies each entry by factor from the left.
func scale[E any](s domain.Semiring[E], factor E, entries []E) {
	for j, x := range entries {
		if !s.IsZero(x) {
			entries[j] = s.Mul(factor, x)
		}
	}
}
