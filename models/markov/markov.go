// Package markov has finite Markov chains: stationary distributions and absorption.
//
// Where the domain rounds, no step subtracts: the chance of leaving a state is the sum of its
// other transitions, never 1 less the diagonal. So every entry of a result keeps nearly all
// its digits, however nearly the chain splits. Exact domains go to the universal solver.
package markov

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
)

// Chain is an immutable matrix of transitions, from row to column.
type Chain[E any] struct {
	d domain.Field[E]
	p matrix.Sparse[E]
	// classes are the closed ones.
	classes [][]int
}

// ErrNotStochastic is the kind of error for a matrix that is not one of transitions.
var ErrNotStochastic = errors.New("not a matrix of transition probabilities")

// RowSumError lists the rows that do not sum to 1. It matches [ErrNotStochastic].
type RowSumError struct {
	Rows []int
	// Sums has the text of their sums.
	Sums []string
	// ColumnsFit means that every column sums to 1, as if the matrix were transposed.
	ColumnsFit bool
}

// Error names the first few, counting from 1.
func (e *RowSumError) Error() string {
	const shown = 5
	text := ErrNotStochastic.Error() + ":"
	for k, i := range e.Rows[:min(len(e.Rows), shown)] {
		if k == 0 {
			text += fmt.Sprintf(" row %d sums to %.30s", i+1, e.Sums[k])
		} else {
			text += fmt.Sprintf(", row %d to %.30s", i+1, e.Sums[k])
		}
	}
	if len(e.Rows) > shown {
		text += fmt.Sprintf(", and %d more miss 1", len(e.Rows)-shown)
	}
	return text
}

// Unwrap returns [ErrNotStochastic].
func (*RowSumError) Unwrap() error { return ErrNotStochastic }

// New checks that no entry is negative, and that each row sums to 1 as nearly as the domain
// can tell, or else returns a [*RowSumError].
func New[E any](d domain.Field[E], p matrix.Matrix[E]) (*Chain[E], error) {
	c, err := unchecked(d, p)
	if err != nil {
		return nil, err
	}
	n, _ := p.Dims()
	failure, isOne := &RowSumError{}, unitTest(d)
	columns := slices.Repeat([]E{d.Zero()}, n)
	for i := range n {
		targets, values := c.p.Row(i)
		if sum := total(d, values); !isOne(sum, len(values)) {
			failure.Rows, failure.Sums = append(failure.Rows, i), append(failure.Sums, show(d, sum))
		}
		for k, j := range targets {
			columns[j] = d.Add(columns[j], values[k])
		}
	}
	if failure.Rows != nil {
		failure.ColumnsFit = !slices.ContainsFunc(columns, func(sum E) bool { return !isOne(sum, n) })
		return nil, failure
	}
	return c, nil
}

// Normalized divides each row by its sum, so that p may also hold counts.
func Normalized[E any](d domain.Field[E], p matrix.Matrix[E]) (*Chain[E], error) {
	c, err := unchecked(d, p)
	if err != nil {
		return nil, err
	}
	n, _ := p.Dims()
	sums := make([]E, n)
	for i := range sums {
		_, values := c.p.Row(i)
		if sums[i] = total(d, values); d.IsZero(sums[i]) {
			return nil, fmt.Errorf("%w: row %d is all zero; give an absorbing state a 1 on the diagonal", ErrNotStochastic, i+1)
		}
	}
	f := arithmetic[E]{Field: d}
	c.p = matrix.Compress(c.p, func(i, _ int, x E) (E, bool) { return f.div(x, sums[i]), true })
	return c, f.err
}

func unchecked[E any](d domain.Field[E], p matrix.Matrix[E]) (*Chain[E], error) {
	if err := matrix.CheckSquare(p); err != nil {
		return nil, err
	}
	c := &Chain[E]{d: d, p: matrix.ToSparse(p, d.IsZero)}
	line, ordered := domain.AsOrdered(d)
	for i, n := 0, c.Len(); i < n; i++ {
		for j, x := range c.p.Stored(i) {
			if err := domain.Check(d, x); err != nil {
				return nil, &domain.EntryError{Row: i, Col: j, Err: err}
			} else if !ordered {
				continue
			}
			if order := line.Cmp(x, d.Zero()); order == domain.Less {
				return nil, &domain.EntryError{Row: i, Col: j, Err: fmt.Errorf("%w: %s is negative", ErrNotStochastic, show(d, x))}
			} else if order == domain.Undecided {
				return nil, &domain.EntryError{Row: i, Col: j, Err: fmt.Errorf("whether this transition can happen is %w", domain.ErrUndecidable)}
			}
		}
	}
	c.classes = closedClasses(c.p)
	return c, nil
}

// Len returns the number of states.
func (c *Chain[E]) Len() int {
	n, _ := c.p.Dims()
	return n
}

// Classes returns the closed classes: the least sets of states that are never left. An absorbing
// state is one by itself. Both the classes and their states are in ascending order.
func (c *Chain[E]) Classes() [][]int {
	classes := make([][]int, len(c.classes))
	for k, class := range c.classes {
		classes[k] = slices.Clone(class)
	}
	return classes
}

// unitTest returns the test of whether a sum of that many terms may be 1.
func unitTest[E any](d domain.Field[E]) func(sum E, terms int) bool {
	one := big.NewRat(1, 1)
	encloser, encloses := domain.AsEncloser(d)
	rounder, rounds := domain.AsRounder(d)
	numbers, isReal := domain.AsReal(d)
	return func(sum E, terms int) bool {
		switch {
		case encloses:
			return encloser.Contains(sum, one)
		case !rounds || !isReal:
			return d.Equal(sum, d.One())
		}
		miss := numbers.Rat(sum, nil)
		allowed := new(big.Rat).Mul(rounder.ErrorBound(one), big.NewRat(2*int64(terms), 1))
		return miss != nil && miss.Abs(miss.Sub(miss, one)).Cmp(allowed) <= 0
	}
}

// show prefers decimals, in which probabilities are usually given.
func show[E any](d domain.Field[E], x E) string {
	if numbers, ok := domain.AsReal(d); ok && d.Properties().Accuracy == domain.Exact {
		if digits, exact := numbers.Rat(x, nil).FloatPrec(); exact {
			return numbers.Rat(x, nil).FloatString(digits)
		}
	}
	if text, ok := domain.AsText(d); ok {
		return text.Format(x)
	}
	return fmt.Sprint(x)
}

func total[E any](d domain.Semiring[E], terms []E) E {
	sum := d.Zero()
	for _, x := range terms {
		sum = d.Add(sum, x)
	}
	return sum
}

// An arithmetic keeps its first error.
type arithmetic[E any] struct {
	domain.Field[E]
	err error
}

func (f *arithmetic[E]) div(a, b E) E {
	q, err := f.Div(a, b)
	if err == nil {
		// A divisor that has overflowed would give a quiet 0.
		err = cmp.Or(domain.Check(f.Field, b), domain.Check(f.Field, q))
	}
	if err != nil {
		f.err = cmp.Or(f.err, err)
		return f.Zero()
	}
	return q
}
