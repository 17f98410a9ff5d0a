package bellman

import (
	"context"

	"github.com/uninum/uninum/algorithms/internal/block"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

// Systole is the size of a systolic array, and the time that it ran.
type Systole struct{ Cells, Ticks int }

// Rote returns A* ⊙ B, where A* comes from a systolic array that is simulated tick
// by tick: Gauss-Jordan elimination on n rows of n + 1 cells, each of which keeps two
// elements and talks only to its neighbours. It takes 5n − 2 ticks.
//
// Row k of cells takes step k. The matrix flows down through it, rotated so that the
// pivot comes first. It keeps the pivot's row, updates each other row as that passes,
// and then sends the pivot's row after them.
func Rote[E any](ctx context.Context, s semiring.Closed[E], a, b matrix.Matrix[E]) (matrix.Dense[E], Systole, error) {
	var size Systole
	x, err := solveByClosure(ctx, s, block.Textbook, a, b, func(c closure[E], a matrix.Dense[E]) (err error) {
		size, err = c.systolic(a)
		return err
	})
	return x, size, err
}

// A wire holds what a cell sent in the last tick.
type wire[E any] struct {
	value E
	live  bool
}

type cell[E any] struct {
	// beats counts the ticks in which the cell has worked.
	beats       int
	star, kept  E
	right, down wire[E]
}

func (c closure[E]) systolic(a matrix.Dense[E]) (Systole, error) {
	n := a.Rows()
	cells := matrix.New[cell[E]](n, n+1)
	size := Systole{Cells: n * (n + 1)}
	for received := 0; received < n*n; size.Ticks++ {
		// Going against the flow, a cell reads its neighbours before they tick.
		for k := n - 1; k >= 0; k-- {
			for j := n; j >= 0; j-- {
				var left, above wire[E]
				if j > 0 {
					left = cells.Row(k)[j-1].right
				}
				if i := size.Ticks - j; k == 0 && j < n && 0 <= i && i < n {
					above = wire[E]{a.At(i, j), true}
				} else if k > 0 && j < n {
					above = cells.Row(k - 1)[j+1].down
				}
				here := &cells.Row(k)[j]
				if err := c.beat(here, k, j, n, left, above); err != nil {
					return size, err
				}
				// An entry of A went in long before its place is filled.
				if k == n-1 && here.down.live {
					a.Set(here.beats-2, j-1, here.down.value)
					received++
				}
			}
		}
	}
	return size, nil
}

// beat is one tick of cell j in row k. The first cell of a row makes the multipliers,
// and the last turns them into the last column.
func (c closure[E]) beat(here *cell[E], k, j, n int, left, above wire[E]) (err error) {
	here.right, here.down = left, wire[E]{live: j > 0 && here.beats > 0}
	switch {
	case here.beats > n || here.beats == 0 && !left.live && !above.live:
		here.down.live = false
		return nil
	case here.beats == 0 && j == 0:
		here.star, err = c.star(above.value, k)
		here.right = wire[E]{here.star, true}
	case here.beats == 0:
		here.star, here.kept = left.value, above.value
	case here.beats == n && j == n:
		here.down.value = here.star
	case here.beats == n && j > 0:
		here.down.value = c.s.Mul(here.star, here.kept)
	case j == n:
		here.down.value = left.value
	case j > 0:
		here.down.value = mulAdd(c.s, above.value, left.value, here.kept)
	case above.live:
		here.right = wire[E]{c.s.Mul(above.value, here.star), true}
	}
	here.beats++
	return err
}
