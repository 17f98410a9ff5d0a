package optimize

import (
	"errors"
	"fmt"
	"slices"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
)

// Relation says how a row of Ax compares with its entry of b.
type Relation int8

// The relations. The zero value is ≤.
const (
	AtMost Relation = iota
	Exactly
	AtLeast
)

// Program is a linear program: minimise c·x, or maximise it, subject to Ax ≤ b and x ≥ 0.
type Program[E any] struct {
	C []E
	A matrix.Dense[E]
	B []E
	// Relations, if not nil, has one for each row, in place of ≤.
	Relations []Relation
	// Free, if not nil, says of each variable whether it may be negative.
	Free     []bool
	Maximize bool
}

// Optimum is the solution of a [Program].
type Optimum[E any] struct {
	Value E
	At    []E
	// Dual is the y that proves it: b·y is Value, and no feasible x does better. Each
	// entry is the rate at which the optimum changes with that entry of b.
	Dual   []E
	Kind   domain.Claim
	Pivots int
}

// InfeasibleError says that no x meets the constraints. It matches [domain.ErrNoSolution].
type InfeasibleError[E any] struct {
	// Farkas is a y with b·y < 0 and yᵀA ≥ 0, which is 0 for the free variables. Its
	// entries are ≥ 0 for the rows with ≤, and ≤ 0 for those with ≥.
	Farkas []E
}

// Error says that the program is infeasible.
func (*InfeasibleError[E]) Error() string {
	return fmt.Sprintf("%v: the linear program is infeasible", domain.ErrNoSolution)
}

// Unwrap returns [domain.ErrNoSolution].
func (*InfeasibleError[E]) Unwrap() error { return domain.ErrNoSolution }

// UnboundedError says that the objective improves without end. It matches [domain.ErrUndefined].
type UnboundedError[E any] struct {
	// From + t·Ray is feasible for every t ≥ 0, and improves with t.
	From, Ray []E
}

// Error says that the program is unbounded.
func (*UnboundedError[E]) Error() string {
	return fmt.Sprintf("the optimum is %v: the linear program is unbounded", domain.ErrUndefined)
}

// Unwrap returns [domain.ErrUndefined].
func (*UnboundedError[E]) Unwrap() error { return domain.ErrUndefined }

func (p Program[E]) validate() error {
	rows, cols := p.A.Dims()
	switch {
	case len(p.B) != rows:
		return fmt.Errorf("%w: A has %d rows, and b has %d entries", matrix.ErrShape, rows, len(p.B))
	case len(p.C) != cols && rows > 0:
		return fmt.Errorf("%w: A has %d columns, and c has %d entries", matrix.ErrShape, cols, len(p.C))
	case p.Relations != nil && len(p.Relations) != rows:
		return fmt.Errorf("%w: A has %d rows, and there are %d relations", matrix.ErrShape, rows, len(p.Relations))
	case slices.ContainsFunc(p.Relations, func(r Relation) bool { return r < AtMost || r > AtLeast }):
		return errors.New("a relation is none of AtMost, Exactly and AtLeast")
	case p.Free != nil && len(p.Free) != len(p.C):
		return fmt.Errorf("%w: %d of %d variables are marked as free or not", matrix.ErrShape, len(p.Free), len(p.C))
	}
	return nil
}

func (p Program[E]) relation(row int) Relation {
	if p.Relations == nil {
		return AtMost
	}
	return p.Relations[row]
}

// Variable j < n is x[j], and n + i is the slack of row i, which an equality fixes at 0.
func (p Program[E]) isFree(variable int) bool { return variable < len(p.Free) && p.Free[variable] }

func (p Program[E]) isFixed(variable int) bool {
	return variable >= len(p.C) && p.relation(variable-len(p.C)) == Exactly
}
