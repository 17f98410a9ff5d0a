// Package linear solves AX = B by elimination with pivoting, and finds determinants,
// ranks, nullspaces, characteristic polynomials and solutions of least squares.
//
// It uses no tolerance: a pivot is missing only if its whole column is exactly
// zero. It works in any field, and in any commutative ring for as long as it
// finds pivots that have an inverse.
package linear

import (
	"context"
	"slices"

	"github.com/uninum/uninum/algorithms/internal/block"
	"github.com/uninum/uninum/algorithms/internal/given"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
)

// Factors are the triangular factors of a matrix of any shape and rank. They
// solve for any number of right-hand sides, also from several goroutines.
type Factors[E any] struct {
	ring  domain.Ring[E]
	style block.Style
	// packed holds −L and U, so that each update is a sum, as in the Bellman equation.
	packed    matrix.Dense[E]
	pivots    block.Pivots
	triangles block.Triangles[E]
	divisors  *divisors[E]
	scaling   *scaling[E] // nil if A was not scaled
}

// Solution is one solution of AX = B.
type Solution[E any] struct {
	// X is the solution whose free variables are zero.
	X matrix.Dense[E]
	// Nullity is the number of free variables, 0 if X is the only solution. In a
	// rounding domain it is that of the rounded computation.
	Nullity int
}

// LU is textbook Gaussian elimination with partial pivoting. The pivot is the
// first that the domain's [domain.Pivoter] likes best, or else the first nonzero.
func LU[E any](ctx context.Context, ring domain.Ring[E], a matrix.Matrix[E]) (*Factors[E], error) {
	return factor(ctx, ring, block.Textbook, a)
}

// BlockedLU is [LU] with its steps gathered into large products. In floating
// point it first scales rows and columns by powers of the radix, so that their
// units neither mislead the pivoting nor cause overflow. If A is wide and the
// domain rounds, it pivots over columns too.
func BlockedLU[E any](ctx context.Context, ring domain.Ring[E], a matrix.Matrix[E]) (*Factors[E], error) {
	return factor(ctx, ring, block.Tuned, a)
}

func factor[E any](ctx context.Context, ring domain.Ring[E], style block.Style, a matrix.Matrix[E]) (*Factors[E], error) {
	divider, ok := domain.AsDivider(ring)
	if !ok {
		return nil, domain.Lacks(ring, domain.AbilityDivider)
	}
	if err := matrix.CheckDense(a); err != nil {
		return nil, err
	}
	f := &Factors[E]{ring: ring, style: style}
	rows, cols := a.Dims()
	f.divisors = newDivisors(ring, divider, min(rows, cols))
	e := f.engine(ctx, "factoring", block.Steps(rows, min(rows, cols), cols)/3)
	f.packed = e.Dense(a)
	if err := e.Check(f.packed); err != nil {
		return nil, err
	}
	if scaler, ok := domain.AsScaler(ring); ok && style == block.Tuned {
		f.scaling = equilibrate(ctx, ring, scaler, f.packed)
	}
	order, err := f.chooseColumns(ctx)
	if err != nil {
		return nil, err
	}
	f.pivots, err = e.Eliminate(f.packed, f.rule(e))
	if err == nil {
		err = e.Check(f.packed)
	}
	if err != nil {
		return nil, err
	}
	for i := range order {
		f.pivots.Cols[i] = order[f.pivots.Cols[i]]
	}
	f.triangles = block.NewTriangles(ring, f.packed.View(0, f.Rank(), 0, f.Rank()))
	return f, nil
}

func (f *Factors[E]) rule(e *block.Engine[E]) block.Rule[E] {
	sweeper, sweeps := domain.AsSweeper(f.ring)
	sweeps = sweeps && f.style == block.Tuned
	rule := block.Rule[E]{Choose: chooser(f.ring), Multipliers: func(pivot E, below matrix.Dense[E]) error {
		step := len(f.divisors.values)
		err := f.divisors.add(pivot)
		if err == nil && sweeps {
			sweeper.DivideColumn(below, f.ring.Neg(pivot))
		} else if err == nil {
			e.Apply(below, func(x E) E { return f.divisors.negDivide(step, x) })
		}
		return err
	}}
	if sweeps {
		rule.Choose = sweeper.BestPivot
	}
	return rule
}

