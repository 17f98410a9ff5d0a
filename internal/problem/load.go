package problem

import (
	"cmp"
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
	if a, err = formats.Load(s, r.A); err == nil && r.Toeplitz {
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
	b, err = LoadAligned(s, r.B, equations, nil)
	return a, b, err
}

// aligned returns a table with its rows and columns in the order of those labels, where
// [MatchLabels] finds one.
func aligned(t *formats.Table, rowLabels, colLabels []string) (*formats.Table, error) {
	rows, rowErr := MatchLabels(rowLabels, t.RowLabels())
	cols, colErr := MatchLabels(colLabels, t.ColLabels())
	if err := cmp.Or(rowErr, colErr); err != nil || rows == nil && cols == nil {
		return t, err
	}
	return t.Reordered(rows, cols), nil
}

// LoadAligned loads what [aligned] returns.
func LoadAligned[E any](s domain.Semiring[E], t *formats.Table, rowLabels, colLabels []string) (matrix.Matrix[E], error) {
	t, err := aligned(t, rowLabels, colLabels)
	if err != nil {
		return nil, err
	}
	return formats.Load(s, t)
}

// LoadDense is [LoadAligned] into a dense matrix.
func LoadDense[E any](s domain.Semiring[E], t *formats.Table, rowLabels, colLabels []string) (matrix.Dense[E], error) {
	t, err := aligned(t, rowLabels, colLabels)
	if err != nil {
		return matrix.Dense[E]{}, err
	}
	return formats.LoadDense(s, t)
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

// SquareLabels returns those of the rows of a square table, or else of its columns, or nil.
func SquareLabels(t *formats.Table) []string {
	if labels := t.RowLabels(); labels != nil {
		return labels
	}
	return t.ColLabels()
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
