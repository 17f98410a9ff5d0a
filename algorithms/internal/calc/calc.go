// Package calc is what the methods of analysis share: arithmetic that keeps its first
// error, a count of the work, and sizes that need no constant of fixed precision.
package calc

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/uninum/uninum/algorithms/budget"
	"github.com/uninum/uninum/domain"
)

// Calc computes in a field. After an error its results are arbitrary elements, so a
// loop must watch [Calc.Err]. It belongs to one goroutine.
type Calc[E any] struct {
	domain.Field[E]
	// Evaluations is the work spent so far.
	Evaluations int

	ctx    context.Context
	limits budget.Limits
	err    error
	// Each of these is nil if the domain lacks it.
	embedding   domain.Embedding[E]
	ordered     domain.Ordered[E]
	functions   domain.Elementary[E]
	checker     domain.Checker[E]
	dotter      domain.Dotter[E]
	scaler      domain.Scaler[E]
	binary      domain.Binary[E]
	coordinates func(E) []domain.Coordinate
	mantissa    big.Int
}

// New returns a calculation in d that has spent nothing yet.
func New[E any](ctx context.Context, d domain.Field[E], limits budget.Limits) *Calc[E] {
	limits.MaxEvaluations = cmp.Or(limits.MaxEvaluations, budget.DefaultEvaluations)
	c := &Calc[E]{Field: d, ctx: ctx, limits: limits, coordinates: domain.CoordinatesIn(d)}
	c.embedding, _ = domain.AsEmbedding(d)
	c.ordered, _ = domain.AsOrdered(d)
	c.functions, _ = domain.AsElementary(d)
	c.checker, _ = domain.AsChecker(d)
	c.dotter, _ = domain.AsDotter(d)
	c.scaler, _ = domain.AsScaler(d)
	c.binary, _ = domain.AsBinary(d)
	return c
}

// Err returns the first error, or that of the context.
func (c *Calc[E]) Err() error { return cmp.Or(c.err, c.ctx.Err()) }

// Fail records an error, unless there is an earlier one.
func (c *Calc[E]) Fail(err error) { c.err = cmp.Or(c.err, err) }

// Need fails unless the domain has those abilities, out of order, functions and the two conversions.
func (c *Calc[E]) Need(abilities ...domain.Ability) error {
	_, isReal := domain.AsReal(c.Field)
	has := map[domain.Ability]bool{
		domain.AbilityOrdered: c.ordered != nil, domain.AbilityElementary: c.functions != nil,
		domain.AbilityEmbedding: c.embedding != nil, domain.AbilityReal: isReal,
	}
	for _, ability := range abilities {
		if !has[ability] {
			c.Fail(domain.Lacks(c.Field, ability))
		}
	}
	return c.Err()
}

// Keep returns a, or records the error or the overflow that comes with it and returns 0.
func (c *Calc[E]) Keep(a E, err error) E {
	if err == nil && c.checker != nil {
		err = c.checker.Check(a)
	}
	if err != nil {
		c.Fail(err)
		return c.Zero()
	}
	return a
}

// Spend counts that much work, and reports whether the calculation may go on.
func (c *Calc[E]) Spend(evaluations int) bool {
	if evaluations > c.Left() {
		c.Fail(&budget.Error{Evaluations: c.limits.MaxEvaluations})
	} else {
		c.Evaluations += evaluations
	}
	return c.Err() == nil
}

// Left returns the work that may still be spent.
func (c *Calc[E]) Left() int { return c.limits.MaxEvaluations - c.Evaluations }

// Eval spends one evaluation on f(x). An error of f is recorded with the point.
func (c *Calc[E]) Eval(f func(E) (E, error), x E) E {
	if f == nil {
		c.Fail(errors.New("the function is missing"))
	}
	if !c.Spend(1) {
		return c.Zero()
	}
	y := c.Keep(f(x))
	if c.err != nil {
		c.err = fmt.Errorf("at %s: %w", c.Show(x), c.err)
	}
	return y
}

// Rat returns r, rounded once.
func (c *Calc[E]) Rat(r *big.Rat) E {
	if c.embedding == nil {
		return c.Keep(c.Zero(), domain.Lacks(c.Field, domain.AbilityEmbedding))
	}
	return c.Keep(c.embedding.FromRat(r))
}

// Int returns n, rounded once.
func (c *Calc[E]) Int(n int) E {
	if c.binary != nil {
		return c.binary.FromInt(c.mantissa.SetInt64(int64(n)))
	}
	return c.Frac(n, 1)
}

// Frac returns p/q for q ≠ 0, rounded once.
func (c *Calc[E]) Frac(p, q int) E { return c.Rat(big.NewRat(int64(p), int64(q))) }

// Float returns a finite x, which steers the work and decides no digit.
func (c *Calc[E]) Float(x float64) E {
	r := new(big.Rat).SetFloat64(x)
	if r == nil {
		return c.Keep(c.Zero(), domain.ErrOverflow)
	}
	return c.Rat(r)
}

// Quo returns a/b.
func (c *Calc[E]) Quo(a, b E) E { return c.Keep(c.Div(a, b)) }

// Apply returns f of the arguments.
func (c *Calc[E]) Apply(f domain.Function, args ...E) E {
	if c.functions == nil {
		return c.Keep(c.Zero(), domain.Lacks(c.Field, domain.AbilityElementary))
	}
	return c.Keep(c.functions.Apply(f, args...))
}

// Cmp compares a with b. Overlapping intervals are [domain.Undecided], and no error.
func (c *Calc[E]) Cmp(a, b E) domain.Order {
	if c.ordered == nil {
		c.Fail(domain.Lacks(c.Field, domain.AbilityOrdered))
		return domain.Undecided
	}
	return c.ordered.Cmp(a, b)
}

// Less reports whether a is certainly below b.
func (c *Calc[E]) Less(a, b E) bool { return c.Cmp(a, b) == domain.Less }

// Abs returns |a|.
func (c *Calc[E]) Abs(a E) E {
	if c.ordered != nil {
		if order := c.ordered.Cmp(a, c.Zero()); order == domain.Less {
			return c.Neg(a)
		} else if order != domain.Undecided {
			return a
		}
	}
	return c.Apply(domain.Abs, a)
}

// Dot returns sum + x·y, for equally long x and y. It may round less often than the plain loop.
func (c *Calc[E]) Dot(sum E, x, y []E) E {
	if c.dotter != nil {
		return c.dotter.Dot(sum, x, y)
	}
	for i := range x {
		sum = c.Add(sum, c.Mul(x[i], y[i]))
	}
	return sum
}

// NotConverged records why an iteration ends short of its goal.
func (c *Calc[E]) NotConverged(why string) { c.Fail(fmt.Errorf("%w: %s", domain.ErrNotConverged, why)) }
