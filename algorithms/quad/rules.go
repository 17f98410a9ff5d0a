package quad

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"

	"github.com/uninum/uninum/algorithms/budget"
	"github.com/uninum/uninum/algorithms/internal/calc"
	"github.com/uninum/uninum/algorithms/internal/legendre"
	"github.com/uninum/uninum/domain"
)

// The most points of a rule.
const (
	MaxNewtonCotes = 256
	MaxGauss       = 4096
)

// Rule is Σ Weights[i]·f(Nodes[i]), for an integral from −1 to 1.
type Rule[E any] struct {
	// Nodes rise. Those at the ends, if any, are exactly ±1.
	Nodes, Weights []E
	// Degree is that of the polynomials on which it is exact.
	Degree int
}

// NewtonCotes returns the closed rule of that many equally spaced points, whose exact
// weights are rounded once: the trapezoid rule for 2, and Simpson's for 3. For 1 it is the
// rectangle rule at the midpoint. From 9 points on, negative weights amplify rounding.
func NewtonCotes[E any](ctx context.Context, d domain.Field[E], points int) (Rule[E], error) {
	if err := checkPoints(points, 1, MaxNewtonCotes); err != nil {
		return Rule[E]{}, err
	}
	c, n := calc.New(ctx, d, budget.Limits{}), points-1
	if n == 0 {
		return Rule[E]{[]E{d.Zero()}, []E{c.Int(2)}, 1}, c.Err()
	}
	rule := Rule[E]{Degree: n | 1}
	for j, weight := range cotesNumbers(n) {
		rule.Nodes, rule.Weights = append(rule.Nodes, c.Frac(2*j-n, n)), append(rule.Weights, c.Rat(weight))
	}
	return rule, c.Err()
}

func checkPoints(points, least, most int) error {
	if points < least || points > most {
		return fmt.Errorf("%d points is %w: this rule has %d to %d", points, domain.ErrLimit, least, most)
	}
	return nil
}

// cotesNumbers returns 2/n × the integrals from 0 to n of Lagrange's polynomials on 0…n.
func cotesNumbers(n int) []*big.Rat {
	whole := func(k int) *big.Int { return big.NewInt(int64(k)) }
	// product has the coefficients of t(t − 1)⋯(t − n), from the highest down.
	product, multiple := []*big.Int{whole(1)}, new(big.Int).MulRange(1, int64(n+1))
	for k := 0; k <= n; k++ {
		product = append(product, new(big.Int))
		for i := k + 1; i > 0; i-- {
			product[i].Sub(product[i], new(big.Int).Mul(product[i-1], whole(k)))
		}
	}
	weights := make([]*big.Rat, n+1)
	for j := 0; 2*j <= n; j++ {
		var quotient, area, term big.Int
		for i := 0; i <= n; i++ {
			quotient.Add(quotient.Mul(&quotient, whole(j)), product[i])
			area.Add(area.Mul(&area, whole(n)), term.Mul(term.Quo(multiple, whole(n+1-i)), &quotient))
		}
		below := new(big.Int).Mul(new(big.Int).MulRange(1, int64(j)), new(big.Int).MulRange(int64(j-n), -1))
		weights[j] = new(big.Rat).SetFrac(area.Lsh(&area, 1), below.Mul(below, multiple))
		weights[n-j] = weights[j]
	}
	return weights
}

// GaussLegendre returns the rule of the highest degree for that many points, with nodes
// computed in d, which must round.
func GaussLegendre[E any](ctx context.Context, d domain.Field[E], points int) (Rule[E], error) {
	if err := checkPoints(points, 1, MaxGauss); err != nil {
		return Rule[E]{}, err
	}
	if points == 1 {
		return NewtonCotes(ctx, d, 1)
	}
	return legendreRule(calc.New(ctx, d, budget.Limits{}), points, 0)
}

// legendreRule returns a rule of degree 2n − 1 on the roots of a derivative of Pₙ: Gauss's
// for the order 0, and for 1 Lobatto's, which also has the ends.
func legendreRule[E any](c *calc.Calc[E], n, order int) (Rule[E], error) {
	switch {
	case c.Properties().Accuracy == domain.Exact:
		return Rule[E]{}, fmt.Errorf("Gauss's nodes have %w in %v", domain.ErrInexact, c.Field) //nolint:staticcheck // a name
	case c.Properties().Accuracy != domain.Rounded || math.IsInf(c.Bits(), 1):
		return Rule[E]{}, fmt.Errorf("%w: Gauss's nodes need a rounding domain, not %v", errors.ErrUnsupported, c.Field)
	}
	p, count, two := legendre.New(c, n), n+order, c.Int(2)
	rule := Rule[E]{make([]E, count), make([]E, count), 2*n - 1}
	atEnds := c.Quo(two, c.Mul(c.Int(n), c.Int(n+1)))
	for k := 0; 2*k < count && c.Err() == nil; k++ {
		x, weight := c.One(), atEnds
		if k >= order {
			x = p.Root(c, order, c.Float(legendre.Guess(n, order, k-order)))
			if y := p.Derivatives(c, x); order == 0 {
				weight = c.Quo(two, c.Mul(c.Mul(c.Sub(c.One(), x), c.Add(c.One(), x)), c.Mul(y[1], y[1])))
			} else {
				weight = c.Quo(atEnds, c.Mul(y[0], y[0]))
			}
		}
		rule.Nodes[k], rule.Nodes[count-1-k] = c.Neg(x), x
		rule.Weights[k], rule.Weights[count-1-k] = weight, weight
	}
	return rule, c.Err()
}
