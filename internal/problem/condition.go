package problem

import (
	"context"

	"github.com/uninum/uninum/algorithms/auto"
	"github.com/uninum/uninum/algorithms/linear"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

// cheapToFactor reports whether a check may factor a matrix of that order.
func cheapToFactor[E any](ring domain.Ring[E], n int) bool {
	const maxWithKernel, maxWithout = 2000, 200
	_, tuned := domain.AsMultiplier(ring)
	return n <= maxWithout || tuned && n <= maxWithKernel
}

// estimateByLU serves the methods that leave no factors, as long as making some is cheap.
func estimateByLU[E any](ring domain.Ring[E], x matrix.Dense[E], system func() (a, b matrix.Matrix[E], err error)) func(context.Context) (float64, bool) {
	if ring.Properties().Accuracy != domain.Rounded || !cheapToFactor(ring, x.Rows()) {
		return nil
	}
	return func(ctx context.Context) (float64, bool) {
		a, b, err := system()
		if err != nil || matrix.CheckSquare(a) != nil {
			return 0, false
		}
		factors, err := linear.BlockedLU(ctx, ring, a)
		if err != nil || factors.Rank() < x.Rows() {
			return 0, err == nil
		}
		return linear.EstimateDigits(ctx, ring, a, b, x, factors.Solve)
	}
}

// estimateFixedPoint is [estimateByLU] for (I − A)X = B, if the semiring has the + and × of a ring.
func estimateFixedPoint[E any](q equation[E], name string, x matrix.Dense[E]) func(context.Context) (float64, bool) {
	var ring domain.Ring[E]
	if over, ok := semiring.AsLinear(q.s); ok {
		ring = over.Ring()
	} else if numeric, ok := semiring.AsNumeric(q.s); ok && name == nonnegative {
		ring, _ = domain.AsRing(numeric.Numbers())
	}
	if ring == nil {
		return nil
	}
	return estimateByLU(ring, x, func() (_, _ matrix.Matrix[E], _ error) {
		a, identity := matrix.ToDense(q.a, ring.Zero()), matrix.Identity(x.Rows(), ring.Zero(), ring.One())
		difference := matrix.Generate(x.Rows(), x.Rows(), func(i, j int) E { return ring.Sub(identity.At(i, j), a.At(i, j)) })
		if q.b == nil {
			return difference, identity, nil
		}
		return difference, q.b, nil
	})
}

// estimateDet serves the named methods, which are as sensitive as the one that auto takes.
func estimateDet[E any](ring domain.Ring[E], a matrix.Matrix[E]) func(context.Context) (float64, bool) {
	if n, _ := a.Dims(); ring.Properties().Accuracy != domain.Rounded || !cheapToFactor(ring, n) {
		return nil
	}
	return func(ctx context.Context) (float64, bool) {
		found, err := auto.Det(ctx, ring, a)
		if err != nil {
			return 0, false
		}
		return found.EstimateDigits(ctx)
	}
}

// nullityOf returns that of a square A in an exact ring, or 0 if it is not found cheaply.
func nullityOf[E any](ctx context.Context, ring domain.Ring[E], r Request, n int) int {
	if ring.Properties().Accuracy != domain.Exact || !cheapToFactor(ring, n) {
		return 0
	}
	a, _, err := load(ring, r, r.A.RowLabels())
	if err != nil {
		return 0
	}
	rank, err := auto.Rank(ctx, ring, a)
	if err != nil {
		return 0
	}
	return n - rank.Value
}
