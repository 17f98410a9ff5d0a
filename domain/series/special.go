package series

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/uninum/uninum/domain"
)

func (a Series[E]) varies() bool { return len(a.coef) > 1 || a.tape != nil }

// special expands a special function in its last argument, and beta and agm in both. It
// solves a differential equation where that has no singular point but the function's own.
func (c *chain[E]) special(f domain.Function, value E, args []Series[E]) Series[E] {
	parameters, u, one := args[:len(args)-1], args[len(args)-1], c.d.One()
	grow := func(y Series[E]) Series[E] { return y }
	switch {
	case f == domain.Beta:
		a, zero := args[0], c.d.base.Zero()
		exponent := c.d.Sub(c.d.Add(c.logGamma(a, zero), c.logGamma(u, zero)), c.logGamma(c.d.Add(a, u), zero))
		return c.flow(exponent, value, grow)
	case f == domain.AGM:
		return c.startingAt(value, c.agm(args[0], u))
	case slices.ContainsFunc(parameters, Series[E].varies):
		return c.keep(u, fmt.Errorf("%w: %s has a power series in its last argument only", errors.ErrUnsupported, f))
	}
	switch f {
	case domain.Gamma:
		return c.flow(c.logGamma(u, c.d.base.Zero()), value, grow)
	case domain.Factorial:
		return c.special(domain.Gamma, value, []Series[E]{c.d.Add(u, one)})
	case domain.LogGamma:
		return c.logGamma(u, value)
	case domain.Zeta:
		return c.zeta(value, u)
	case domain.Erf, domain.Erfc:
		slope := c.d.Mul(c.constant(map[domain.Function]int64{domain.Erf: 2, domain.Erfc: -2}[f]), c.of(domain.Exp, c.d.Neg(c.d.Mul(u, u))))
		return c.integral(u, value, slope, c.of(domain.Sqrt, c.of(domain.Pi)))
	case domain.Ei:
		return c.integral(u, value, c.of(domain.Exp, u), u)
	case domain.E1:
		return c.integral(u, value, c.of(domain.Exp, c.d.Neg(u)), c.d.Neg(u))
	case domain.GammaLower:
		return c.integral(u, value, c.gammaIntegrand(args[0], u), one)
	case domain.GammaUpper:
		return c.integral(u, value, c.gammaIntegrand(args[0], u), c.d.Neg(one))
	case domain.AiryAi, domain.AiryBi, domain.AiryAiPrime, domain.AiryBiPrime:
		return c.airy(f, value, u)
	case domain.LambertW, domain.LambertWLower:
		return c.flow(u, value, func(w Series[E]) Series[E] { return c.quo(c.of(domain.Exp, c.d.Neg(w)), c.d.Add(one, w)) })
	case domain.EllipK, domain.EllipE:
		half := c.quo(one, c.constant(2))
		first := map[domain.Function]Series[E]{domain.EllipK: half, domain.EllipE: c.d.Neg(half)}[f]
		return c.startingAt(value, c.d.Mul(c.d.Mul(half, c.of(domain.Pi)), c.of(domain.Hyp2F1, first, half, one, u)))
	}
	points := make([]E, len(args))
	for i, a := range args {
		points[i] = c.d.at(a, 0)
	}
	derivative := c.derivatives(f, points)
	if derivative == nil {
		return c.keep(u, fmt.Errorf("%w: no power series of %s is known", errors.ErrUnsupported, f))
	}
	return c.compose(u, value, derivative)
}

// startingAt returns y with a better constant term.
func (c *chain[E]) startingAt(value E, y Series[E]) Series[E] {
	return c.keep(c.d.define(max(len(y.coef), 1), y, y, func(_ []E, k int) (E, error) {
		if k == 0 {
			return value, nil
		}
		return y.coef[k], nil
	}))
}

// logGamma returns the series of log Γ, but for its constant term.
func (c *chain[E]) logGamma(u Series[E], start E) Series[E] {
	return c.integral(u, start, c.of(domain.Digamma, u), c.d.One())
}

// agm is (a + b)/2 over ₂F₁(½, ½; 1; ((a − b)/(a + b))²).
func (c *chain[E]) agm(a, b Series[E]) Series[E] {
	half, sum := c.quo(c.d.One(), c.constant(2)), c.d.Add(a, b)
	ratio := c.quo(c.d.Sub(a, b), sum)
	return c.quo(c.d.Mul(half, sum), c.of(domain.Hyp2F1, half, half, c.d.One(), c.d.Mul(ratio, ratio)))
}

// gammaIntegrand is uˢ⁻¹e⁻ᵘ. A whole power is smooth at 0 too.
func (c *chain[E]) gammaIntegrand(s, u Series[E]) Series[E] {
	decay := c.of(domain.Exp, c.d.Neg(u))
	if n, hi := c.bounds(c.d.at(s, 0)); n != nil && n.Cmp(hi) == 0 && n.IsInt() && n.Sign() > 0 && n.Num().IsInt64() {
		return c.d.Mul(decay, c.keep(domain.Power(c.d, u, big.NewInt(n.Num().Int64()-1))))
	}
	return c.d.Mul(decay, c.of(domain.Pow, u, c.d.Sub(s, c.d.One())))
}

// airy solves y″ = uy.
func (c *chain[E]) airy(f domain.Function, value E, u Series[E]) Series[E] {
	partner := map[domain.Function]domain.Function{
		domain.AiryAi: domain.AiryAiPrime, domain.AiryAiPrime: domain.AiryAi,
		domain.AiryBi: domain.AiryBiPrime, domain.AiryBiPrime: domain.AiryBi,
	}[f]
	return c.system(u, []E{value, c.value(partner, c.d.at(u, 0))}, func(y []Series[E]) []Series[E] {
		if f == domain.AiryAi || f == domain.AiryBi {
			return []Series[E]{y[1], c.d.Mul(u, y[0])}
		}
		return []Series[E]{c.d.Mul(u, y[1]), y[0]}
	})
}
