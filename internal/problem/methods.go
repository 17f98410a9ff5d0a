package problem

import (
	"context"
	"strings"

	"github.com/uninum/uninum/algorithms/auto"
	"github.com/uninum/uninum/algorithms/bellman"
	"github.com/uninum/uninum/algorithms/linear"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/internal/names"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

// An equation is X = AX ⊕ B in a semiring. A nil B stands for the identity.
type equation[E any] struct {
	s         semiring.Closed[E]
	a, b      matrix.Matrix[E]
	iteration bellman.Iteration[E]
}

type (
	solver[E any]   func(ctx context.Context, q equation[E]) (outcome[E], error)
	factorer[E any] func(ctx context.Context, s semiring.Closed[E], a matrix.Matrix[E]) (*bellman.Factors[E], error)
)

type bellmanMethod[E any] struct {
	names.Item
	// keep is the structure that it needs of a Bellman form.
	keep linear.Keep
	run  solver[E]
	// factor is nil unless the method is an LDM decomposition.
	factor factorer[E]
}

const (
	anySquare   = "a square A"
	isSymmetric = "a symmetric A, and a commutative ⊙"
	isToeplitz  = "a symmetric Toeplitz A, and a commutative ⊙"
	// needsSelection marks the methods that a field cannot use.
	needsSelection = "a ⊕ that picks the better term"
)

// bellmanMethods begins with auto.
func bellmanMethods[E any]() []bellmanMethod[E] {
	plain := func(name, summary, needs string, run solver[E]) bellmanMethod[E] {
		return bellmanMethod[E]{Item: names.New(name, summary, needs), run: run}
	}
	ldm := func(name, summary, needs string, keep linear.Keep, factor factorer[E]) bellmanMethod[E] {
		return bellmanMethod[E]{names.New(name, summary, needs), keep, factor.solve, factor}
	}
	toeplitz := func(name, summary string, method recursion[E], variant bellman.Variant) bellmanMethod[E] {
		return bellmanMethod[E]{Item: names.New(name, summary, isToeplitz), keep: linear.KeepToeplitz,
			run: func(ctx context.Context, q equation[E]) (outcome[E], error) {
				result, err := method(ctx, q.s, q.a, q.b, variant)
				return outcome[E]{x: result.X, reflection: append([]E{}, result.Reflection...)}, err
			}}
	}
	return []bellmanMethod[E]{
		plain(DefaultMethod, "the cheapest for A's structure and the semiring; pivots in plus-times", anySquare, byAuto[E]),
		plain("escalator", "bordering, from each leading block to the next", anySquare, direct[E](bellman.Escalator[E]).solve),
		plain("gauss-jordan", "Gauss-Jordan elimination (Floyd-Warshall)", anySquare, direct[E](bellman.GaussJordan[E]).solve),
		plain("yershov", "refilling, one row of A at a time", anySquare, direct[E](bellman.Yershov[E]).solve),
		plain("rote", "a systolic array, simulated tick by tick", anySquare, byRote[E]),
		ldm("ldm", "LDM decomposition by outer products", anySquare, linear.KeepZeros, bellman.LDM[E]),
		ldm("ldm-column", "the same, column by column", anySquare, linear.KeepZeros, bellman.LDMByColumns[E]),
		ldm("symmetric", "LDM on one triangle", isSymmetric, linear.KeepSymmetry, bellman.SymmetricLDM[E]),
		ldm("symmetric-column", "the same, column by column, with inverses", isSymmetric, linear.KeepSymmetry, bellman.SymmetricLDMByColumns[E]),
		{names.New("cholesky", "A* = (G*)ᵀ G* for G = D ⊕ L", "a symmetric A, and an idempotent commutative semiring"), linear.KeepSymmetry, byCholesky[E], choleskyFactors[E]},
		ldm("band", "LDM inside the band of A", anySquare, linear.KeepZeros, bellman.BandLDM[E]),
		ldm("hessenberg", "the same, with one diagonal on one side", "a Hessenberg A", linear.KeepZeros, bellman.HessenbergLDM[E]),
		ldm("tridiagonal", "the same, with one on each side", "a tridiagonal A", linear.KeepZeros, bellman.TridiagonalLDM[E]),
		ldm("sparse-ldm", "LDM in an order that keeps the factors sparse", anySquare, linear.KeepZeros, bellman.SparseLDM[E]),
		plain("triangular", "forward or back substitution", "a triangular A", direct[E](bellman.Triangular[E]).solve),
		toeplitz("durbin", "Durbin's recursion, made for the Yule-Walker problem", bellman.Durbin[E], bellman.WithoutInverses),
		toeplitz("durbin-inverse", "the same, with inverses", bellman.Durbin[E], bellman.WithInverses),
		toeplitz("levinson", "Levinson's recursion", bellman.Levinson[E], bellman.WithoutInverses),
		toeplitz("levinson-inverse", "the same, with inverses", bellman.Levinson[E], bellman.WithInverses),
		plain("jacobi", "the iteration X ← AX ⊕ B", anySquare, iteration[E](bellman.Jacobi[E]).solve),
		plain("gauss-seidel", "the same, with each row using the new ones above it", anySquare, iteration[E](bellman.GaussSeidel[E]).solve),
		plain("dijkstra", "settles the best node first; no edge may improve a path", needsSelection, direct[E](bellman.Dijkstra[E]).solve),
		plain("ford", "passes on improvements until there are none", needsSelection, direct[E](bellman.Ford[E]).solve),
	}
}

type (
	direct[E any]    func(context.Context, semiring.Closed[E], matrix.Matrix[E], matrix.Matrix[E]) (matrix.Dense[E], error)
	recursion[E any] func(context.Context, semiring.Closed[E], matrix.Matrix[E], matrix.Matrix[E], bellman.Variant) (bellman.Recursion[E], error)
	iteration[E any] func(context.Context, semiring.Closed[E], matrix.Matrix[E], matrix.Matrix[E], bellman.Iteration[E]) (bellman.Iterate[E], error)
)

func (method direct[E]) solve(ctx context.Context, q equation[E]) (outcome[E], error) {
	x, err := method(ctx, q.s, q.a, q.b)
	return outcome[E]{x: x}, err
}

func (method iteration[E]) solve(ctx context.Context, q equation[E]) (outcome[E], error) {
	result, err := method(ctx, q.s, q.a, q.b, q.iteration)
	o := outcome[E]{x: result.X, iterated: true, counts: []Count{{"steps", result.Steps}}}
	// A p-adic ball can map into itself without holding a solution.
	if q.s.Properties().Accuracy != domain.Rounded && (!result.Fixed || strings.Contains(q.s.String(), "padic:")) {
		o.kind = domain.ClaimEstimated
		if strings.Contains(q.s.String(), "interval/") {
			o.warning = "the iteration stopped short of a fixed point, so these intervals may miss the solution"
		}
	}
	if q.iteration.Start != nil && q.s.Properties().Positive {
		o.warning = "from a start other than zero, the solution that is reached need not be the least"
	}
	return o, err
}

func (factor factorer[E]) solve(ctx context.Context, q equation[E]) (o outcome[E], err error) {
	factors, err := factor(ctx, q.s, q.a)
	if err == nil {
		o.x, err = factors.Solve(ctx, q.b)
	}
	return o, err
}

func byAuto[E any](ctx context.Context, q equation[E]) (outcome[E], error) {
	result, err := auto.Bellman(ctx, q.s, q.a, q.b)
	return outcome[E]{x: result.X, method: result.Method, estimate: result.EstimateDigits}, err
}

func byRote[E any](ctx context.Context, q equation[E]) (outcome[E], error) {
	x, size, err := bellman.Rote(ctx, q.s, q.a, q.b)
	return outcome[E]{x: x, counts: []Count{{"cells", size.Cells}, {"ticks", size.Ticks}}}, err
}

func byCholesky[E any](ctx context.Context, q equation[E]) (o outcome[E], err error) {
	root, err := bellman.Cholesky(ctx, q.s, q.a)
	if err == nil {
		o.x, err = root.Solve(ctx, q.b)
	}
	return o, err
}

func choleskyFactors[E any](ctx context.Context, s semiring.Closed[E], a matrix.Matrix[E]) (*bellman.Factors[E], error) {
	root, err := bellman.Cholesky(ctx, s, a)
	return root.Factors, err
}

// timedIn is [timed] for a method that runs on an equation.
func timedIn[E any](ctx context.Context, q equation[E], r Request, run solver[E]) (Result, error) {
	return timed(q.s, r, func(s domain.Semiring[E]) (outcome[E], error) {
		q.s, _ = semiring.AsClosed(s)
		return run(ctx, q)
	})
}
