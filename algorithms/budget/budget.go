// Package budget says how accurate a method of analysis must be, and how much work it may spend.
package budget

import (
	"fmt"
	"math/big"

	"github.com/uninum/uninum/domain"
)

// DefaultEvaluations is the work allowed unless [Limits] says otherwise.
const DefaultEvaluations = 1 << 21

// Limits are the goal of an iteration and the bound on its work. The zero value gives the defaults.
type Limits struct {
	// Tolerance is the relative error to stop at. Nil means a few roundings of the
	// domain, and 10⁻³⁰ in an exact one.
	Tolerance *big.Rat
	// MaxEvaluations bounds the calls of the user's function, or else the method's steps.
	MaxEvaluations int
}

// Error says that the work allowed was spent. It matches [domain.ErrNotConverged].
type Error struct{ Evaluations int }

// Error gives the work that was spent.
func (e *Error) Error() string {
	return fmt.Sprintf("%v in %d evaluations", domain.ErrNotConverged, e.Evaluations)
}

// Unwrap returns [domain.ErrNotConverged].
func (*Error) Unwrap() error { return domain.ErrNotConverged }
