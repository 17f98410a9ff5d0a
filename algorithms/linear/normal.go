package linear

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/uninum/uninum/algorithms/internal/block"
	"github.com/uninum/uninum/algorithms/internal/given"
	"github.com/uninum/uninum/algorithms/internal/parts"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/complexes"
	"github.com/uninum/uninum/matrix"
)

// Adjoint returns the conjugate transpose of A, which in a domain without an
// imaginary unit is the transpose.
func Adjoint[E any](ring domain.Ring[E], a matrix.Matrix[E]) (matrix.Dense[E], error) {
	conj, err := conjugation(ring)
	if err = cmp.Or(err, matrix.CheckDense(a)); err != nil {
		return matrix.Dense[E]{}, err
	}
	return matrix.Map(matrix.ToDense(a, ring.Zero()).Transposed(), conj), nil
}

func conjugation[E any](ring domain.Ring[E]) (func(E) E, error) {
	var isComplex bool
	if symbolic, ok := domain.AsSymbolic(ring); ok {
		_, isComplex = symbolic.Symbol("i")
	} else if coordinates := domain.CoordinatesIn(ring); coordinates != nil {
		isComplex = slices.ContainsFunc(coordinates(ring.One()), func(c domain.Coordinate) bool { return c.Imaginary })
	}
	if !isComplex {
		return func(x E) E { return x }, nil
	}
	// Polynomials have functions of their constants alone.
	functions, ok := domain.AsElementary(ring)
	if _, numbers := parts.OfIntervals(ring, nil); !ok || !numbers {
		return nil, domain.Lacks(ring, "conjugation")
	}
	return func(x E) E {
		y, _ := functions.Apply(complexes.Conj, x) // what Check refuses comes back as it is
		return y
	}, nil
}

// NormalEquations returns the X of least norm among those that minimise each column
// of AX − B, from AᴴAX = AᴴB, or for a wide A from X = AᴴY with AAᴴY = B. It has solve
// take those square systems, whose condition is the square of A's.
//
// Residues and p-adic numbers have no norm. There the equations are formal, and
// must be regular.
func NormalEquations[E any](ctx context.Context, ring domain.Ring[E], a, b matrix.Matrix[E], solve func(a, b matrix.Matrix[E]) (Solution[E], error)) (Solution[E], error) {
	rows, cols := a.Dims()
	if err := cmp.Or(given.RightSide(rows, b), given.Check(solve != nil, "the solver")); err != nil {
		return Solution[E]{}, err
	}
	_, sides := b.Dims()
	if err := cmp.Or(matrix.CheckDense(a), matrix.CheckRoom(cols, sides)); err != nil {
		return Solution[E]{}, err
	}
	e := block.New(ctx, ring, block.Style(ring.Properties().Accuracy != domain.Rounded), "multiplying", block.Steps(rows, cols, min(rows, cols)+sides))
	dense, right := e.Dense(a), e.Dense(b)
	adjoint, err := Adjoint(ring, dense)
	if err = cmp.Or(err, e.Check(dense), e.Check(right)); err != nil {
		return Solution[E]{}, err
	}
	var gram matrix.Dense[E]
	wide := rows < cols
	if wide {
		gram = e.Product(dense, adjoint)
	} else {
		gram, right = e.Product(adjoint, dense), e.Product(adjoint, right)
	}
	if err := cmp.Or(e.Check(gram), e.Check(right)); err != nil {
		return Solution[E]{}, fmt.Errorf("in the normal equations: %w", err)
	}
	solution, err := solve(gram, right)
	if _, conflict := errors.AsType[*ConflictError](err); conflict || err == nil && solution.Nullity > 0 {
		if domain.CoordinatesIn(ring) == nil {
			return Solution[E]{}, fmt.Errorf("%w: the normal equations are singular, and %v has no norm to choose a solution by", domain.ErrUndefined, ring)
		}
		// G² has the range and the nullspace of G. So G²Y = GB has a solution, and in
		// G²Z = B the product GZ is the solution that is orthogonal to that nullspace.
		if wide {
			right = e.Product(gram, right)
		}
		if solution, err = solve(e.Product(gram, gram), right); err == nil && !wide {
			solution.X = e.Product(gram, solution.X)
		}
	}
	if err != nil {
		return Solution[E]{}, cmp.Or(ctx.Err(), fmt.Errorf("in the normal equations: %w", err))
	}
	if wide {
		solution = Solution[E]{e.Product(adjoint, solution.X), solution.Nullity + cols - rows}
	}
	return solution, e.Check(solution.X)
}
