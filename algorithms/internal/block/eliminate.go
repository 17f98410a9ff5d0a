package block

import (
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
)

// Rule is what tells one elimination from another.
type Rule[E any] struct {
	// Choose returns the row of the pivot in a column, or −1 if all of it is zero.
	// If it is nil, the pivots are the diagonal.
	Choose func(column matrix.Dense[E]) int
	// Multipliers turns the entries below a pivot into their column of L.
	// It is called once for each pivot, in order.
	Multipliers func(pivot E, below matrix.Dense[E]) error
}

// Pivots says how an elimination ordered a matrix: its row i is the original
// row Rows[i], and likewise for Cols. The first Rank of each hold the pivots.
type Pivots struct {
	Rank       int
	Rows, Cols []int
}

// Eliminate is the LDM decomposition, in place: it leaves L below the diagonal,
// D on it, and above it the rows of M before they are scaled by D*.
//
// The tuned style halves the columns and applies many steps as one product. With
// no kernel both styles give each entry the same operations in the same order.
func (e *Engine[E]) Eliminate(w matrix.Dense[E], rule Rule[E]) (Pivots, error) {
	el := elimination[E]{engine: e, Rule: rule, w: w, Pivots: Pivots{Rows: Sequence(w.Rows()), Cols: Sequence(w.Cols())}}
	if err := el.columns(w.Cols()); err != nil {
		return Pivots{}, err
	}
	return el.Pivots, e.Err()
}

type elimination[E any] struct {
	engine *Engine[E]
	Rule[E]
	Pivots
	w matrix.Dense[E]
}

// columns eliminates from column Rank up to end, and moves the columns that have
// no pivot behind those that have.
func (el *elimination[E]) columns(end int) error {
	w, rows := el.w, el.w.Rows()
	for el.Rank < min(end, rows) {
		start, cut := el.Rank, el.Rank+1
		var err error
		if el.engine.style == Tuned && end > cut {
			cut = start + Split(end-start)
			err = el.columns(cut)
		} else {
			err = el.pivot()
		}
		if err != nil {
			return err
		}
		done := el.Rank
		upper := w.View(start, done, cut, end)
		el.engine.forward(w.View(start, done, start, done), upper, nil, 0)
		el.engine.MulAdd(w.View(done, rows, cut, end), w.View(done, rows, start, done), upper)
		el.moveBack(done, cut, end)
		end -= cut - done
	}
	return nil
}

// pivot takes the step in column Rank, unless that has no pivot.
func (el *elimination[E]) pivot() error {
	if err := el.engine.Err(); err != nil {
		return err
	}
	w, k := el.w, el.Rank
	if el.Choose != nil {
		best := k + el.Choose(w.View(k, w.Rows(), k, k+1))
		if best < k {
			return nil
		}
		w.SwapRows(k, best)
		el.Rows[k], el.Rows[best] = el.Rows[best], el.Rows[k]
	}
	if err := el.Multipliers(w.At(k, k), w.View(k+1, w.Rows(), k, k+1)); err != nil {
		return &domain.PivotError{Index: k, Err: err}
	}
	el.Rank++
	return nil
}

// moveBack puts columns [from, to) behind columns [to, end).
func (el *elimination[E]) moveBack(from, to, end int) {
	if from == to || to == end {
		return
	}
	rotate(el.Cols[from:end], make([]int, to-from))
	spare := make([]E, to-from)
	for i := range el.w.Rows() {
		rotate(el.w.Row(i)[from:end], spare)
	}
}

// rotate moves the first len(spare) values to the end.
func rotate[T any](values, spare []T) {
	copy(spare, values)
	copy(values[copy(values, values[len(spare):]):], spare)
}

// Sequence returns 0, 1, …, n − 1.
func Sequence(n int) []int {
	order := make([]int, n)
	for i := range order {
		order[i] = i
	}
	return order
}
