package semiring

import (
	"math/big"
	"sync/atomic"

	"github.com/uninum/uninum/domain"
)

// Operations are numbers of scalar operations. A difference counts as a sum.
type Operations struct{ Add, Mul, Star, Div int64 }

// Counting returns s with a count of its operations, and a function that reads the
// count. It offers no kernel and no way out to another domain, so every step is
// counted. It is closed, linear, a ring or a field if s is.
func Counting[E any](s domain.Semiring[E]) (domain.Semiring[E], func() Operations) {
	c := newCounting(s, new(counters))
	return c, func() Operations { return Operations{c.add.Load(), c.mul.Load(), c.star.Load(), c.div.Load()} }
}

type counters struct{ add, mul, star, div atomic.Int64 }

type counting[E any] struct {
	domain.Semiring[E]
	*counters
	closed      Closed[E]
	linear      Linear[E]
	selector    Selector[E]
	ring        domain.Ring[E]
	divider     domain.Divider[E]
	pivoter     domain.Pivoter[E]
	text        domain.Text[E]
	rounder     domain.Rounder[E]
	coordinates func(E) []domain.Coordinate
}

func newCounting[E any](s domain.Semiring[E], shared *counters) *counting[E] {
	c := &counting[E]{Semiring: s, counters: shared}
	c.closed, _ = AsClosed(s)
	c.linear, _ = AsLinear(s)
	c.selector, _ = AsSelector(s)
	c.ring, _ = domain.AsRing(s)
	c.divider, _ = domain.AsDivider(s)
	c.pivoter, _ = domain.AsPivoter(s)
	c.text, _ = domain.AsText(s)
	c.rounder, _ = domain.AsRounder(s)
	c.coordinates = domain.CoordinatesIn(s)
	return c
}

func (c *counting[E]) Offers(ability domain.Ability) bool {
	switch ability {
	case AbilityClosed:
		return c.closed != nil
	case AbilityLinear:
		return c.linear != nil
	case domain.AbilityComposite:
		return c.coordinates != nil
	case AbilitySelector:
		return c.selector != nil
	}
	return ability == domain.AbilityChecker || domain.Has(c.Semiring, ability)
}

func (c *counting[E]) Add(a, b E) E {
	c.add.Add(1)
	return c.Semiring.Add(a, b)
}

func (c *counting[E]) Sub(a, b E) E {
	c.add.Add(1)
	return c.ring.Sub(a, b)
}

// Rank counts as a sum, whose outcome it tells.
func (c *counting[E]) Rank(a, b E) domain.Order {
	c.add.Add(1)
	return c.selector.Rank(a, b)
}

func (c *counting[E]) Mul(a, b E) E {
	c.mul.Add(1)
	return c.Semiring.Mul(a, b)
}

func (c *counting[E]) Star(a E) (E, error) {
	c.star.Add(1)
	return c.closed.Star(a)
}

func (c *counting[E]) Div(a, b E) (E, error) {
	c.div.Add(1)
	return c.divider.Div(a, b)
}

func (c *counting[E]) Inv(a E) (E, error)           { return c.Div(c.One(), a) }
func (c *counting[E]) Neg(a E) E                    { return c.ring.Neg(a) }
func (c *counting[E]) Ring() domain.Ring[E]         { return newCounting(c.linear.Ring(), c.counters) }
func (c *counting[E]) BetterPivot(a, b E) bool      { return c.pivoter.BetterPivot(a, b) }
func (c *counting[E]) Check(a E) error              { return domain.Check(c.Semiring, a) }
func (c *counting[E]) Parse(text string) (E, error) { return c.text.Parse(text) }
func (c *counting[E]) Format(a E) string            { return c.text.Format(a) }

func (c *counting[E]) ErrorBound(x *big.Rat) *big.Rat      { return c.rounder.ErrorBound(x) }
func (c *counting[E]) Coordinates(a E) []domain.Coordinate { return c.coordinates(a) }
