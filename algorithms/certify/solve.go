package certify

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/uninum/uninum/algorithms/internal/block"
	"github.com/uninum/uninum/algorithms/internal/given"
	"github.com/uninum/uninum/algorithms/internal/parts"
	"github.com/uninum/uninum/algorithms/linear"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/internal/complextext"
	"github.com/uninum/uninum/matrix"
)

// Solution is a matrix with proved digits.
type Solution struct {
	X matrix.Dense[Value]
	// Nullity is the number of free variables, all zero in X.
	Nullity int
	// Method names the proof. Which one is chosen may change between releases.
	Method string
	// Bits is the precision of the approximate inverse, or 0 if X was found exactly.
	Bits int
	// Line is the domain of the enclosures.
	Line Line
}

// Solve returns a solution of AX = B, for A of any shape and rank, with each part of
// each entry correctly rounded to that many significant digits. The domain holds real
// or complex numbers, whose values are taken exactly.
//
// It proves a bound on the inverse in the cheapest precision that can, and refines
// with exact residuals. Zeros, ties and singular matrices are settled by
// [exact.Solve], whose errors it has, and so is whatever that does sooner.
func Solve[E any](ctx context.Context, d domain.Ring[E], a, b matrix.Matrix[E], digits int) (Solution, error) {
	rows, _ := a.Dims()
	if err := given.RightSide(rows, b); err != nil {
		return Solution{}, err
	}
	return solveIn(ctx, d, a, b, digits, false)
}

// Inverse is [Solve] for A⁻¹. If there is none, the error is a [linear.SingularError].
func Inverse[E any](ctx context.Context, d domain.Ring[E], a matrix.Matrix[E], digits int) (Solution, error) {
	if err := matrix.CheckSquare(a); err != nil {
		return Solution{}, err
	}
	x, err := solveIn(ctx, d, a, nil, digits, false)
	if rank, n := rankOf(a, x, err); rank < n {
		return Solution{}, &linear.SingularError{Rank: rank, Order: n}
	}
	return x, err
}

// Bellman is [Solve] for X = AX + B, or for the closure (I − A)⁻¹ if B is nil. If
// I − A is singular, the error matches [domain.ErrNoClosure].
func Bellman[E any](ctx context.Context, d domain.Ring[E], a, b matrix.Matrix[E], digits int) (Solution, error) {
	if err := matrix.CheckSquare(a); err != nil {
		return Solution{}, err
	}
	x, err := solveIn(ctx, d, a, b, digits, true)
	if rank, n := rankOf(a, x, err); rank < n {
		return Solution{}, fmt.Errorf("%w: I − A is singular, with rank %d of %d", domain.ErrNoClosure, rank, n)
	}
	return x, err
}

func rankOf[E any](a matrix.Matrix[E], x Solution, err error) (rank, n int) {
	n, _ = a.Dims()
	if conflict, ok := errors.AsType[*linear.ConflictError](err); ok {
		return conflict.Rank, n
	}
	return n - x.Nullity, n
}

// solveIn takes a nil B for the identity, and I − A for A if it is told to.
func solveIn[E any](ctx context.Context, d domain.Ring[E], a, b matrix.Matrix[E], digits int, fromIdentity bool) (Solution, error) {
	numbers, ok := parts.Of(d)
	if !ok {
		return Solution{}, domain.Lacks(d, domain.AbilityReal)
	}
	rows, _ := a.Dims()
	if b == nil {
		if err := matrix.CheckRoom(rows, rows); err != nil {
			return Solution{}, err
		}
		b = matrix.Identity(rows, d.Zero(), d.One())
	}
	left, errA := numbers.Operator(a)
	right, errB := numbers.Columns(b)
	if err := cmp.Or(CheckDigits(digits), matrix.CheckRows(rows, b), errA, errB); err != nil {
		return Solution{}, err
	}
	if fromIdentity {
		left = block.FromIdentity(fractions, left)
	}
	return solveParts(ctx, left, right, numbers.Width(), digits)
}

// solveParts solves a real system, in which each variable has that many parts.
func solveParts(ctx context.Context, a matrix.Matrix[rational.Rat], b matrix.Dense[rational.Rat], width, digits int) (Solution, error) {
	_, cols := a.Dims()
	if err := matrix.CheckRoom(cols, b.Cols()); err != nil && cols > b.Rows() {
		return Solution{}, err
	}
	found, round := matrix.New[part](cols, b.Cols()), newRounder(digits)
	p := points{a: a, b: b, bits: round.bits}
	p.near = func(i, j int, x Interval) bool {
		text, ok := round.interval(x)
		found.Set(i, j, part{text, x})
		return ok
	}
	p.exactly = func(i, j int, x rational.Rat) { found.Set(i, j, round.fraction(x.Big(nil))) }
	how, err := p.solve(ctx)
	if conflict, ok := errors.AsType[*linear.ConflictError](err); ok {
		conflict.Rank, conflict.Equation = conflict.Rank/width, conflict.Equation/width
	}
	if err != nil {
		return Solution{}, err
	}
	x := matrix.Generate(cols/width, b.Cols(), func(i, j int) Value {
		re, im := found.At(width*i, j), part{"0", round.line.Zero()}
		if width == 2 {
			im = found.At(2*i+1, j)
		}
		return Value{Text: complextext.Join(re.text, im.text), Enclosure: Box{Re: re.enclosure, Im: im.enclosure}}
	})
	return Solution{x, how.nullity / width, how.method, how.bits, newLine(round.bits + spareBits)}, nil
}
