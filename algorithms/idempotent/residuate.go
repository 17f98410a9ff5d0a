package idempotent

import (
	"cmp"
	"context"

	"github.com/uninum/uninum/algorithms/internal/block"
	"github.com/uninum/uninum/algorithms/internal/given"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

// Residual is the greatest solution of AX ⪯ B, and what it says of AX = B.
type Residual[E any] struct {
	// X has the top of [semiring.Complete] where nothing bounds it, as under a column of zeros.
	X matrix.Dense[E]
	// Uncovered lists the entries of B that AX stays below, column by column. No solution
	// of the inequality reaches them.
	Uncovered []matrix.Entry[E]
	// Slack lists the entries of X of which any one can fall without changing AX = B. It
	// has none in a column where that has no solution.
	Slack []matrix.Entry[E]
}

// Solvable reports whether AX = B has a solution. If so, X is the greatest.
func (r Residual[E]) Solvable() bool { return len(r.Uncovered) == 0 }

// Unique reports whether AX = B has X as its only solution.
func (r Residual[E]) Unique() bool { return r.Solvable() && len(r.Slack) == 0 }

// Residuate returns the greatest X with AX ⪯ B in max-plus, min-plus, max-times, max-min or
// boolean, complete or not. Each column of B takes two passes over the stored entries of A.
//
// A [domain.Directed] domain rounds X towards the semiring's zero, so that the inequality
// holds exactly. Rounding may still make or break the ties on which equality rests.
func Residuate[E any](ctx context.Context, s domain.Semiring[E], a, b matrix.Matrix[E]) (r Residual[E], err error) {
	working := s
	if numeric, ok := semiring.AsNumeric(s); ok && s.Properties().Selective {
		if directed, err := numeric.Rounding(-upward(numeric)); err == nil {
			working = directed
		}
	}
	v, err := newDivision(working)
	if err := cmp.Or(err, checkSystem(ctx, s, a, b)); err != nil {
		return r, err
	}
	sides := matrix.ToDense(b, s.Zero())
	if r.X, err = v.greatest(ctx, a, sides); err != nil {
		return Residual[E]{}, err
	}
	for k := 0; k < sides.Cols() && ctx.Err() == nil; k++ {
		v.cover(ctx, &r, a, sides, k)
	}
	return r, ctx.Err()
}

func checkSystem[E any](ctx context.Context, s domain.Semiring[E], a, b matrix.Matrix[E]) error {
	rows, cols := a.Dims()
	if err := given.RightSide(rows, b); err != nil {
		return err
	}
	_, sides := b.Dims()
	if err := matrix.CheckRoom(cols, sides); err != nil {
		return err
	}
	e := block.New(ctx, s, block.Textbook, "checking", 0)
	return cmp.Or(e.Check(a), e.Check(b))
}

// greatest returns X, whose entry j, k is the least residual of bᵢₖ by aᵢⱼ.
func (v *division[E]) greatest(ctx context.Context, a matrix.Matrix[E], b matrix.Dense[E]) (x matrix.Dense[E], err error) {
	rows, cols := a.Dims()
	x = matrix.Filled(cols, b.Cols(), v.top)
	for i := 0; i < rows && err == nil; i++ {
		matrix.VisitRow(a, i, func(j int, factor E) bool {
			if v.IsZero(factor) {
				return true
			}
			for k, side := range b.Row(i) {
				bound, failure := v.residual(factor, side)
				if failure != nil {
					err = &domain.EntryError{Row: i, Col: j, Err: failure}
					return false
				}
				if v.rank(bound, x.At(j, k)) == domain.Less {
					x.Set(j, k, bound)
				}
			}
			err = ctx.Err()
			return err == nil
		})
	}
	return x, err
}

// cover adds the findings on column k. An unknown is pinned by a row that no other attains.
func (v *division[E]) cover(ctx context.Context, r *Residual[E], a matrix.Matrix[E], b matrix.Dense[E], k int) {
	pinned, solved := make([]bool, r.X.Rows()), true
	for i := 0; i < b.Rows() && ctx.Err() == nil; i++ {
		side, attaining, last, pins := b.At(i, k), 0, 0, false
		if v.IsZero(side) {
			continue
		}
		matrix.VisitRow(a, i, func(j int, factor E) bool {
			if x := r.X.At(j, k); v.attains(factor, x, side) {
				attaining, last, pins = attaining+1, j, v.pins(factor, x, side)
			}
			return attaining < 2
		})
		if attaining == 0 {
			r.Uncovered, solved = append(r.Uncovered, matrix.Entry[E]{Row: i, Col: k, Value: side}), false
		} else if attaining == 1 && pins {
			pinned[last] = true
		}
	}
	for j := range pinned {
		if x := r.X.At(j, k); solved && !pinned[j] && !v.IsZero(x) {
			r.Slack = append(r.Slack, matrix.Entry[E]{Row: j, Col: k, Value: x})
		}
	}
}
