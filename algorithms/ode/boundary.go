package ode

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/uninum/uninum/algorithms/budget"
	"github.com/uninum/uninum/algorithms/internal/calc"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/internal/magnitude"
)

// Condition is Value·y + Slope·y′ = Equals, at one end.
type Condition[E any] struct{ Value, Slope, Equals E }

// Boundary is y″ = P(t)y′ + Q(t)y + R(t), with a condition at From and one at To.
// The coefficients are not evaluated at an end whose condition has no slope.
type Boundary[E any] struct {
	P, Q, R      func(t E) (E, error)
	From, To     E
	AtFrom, AtTo Condition[E]
	// Steps, if not 0, fixes the grid. They are shared among the pieces between the points
	// that are asked for, each of which gets a whole number of equal ones.
	Steps int
	// Stops, which are optional, are ascending shares of the range, between 0 and 1. The grid
	// becomes as fine as their gaps: evenly if none is below 1/128, and otherwise by a node at each.
	Stops []*big.Rat
}

// Differences returns as its state the solution at those points. It takes central differences,
// of order 2, and solves for them by the tridiagonal method of package bellman.
//
// Without a fixed grid it extrapolates from ever finer ones until they agree, which needs
// smooth coefficients between the points, and a domain that rounds.
func Differences[E any](ctx context.Context, d domain.Field[E], b Boundary[E], points []E, limits budget.Limits) (Result[E], error) {
	g := &grid[E]{Calc: calc.New(ctx, d, limits), Boundary: b, ctx: ctx}
	if err := g.cut(points); err != nil {
		return Result[E]{}, err
	}
	if b.Steps > 0 {
		values, steps, err := g.solve(b.Steps, 1)
		return Result[E]{State: values, Kind: domain.ClaimRounded, Log2Peak: g.peak, Steps: steps, Evaluations: g.Evaluations}, err
	}
	if d.Properties().Accuracy == domain.Exact {
		return Result[E]{}, fmt.Errorf("the limit of finer grids has %w in %v", domain.ErrInexact, d)
	}
	if err := checkAdaptive(d); err != nil {
		return Result[E]{}, err
	}
	return g.extrapolate()
}

// A grid is a boundary problem, cut into pieces at the points that are asked for.
type grid[E any] struct {
	*calc.Calc[E]
	Boundary[E]
	ctx context.Context
	// joints are the ends of the pieces, in order. wanted has the joint of each point.
	joints []joint[E]
	wanted []int
	// The stops ask for the fewest steps of an even grid, or make pieces whose least share has that size.
	fewest int
	least  float64
	// peak is the size of the greatest value on the last grid.
	peak float64
	// response is how far a unit force moves its node on the last grid.
	response E
}

type joint[E any] struct {
	t E
	// share is the part of the range that lies before it.
	share *big.Rat
}

func (g *grid[E]) cut(points []E) error {
	coordinates := domain.CoordinatesIn(g.Field)
	switch {
	case g.P == nil || g.Q == nil || g.R == nil || g.Steps < 0 || len(points) == 0:
		return errors.New("a boundary problem needs three coefficients, a point, and no negative number of steps")
	case !ascending(g.Stops):
		return errStops
	case g.Equal(g.From, g.To):
		return errors.New("a boundary problem needs two different ends")
	case g.IsZero(g.AtFrom.Value) && g.IsZero(g.AtFrom.Slope) || g.IsZero(g.AtTo.Value) && g.IsZero(g.AtTo.Slope):
		return errors.New("a boundary condition needs a value or a slope")
	case coordinates == nil:
		return fmt.Errorf("%w: %v has no points between two ends", errors.ErrUnsupported, g.Field)
	}
	g.joints = []joint[E]{{g.From, new(big.Rat)}, {g.To, big.NewRat(1, 1)}}
	for _, t := range points {
		j, onLine := joint[E]{t, new(big.Rat)}, true
		for _, c := range coordinates(g.Quo(g.Sub(t, g.From), g.Sub(g.To, g.From))) {
			if c.Lo == nil || c.Hi == nil || c.Imaginary || len(c.Powers) > 0 {
				onLine = onLine && c.Lo != nil && magnitude.Log2(c.Lo) <= -g.Goal()
			} else {
				j.share.Add(c.Lo, c.Hi).Quo(j.share, big.NewRat(2, 1))
			}
		}
		if g.Equal(t, g.From) {
			j = g.joints[0]
		} else if g.Equal(t, g.To) {
			j = g.joints[1]
		}
		if !onLine || j.share.Sign() < 0 || j.share.Cmp(g.joints[1].share) > 0 {
			return fmt.Errorf("the point %s is not between the ends", g.Show(t))
		}
		g.joints = append(g.joints, j)
	}
	asked := slices.Clone(g.joints[2:])
	g.addStops()
	order := func(a, b joint[E]) int { return a.share.Cmp(b.share) }
	slices.SortStableFunc(g.joints, order)
	g.joints = slices.CompactFunc(g.joints, func(a, b joint[E]) bool { return order(a, b) == 0 })
	for _, j := range asked {
		at, _ := slices.BinarySearchFunc(g.joints, j, order)
		g.wanted = append(g.wanted, at)
	}
	return g.Err()
}