// chooseColumns brings the best columns of a wide matrix to the front, and returns
// their order, or nil. Taken as they come, the rounding error left in a dependent
// column would become a pivot.
func (f *Factors[E]) chooseColumns(ctx context.Context) ([]int, error) {
	rows, cols := f.packed.Dims()
	if rows >= cols || f.style == block.Textbook || f.ring.Properties().Accuracy == domain.Exact {
		return nil, nil
	}
	transposed, err := factor(ctx, f.ring, f.style, f.packed.Transposed())
	if err != nil {
		return nil, err
	}
	order, given := transposed.pivots.Rows, f.packed
	f.packed = matrix.Generate(rows, cols, func(i, j int) E { return given.At(i, order[j]) })
	return order, nil
}

func (f *Factors[E]) engine(ctx context.Context, stage string, steps float64) *block.Engine[E] {
	var s domain.Semiring[E] = f.ring
	if f.style == block.Textbook && f.ring.Properties().Accuracy != domain.Exact {
		s = subtracting[E]{f.ring}
	}
	return block.New(ctx, s, f.style, stage, steps)
}

// subtracting rounds (−l)·u as −(l·u), so that adding it is the textbook's
// c − l·u in the directed rounding modes too.
type subtracting[E any] struct{ domain.Ring[E] }

func (s subtracting[E]) Mul(a, b E) E { return s.Neg(s.Ring.Mul(s.Neg(a), b)) }

func (s subtracting[E]) Check(a E) error { return domain.Check(s.Ring, a) }

func chooser[E any](s domain.Semiring[E]) func(column matrix.Dense[E]) int {
	pivoter, compares := domain.AsPivoter(s)
	return func(column matrix.Dense[E]) int {
		best := -1
		data, stride := column.Raw()
		for i := range column.Rows() {
			switch x := data[i*stride]; {
			case s.IsZero(x):
			case !compares:
				return i
			case best < 0 || pivoter.BetterPivot(x, data[best*stride]):
				best = i
			}
		}
		return best
	}
}

// Rank returns the number of pivots.
func (f *Factors[E]) Rank() int { return f.pivots.Rank }

// Pivots returns the row and the column of A in which each pivot was found.
func (f *Factors[E]) Pivots() (rows, cols []int) {
	return slices.Clone(f.pivots.Rows[:f.Rank()]), slices.Clone(f.pivots.Cols[:f.Rank()])
}

// Solve returns a solution of AX = B. If the equations contradict each other the
// error matches [domain.ErrNoSolution] in an exact domain, and elsewhere
// [domain.ErrUndecidable], since rounding may be the cause.
func (f *Factors[E]) Solve(ctx context.Context, b matrix.Matrix[E]) (Solution[E], error) {
	rows, cols := f.packed.Dims()
	if err := given.RightSide(rows, b); err != nil {
		return Solution[E]{}, err
	}
	right := matrix.ToDense(b, f.ring.Zero())
	rank, sides := f.Rank(), right.Cols()
	e := f.engine(ctx, "substituting", block.Steps(rows, rank, sides))
	if err := e.Check(right); err != nil {
		return Solution[E]{}, err
	}
	unscale := f.scaling.apply(right)
	y := matrix.New[E](rows, sides)
	for i, original := range f.pivots.Rows {
		copy(y.Row(i), right.Row(original))
	}

	top, rest := y.View(0, rank, 0, sides), y.View(rank, rows, 0, sides)
	e.Forward(f.triangles, top, nil)
	e.MulAdd(rest, f.packed.View(rank, rows, 0, rank), top)
	if err := checkConsistent(ctx, f.ring, rest, f.pivots.Rows[rank:], rank); err != nil {
		return Solution[E]{}, err
	}
	f.backward(e, top)

	x := matrix.Filled(cols, sides, f.ring.Zero())
	for i, variable := range f.pivots.Cols[:rank] {
		for j, value := range top.Row(i) {
			x.Set(variable, j, f.ring.Neg(value))
		}
	}
	unscale(x)
	if err := e.Check(x); err != nil {
		return Solution[E]{}, err
	}
	return Solution[E]{x, cols - rank}, nil
}

// backward replaces Y by −U⁻¹Y.
func (f *Factors[E]) backward(e *block.Engine[E], y matrix.Dense[E]) {
	e.Backward(f.triangles, y, func(i int, row []E) {
		for j, x := range row {
			row[j] = f.divisors.negDivide(i, x)
		}
	})
}
