// Package given refuses the arguments that a caller has left nil, or that name no choice.
package given

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/uninum/uninum/matrix"
)

// Check returns an error that names what is missing, unless it is there.
func Check(there bool, what string) error {
	if !there {
		return fmt.Errorf("%s is missing", what)
	}
	return nil
}

// Choice accepts one of the constants from 0 to last.
func Choice[C ~uint8](choice, last C, what string) error {
	if choice > last {
		return fmt.Errorf("%w: there is no %s %d", errors.ErrUnsupported, what, choice)
	}
	return nil
}

// RightSide accepts a B that is there, has that many rows, and can be made dense.
func RightSide[E any](rows int, b matrix.Matrix[E]) error {
	if b == nil {
		return fmt.Errorf("%w: B is missing", matrix.ErrShape)
	}
	return cmp.Or(matrix.CheckRows(rows, b), matrix.CheckDense(b))
}
