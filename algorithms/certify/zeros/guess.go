package zeros

import (
	"context"
	"math/bits"

	"github.com/uninum/uninum/algorithms/budget"
	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/algorithms/roots"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
)

// A guesser nears simple roots of a formula in floats, and proves nothing.
type guesser struct {
	formula  *formula.Formula
	variable string
	compiled map[int]func(...bigfloat.Float) (bigfloat.Float, error)
}

func newGuesser(f *formula.Formula, variable string) guesser {
	return guesser{f, variable, map[int]func(...bigfloat.Float) (bigfloat.Float, error){}}
}

func (g guesser) value(ctx context.Context, x bigfloat.Float, precision int) (y bigfloat.Float, err error) {
	f := g.compiled[precision]
	if f == nil {
		if f, err = formula.Compile(ctx, bigfloat.New(precision), g.formula, g.variable); err != nil {
			return y, err
		}
		g.compiled[precision] = f
	}
	return f(x)
}

// brent returns the best point that it finds, even if it fails.
func (g guesser) brent(ctx context.Context, lo, hi bigfloat.Float, goal int) bigfloat.Float {
	f := func(x bigfloat.Float) (bigfloat.Float, error) { return g.value(ctx, x, goal) }
	found, _ := roots.Brent(ctx, bigfloat.New(goal), f, lo, hi, budget.Limits{})
	return found.Value
}

// secant takes each step at the precision that it can fill, so that all cost about as much
// as four at the goal. It gives up if one leaves the bracket, or if they gain too slowly.
func (g guesser) secant(ctx context.Context, lo, hi bigfloat.Float, goal int) (bigfloat.Float, bool) {
	const leastBits = 128
	precision := min(leastBits, goal)
	before, x := lo, hi
	yBefore, err := g.value(ctx, before, precision)
	for steps, gained := 8+2*bits.Len(uint(goal)), 0; steps > 0 && err == nil && ctx.Err() == nil; steps-- {
		d := bigfloat.New(precision)
		y, valueErr := g.value(ctx, x, precision)
		step, divErr := d.Div(d.Mul(y, d.Sub(x, before)), d.Sub(y, yBefore))
		if valueErr != nil || divErr != nil || d.Check(step) != nil {
			break
		}
		before, yBefore, x = x, y, d.Sub(x, step)
		if d.Cmp(x, lo) == domain.Less || d.Cmp(x, hi) == domain.Greater || d.IsZero(x) {
			break
		}
		// The error of x is about the product of the last two steps.
		latest := precision
		if !d.IsZero(step) {
			latest = d.Exponent(x) - d.Exponent(step)
		}
		if precision == goal && latest+gained >= goal {
			return x, true
		}
		if d.Equal(x, before) {
			break
		}
		// The value at x serves two more steps, which gain 4.24 times the bits of this one.
		gained = max(latest, 0)
		for precision < goal && precision < 4*gained+gained/4+leastBits/2 {
			precision = min(2*precision, goal)
		}
	}
	return x, false
}
