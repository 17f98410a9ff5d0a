package problem

import (
	"fmt"
	"slices"

	"github.com/uninum/uninum/algorithms/linear"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/formats"
	"github.com/uninum/uninum/matrix"
)

// load reads the operands into s. B is nil if the request has none, and its rows
// are put in the order of the equations' labels.
func load[E any](s domain.Semiring[E], r Request, equations []string) (a, b matrix.Matrix[E], err error) {
	if a, err = formats.Load(r.A, s); err == nil && r.Toeplitz {
		a, err = fromColumn(s, a)
	}
	if err != nil || r.B == nil {
		return a, nil, err
	}
	rows, cols := a.Dims()
	if _, sides := r.B.Dims(); sides > 1 {
		if err := matrix.CheckRoom(max(rows, cols), sides); err != nil {
			return nil, nil, err
		}
	}
	if b, err = formats.Load(r.B, s); err != nil {
		return nil, nil, err
	}
	order, err := MatchLabels(equations, r.B.RowLabels())
	if order != nil {
		b = reorderRows(matrix.ToDense(b, s.Zero()), order)
	}
	return a, b, err
}

func (r Request) doneLoading() {
	if r.Loaded != nil {
		r.Loaded()
	}
}

// again returns the request for a run that another may follow.
func (r Request) again() Request {
	r.Loaded = nil
	return r
}

// takesColumn reports whether A is the first column of a Toeplitz matrix. For a
// method that keeps that structure, a single row or column can be nothing else.
func (r Request) takesColumn(keep linear.Keep) bool {
	rows, cols := r.A.Dims()
	return r.Toeplitz || keep == linear.KeepToeplitz && min(rows, cols) == 1
}

func fromColumn[E any](s domain.Semiring[E], m matrix.Matrix[E]) (matrix.Toeplitz[E], error) {
	rows, cols := m.Dims()
	if min(rows, cols) != 1 {
		return nil, fmt.Errorf("%w: --toeplitz takes the first column, and A is %d×%d", matrix.ErrShape, rows, cols)
	}
	values, _ := matrix.ToDense(m, s.Zero()).Raw()
	return values[:rows*cols], nil
}

// MatchLabels returns the place in have of each label of want, if the two hold
// the same labels in different orders, and otherwise nil. Repeated labels pair up
// in the order in which they stand. Where only some match, and not in place,
// neither reading is safe.
func MatchLabels(want, have []string) ([]int, error) {
	if len(want) != len(have) || slices.Equal(want, have) {
		return nil, nil
	}
	places := make(map[string][]int, len(have))
	for i, label := range have {
		places[label] = append(places[label], i)
	}
	order := make([]int, len(want))
	unmatched, moved := -1, false
	for i, label := range want {
		if left := places[label]; len(left) > 0 {
			order[i], places[label], moved = left[0], left[1:], moved || have[i] != label
		} else {
			unmatched = i
		}
	}
	switch {
	case !moved:
		return nil, nil
	case unmatched >= 0:
		return nil, fmt.Errorf("the label %q has no match, while others match in another order\nspell the labels alike", want[unmatched])
	}
	return order, nil
}

func reorderRows[E any](m matrix.Dense[E], order []int) matrix.Dense[E] {
	return matrix.Generate(m.Rows(), m.Cols(), func(i, j int) E { return m.At(order[i], j) })
}
