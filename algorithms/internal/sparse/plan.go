// Package sparse holds the fill-reducing order and the elimination on compressed
// rows that the Bellman and the linear solvers share.
package sparse

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/uninum/uninum/limit"
	"github.com/uninum/uninum/matrix"
)

// none stands for no node.
const none = -1

// Plan is an order of elimination, with what it costs if the pivots are diagonal.
// The costs are exact for a symmetric pattern in which nothing cancels, and
// otherwise upper bounds.
type Plan struct {
	// Order[k] is the node eliminated k-th.
	Order []int32
	// Fill is the number of entries of the factors, with the whole diagonal.
	Fill int
	// Work is the number of multiply-adds.
	Work float64
}

// Analyse orders a square matrix by approximate minimum degree on the pattern of
// A + Aᵀ. The plan depends on the pattern alone.
func Analyse[E any](ctx context.Context, a matrix.Sparse[E]) (Plan, error) {
	if err := matrix.CheckSquare(a); err != nil {
		return Plan{}, err
	}
	return analyse(ctx, patternOf(a))
}

func analyse(ctx context.Context, p pattern) (Plan, error) {
	// Each entry of A is one of the factors. Within this limit an int32 indexes every list.
	if err := checkFill(max(p.n, p.entries)); err != nil {
		return Plan{}, err
	}
	g := p.graph()
	order, err := minimumDegree(ctx, g)
	if err != nil {
		return Plan{}, err
	}
	tree := newTree(g, order)
	plan, fill := Plan{Order: tree.order}, int64(p.n)
	for _, count := range tree.columnCounts(g) {
		fill += 2 * int64(count-1)
		plan.Work += float64(int64(count-1) * int64(count-1))
	}
	plan.Fill = int(min(fill, math.MaxInt))
	return plan, ctx.Err()
}

func checkFill(entries int) error {
	if entries > limit.Entries.Int() {
		return fmt.Errorf("the sparse factors are %w", matrix.ErrTooLarge)
	}
	return nil
}

// places returns the inverse of an order, which must list each of n nodes once.
func places(order []int32, n int) ([]int32, error) {
	if len(order) != n {
		return nil, fmt.Errorf("%w: the order has %d nodes, and the matrix %d rows", matrix.ErrShape, len(order), n)
	}
	place := nones(n)
	for k, v := range order {
		if v < 0 || int(v) >= n || place[v] != none {
			return nil, fmt.Errorf("%w: place %d of the order repeats a row, or names none", matrix.ErrShape, k+1)
		}
		place[v] = int32(k)
	}
	return place, nil
}

func nones(n int) []int32 { return slices.Repeat([]int32{none}, n) }
