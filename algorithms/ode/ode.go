// Package ode solves systems of ordinary differential equations in any field, and linear
// boundary problems of the second order.
//
// A method that chooses its steps holds the error of each to the tolerance, relative to each
// component. That says little about the error at the end, so it claims nothing: [Checked]
// estimates that error. Nothing here is certified.
package ode

import (
	"context"
	"math"
	"math/big"

	"github.com/uninum/uninum/algorithms/budget"
	"github.com/uninum/uninum/algorithms/internal/calc"
	"github.com/uninum/uninum/algorithms/internal/given"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/series"
)

// The greatest orders that can be asked for.
const (
	MaxOrder      = 1 << 12
	MaxAdamsOrder = 100
)

// Problem is y′ = f(t, y) with y(From) = Start, on the straight line from there to To.
type Problem[E any] struct {
	// Slope is f. It must not change y, and must return a new slice.
	Slope func(t E, y []E) ([]E, error)
	// Series, which only [Taylor] must have, is each component of f as a function of t, y₁, y₂….
	Series []series.Func[E]
	// Landmarks, which are optional, keep steps from passing over kinks and pulses.
	Landmarks []Landmark[E]
	// Stops, which are optional too, are ascending shares of the way, between 0 and 1. A chosen
	// step ends at each, and a chosen grid is finer than their spacing.
	Stops []*big.Rat
	// TooLong, also optional, refuses a chosen step that may have passed over a feature.
	TooLong func(from, to Point[E]) bool
	// Degree, if not 0, promises that f is a polynomial in t and y of at most that total
	// degree. With Series, it lets a solution be proved exact.
	Degree int

	From, To E
	Start    []E

	// Steps, if not 0, fixes a grid of that many equal steps. Order, if not 0, fixes the
	// order of a method that has many.
	Steps, Order int
	// Samples, if not 0, asks for the path, in steps that make at least that many points
	// unless the grid is fixed.
	Samples int
}

// Point is a state with its time.
type Point[E any] struct {
	T E
	Y []E
}

// Result is the state at the end.
type Result[E any] struct {
	State []E
	Kind  domain.Claim
	// Digits is the number in which two runs agreed, relative to the greatest component.
	// It is 0 unless the kind is estimated.
	Digits float64
	// Log2Peak is, for [Differences], the binary logarithm of the greatest value anywhere on the grid.
	Log2Peak float64
	// Method is "taylor", "radau" or "rk4", if [Solve] chose it. It is the one that finished.
	Method string
	// Steps counts those of the last run. A series counts as an evaluation for each term.
	Steps, Evaluations int
	// Path is nil unless samples were asked for.
	Path []Point[E]
}

// Method solves initial value problems, as [Solve] does.
type Method[E any] func(ctx context.Context, d domain.Field[E], p Problem[E], limits budget.Limits) (Result[E], error)

// Checked solves the problem, and again with a looser tolerance unless the grid is fixed or
// the method makes a claim of its own. The result is estimated if the two agree in a digit.
func Checked[E any](ctx context.Context, d domain.Field[E], p Problem[E], method Method[E], limits budget.Limits) (Result[E], error) {
	const looser = 4
	if err := given.Check(method != nil, "the method"); err != nil {
		return Result[E]{}, err
	}
	result, err := method(ctx, d, p, limits)
	if err != nil || p.Steps > 0 || result.Kind != domain.ClaimRounded {
		return result, err
	}
	c := calc.New(ctx, d, limits)
	limits.Tolerance, p.Samples = powerOfTwo(looser-c.Goal()), 0
	other, err := method(ctx, d, p, limits)
	if result.Evaluations += other.Evaluations; err == nil {
		if digits := min(agreement(c, result.State, other.State), c.Goal()) * digitsPerBit; digits >= 1 {
			result.Kind, result.Digits = domain.ClaimEstimated, digits
		}
	}
	return result, ctx.Err()
}

// Sizes are binary logarithms, as in package calc.
const digitsPerBit = math.Ln2 / math.Ln10

var nothing = math.Inf(-1)

// powerOfTwo returns about 2^size, for a finite size.
func powerOfTwo(size float64) *big.Rat {
	const keptBits = 12
	whole := math.Floor(size)
	mantissa := big.NewFloat(math.Floor(math.Exp2(size - whole + keptBits)))
	power, _ := mantissa.SetMantExp(mantissa, int(whole)-keptBits).Rat(nil)
	return power
}

// agreement returns the number of leading bits that a and b share, in norm.
func agreement[E any](c *calc.Calc[E], a, b []E) float64 {
	gap := nothing
	for i := range a {
		gap = max(gap, c.Size(c.Sub(a[i], b[i])))
	}
	if gap == nothing {
		return math.Inf(1)
	}
	return calc.GreatestSize(c, a) - gap
}
