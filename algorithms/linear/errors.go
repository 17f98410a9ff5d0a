package linear

import "fmt"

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
