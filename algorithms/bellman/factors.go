package bellman

import (
	"context"

	"github.com/uninum/uninum/algorithms/internal/block"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

// Factors are a strictly lower triangular L, a diagonal D and a strictly upper
// triangular M with A* = M* D* L*. They solve for any number of right-hand sides,
// also from several goroutines.
type Factors[E any] struct {
	s      semiring.Closed[E]
	packed matrix.Matrix[E] // L, D and M in their places, in the method's own storage
	stars  []E              // the diagonal of D*
	order  []int32          // nil unless the nodes were reordered

	// Only dense factors have these.
	style     block.Style
	triangles block.Triangles[E]
}

// close records the closure of the next pivot.
func (f *Factors[E]) close(ctx context.Context, pivot E) (E, error) {
	star, err := pivotStar(ctx, f.s, pivot, len(f.stars))
	f.stars = append(f.stars, star)
	return star, err
}

// finish returns f with the factors of a, unless they or the method failed.
func (f *Factors[E]) finish(ctx context.Context, a, packed matrix.Matrix[E], err error) (*Factors[E], error) {
	if err != nil {
		return nil, nameCycle(ctx, f.s, a, err)
	}
	if err := check(ctx, f.s, packed); err != nil {
		return nil, err
	}
	if dense, ok := packed.(matrix.Dense[E]); ok {
		f.triangles = block.NewTriangles(f.s, dense)
	}
	f.packed = packed
	return f, nil
}

// Solve returns A* ⊙ B by substitution, in one multiply-add for each entry of the
// factors and column of B.
func (f *Factors[E]) Solve(ctx context.Context, b matrix.Matrix[E]) (matrix.Dense[E], error) {
	if err := checkShapes(f.packed, b); err != nil {
		return matrix.Dense[E]{}, err
	}
	n := len(f.stars)
	x, err := rightSide(f.s, n, b)
	if err != nil {
		return x, err
	}
	f.substitute(ctx, x)
	return x, check(ctx, f.s, x)
}

func (f *Factors[E]) substitute(ctx context.Context, x matrix.Dense[E]) {
	e := block.New(ctx, f.s, f.style, "substituting", block.Steps(x.Rows(), x.Rows(), x.Cols()))
	_, dense := f.packed.(matrix.Dense[E])
	if dense {
		e.Forward(f.triangles, x, nil)
	} else {
		substitute(ctx, f.s, f.packed, x, f.order, true, nil)
	}
	selects := selectingKernel(f.s) != nil
	for i, star := range f.stars {
		if f.order != nil {
			i = int(f.order[i])
		}
		if !selects || !f.s.Equal(star, f.s.One()) {
			scale(f.s, star, x.Row(i))
		}
	}
	if dense {
		e.Backward(f.triangles, x, nil)
	} else {
		substitute(ctx, f.s, f.packed, x, f.order, false, nil)
	}
}

// Order returns the node of A that each row and column of the factors stands for.
// Only [SparseLDM] changes the order.
func (f *Factors[E]) Order() []int {
	order := block.Sequence(len(f.stars))
	for i, node := range f.order {
		order[i] = int(node)
	}
	return order
}

// L returns a copy of the lower factor.
func (f *Factors[E]) L() matrix.Sparse[E] { return f.part(func(i, j int) bool { return i > j }) }

// D returns a copy of the diagonal factor.
func (f *Factors[E]) D() matrix.Sparse[E] { return f.part(func(i, j int) bool { return i == j }) }

// M returns a copy of the upper factor.
func (f *Factors[E]) M() matrix.Sparse[E] { return f.part(func(i, j int) bool { return i < j }) }

func (f *Factors[E]) part(holds func(i, j int) bool) matrix.Sparse[E] {
	return matrix.Compress(f.packed, func(i, j int, x E) (E, bool) { return x, holds(i, j) && !f.s.IsZero(x) })
}

// invertStar returns the inverse of a closure. In a selective semiring that is 1.
func invertStar[E any](s domain.Semiring[E], star E) (E, error) {
	if s.Equal(star, s.One()) {
		return star, nil
	}
	divider, ok := domain.AsDivider(s)
	if !ok {
		return star, domain.Lacks(s, domain.AbilityField)
	}
	return divider.Div(s.One(), star)
}
