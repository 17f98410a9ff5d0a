package idempotent

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/uninum/uninum/algorithms/internal/block"
	"github.com/uninum/uninum/algorithms/internal/given"
	"github.com/uninum/uninum/algorithms/quad"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
)

// Integral returns ⊕ f(x) over the grid, which in max-plus is the supremum of f.
func Integral[E any](ctx context.Context, s domain.Semiring[E], f []E) (E, error) {
	return ScalarProduct(ctx, s, f, slices.Repeat([]E{s.One()}, len(f)))
}

// ScalarProduct returns ⊕ f(x) ⊙ g(x), which in max-plus is the supremum of f + g. It is
// also the integral of f by the [Measure] whose density is g.
func ScalarProduct[E any](ctx context.Context, s domain.Semiring[E], f, g []E) (E, error) {
	if len(f) != len(g) {
		return s.Zero(), fmt.Errorf("%w: functions on grids of %d and %d points", matrix.ErrShape, len(f), len(g))
	}
	if err := checkFunctions(s, f, g); err != nil {
		return s.Zero(), err
	}
	value := func(x int) (E, error) { return f[x], nil }
	return quad.Rectangle(ctx, s, value, slices.Values(block.Sequence(len(f))), func(x int) E { return g[x] })
}

// Measure returns the integral of a density over a set of grid points, counted from 0.
// If ⊕ is idempotent, the measure of a union is the ⊕ of those of its parts even where they overlap.
func Measure[E any](ctx context.Context, s domain.Semiring[E], density []E, set []int) (E, error) {
	indicator := slices.Repeat([]E{s.Zero()}, len(density))
	for _, x := range set {
		if x < 0 || x >= len(density) {
			return s.Zero(), fmt.Errorf("%w: a grid of %d points has no index %d", matrix.ErrShape, len(density), x)
		}
		indicator[x] = s.One()
	}
	return ScalarProduct(ctx, s, density, indicator)
}

// Operator returns the matrix of the integral operator with that kernel, which takes
// functions on the grid ys to functions on xs.
func Operator[X, E any](xs, ys []X, kernel func(x, y X) E) (matrix.Dense[E], error) {
	if err := cmp.Or(given.Check(kernel != nil, "the kernel"), matrix.CheckRoom(len(xs), len(ys))); err != nil {
		return matrix.Dense[E]{}, err
	}
	return matrix.Generate(len(xs), len(ys), func(i, j int) E { return kernel(xs[i], ys[j]) }), nil
}

// Apply returns the function x ↦ ⊕ K(x, y) ⊙ f(y), at one multiply-add for each stored entry.
func Apply[E any](ctx context.Context, s domain.Semiring[E], k matrix.Matrix[E], f []E) ([]E, error) {
	image, err := Compose(ctx, s, k, matrix.Column(f...))
	return image.Transposed().Row(0), err
}

// Compose returns the kernel ⊕ K(x, y) ⊙ L(y, z) of the operator that applies L and then K.
// With an error, it has no rows.
func Compose[E any](ctx context.Context, s domain.Semiring[E], k matrix.Matrix[E], l matrix.Dense[E]) (matrix.Dense[E], error) {
	rows, depth := k.Dims()
	none := matrix.New[E](0, l.Cols())
	if depth != l.Rows() {
		return none, fmt.Errorf("%w: an operator on %d points meets a function on %d", matrix.ErrShape, depth, l.Rows())
	}
	if err := matrix.CheckRoom(rows, l.Cols()); err != nil {
		return none, err
	}
	e := block.New(ctx, s, block.Tuned, "composing", block.Steps(rows, depth, l.Cols()))
	for _, operand := range []matrix.Matrix[E]{k, l} {
		if err := e.Check(operand); err != nil {
			return none, err
		}
	}
	product := matrix.Filled(rows, l.Cols(), s.Zero())
	block.AddProduct(e, product, k, l)
	if err := e.Check(product); err != nil {
		return none, err
	}
	return product, nil
}

// checkFunctions names the first value that is not an element.
func checkFunctions[E any](s domain.Semiring[E], functions ...[]E) error {
	checker, checks := domain.AsChecker(s)
	for _, f := range functions {
		for x := 0; checks && x < len(f); x++ {
			if err := checker.Check(f[x]); err != nil {
				return fmt.Errorf("point %d: %w", x+1, err)
			}
		}
	}
	return nil
}
