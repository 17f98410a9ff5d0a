package matrix

import (
	"fmt"

	"github.com/uninum/uninum/limit"
)

// ErrTooLarge reports a working copy of more than [limit.Entries].
var ErrTooLarge = limit.Entries.Err()

// CheckRoom returns an error that matches [ErrTooLarge] if rows×cols is more than [limit.Entries].
func CheckRoom(rows, cols int) error {
	if float64(rows)*float64(cols) > float64(limit.Entries.Value()) {
		return fmt.Errorf("this needs a dense %d×%d matrix, which is %w", rows, cols, ErrTooLarge)
	}
	return nil
}

// CheckDense is [CheckRoom] for a dense copy of m. A dense m always passes.
func CheckDense[E any](m Matrix[E]) error {
	if _, dense := m.(Dense[E]); dense {
		return nil
	}
	return CheckRoom(m.Dims())
}
