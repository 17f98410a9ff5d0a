package exact

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/uninum/uninum/algorithms/internal/given"
	"github.com/uninum/uninum/algorithms/internal/parts"
	"github.com/uninum/uninum/algorithms/linear"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/integer"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/limit"
	"github.com/uninum/uninum/matrix"
)

var (
	ints      = integer.Ring()
	fractions = rational.Field()
)

// An operator is a matrix of fractions. If its width is 2, each 2×2 block stands for a
// complex entry, as in [parts.Numbers.Operator].
type operator struct {
	matrix.Matrix[rational.Rat]
	width int
}

func read[E any](d domain.Semiring[E], a matrix.Matrix[E]) (parts.Numbers[E], operator, error) {
	numbers, ok := parts.Of(d)
	if !ok {
		return numbers, operator{}, domain.Lacks(d, domain.AbilityReal)
	}
	if err := matrix.CheckDense(a); err != nil && !fewNonzeros(d, a) {
		return numbers, operator{}, err
	}
	m, err := numbers.Operator(a)
	return numbers, operator{m, numbers.Width()}, err
}

// fewNonzeros reports whether a has at most [limit.Entries] nonzeros.
func fewNonzeros[E any](d domain.Semiring[E], a matrix.Matrix[E]) bool {
	rows, _ := a.Dims()
	count := 0
	for i := 0; i < rows && count <= limit.Entries.Int(); i++ {
		for _, x := range a.Stored(i) {
			if !d.IsZero(x) {
				count++
			}
		}
	}
	return count <= limit.Entries.Int()
}

// compute has f work on A in fractions, and takes the columns that it returns back into d.
func compute[E any](ctx context.Context, d domain.Semiring[E], a matrix.Matrix[E], f func(operator) (matrix.Dense[rational.Rat], error)) (matrix.Dense[E], error) {
	numbers, op, err := read(d, a)
	if err = cmp.Or(ctx.Err(), err); err != nil {
		return matrix.Dense[E]{}, err
	}
	exact, err := f(op)
	if err != nil {
		return matrix.Dense[E]{}, err
	}
	x, err := numbers.Gather(exact)
	return x, asResultError(err)
}

// solveBy is [compute] for a method that has a right-hand side.
func solveBy[E any](d domain.Semiring[E], a, b matrix.Matrix[E], f func(operator, matrix.Dense[rational.Rat]) (linear.Solution[rational.Rat], error)) (solution linear.Solution[E], err error) {
	rows, _ := a.Dims()
	if err := given.RightSide(rows, b); err != nil {
		return solution, err
	}
	numbers, op, err := read(d, a)
	if err != nil {
		return solution, err
	}
	right, err := numbers.Columns(b)
	if err != nil {
		return solution, err
	}
	exact, err := f(op, right)
	if err != nil {
		return solution, err
	}
	x, err := numbers.Gather(exact.X)
	return linear.Solution[E]{X: x, Nullity: exact.Nullity}, asResultError(err)
}

// A resultError is an entry of the exact result that the caller's domain cannot hold.
type resultError struct{ *domain.EntryError }

func asResultError(err error) error {
	if entry, ok := errors.AsType[*domain.EntryError](err); ok {
		return &resultError{entry}
	}
	return err
}

func (e *resultError) Unwrap() error { return e.EntryError }

// about names the entry in words.
func (e *resultError) about(name string) error { return fmt.Errorf("%s: %w", name, e.Err) }
