package linear

import (
	"cmp"
	"context"
	"slices"

	"github.com/uninum/uninum/algorithms/internal/block"
	"github.com/uninum/uninum/algorithms/internal/given"
	"github.com/uninum/uninum/matrix"
)

// Rank returns the number of columns that were not found dependent.
func (f *QRFactors[E]) Rank() int { return len(f.steps) }

// Solve returns the X of least norm among those that minimise each column of AX − B.
func (f *QRFactors[E]) Solve(ctx context.Context, b matrix.Matrix[E]) (Solution[E], error) {
	if err := given.RightSide(f.rows, b); err != nil {
		return Solution[E]{}, err
	}
	_, sides := b.Dims()
	cols, e := len(f.order), block.New(ctx, f.ring, f.style, "", 0)
	if err := cmp.Or(matrix.CheckRoom(cols, sides), e.Check(b)); err != nil {
		return Solution[E]{}, err
	}
	y, z := e.Dense(b).Transposed(), matrix.New[E](f.Rank(), sides)
	for k, step := range f.steps {
		copy(z.Row(k), f.take(ctx, e, step, y))
	}
	if f.rest != nil {
		z = f.rest.solveAdjoint(ctx, e, z)
	} else {
		r := matrix.Map(f.r, f.ring.Neg)
		e.Backward(block.NewTriangles(f.ring, r), z, func(i int, row []E) { copy(row, f.over(row, f.r.At(i, i))) })
	}
	x := matrix.New[E](cols, sides)
	for k, variable := range f.order {
		copy(x.Row(variable), z.Row(k))
	}
	return Solution[E]{x, cols - f.Rank()}, e.Check(x)
}

// solveAdjoint returns the Y of least norm with AᴴY = C, for independent columns of A.
func (f *QRFactors[E]) solveAdjoint(ctx context.Context, e *block.Engine[E], c matrix.Dense[E]) matrix.Dense[E] {
	z := matrix.Generate(f.Rank(), c.Cols(), func(i, j int) E { return c.At(f.order[i], j) })
	lower := matrix.Map(f.r.Transposed(), func(x E) E { return f.ring.Neg(f.conj(x)) })
	e.Forward(block.NewTriangles(f.ring, lower), z, func(i int, row []E) { copy(row, f.over(row, f.conj(f.r.At(i, i)))) })
	y := matrix.Filled(c.Cols(), f.rows, f.ring.Zero())
	for k, step := range slices.Backward(f.steps) {
		offsets := z.Row(k)
		if f.functions != nil {
			for i, x := range offsets {
				y.Set(i, step.at, x)
			}
			offsets = nil
		}
		f.subtract(ctx, e, step, y, offsets)
	}
	return y.Transposed()
}

// EstimateDigits is the function [EstimateDigits] for a solution X of least squares.
// It includes the term in which the residual meets the square of the condition.
func (f *QRFactors[E]) EstimateDigits(ctx context.Context, a, b matrix.Matrix[E], x matrix.Dense[E]) (digits float64, ok bool) {
	if rows, cols := a.Dims(); rows != f.rows || cols != len(f.order) || b == nil || !fitTogether(a, b, x) {
		return 0, false
	}
	return estimateDigits(ctx, f.ring, a, x, func(side int, changes matrix.Dense[E]) (Solution[E], error) {
		if f.rest != nil || f.rows == f.Rank() {
			return f.Solve(ctx, changes)
		}
		e := block.New(ctx, f.ring, f.style, "", 0)
		residual := e.Dense(b).View(0, f.rows, side, side+1).Clone()
		e.MulAdd(residual, e.Dense(a), matrix.Map(x.View(0, x.Rows(), side, side+1), f.ring.Neg))
		adjoint, err := Adjoint(f.ring, a)
		if err != nil {
			return Solution[E]{}, err
		}
		// (AᴴA)⁻¹C is the least squares solution for any Y with AᴴY = C.
		y := f.solveAdjoint(ctx, e, withRandomSigns(ctx, f.ring, adjoint, residual))
		e.MulAdd(changes, y, matrix.Identity(probes, f.ring.Zero(), f.ring.One()))
		return f.Solve(ctx, changes)
	})
}
