package bellman

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/uninum/uninum/algorithms/progress"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

// Iteration says where an iteration starts and when it stops. Its zero value is the default.
type Iteration[E any] struct {
	// Start is the first X. If it is nil, that is zero, which leads to the least solution.
	Start matrix.Matrix[E]
	// Tolerance stops it once no entry changes by more than that share of the largest.
	// If it is nil, idempotent and enclosing semirings go on to a fixed point, rounding
	// ones stop at four roundings, and other exact ones at 10⁻³⁰.
	Tolerance *big.Rat
	// MaxSteps is the limit. If it is 0, that is 10,000 more than A has rows.
	MaxSteps int
}

// Iterate is where an iteration ended.
type Iterate[E any] struct {
	X     matrix.Dense[E]
	Steps int
	// Fixed means that the last step changed nothing, so X solves the equation as the
	// semiring computes it. Otherwise only the tolerance was met. Fixed real or complex
	// intervals hold a solution. Fixed p-adic numbers need not, and none need be the only one.
	Fixed bool
}

// Ending is a way in which an iteration fails to converge.
type Ending string

// The endings. Growth counts as divergence once it overflows, once a selective
// semiring has improved for more steps than there are nodes, or once after that many
// steps the change is 10³⁰ times the least so far.
const (
	Diverged   Ending = "diverged"
	Periodic   Ending = "periodic"
	OutOfSteps Ending = "out of steps"
)

// IterationError says how an iteration failed. It matches [domain.ErrNotConverged].
type IterationError struct {
	Ending Ending
	Steps  int
	// Period is 0 unless the ending is [Periodic].
	Period int
}

// Error names the ending.
func (e *IterationError) Error() string {
	ending := string(e.Ending)
	if e.Ending == Periodic {
		ending = fmt.Sprintf("periodic with period %d", e.Period)
	}
	return fmt.Sprintf("%v: %s, at step %d", domain.ErrNotConverged, ending, e.Steps)
}

// Unwrap returns [domain.ErrNotConverged].
func (*IterationError) Unwrap() error { return domain.ErrNotConverged }

// Jacobi repeats X ← AX ⊕ B, at one multiply-add for each entry of A and column of
// B. With an [IterationError] it still returns the last X.
func Jacobi[E any](ctx context.Context, s semiring.Closed[E], a, b matrix.Matrix[E], how Iteration[E]) (Iterate[E], error) {
	return iterate(ctx, s, a, b, how, false)
}

// GaussSeidel is [Jacobi], but each row takes the new values of the rows above it.
func GaussSeidel[E any](ctx context.Context, s semiring.Closed[E], a, b matrix.Matrix[E], how Iteration[E]) (Iterate[E], error) {
	return iterate(ctx, s, a, b, how, true)
}

// sweep stores one step from x in next.
func sweep[E any](s domain.Semiring[E], a matrix.Sparse[E], b, x, next matrix.Dense[E], seidel bool) {
	next.CopyFrom(b)
	for i := range b.Rows() {
		columns, values := a.Row(i)
		for k, j := range columns {
			source := x
			if seidel && int(j) < i {
				source = next
			}
			addMultiple(s, next.Row(i), values[k], source.Row(int(j)))
		}
	}
}

func iterate[E any](ctx context.Context, s semiring.Closed[E], given, b matrix.Matrix[E], how Iteration[E], seidel bool) (Iterate[E], error) {
	sides, x, err := startOf(s, given, b, how.Start)
	if err != nil {
		return Iterate[E]{}, err
	}
	a, next := matrix.ToSparse(given, s.IsZero), x.Clone()
	w, err := newWatch(s, x, how.Tolerance)
	if err != nil {
		return Iterate[E]{}, err
	}
	limit := how.MaxSteps
	if limit <= 0 {
		limit = 10_000 + x.Rows()
	}
	meter := progress.Start(ctx, "iterating", float64(limit))
	for step := 1; step <= limit; step++ {
		sweep(s, a, sides, x, next, seidel)
		x, next = next, x
		meter.Add(1)
		result := Iterate[E]{x, step, equal(s, x, next)}
		switch err := check(ctx, s, x); {
		case errors.Is(err, domain.ErrOverflow):
			return result, &IterationError{Ending: Diverged, Steps: step}
		case err != nil:
			return result, err
		case result.Fixed:
			return result, checkBounded(s, result)
		case step == x.Rows()+1 && s.Properties().Selective && (how.Start == nil || improves(ctx, s, given, sides, x)):
			return result, &IterationError{Ending: Diverged, Steps: step}
		}
		if done, err := w.judge(step, next, x); done {
			return result, cmp.Or(err, checkBounded(s, result))
		}
	}
	return Iterate[E]{X: x, Steps: limit}, &IterationError{Ending: OutOfSteps, Steps: limit}
}

// checkBounded refuses an unbounded enclosure, unless the semiring is positive and so may have
// infinities. Overflow leaves such a one, and each step maps it to itself wherever the solution is.
func checkBounded[E any](s domain.Semiring[E], result Iterate[E]) error {
	p, coordinates := s.Properties(), domain.CoordinatesIn(s)
	if p.Accuracy != domain.Enclosing || p.Positive || coordinates == nil {
		return nil
	}
	for i := range result.X.Rows() {
		for _, x := range result.X.Row(i) {
			if slices.ContainsFunc(coordinates(x), isUnbounded) {
				return &IterationError{Ending: Diverged, Steps: result.Steps}
			}
		}
	}
	return nil
}

func isUnbounded(c domain.Coordinate) bool { return c.Lo == nil || c.Hi == nil }

func startOf[E any](s domain.Semiring[E], a, b, start matrix.Matrix[E]) (sides, x matrix.Dense[E], err error) {
	if err := checkShapes(a, b); err != nil {
		return sides, x, err
	}
	n, _ := a.Dims()
	if sides, err = rightSide(s, n, b); err != nil || start == nil {
		return sides, matrix.Filled(sides.Rows(), sides.Cols(), s.Zero()), err
	}
	if rows, cols := start.Dims(); rows != n || cols != sides.Cols() {
		return sides, x, fmt.Errorf("%w: the start is %d×%d, and X is %d×%d", matrix.ErrShape, rows, cols, n, sides.Cols())
	}
	return sides, matrix.ToDense(start, s.Zero()), nil
}

// improves reports whether a cycle that gains with every turn leads to B or to the present X.
func improves[E any](ctx context.Context, s semiring.Closed[E], a matrix.Matrix[E], b, x matrix.Dense[E]) bool {
	ends := matrix.Generate(b.Rows(), 1, func(i, _ int) E {
		sum := s.Zero()
		for _, m := range [2]matrix.Dense[E]{b, x} {
			for _, x := range m.Stored(i) {
				sum = s.Add(sum, x)
			}
		}
		return sum
	})
	_, err := Ford(ctx, s, a, ends)
	return errors.Is(err, domain.ErrNoClosure)
}

func equal[E any](s domain.Semiring[E], x, y matrix.Dense[E]) bool {
	for i := range x.Rows() {
		if !slices.EqualFunc(x.Row(i), y.Row(i), s.Equal) {
			return false
		}
	}
	return true
}
