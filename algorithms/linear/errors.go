package linear

import (
	"context"
	"errors"
	"fmt"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
)

// ConflictError names an equation that contradicts the others.
type ConflictError struct {
	// Rank is the rank of A.
	Rank int
	// Equation is the row, and Side the column of B. They count from 0. The message
	// counts from 1.
	Equation, Side int
	// Err matches domain.ErrNoSolution, or domain.ErrUndecidable in a rounding domain.
	Err error
}

// Error names the rank and the equation.
func (e *ConflictError) Error() string {
	text := fmt.Sprintf("%v: A has rank %d, and equation %d contradicts the others", e.Err, e.Rank, e.Equation+1)
	if e.Side > 0 {
		text += fmt.Sprintf(" for column %d of B", e.Side+1)
	}
	return text
}

// Unwrap returns Err.
func (e *ConflictError) Unwrap() error { return e.Err }

// SingularError says that a matrix has no inverse. It matches [ErrSingular].
type SingularError struct {
	// Rank is less than Order. In a rounding domain it is that of the rounded computation.
	Rank, Order int
}

// Error names the rank.
func (e *SingularError) Error() string {
	return fmt.Sprintf("no inverse: the matrix is singular, with rank %d of %d", e.Rank, e.Order)
}

// Unwrap returns ErrSingular.
func (*SingularError) Unwrap() error { return ErrSingular }

// RestateForInverse restates an error from solving AX = I, of that order, as one about the
// inverse. A [ConflictError] becomes a [SingularError]. It keeps nil.
func RestateForInverse(order int, err error) error {
	if conflict, ok := errors.AsType[*ConflictError](err); ok {
		return &SingularError{Rank: conflict.Rank, Order: order}
	}
	entry, ok := errors.AsType[*domain.EntryError](err)
	if ok && (errors.Is(err, domain.ErrNoSolution) || errors.Is(err, domain.ErrNoQuotient)) {
		return &domain.EntryError{Row: entry.Row, Col: entry.Col, Err: fmt.Errorf("%w: the inverse has a fraction here", domain.ErrNoQuotient)}
	}
	return err
}

// checkConsistent looks at what is left of B in the rows that have no pivot.
func checkConsistent[E any](ctx context.Context, ring domain.Ring[E], rest matrix.Dense[E], equations []int, rank int) error {
	for i := 0; i < rest.Rows() && ctx.Err() == nil; i++ {
		equation := equations[i]
		for j, x := range rest.Row(i) {
			switch err := domain.Check(ring, x); {
			case err != nil:
				return &domain.EntryError{Row: equation, Col: j, Err: err}
			case ring.IsZero(x):
			case ring.Properties().Accuracy == domain.Exact:
				return &ConflictError{Rank: rank, Equation: equation, Side: j, Err: domain.ErrNoSolution}
			default:
				return &ConflictError{Rank: rank, Equation: equation, Side: j,
					Err: fmt.Errorf("no solution was found in %v, and whether one exists is %w", ring, domain.ErrUndecidable)}
			}
		}
	}
	return ctx.Err()
}
