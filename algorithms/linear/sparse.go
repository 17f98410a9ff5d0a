package linear

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/uninum/uninum/algorithms/internal/block"
	"github.com/uninum/uninum/algorithms/internal/given"
	"github.com/uninum/uninum/algorithms/internal/sparse"
	"github.com/uninum/uninum/algorithms/progress"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/internal/kernel/parallel"
	"github.com/uninum/uninum/matrix"
)

// ErrSingular means that elimination left a row of zeros, in a rounding domain
// perhaps by rounding. It matches [domain.ErrUndefined].
var ErrSingular = fmt.Errorf("%w: the matrix is singular in this arithmetic", domain.ErrUndefined)

// Analysis is an order in which to eliminate a sparse matrix, with what it costs if
// the pivots are diagonal. The costs are exact for a symmetric pattern in which
// nothing cancels, and otherwise upper bounds. Other pivots may cost more.
type Analysis struct {
	// Order[k] is the row eliminated k-th.
	Order []int32
	// Fill is the number of entries of the factors.
	Fill int
	// Work is the number of multiply-adds.
	Work float64
}

// Analyse finds an order that keeps the factors of a square matrix sparse, by
// approximate minimum degree on the pattern of A + Aᵀ. It serves for every matrix
// with that pattern, in any domain.
func Analyse[E any](ctx context.Context, a matrix.Sparse[E]) (Analysis, error) {
	plan, err := sparse.Analyse(ctx, a)
	return Analysis(plan), err
}

// SparseFactors are the triangular factors of a sparse regular matrix. They solve
// for any number of right-hand sides, also from several goroutines.
type SparseFactors[E any] struct {
	ring      domain.Ring[E]
	triangles *sparse.Factors[E] // −L and U
	divisors  *divisors[E]
	scaling   *scaling[E] // nil if A was not scaled
	entries   int         // of the triangles
}

// SparseLU factors a square matrix without making it dense, in the order that
// [Analyse] finds.
//
// Each row's pivot is the entry that the domain's [domain.Pivoter] likes best, with
// ties going to the diagonal, and in an exact field the first nonzero. In floating
// point A is scaled as by [BlockedLU], and a diagonal entry within a factor of 8 of
// the best (10 in decimal) is kept, unless such pivots make the entries grow.
//
// A row without a pivot is a [domain.PivotError] that matches [ErrSingular]: [BlockedLU]
// takes any rank. Factors of more than [limit.Entries] entries are [matrix.ErrTooLarge].
func SparseLU[E any](ctx context.Context, ring domain.Ring[E], a matrix.Sparse[E]) (*SparseFactors[E], error) {
	analysis, err := Analyse(ctx, a)
	if err != nil {
		return nil, err
	}
	return SparseLUWith(ctx, ring, a, analysis)
}

// SparseLUWith is [SparseLU] with an analysis already made. Any order of the rows is valid.
func SparseLUWith[E any](ctx context.Context, ring domain.Ring[E], a matrix.Sparse[E], analysis Analysis) (*SparseFactors[E], error) {
	divider, ok := domain.AsDivider(ring)
	if !ok {
		return nil, domain.Lacks(ring, domain.AbilityDivider)
	}
	if err := cmp.Or(matrix.CheckSquare(a), block.New(ctx, ring, block.Textbook, "", 0).Check(a)); err != nil {
		return nil, err
	}
	f := &SparseFactors[E]{ring: ring}
	if scaler, ok := domain.AsScaler(ring); ok {
		f.scaling = equilibrateSparse(ring, scaler, a)
	}
	eliminate := func(lenient bool) (err error) {
		f.divisors = newDivisors(ring, divider, len(analysis.Order))
		rule := f.rule()
		if lenient {
			rule = f.favourDiagonal(rule, a, analysis.Order)
		}
		f.triangles, err = sparse.Eliminate(ctx, ring, a, sparse.Plan(analysis), rule)
		return err
	}
	err := eliminate(f.scaling != nil)
	if f.scaling != nil && (errors.Is(err, errGrowth) || errors.Is(err, domain.ErrOverflow)) {
		err = eliminate(false)
	}
	if err != nil {
		return nil, err
	}
	for k := range analysis.Order {
		lower, _ := f.triangles.Lower(k)
		upper, _ := f.triangles.Upper(k)
		f.entries += len(lower) + 1 + len(upper)
	}
	return f, nil
}

// Solve returns the solution of AX = B, with a multiply-add for each entry of the
// factors and column of B.
func (f *SparseFactors[E]) Solve(ctx context.Context, b matrix.Matrix[E]) (Solution[E], error) {
	n := len(f.triangles.Rows)
	if err := given.RightSide(n, b); err != nil {
		return Solution[E]{}, err
	}
	e := block.New(ctx, f.ring, block.Textbook, "", 0)
	x := e.Dense(b)
	if err := e.Check(x); err != nil {
		return Solution[E]{}, err
	}
	unscale := f.scaling.apply(x)
	meter := progress.Start(ctx, "substituting", 2*float64(n)*float64(x.Cols()))
	parallel.For(ctx, x.Cols(), f.entries*block.ScalarNanos/4, func(lo, hi int) {
		s := substitution[E]{SparseFactors: f, y: make([]E, n)}
		s.dotter, _ = domain.AsDotter(f.ring)
		for side := lo; side < hi; side++ {
			s.solve(ctx, meter, x.View(0, n, side, side+1))
		}
	})
	unscale(x)
	if err := e.Check(x); err != nil {
		return Solution[E]{}, err
	}
	return Solution[E]{X: x}, nil
}

// A substitution is one goroutine's scratch space for solving.
type substitution[E any] struct {
	*SparseFactors[E]
	dotter   domain.Dotter[E] // nil if the ring has none
	y        []E              // each step's value, in the place of its pivot's column
	gathered []E
}

// solve replaces one column of B by that of X, or leaves it alone if ctx ends.
func (s *substitution[E]) solve(ctx context.Context, meter *progress.Meter, column matrix.Dense[E]) {
	const stepsPerPoll = 64
	t := s.triangles
	n := len(t.Rows)
	data, stride := column.Raw()
	for step := range 2 * n {
		if step%stepsPerPoll == 0 {
			if ctx.Err() != nil {
				return
			}
			meter.Add(float64(min(stepsPerPoll, 2*n-step)))
		}
		if step < n {
			columns, values := t.Lower(step)
			s.y[t.Cols[step]] = s.dot(data[int(t.Rows[step])*stride], columns, values)
			continue
		}
		// The way back leaves −X, since U is not negated.
		k := 2*n - 1 - step
		columns, values := t.Upper(k)
		s.y[t.Cols[k]] = s.divisors.negDivide(k, s.dot(s.y[t.Cols[k]], columns, values))
	}
	for j, y := range s.y {
		data[j*stride] = s.ring.Neg(y)
	}
}

// dot returns sum plus the product of a sparse row with y.
func (s *substitution[E]) dot(sum E, columns []int32, values []E) E {
	const shortestForKernel = 4
	if s.dotter == nil || len(columns) < shortestForKernel {
		for k, j := range columns {
			sum = s.ring.Add(sum, s.ring.Mul(values[k], s.y[j]))
		}
		return sum
	}
	gathered := s.gathered[:0]
	for _, j := range columns {
		gathered = append(gathered, s.y[j])
	}
	s.gathered = gathered
	return s.dotter.Dot(sum, values, gathered)
}
