package block

import (
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
)

// A shorter run of zeros costs less to multiply than to step over.
const minGap = 48

// Triangles are the parts of a square matrix below and above its diagonal. They
// know where their nonzeros are, so that a sparse factor is cheap to apply again
// and again.
type Triangles[E any] struct {
	m            matrix.Dense[E]
	lower, upper [][]span
}

// A span is columns [from, to) of a row.
type span struct{ from, to int }

// NewTriangles indexes m, which must not change afterwards.
func NewTriangles[E any](s domain.Semiring[E], m matrix.Dense[E]) Triangles[E] {
	t := Triangles[E]{m, make([][]span, m.Rows()), make([][]span, m.Rows())}
	for i := range m.Rows() {
		t.lower[i], t.upper[i] = spans(s, m.Row(i)[:i], 0), spans(s, m.Row(i), i+1)
	}
	return t
}

func spans[E any](s domain.Semiring[E], row []E, from int) []span {
	var found []span
	for j := from; j < len(row); j++ {
		if s.IsZero(row[j]) {
			continue
		}
		// Looking ahead from the far end passes a dense row in strides.
		start := j
		for next := min(j+minGap, len(row)-1); next > j; next-- {
			if !s.IsZero(row[next]) {
				j, next = next, min(next+minGap, len(row)-1)+1
			}
		}
		found = append(found, span{start, j + 1})
	}
	return found
}

// Finish completes row i of a solution once all its terms are in: it applies the
// diagonal. A nil Finish stands for a diagonal of zeros.
type Finish[E any] func(i int, row []E)

// Forward replaces X, which holds B, by the solution of X = LX ⊕ B.
func (e *Engine[E]) Forward(t Triangles[E], x matrix.Dense[E], finish Finish[E]) {
	if column, ok := vector(x); ok {
		for i := range column {
			e.substitute(t.m.Row(i), t.lower[i], column, i, finish)
		}
		return
	}
	e.forward(t.m, x, finish, 0)
}

// Backward replaces X, which holds B, by the solution of X = MX ⊕ B.
func (e *Engine[E]) Backward(t Triangles[E], x matrix.Dense[E], finish Finish[E]) {
	if column, ok := vector(x); ok {
		for i := len(column) - 1; i >= 0; i-- {
			e.substitute(t.m.Row(i), t.upper[i], column, i, finish)
		}
		return
	}
	e.backward(t.m, x, finish, 0)
}

// forward and backward work on a diagonal block whose first row has number first.
// The textbook cuts off one row at a time, and the tuned style half of them.
func (e *Engine[E]) forward(l, x matrix.Dense[E], finish Finish[E], first int) {
	n, cols := x.Dims()
	if n <= 1 || cols == 0 {
		e.finishOnly(x, finish, first)
		return
	}
	cut := n - 1
	if e.style == Tuned {
		cut = Split(n)
	}
	top, bottom := x.View(0, cut, 0, cols), x.View(cut, n, 0, cols)
	e.forward(l.View(0, cut, 0, cut), top, finish, first)
	e.MulAdd(bottom, l.View(cut, n, 0, cut), top)
	e.forward(l.View(cut, n, cut, n), bottom, finish, first+cut)
}

func (e *Engine[E]) backward(m, x matrix.Dense[E], finish Finish[E], first int) {
	n, cols := x.Dims()
	if n <= 1 || cols == 0 {
		e.finishOnly(x, finish, first)
		return
	}
	cut := 1
	if e.style == Tuned {
		cut = Split(n)
	}
	top, bottom := x.View(0, cut, 0, cols), x.View(cut, n, 0, cols)
	e.backward(m.View(cut, n, cut, n), bottom, finish, first+cut)
	e.MulAdd(top, m.View(0, cut, cut, n), bottom)
	e.backward(m.View(0, cut, 0, cut), top, finish, first)
}

func (e *Engine[E]) finishOnly(x matrix.Dense[E], finish Finish[E], i int) {
	if finish != nil && x.Rows() == 1 && e.Err() == nil {
		finish(i, x.Row(0))
	}
}

// substitute completes entry i of a single column by scalar products.
func (e *Engine[E]) substitute(row []E, nonzero []span, x []E, i int, finish Finish[E]) {
	if e.Err() != nil {
		return
	}
	for _, part := range nonzero {
		x[i] = e.dot(x[i], row[part.from:part.to], x[part.from:part.to])
	}
	if finish != nil {
		finish(i, x[i:i+1])
	}
	e.meter.Add(float64(len(x)) / 2)
}

func (e *Engine[E]) dot(c E, x, y []E) E {
	if e.dotter != nil {
		return e.dotter.Dot(c, x, y)
	}
	return Dot(e.s, c, x, y)
}

// vector returns the storage of a matrix that is one contiguous column.
func vector[E any](x matrix.Dense[E]) ([]E, bool) {
	data, stride := x.Raw()
	if x.Cols() != 1 || stride != 1 {
		return nil, false
	}
	return data[:x.Rows()], true
}
