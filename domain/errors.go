package domain

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/uninum/uninum/limit"
)

// The four ways in which a computation on good input ends without an answer.
var (
	// ErrUndefined means that the result does not exist.
	ErrUndefined = errors.New("undefined")
	// ErrUndecidable means that this precision cannot tell whether it exists.
	ErrUndecidable = errors.New("undecidable at this precision")
	// ErrOverflow means that a value left the domain's range.
	ErrOverflow = errors.New("overflow")
	// ErrNotConverged means that an iteration stopped short of its goal.
	ErrNotConverged = errors.New("not converged")
)

// Particular results that do not exist. Each also matches [ErrUndefined].
var (
	// ErrDivisionByZero means that the divisor is zero.
	ErrDivisionByZero error = undefinedError("division by zero")
	// ErrNoQuotient means that a divisor other than zero does not divide.
	ErrNoQuotient error = undefinedError("no quotient")
	// ErrNoClosure means that a* does not exist.
	ErrNoClosure error = undefinedError("no closure")
	// ErrNoSolution means that the equations contradict each other.
	ErrNoSolution error = undefinedError("no solution")
	// ErrInexact means that an exact domain does not hold the value, as √2 in the rationals.
	ErrInexact error = undefinedError("no exact value")
)

// ErrPartial comes with a result, from an enclosing domain whose operands reach
// outside the operation's domain: the result encloses the values at the other
// points. The error also matches [ErrUndefined] if there are none, and otherwise
// [ErrUndecidable].
var ErrPartial = errors.New("not defined throughout")

// The ways in which input is bad.
var (
	// ErrSyntax means that text does not spell a value.
	ErrSyntax = errors.New("not a number")
	// ErrNotElement means that a value has no place in the domain, as 1/2 in the integers.
	ErrNotElement = errors.New("not an element")
	// ErrLimit means that input is past a documented limit. Package [limit] has those that move.
	ErrLimit = limit.ErrPast
)

type undefinedError string

func (e undefinedError) Error() string { return string(e) }
func (undefinedError) Unwrap() error   { return ErrUndefined }

// PivotError says at which step an elimination failed.
type PivotError struct {
	// Index counts from 0. The message counts from 1.
	Index int
	Err   error
}

// Error names the pivot and the cause.
func (e *PivotError) Error() string { return fmt.Sprintf("pivot %d: %v", e.Index+1, e.Err) }

// Unwrap returns the cause.
func (e *PivotError) Unwrap() error { return e.Err }

// EntryError says which entry of a matrix is at fault.
type EntryError struct {
	// Row and Col count from 0. The message counts from 1.
	Row, Col int
	Err      error
}

// Error names the entry and the cause.
func (e *EntryError) Error() string {
	return fmt.Sprintf("row %d, column %d: %v", e.Row+1, e.Col+1, e.Err)
}

// Unwrap returns the cause.
func (e *EntryError) Unwrap() error { return e.Err }

// CycleError names a cycle whose weight has no closure, such as a negative one
// in min-plus. It matches [ErrNoClosure].
type CycleError struct {
	// Nodes lists the cycle from its lowest node round to that node again. They
	// count from 0. The message counts from 1.
	Nodes []int
	// Labels, if not nil, names every node of the graph for the message.
	Labels []string
	// Weight is the cycle's weight as text, if the semiring can print it.
	Weight string
}

// Error names the cycle and its weight.
func (e *CycleError) Error() string {
	names := make([]string, len(e.Nodes))
	for i, node := range e.Nodes {
		names[i] = strconv.Itoa(node + 1)
		if node < len(e.Labels) {
			names[i] = e.Labels[node]
		}
	}
	text := fmt.Sprintf("%v: the cycle %s", ErrNoClosure, strings.Join(names, ", "))
	if e.Weight != "" {
		text += " has weight " + e.Weight + " and"
	}
	return text + " improves with every turn"
}

// Unwrap returns [ErrNoClosure].
func (e *CycleError) Unwrap() error { return ErrNoClosure }

// Lacks returns the error for a domain that was asked for an ability it does not
// have. It matches [errors.ErrUnsupported].
func Lacks(d fmt.Stringer, ability Ability) error {
	return fmt.Errorf("%w: %v does not offer %s", errors.ErrUnsupported, d, ability)
}
