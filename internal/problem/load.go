package problem

import (
	"fmt"
	"slices"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/formats"
	"github.com/uninum/uninum/matrix"
)

// load reads the operands into s. B is nil if the request has none, and its rows
// are put in the order of the equations' labels.
func load[E any](s domain.Semiring[E], r Request, equations []string) (a, b matrix.Matrix[E], err error) {
	rows, cols := r.A.Dims()
	if err := checkDense(r.A.Name(), rows, cols); err != nil {
		return nil, nil, err
	}
	if a, err = formats.Load(r.A, s); err != nil || r.B == nil {
		return a, nil, err
	}
	_, sides := r.B.Dims()
	if err := checkDense("the solution", max(rows, cols), sides); err != nil {
		return nil, nil, err
	}
	if b, err = formats.Load(r.B, s); err != nil {
		return nil, nil, err
	}
	order, err := matchLabels(equations, r.B.RowLabels())
	if order != nil {
		b = reorderRows(matrix.ToDense(b, s.Zero()), order)
	}
	return a, b, err
}

// checkDense refuses what the methods, which all work on dense copies, cannot hold.
func checkDense(name string, rows, cols int) error {
	if int64(rows)*int64(cols) > formats.MaxEntries {
		return fmt.Errorf("%s is %d×%d, which is %w of %d entries for elimination", name, rows, cols, domain.ErrLimit, formats.MaxEntries)
	}
	return nil
}

// matchLabels returns the place in have of each label of want, if the two hold
// the same labels in different orders, and otherwise nil. Repeated labels pair up
// in the order in which they stand. Where only some match, and not in place,
// neither reading is safe.
func matchLabels(want, have []string) ([]int, error) {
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
