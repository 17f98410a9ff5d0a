package auto

import (
	"context"
	"errors"
	"math"
	"math/big"
	"unsafe"

	"github.com/uninum/uninum/algorithms/bellman"
	"github.com/uninum/uninum/algorithms/linear"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

// Costs are in scalar multiply-adds. A product kernel does about this many in the time of one.
const (
	kernelGain = 100
	packedGain = 3000 // on truth values, which it packs into bits
	rowGain    = 16   // on a single row
)

// denseCost returns that of blocked elimination, which is infinite if A cannot be copied.
func denseCost[E any](s domain.Semiring[E], a matrix.Matrix[E], sides int) float64 {
	if matrix.CheckDense(a) != nil {
		return math.Inf(1)
	}
	rows, _ := a.Dims()
	n, gain := float64(rows), 1.0
	if domain.Has(s, domain.AbilityMultiplier) {
		if gain = kernelGain; unsafe.Sizeof(s.Zero()) == 1 {
			gain = packedGain
		}
	}
	return n*n + n*n*min(n, n/3+float64(sides))/gain
}

// byCheapest solves X = AX ⊕ B without pivoting, and names the method.
func byCheapest[E any](ctx context.Context, s semiring.Closed[E], a, b matrix.Matrix[E]) (x matrix.Dense[E], method string, err error) {
	factored := func(f *bellman.Factors[E], err error) (matrix.Dense[E], error) {
		if err != nil {
			return x, err
		}
		return f.Solve(ctx, b)
	}
	method, spareSweeps := choose(ctx, s, a, b)
	// In a positive semiring a fixed point reached from zero is the least solution, and
	// where paths are ranked one comes soon.
	const fewestSweeps = 30
	if p := s.Properties(); p.Positive && !p.Selective && spareSweeps >= fewestSweeps && !sumsAllPaths(s) {
		result, err := bellman.GaussSeidel(ctx, s, a, b, bellman.Iteration[E]{Tolerance: new(big.Rat), MaxSteps: spareSweeps})
		if err == nil && result.Fixed {
			return result.X, "gauss-seidel", nil
		}
	}
	switch method {
	case "triangular":
		x, err = bellman.Triangular(ctx, s, a, b)
	case "tridiagonal", "band":
		x, err = factored(bellman.BandLDM(ctx, s, a))
	case "dijkstra":
		x, err = bellman.Dijkstra(ctx, s, a, b)
	case "ford":
		x, err = bellman.Ford(ctx, s, a, b)
	case "levinson":
		var result bellman.Recursion[E]
		result, err = bellman.Levinson(ctx, s, a, b, bellman.WithoutInverses)
		x = result.X
	case "sparse-ldm":
		x, err = factored(bellman.SparseLDM(ctx, s, a))
	case "symmetric":
		if x, err = factored(bellman.SymmetricLDM(ctx, s, a)); !errors.Is(err, matrix.ErrStructure) {
			break
		}
		fallthrough
	case "blocked-ldm":
		method = "blocked-ldm"
		x, err = factored(bellman.BlockedLDM(ctx, s, a))
	default:
		x, err = bellman.BlockedClosure(ctx, s, a, nil)
	}
	return x, method, err
}

// sumsAllPaths reports whether every longer path still counts, so that an iteration never settles.
func sumsAllPaths[E any](s semiring.Closed[E]) bool {
	_, err := s.Star(s.One())
	_, numeric := semiring.AsNumeric(s)
	return !s.Properties().Idempotent && (numeric || err != nil)
}

// choose also returns how many sweeps over A cost a quarter of that method.
func choose[E any](ctx context.Context, s semiring.Closed[E], a, b matrix.Matrix[E]) (method string, spareSweeps int) {
	rows, _ := a.Dims()
	sides, method := rows, "blocked-closure"
	if b != nil {
		_, sides = b.Dims()
		method = "blocked-ldm"
	}
	n, k, p, least := float64(rows), float64(sides), s.Properties(), denseCost(s, a, sides)
	consider := func(name string, cost float64) {
		if cost < least {
			method, least = name, cost
		}
	}
	if n*n*(1.5+k) < least && p.Commutative && rows > 3 && !isSparse(a) && bellman.IsToeplitz(s, a) {
		if consider("levinson", n*n*(1.5+k)); matrix.CheckDense(a) != nil {
			return method, 0
		}
	}
	// No method below can win on more entries than this.
	m, improves := census(s, a, least/max(k, 1))
	if m*k < least {
		widths := bellman.Bandwidths(s, a)
		lower, upper := float64(widths.Lower), float64(widths.Upper)
		switch band := n * (lower*upper + (lower+upper)*k); {
		case lower*upper == 0:
			consider("triangular", m*k)
		case lower*upper == 1:
			consider("tridiagonal", band)
		case matrix.CheckRoom(rows, widths.Lower+1+widths.Upper) == nil:
			consider("band", band)
		}
	}
	switch {
	case p.Selective && improves:
		consider("ford", 4*k*(m+10*n))
	case p.Selective:
		consider("dijkstra", k*(m+10*n))
	case m*(k+10) < least:
		if plan, err := linear.Analyse(ctx, matrix.ToSparse(a, s.IsZero)); err == nil {
			consider("sparse-ldm", 2*plan.Work+float64(plan.Fill)*(k+4))
		}
	}
	// With many columns, sparse factors and a kernel on whole rows outrun a search for each.
	const orderingCost = 100
	if p.Selective && domain.Has(s, domain.AbilityMultiplier) && orderingCost*(m+n)+m*k/rowGain+n*k < least {
		if plan, err := linear.Analyse(ctx, matrix.ToSparse(a, s.IsZero)); err == nil {
			consider("sparse-ldm", 2*plan.Work+float64(plan.Fill)*(k/rowGain+20)+n*k)
		}
	}
	if p.Commutative && b != nil && !domain.Has(s, domain.AbilityMultiplier) && method == "blocked-ldm" {
		method = "symmetric"
	}
	if sweep := (m + n) * k; sweep > 0 && !math.IsInf(m, 1) {
		spareSweeps = int(min(least/sweep/4, 4*n))
	}
	return method, spareSweeps
}

func isSparse[E any](a matrix.Matrix[E]) bool {
	_, sparse := a.(matrix.Sparse[E])
	return sparse
}

// census counts the nonzero entries, or returns +∞ once they pass most. In a
// selective semiring it also reports whether one is better than 1.
func census[E any](s domain.Semiring[E], a matrix.Matrix[E], most float64) (count float64, improves bool) {
	rank, one := semiring.Ranking(s), s.One()
	visit := func(_ int, x E) bool {
		if !s.IsZero(x) {
			count, improves = count+1, improves || rank != nil && rank(x, one) == domain.Greater
		}
		return true
	}
	rows, _ := a.Dims()
	for i := range rows {
		if matrix.VisitRow(a, i, visit); count > most {
			return math.Inf(1), improves
		}
	}
	return count, improves
}
