package bellman

import (
	"cmp"
	"context"
	"errors"

	"github.com/uninum/uninum/algorithms/internal/block"
	"github.com/uninum/uninum/algorithms/internal/sparse"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

// LDM factors A by outer products, in n³/3 multiply-adds.
func LDM[E any](ctx context.Context, s semiring.Closed[E], a matrix.Matrix[E]) (*Factors[E], error) {
	return factor(ctx, s, block.Textbook, a)
}

// BlockedLDM is [LDM] with its steps gathered into large products.
func BlockedLDM[E any](ctx context.Context, s semiring.Closed[E], a matrix.Matrix[E]) (*Factors[E], error) {
	return factor(ctx, s, block.Tuned, a)
}

func factor[E any](ctx context.Context, s semiring.Closed[E], style block.Style, a matrix.Matrix[E]) (*Factors[E], error) {
	if err := cmp.Or(matrix.CheckSquare(a), matrix.CheckDense(a)); err != nil {
		return nil, err
	}
	n, _ := a.Dims()
	e := block.New(ctx, s, style, "factoring", block.Steps(n, n, n)/3)
	f, w := &Factors[E]{s: s, style: style}, e.Dense(a)
	_, err := e.Eliminate(w, block.Rule[E]{Multipliers: func(pivot E, below matrix.Dense[E]) error {
		star, err := s.Star(pivot)
		if f.stars = append(f.stars, star); err == nil {
			e.Apply(below, timesRight(s, star))
		}
		return err
	}})
	for i := 0; i < n && err == nil; i++ {
		e.Apply(w.View(i, i+1, i+1, n), times(s, f.stars[i]))
	}
	return f.finish(ctx, a, w, err)
}

// LDMByColumns performs the operations of [LDM], but finishes one column before it
// touches the next.
func LDMByColumns[E any](ctx context.Context, s semiring.Closed[E], a matrix.Matrix[E]) (*Factors[E], error) {
	if err := cmp.Or(matrix.CheckSquare(a), matrix.CheckDense(a)); err != nil {
		return nil, err
	}
	f, w := &Factors[E]{s: s}, matrix.ToDense(a, s.Zero())
	n := w.Rows()
	v := make([]E, n)
	for j := range n {
		for i := range n {
			known := min(i, j)
			v[i] = block.Dot(s, w.At(i, j), w.Row(i)[:known], v[:known])
		}
		d, err := f.close(ctx, v[j])
		if err != nil {
			return f.finish(ctx, a, w, err)
		}
		for i := range j {
			w.Set(i, j, s.Mul(f.stars[i], v[i]))
		}
		w.Set(j, j, v[j])
		for i := j + 1; i < n; i++ {
			w.Set(i, j, s.Mul(v[i], d))
		}
	}
	return f.finish(ctx, a, w, nil)
}

// SparseLDM factors A without making it dense, in an order of the nodes that keeps
// the factors sparse: see [Factors.Order].
func SparseLDM[E any](ctx context.Context, s semiring.Closed[E], a matrix.Matrix[E]) (*Factors[E], error) {
	if err := matrix.CheckSquare(a); err != nil {
		return nil, err
	}
	compressed := matrix.ToSparse(a, s.IsZero)
	plan, err := sparse.Analyse(ctx, compressed)
	if err != nil {
		return nil, err
	}
	packed, stars, err := sparse.LDM(ctx, s, compressed, plan)
	if _, atPivot := errors.AsType[*domain.PivotError](err); atPivot && s.Properties().Selective {
		// The nodes eliminated so far are not the lowest, so the search takes in all.
		if _, cycle := Ford(ctx, s, a, matrix.Filled(len(plan.Order), 1, s.One())); errors.Is(cycle, domain.ErrNoClosure) {
			err = cycle
		}
	}
	if err != nil {
		return nil, err
	}
	return &Factors[E]{s: s, packed: packed, stars: stars, order: plan.Order}, nil
}
