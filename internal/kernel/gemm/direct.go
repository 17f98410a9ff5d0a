package gemm

import (
	"context"
	"math"

	"github.com/uninum/uninum/internal/kernel/isa"
	"github.com/uninum/uninum/internal/kernel/parallel"
)

// A shorter row does not repay a call of the assembly.
const minVectorCols = 8

// isThin reports whether a product has too few rows to fill a tile, or too few steps
// to repay setting one up.
func isThin(rows, depth, cols int) bool {
	const tileSetup = 48
	return rows <= 2 && cols >= minVectorCols ||
		cols <= tileSetup && depth <= tileSetup && min(rows, tileRows)*depth*cols <= tileSetup
}

// direct serves thin products by the plain loop.
func direct[F Float](ctx context.Context, level isa.Level, op Op, admit admission, c, a, b View[F]) bool {
	if op != PlusTimes && (!admitsAll(level, admit, a) || !admitsAll(level, admit, b)) {
		return false
	}
	zero := F(admit.zero)
	if c.Rows <= tileRows {
		addRows(level, op, zero, c, a, b)
	} else {
		addRowsInParallel(ctx, level, op, zero, c, a, b)
	}
	return true
}

func addRowsInParallel[F Float](ctx context.Context, level isa.Level, op Op, zero F, c, a, b View[F]) {
	parallel.For(ctx, c.Rows, a.Cols*(c.Cols+3), func(lo, hi int) {
		addRows(level, op, zero, c.part(lo, 0, hi-lo, c.Cols), a.part(lo, 0, hi-lo, a.Cols), b)
	})
}

func addRows[F Float](level isa.Level, op Op, zero F, c, a, b View[F]) {
	vectors := level > isa.Go && Width[F]() == 64 && c.Cols >= minVectorCols
	for i := range c.Rows {
		sums := c.Data[i*c.Stride:][:c.Cols]
		for k, x := range a.Data[i*a.Stride:][:a.Cols] {
			switch terms := b.Data[k*b.Stride:][:c.Cols]; {
			case x == zero:
			case vectors:
				axpy(op, floatsOf(sums), float64(x), floatsOf(terms))
			default:
				axpyGo(op, sums, x, terms)
			}
		}
	}
}

// axpyGo is the twin of the assembly: c ⊕= a ⊙ b along a row, with + and × fused.
func axpyGo[F Float](op Op, c []F, a F, b []F) {
	switch b = b[:len(c)]; op {
	case PlusTimes:
		for j, x := range b {
			c[j] = F(math.FMA(float64(a), float64(x), float64(c[j])))
		}
	case MinPlus:
		for j, x := range b {
			c[j] = least(c[j], a+x)
		}
	case MaxPlus:
		for j, x := range b {
			c[j] = greatest(c[j], a+x)
		}
	case MaxMin:
		for j, x := range b {
			c[j] = greatest(c[j], least(a, x))
		}
	case MaxTimes:
		for j, x := range b {
			c[j] = greatest(c[j], a*x)
		}
	}
}
