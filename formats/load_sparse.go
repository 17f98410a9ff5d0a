package formats

import (
	"context"
	"math/big"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/internal/kernel/parallel"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

func loadSparse[E any](t *Table, s domain.Semiring[E], text parser[E]) (matrix.Matrix[E], error) {
	rows := t.sortCells()
	var sums []*big.Rat
	embedding, rounds := roundingSums(s)
	if rounds {
		sums = t.sumRepeats(rows)
	}
	values := make([]E, len(t.cells))
	err := t.eachCell(s, func(k int) (err error) {
		if sums != nil && sums[k] != nil {
			values[rows.slots[k]], err = embedding.FromRat(sums[k])
		} else {
			values[rows.slots[k]], err = text.Parse(t.text(t.cells[k]))
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	kept, first := 0, 0
	for i, end := range rows.ends {
		for first < end {
			next := rows.nextPlace(first, end)
			sum := values[first]
			for _, term := range values[first+1 : next] {
				sum = s.Add(sum, term)
			}
			rows.columns[kept], values[kept] = rows.columns[first], sum
			kept, first = kept+1, next
		}
		rows.ends[i] = kept
	}
	clear(values[kept:])
	return matrix.WrapSparse(t.cols, rows.ends, rows.columns, values)
}

// sortedCells are compressed rows in which repeated cells are still apart, in
// the order of the input.
type sortedCells struct {
	slots   []int32 // by cell
	columns []int32 // by slot
	ends    []int   // by row
}

// sortCells is a stable counting sort by row, after one by column if that is needed.
func (t *Table) sortCells() sortedCells {
	rowStarts, lastCols, ascending := make([]int, t.rows+1), make([]int32, t.rows), true
	for _, p := range t.places {
		rowStarts[p.row+1]++
		ascending, lastCols[p.row] = ascending && p.col >= lastCols[p.row], p.col
	}
	for i := range t.rows {
		rowStarts[i+1] += rowStarts[i]
	}
	// Every start moves to the end of its row.
	rows := sortedCells{slots: make([]int32, len(t.places)), columns: make([]int32, len(t.places)), ends: rowStarts[:t.rows]}
	if !ascending {
		t.orderByColumn(rows.columns)
	}
	for k := range t.places {
		if !ascending {
			k = int(rows.columns[k])
		}
		row := t.places[k].row
		rows.slots[k] = int32(rowStarts[row])
		rowStarts[row]++
	}
	parallel.For(context.Background(), len(t.places), 3, func(lo, hi int) {
		for k := lo; k < hi; k++ {
			rows.columns[rows.slots[k]] = t.places[k].col
		}
	})
	return rows
}

// orderByColumn lists the cells in order.
func (t *Table) orderByColumn(order []int32) {
	starts := make([]int32, t.cols+1)
	for _, p := range t.places {
		starts[p.col+1]++
	}
	for j := range t.cols {
		starts[j+1] += starts[j]
	}
	for k, p := range t.places {
		order[starts[p.col]] = int32(k)
		starts[p.col]++
	}
}

// nextPlace returns the slot after those that repeat first, in a row that ends at end.
func (c *sortedCells) nextPlace(first, end int) int {
	next := first + 1
	for next < end && c.columns[next] == c.columns[first] {
		next++
	}
	return next
}

// cellsBySlot inverts slots.
func (c *sortedCells) cellsBySlot() []int32 {
	cells := make([]int32, len(c.slots))
	for k, slot := range c.slots {
		cells[slot] = int32(k)
	}
	return cells
}

// roundingSums returns the way from rationals into s, if ⊕ is a rounded +.
func roundingSums[E any](s domain.Semiring[E]) (domain.Embedding[E], bool) {
	_, linear := semiring.AsLinear(s)
	_, ring := domain.AsRing(s)
	embedding, embeds := domain.AsEmbedding(s)
	return embedding, (linear || ring) && embeds && s.Properties().Accuracy != domain.Exact
}

// sumRepeats returns, by cell, the exact sum for the first of those that share
// a place and 0 for the others. That is nil for a cell that stands alone, and
// where the terms are not all rational. Without repeats there is no list.
func (t *Table) sumRepeats(rows sortedCells) (sums []*big.Rat) {
	var cells []int32
	zero, next := new(big.Rat), 0
	for _, end := range rows.ends {
		for first := next; first < end; first = next {
			if next = rows.nextPlace(first, end); next == first+1 {
				continue
			}
			if sums == nil {
				sums, cells = make([]*big.Rat, len(t.cells)), rows.cellsBySlot()
			}
			if sum, err := t.exactSum(cells[first:next]); err == nil {
				for _, k := range cells[first:next] {
					sums[k] = zero
				}
				sums[cells[first]] = sum.Big(nil)
			}
		}
	}
	return sums
}

// exactSum adds by halves, so that unlike denominators do not make every term costly.
func (t *Table) exactSum(terms []int32) (rational.Rat, error) {
	if len(terms) == 1 {
		return rational.Field().Parse(t.text(t.cells[terms[0]]))
	}
	left, err := t.exactSum(terms[:len(terms)/2])
	if err != nil {
		return left, err
	}
	right, err := t.exactSum(terms[len(terms)/2:])
	return rational.Field().Add(left, right), err
}
