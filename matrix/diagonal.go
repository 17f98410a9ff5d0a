package matrix

import "iter"

// WithDiagonal returns a view of a square m that stores every diagonal entry, with
// zero for those that m does not.
func WithDiagonal[E any](m Matrix[E], zero E) Matrix[E] { return withDiagonal[E]{m, zero} }

type withDiagonal[E any] struct {
	Matrix[E]
	zero E
}

// Len is a guess at the number of entries, for reserving room.
func (m withDiagonal[E]) Len() int {
	if sparse, ok := m.Matrix.(Sparse[E]); ok {
		return sparse.Len()
	}
	return 0
}

func (m withDiagonal[E]) Stored(row int) iter.Seq2[int, E] {
	return func(yield func(int, E) bool) {
		passed := false
		for j, x := range m.Matrix.Stored(row) {
			if !passed && j > row && !yield(row, m.zero) || !yield(j, x) {
				return
			}
			passed = j >= row
		}
		if !passed {
			yield(row, m.zero)
		}
	}
}
