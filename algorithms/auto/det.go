package auto

import (
	"context"
	"errors"
	"math/big"

	"github.com/uninum/uninum/algorithms/exact"
	"github.com/uninum/uninum/algorithms/internal/parts"
	"github.com/uninum/uninum/algorithms/linear"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/matrix"
)

// Det returns the determinant, in any commutative ring. Exact rationals take
// [exact.Det], exact polynomials [linear.FractionFree], and fields and residues LU,
// which for real intervals is preconditioned. Where a pivot has no inverse or may be
// zero, and for other rings, it is [linear.BerkowitzDet].
func Det[E any](ctx context.Context, ring domain.Ring[E], a matrix.Matrix[E]) (f Finding[E], err error) {
	if err := matrix.CheckSquare(a); err != nil {
		return f, err
	}
	p, isField := ring.Properties(), domain.Has(ring, domain.AbilityField)
	f.Kind = p.Accuracy.Claim()
	switch {
	case isRational(ring):
		f.Method = "modular"
		f.Value, err = exact.Det(ctx, ring, a)
		return f, err
	case !isField && p.Accuracy == domain.Exact && linear.CheckIntegral(ring) == nil:
		var form *linear.Echelon[E]
		f.Method = "bareiss"
		if form, err = linear.FractionFree(ctx, ring, a); err == nil {
			f.Value, err = form.Det()
		}
		if !needsNoDivision(err) {
			return f, err
		}
	case isField || p.Accuracy == domain.Exact && p.Commutative:
		if value, ok := preconditionedDet(ctx, ring, a); ok {
			f.Value, f.Method = value, "preconditioned-lu"
			return f, nil
		}
		// So many steps would leave nothing of an interval.
		n, _ := a.Dims()
		if f, err = detByLU(ctx, ring, a); !needsNoDivision(err) || n > berkowitzOrder && domain.Has(ring, domain.AbilityComposite) {
			return f, err
		}
	}
	f.Method = "berkowitz"
	f.Value, err = linear.BerkowitzDet(ctx, ring, a)
	return f, err
}

func detByLU[E any](ctx context.Context, ring domain.Ring[E], a matrix.Matrix[E]) (f Finding[E], err error) {
	var factors interface {
		Det() (E, error)
		Solve(context.Context, matrix.Matrix[E]) (linear.Solution[E], error)
	}
	n, _ := a.Dims()
	f.Kind, f.Method, err = ring.Properties().Accuracy.Claim(), "sparse-lu", linear.ErrSingular
	if sparse, ok := a.(matrix.Sparse[E]); ok && n > smallOrder {
		if plan, failed := linear.Analyse(ctx, sparse); failed == nil && 2*plan.Work+4*float64(plan.Fill) < denseCost(ring, a, 0) {
			if factors, err = linear.SparseLUWith(ctx, ring, sparse, plan); errors.Is(err, linear.ErrSingular) {
				f.Value, f.estimate = ring.Zero(), noDigits(ring)
				return f, nil
			}
		}
	}
	if errors.Is(err, linear.ErrSingular) {
		f.Method = "blocked-lu"
		factors, err = linear.BlockedLU(ctx, ring, a)
	}
	if err != nil {
		return f, err
	}
	if f.Value, err = factors.Det(); err != nil || ring.IsZero(f.Value) {
		f.estimate = noDigits(ring)
		return f, err
	}
	f.estimate = func(ctx context.Context) (float64, bool) {
		if f.Kind != domain.ClaimRounded {
			return 0, false
		}
		solution, err := factors.Solve(ctx, matrix.Filled(n, 1, ring.One()))
		if err != nil {
			return 0, false
		}
		return linear.EstimateDigits(ctx, ring, a, nil, solution.X, factors.Solve)
	}
	return f, nil
}

// noDigits is the estimate for a zero that rounding may have made.
func noDigits[E any](ring domain.Ring[E]) func(context.Context) (float64, bool) {
	return func(context.Context) (float64, bool) { return 0, ring.Properties().Accuracy == domain.Rounded }
}

// preconditionedDet encloses det A as det M·det M⁻¹A, for real intervals with the lower
// bounds M. The first factor is exact, and the second is of a matrix near I, in which
// elimination does not widen intervals exponentially.
func preconditionedDet[E any](ctx context.Context, ring domain.Ring[E], a matrix.Matrix[E]) (det E, ok bool) {
	thin := true
	numbers, ok := parts.OfIntervals(ring, func(lo, hi rational.Rat) rational.Rat {
		thin = thin && rational.Field().Equal(lo, hi)
		return lo
	})
	if !ok || numbers.Width() != 1 || ring.Properties().Accuracy != domain.Enclosing {
		return det, false
	}
	bounds, err := numbers.Columns(a)
	if err != nil {
		return det, false
	}
	value, err := exact.Det(ctx, rational.Field(), bounds)
	if err == nil {
		det, err = numbers.Join(value, rational.Rat{}, new(big.Rat))
	}
	if err != nil || thin || value.Sign() == 0 {
		return det, err == nil && thin
	}
	points, err := numbers.Gather(bounds)
	if err != nil {
		return det, false
	}
	nearIdentity, err := Solve(ctx, ring, points, a)
	if err != nil {
		return det, false
	}
	rest, err := detByLU(ctx, ring, nearIdentity.X)
	if err != nil {
		return det, false
	}
	det = ring.Mul(det, rest.Value)
	return det, domain.Check(ring, det) == nil
}
