// Package optimize finds local minima of functions, and solves linear programs, in any
// ordered field. Package certify/minimum proves global minima.
package optimize

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"

	"github.com/uninum/uninum/algorithms/budget"
	"github.com/uninum/uninum/algorithms/internal/calc"
	"github.com/uninum/uninum/domain"
)

// Result is a local minimum. There may be lower ones elsewhere.
type Result[E any] struct {
	Value E
	// At has one coordinate for each variable.
	At []E
	// Kind is exact if an exact domain showed that At is a local minimiser, and else rounded.
	Kind        domain.Claim
	Evaluations int
	// Flat means that a section saw no two values differ by more than rounding, so At is arbitrary.
	Flat bool
}

var errReversed = errors.New("a lower bound is above its upper bound")

// A local is the arithmetic of a method that moves from point to point.
type local[E any] struct {
	c    *calc.Calc[E]
	goal float64
	// fractions is nil unless the domain is exact, so that points could grow without bound.
	fractions domain.Real[E]
}

func newLocal[E any](ctx context.Context, d domain.Field[E], limits budget.Limits) (local[E], error) {
	c := local[E]{c: calc.New(ctx, d, limits)}
	if err := c.c.Need(domain.AbilityOrdered, domain.AbilityEmbedding); err != nil {
		return c, err
	}
	switch d.Properties().Accuracy {
	case domain.Enclosing:
		return c, fmt.Errorf("%w: a local method compares points, and %v has sets", errors.ErrUnsupported, d)
	case domain.Exact:
		c.fractions, _ = domain.AsReal(d)
	}
	c.goal = c.c.Goal()
	return c, nil
}

// shortened rounds a fraction that is far longer than the goal needs.
func (c local[E]) shortened(x E) E {
	if c.fractions == nil {
		return x
	}
	bits, r := 2*int(c.goal)+16, c.fractions.Rat(x, nil)
	if r == nil || min(r.Num().BitLen(), r.Denom().BitLen()) <= bits {
		return x
	}
	r, _ = new(big.Float).SetPrec(uint(bits)).SetRat(r).Rat(r)
	return c.c.Rat(r)
}

// powerOfTwo returns a number of about that size, which is 0 for −∞.
func powerOfTwo[E any](c *calc.Calc[E], size float64) E {
	if math.IsInf(size, 0) {
		return c.Float(math.Exp2(size))
	}
	return c.Rat(calc.PowerOfTwo(int(math.Floor(size))))
}
