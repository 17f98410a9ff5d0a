// Package tropical has the commands of idempotent analysis.
package tropical

import (
	"fmt"
	"slices"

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

func loadSequence(table *formats.Table, s erased.Domain, name string) ([]erased.Element, error) {
	if rows, cols := table.Dims(); min(rows, cols) != 1 {
		return nil, fmt.Errorf("%w: %s must be one row or one column, and is %d×%d", matrix.ErrShape, name, rows, cols)
	}
	m, err := formats.LoadDense(s, table)
	return slices.Concat(m.ToRows()...), err
}
