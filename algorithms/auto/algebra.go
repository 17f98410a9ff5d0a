package auto

import (
	"cmp"
	"context"
	"errors"

	"github.com/uninum/uninum/algorithms/exact"
	"github.com/uninum/uninum/algorithms/internal/parts"
	"github.com/uninum/uninum/algorithms/linear"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
)

// Finding is a result that is not a matrix, with what is known about it.
type Finding[T any] struct {
	Value T
	// Kind is what the result claims.
	Kind domain.Claim
	// Method names the method that ran. Which one is chosen may change between releases.
	Method string

	estimate func(context.Context) (float64, bool)
}

// EstimateDigits is [Result.EstimateDigits] for a determinant, which is about as
// sensitive as a solution.
func (f Finding[T]) EstimateDigits(ctx context.Context) (digits float64, ok bool) {
	if f.estimate == nil {
		return 0, false
	}
	return f.estimate(ctx)
}

// holdsFractions reports whether package exact takes the ring's elements.
func holdsFractions[E any](ring domain.Ring[E]) bool {
	_, ok := parts.Of(ring)
	return ok
}

// isRational reports whether it also returns them without rounding.
func isRational[E any](ring domain.Ring[E]) bool {
	return ring.Properties().Accuracy == domain.Exact && holdsFractions(ring)
}

// Inverse returns A⁻¹: by [exact.Inverse] for exact rationals, and otherwise by [Solve].
// A singular A gets a [linear.SingularError], which matches [domain.ErrUndefined]. In a
// rounding domain it may instead get an inverse with no digits: see [Result.EstimateDigits].
func Inverse[E any](ctx context.Context, ring domain.Ring[E], a matrix.Matrix[E]) (Result[E], error) {
	if err := cmp.Or(matrix.CheckSquare(a), matrix.CheckDense(a)); err != nil {
		return Result[E]{}, err
	}
	if isRational(ring) {
		x, err := exact.Inverse(ctx, ring, a)
		return Result[E]{X: x, Kind: domain.ClaimExact, Method: "modular"}, err
	}
	n, _ := a.Dims()
	result, err := Solve(ctx, ring, a, matrix.Identity(n, ring.Zero(), ring.One()))
	return result, linear.RestateForInverse(n, err)
}

// Rank returns the rank, over a ring that passes [linear.CheckIntegral].
//
// In a real or complex rounding domain it is the exact rank of the entries as the
// domain holds them, which rounding may have made different from that of the data.
// In an enclosing domain it is that of every matrix enclosed, or else the error
// matches [domain.ErrUndecidable].
func Rank[E any](ctx context.Context, ring domain.Ring[E], a matrix.Matrix[E]) (f Finding[int], err error) {
	f.Kind, f.Method = ring.Properties().Accuracy.Claim(), "modular"
	if holdsFractions(ring) {
		f.Value, err = exact.Rank(ctx, ring, a)
		return f, err
	}
	var form echelon[E]
	if form, f.Method, err = reduce(ctx, ring, a); err == nil {
		f.Value = form.Rank()
	}
	return f, err
}

// Nullspace returns a basis of the solutions of AX = 0 in the columns of X, under the
// rules of [Rank]. In a field each has 1 for its own free variable and 0 for the
// others. Elsewhere it is scaled as by [linear.Echelon.Nullspace].
func Nullspace[E any](ctx context.Context, ring domain.Ring[E], a matrix.Matrix[E]) (r Result[E], err error) {
	r.Kind, r.Method = ring.Properties().Accuracy.Claim(), "modular"
	var form echelon[E]
	if holdsFractions(ring) {
		r.X, err = exact.Nullspace(ctx, ring, a)
	} else if form, r.Method, err = reduce(ctx, ring, a); err == nil {
		r.X, err = form.Nullspace(ctx)
	}
	r.Nullity = r.X.Cols()
	return r, err
}

// An echelon is what an elimination leaves of a matrix.
type echelon[E any] interface {
	Rank() int
	Nullspace(context.Context) (matrix.Dense[E], error)
}

func reduce[E any](ctx context.Context, ring domain.Ring[E], a matrix.Matrix[E]) (form echelon[E], method string, err error) {
	if err := linear.CheckIntegral(ring); err != nil {
		return nil, "", err
	}
	if domain.Has(ring, domain.AbilityField) {
		form, err = linear.BlockedLU(ctx, ring, a)
		return form, "blocked-lu", err
	}
	form, err = linear.FractionFree(ctx, ring, a)
	return form, "bareiss", err
}

// CharPoly returns the coefficients of det(xI − A), from the constant term up, in any
// commutative ring. Exact rationals take [exact.CharPoly], floats and residues
// [linear.FusedHessenberg], and the others [linear.Berkowitz], which never divides.
func CharPoly[E any](ctx context.Context, ring domain.Ring[E], a matrix.Matrix[E]) (f Finding[[]E], err error) {
	accuracy := ring.Properties().Accuracy
	f.Kind = accuracy.Claim()
	if isRational(ring) {
		f.Method = "modular"
		f.Value, err = exact.CharPoly(ctx, ring, a)
		return f, err
	}
	// Quotients of functions grow, and those of enclosures lose digits.
	_, symbolic := domain.AsSymbolic(ring)
	n, _ := a.Dims()
	if holdsFractions(ring) || !symbolic && (accuracy == domain.Exact || n > berkowitzOrder) {
		f.Method = "hessenberg"
		if f.Value, err = linear.FusedHessenberg(ctx, ring, a); !needsNoDivision(err) {
			return f, err
		}
	}
	f.Method = "berkowitz"
	f.Value, err = linear.Berkowitz(ctx, ring, a)
	return f, err
}

// Up to this order n⁴/4 steps take no more than seconds.
const berkowitzOrder = 100

// needsNoDivision reports whether a method failed where one that never divides would not.
func needsNoDivision(err error) bool {
	return errors.Is(err, domain.ErrNoQuotient) || errors.Is(err, domain.ErrUndecidable) || errors.Is(err, errors.ErrUnsupported)
}
