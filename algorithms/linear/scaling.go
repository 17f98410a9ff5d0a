package linear

import (
	"context"
	"slices"

	"github.com/uninum/uninum/algorithms/internal/block"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/internal/kernel/parallel"
	"github.com/uninum/uninum/matrix"
)

// A scaling divides entry (i, j) of A by radix^(rows[i]+cols[j]).
type scaling[E any] struct {
	d domain.Semiring[E]
	domain.Scaler[E]
	rows, cols []int
}

// equilibrate scales A in place so that every row and column has its greatest
// entry near 1. It tries rows first, then columns first. If both would push an
// entry into underflow it leaves A alone and returns nil.
func equilibrate[E any](ctx context.Context, d domain.Semiring[E], scaler domain.Scaler[E], a matrix.Dense[E]) *scaling[E] {
	rows, cols := a.Dims()
	exponents := block.Exponents(ctx, d, scaler, a)
	s := &scaling[E]{d: d, Scaler: scaler}
	var least int
	if s.rows, s.cols, least = block.Greatest(exponents); underflows(d, scaler, least) {
		if s.cols, s.rows, least = block.Greatest(exponents.Transposed()); underflows(d, scaler, least) {
			return nil
		}
	}
	sweeper, sweeps := domain.AsSweeper(d)
	parallel.For(ctx, rows, cols*block.ScalarNanos/4, func(lo, hi int) {
		for i := lo; i < hi; i++ {
			row := a.Row(i)
			if sweeps {
				sweeper.Unscale(row, s.rows[i], s.cols)
				continue
			}
			for j, x := range row {
				if shift := s.rows[i] + s.cols[j]; shift != 0 {
					row[j] = scaler.Scale(x, -shift)
				}
			}
		}
	})
	return s
}

// underflows reports whether an entry with that exponent may lose digits. Going a
// quarter further down leaves room for all of them in IEEE 754's formats.
func underflows[E any](d domain.Semiring[E], scaler domain.Scaler[E], exponent int) bool {
	return d.IsZero(scaler.Scale(d.One(), exponent+exponent/4))
}

// apply scales B in place to match A, and returns the function that turns the
// scaled system's solution into the true one.
func (s *scaling[E]) apply(b matrix.Dense[E]) (unscale func(x matrix.Dense[E])) {
	if s == nil {
		return func(matrix.Dense[E]) {}
	}
	// A column that would be small throughout is lifted, away from underflow.
	sides := slices.Repeat([]int{block.NoExponent}, b.Cols())
	for i, shift := range s.rows {
		for j, x := range b.Row(i) {
			if !s.d.IsZero(x) {
				sides[j] = max(sides[j], min(0, s.Exponent(x)-shift))
			}
		}
	}
	rescale := func(m matrix.Dense[E], lines []int, direction int) {
		for i, shift := range lines {
			row := m.Row(i)
			for j, x := range row {
				if !s.d.IsZero(x) {
					row[j] = s.Scale(x, direction*sides[j]-shift)
				}
			}
		}
	}
	rescale(b, s.rows, -1)
	return func(x matrix.Dense[E]) { rescale(x, s.cols, 1) }
}
