// Package quad integrates a function of one variable, in any arithmetic.
//
// Its methods only sample the function, so their errors are estimates, and a narrow
// peak can escape them. Package certify/integral proves digits.
package quad

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"math"

	"github.com/uninum/uninum/algorithms/budget"
	"github.com/uninum/uninum/algorithms/internal/calc"
	"github.com/uninum/uninum/algorithms/internal/given"
	"github.com/uninum/uninum/domain"
)

// Result is an integral.
type Result[E any] struct {
	Value E
	// Kind is estimated, or rounded for a fixed rule, which claims nothing.
	Kind domain.Claim
	// Log2Error is the binary logarithm of the estimated absolute error, and +∞ without an estimate.
	Log2Error float64
	// Degree is that of the polynomials on which the formula used is exact, or −1.
	Degree      int
	Evaluations int
}

// Rectangle returns ⊕ f(x) ⊙ measure(x) over the points, each of which stands for a cell
// of that measure. In the reals, with the cells' lengths, that is a Riemann sum. In max-plus,
// with the measure [domain.Semiring.One], it is the supremum of f on the points.
func Rectangle[X, E any](ctx context.Context, s domain.Semiring[E], f func(X) (E, error), points iter.Seq[X], measure func(X) E) (E, error) {
	if err := given.Check(f != nil && points != nil && measure != nil, "the function, the grid or the measure"); err != nil {
		return s.Zero(), err
	}
	total := s.Zero()
	for x := range points {
		y, err := f(x)
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return s.Zero(), err
		}
		total = s.Add(total, s.Mul(y, measure(x)))
	}
	return total, domain.Check(s, total)
}

// A sum is a value with the size of the sum of its terms' magnitudes, which rounding acts on.
type sum[E any] struct {
	value E
	size  float64
}

// An integration is one run of a method.
type integration[E any] struct {
	*calc.Calc[E]
	f          func(E) (E, error)
	goal, bits float64
	// asked means that the caller chose the tolerance.
	asked bool
}

func start[E any](ctx context.Context, d domain.Field[E], f func(E) (E, error), limits budget.Limits) *integration[E] {
	c := calc.New(ctx, d, limits)
	return &integration[E]{c, f, c.Goal(), c.Bits(), limits.Tolerance != nil}
}

func (in *integration[E]) empty() sum[E] { return sum[E]{in.Zero(), math.Inf(-1)} }

func (in *integration[E]) add(s sum[E], term E) sum[E] {
	return sum[E]{in.Add(s.value, term), calc.SumSize(s.size, in.Size(term))}
}

func (in *integration[E]) scale(s sum[E], by E) sum[E] {
	return sum[E]{in.Mul(s.value, by), s.size + in.Size(by)}
}

// threshold returns the size of an error that is small enough: the goal, or the noise of rounding.
func (in *integration[E]) threshold(s sum[E]) float64 {
	const noiseBits = 4
	if math.IsInf(in.bits, 1) && in.IsZero(s.value) {
		return s.size - in.goal
	}
	return max(in.Size(s.value)-in.goal, s.size-in.bits+noiseBits)
}

func (in *integration[E]) estimated(s sum[E], size float64, degree int) (Result[E], error) {
	value := in.Keep(s.value, nil)
	return Result[E]{value, domain.ClaimEstimated, max(size, s.size-in.bits), degree, in.Evaluations}, in.Err()
}

// checkLength keeps the denominators of an exact sum from growing for hours.
func (in *integration[E]) checkLength(x E) {
	const longest = 1 << 18
	if coordinates := domain.CoordinatesIn(in.Field); coordinates != nil && math.IsInf(in.bits, 1) {
		for _, c := range coordinates(x) {
			if c.Lo != nil && c.Lo.Denom().BitLen() > longest {
				in.NotConverged(fmt.Sprintf("the exact sum has grown past %d bits\ntry fewer steps, or a domain that rounds", longest))
			}
		}
	}
}
