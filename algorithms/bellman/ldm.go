package bellman

import (
	"context"

	"github.com/uninum/uninum/algorithms/internal/block"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

// Factors are a strictly lower triangular L, a diagonal D and a strictly upper
// triangular M with A* = M* D* L*. They may be used from several goroutines.
type Factors[E any] struct {
	s         semiring.Closed[E]
	style     block.Style
	packed    matrix.Dense[E] // L, D and M in their places
	triangles block.Triangles[E]
	stars     []E // the diagonal of D*
}

// LDM factors A by outer products, in n³/3 multiply-adds.
func LDM[E any](ctx context.Context, s semiring.Closed[E], a matrix.Matrix[E]) (*Factors[E], error) {
	return factor(ctx, s, block.Textbook, a)
}

// BlockedLDM is [LDM] with its steps gathered into large products.
func BlockedLDM[E any](ctx context.Context, s semiring.Closed[E], a matrix.Matrix[E]) (*Factors[E], error) {
	return factor(ctx, s, block.Tuned, a)
}

func factor[E any](ctx context.Context, s semiring.Closed[E], style block.Style, a matrix.Matrix[E]) (*Factors[E], error) {
	if err := matrix.CheckSquare(a); err != nil {
		return nil, err
	}
	n, _ := a.Dims()
	e := block.New(ctx, s, style, "factoring", block.Steps(n, n, n)/3)
	f := &Factors[E]{s: s, style: style, packed: e.Dense(a)}
	_, err := e.Eliminate(f.packed, block.Rule[E]{Multiplier: func(pivot E) (func(E) E, error) {
		star, err := s.Star(pivot)
		f.stars = append(f.stars, star)
		return timesRight(s, star), err
	}})
	if err != nil {
		return nil, nameCycle(ctx, s, a, err)
	}
	for i, star := range f.stars {
		e.Apply(f.packed.View(i, i+1, i+1, n), times(s, star))
	}
	if err := e.Check(f.packed); err != nil {
		return nil, err
	}
	f.triangles = block.NewTriangles(s, f.packed)
	return f, nil
}

// Solve returns A* ⊙ B by substitution, in n² multiply-adds for each column.
func (f *Factors[E]) Solve(ctx context.Context, b matrix.Matrix[E]) (matrix.Dense[E], error) {
	if err := checkShapes(f.packed, b); err != nil {
		return matrix.Dense[E]{}, err
	}
	n := f.packed.Rows()
	x := rightSide(f.s, n, b)
	e := block.New(ctx, f.s, f.style, "substituting", block.Steps(n, n, x.Cols()))
	e.Forward(f.triangles, x, nil)
	for i, star := range f.stars {
		e.Apply(x.View(i, i+1, 0, x.Cols()), times(f.s, star))
	}
	e.Backward(f.triangles, x, nil)
	if err := e.Check(x); err != nil {
		return matrix.Dense[E]{}, err
	}
	return x, nil
}

// L returns a copy of the lower factor.
func (f *Factors[E]) L() matrix.Dense[E] { return f.part(func(i, j int) bool { return i > j }) }

// D returns a copy of the diagonal factor.
func (f *Factors[E]) D() matrix.Dense[E] { return f.part(func(i, j int) bool { return i == j }) }

// M returns a copy of the upper factor.
func (f *Factors[E]) M() matrix.Dense[E] { return f.part(func(i, j int) bool { return i < j }) }

func (f *Factors[E]) part(holds func(i, j int) bool) matrix.Dense[E] {
	return matrix.Generate(f.packed.Rows(), f.packed.Cols(), func(i, j int) E {
		if holds(i, j) {
			return f.packed.At(i, j)
		}
		return f.s.Zero()
	})
}