// extrapolate refines by Bulirsch's factors 2, 3, 4, 6, 8, 12…. The error has only even powers of the step.
func (g *grid[E]) extrapolate() (Result[E], error) {
	const coarsest, mostSingular, roundings = 10, 3, 2
	table, resonance := extrapolation[E]{Calc: g.Calc}, newResonance(g.Calc)
	usualStiffness := math.Log2(coarsest) - g.Size(g.Sub(g.To, g.From))
	var factors []int64
	for factor, next, singular := 2, 3, 0; ; factor, next = next, 2*factor {
		values, steps, err := g.solve(coarsest, factor)
		// One grid may be singular by chance.
		if errors.Is(err, errSingular) && singular < mostSingular {
			singular++
			continue
		}
		if _, spent := errors.AsType[*budget.Error](err); spent {
			err = fmt.Errorf("grids of up to %d steps do not agree: %w\n%s", steps, err, unsettled)
		}
		if err != nil {
			return Result[E]{}, err
		}
		factors, singular = append(factors, int64(factor)), 0
		gain := func(column int) *big.Rat {
			ratio := big.NewRat(int64(factor), factors[len(factors)-2-column])
			return ratio.Mul(ratio, ratio)
		}
		best, agreed := table.add(values, gain)
		if other, bits := resonance.add(values, g.response, gain); bits > agreed {
			best, agreed = other, bits
		}
		// Rounding errors grow with the number of steps over the least of them, and with the whole solution.
		count := math.Log2(float64(steps))
		attainable := g.Bits() - count - max(count, math.Log2(float64(factor))-g.least) - roundings
		left := attainable - resonance.lost(usualStiffness)
		if resonance.suspected(steps) && left < roundings {
			return Result[E]{}, fmt.Errorf("%w: %v cannot tell the problem from one with no solution, or many", domain.ErrUndecidable, g.Field)
		}
		size := calc.GreatestSize(g.Calc, best)
		if steps >= g.fewest && !resonance.suspected(steps) && (agreed >= min(g.Goal(), left) || size < g.peak && agreed+g.peak-size >= attainable) {
			result := Result[E]{State: g.withGivenEnds(best, values), Kind: domain.ClaimRounded, Log2Peak: g.peak, Steps: steps, Evaluations: g.Evaluations}
			if digits := min(agreed, g.Goal()) * digitsPerBit; digits >= 1 {
				result.Kind, result.Digits = domain.ClaimEstimated, digits
			}
			return result, g.Err()
		}
		if attainable < g.Bits()/4 {
			return Result[E]{}, cmp.Or(g.Err(), fmt.Errorf("%w: rounding swamps grids of %d steps\n%s", domain.ErrNotConverged, steps, unsettled))
		}
	}
}

// withGivenEnds takes each value that a condition gives from a single grid, where it is exact.
func (g *grid[E]) withGivenEnds(extrapolated, single []E) []E {
	for i, at := range g.wanted {
		if at == 0 && g.IsZero(g.AtFrom.Slope) || at == len(g.joints)-1 && g.IsZero(g.AtTo.Slope) {
			extrapolated[i] = single[i]
		}
	}
	return extrapolated
}

const unsettled = "the problem may have no single solution, or a kink, a pole or a thin layer"
