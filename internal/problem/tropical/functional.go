// Package tropical has the commands of idempotent analysis.
package tropical

import (
	"fmt"
	"slices"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/formats"
	"github.com/uninum/uninum/internal/erased"
	"github.com/uninum/uninum/internal/problem"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

// FunctionalSpecs describes the commands of idempotent functional analysis.
func FunctionalSpecs() []problem.Spec {
	return []problem.Spec{residuateSpec(), convolveSpec(), legendreSpec(), correspondSpec()}
}

// A span is what an element of an interval extension holds.
type span = semiring.Interval[erased.Element]

func loadDense[E any](table *formats.Table, s domain.Semiring[E]) (matrix.Dense[E], error) {
	m, err := formats.Load(table, s)
	if err == nil {
		err = matrix.CheckDense(m)
	}
	if err != nil {
		return matrix.Dense[E]{}, err
	}
	return matrix.ToDense(m, s.Zero()), nil
}

func loadSequence(table *formats.Table, s erased.Domain, name string) ([]erased.Element, error) {
	if rows, cols := table.Dims(); min(rows, cols) != 1 {
		return nil, fmt.Errorf("%w: %s must be one row or one column, and is %d×%d", matrix.ErrShape, name, rows, cols)
	}
	m, err := loadDense(table, s)
	return slices.Concat(m.ToRows()...), err
}
