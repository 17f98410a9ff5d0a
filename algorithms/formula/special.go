package formula

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/uninum/uninum/algorithms/special"
	"github.com/uninum/uninum/domain"
)

// selectors have a last argument that picks the branch or the derivative.
var selectors = map[domain.Function]map[int]domain.Function{
	domain.LambertW: {0: domain.LambertW, -1: domain.LambertWLower},
	domain.AiryAi:   {0: domain.AiryAi, 1: domain.AiryAiPrime},
	domain.AiryBi:   {0: domain.AiryBi, 1: domain.AiryBiPrime},
}

// otherSpecialNames are those that neither a function nor a family has.
var otherSpecialNames = []string{"gammainc", falling, "j0", "j1"}

// small returns f if it is plainly an integer within ±limit.
func (f *Formula) small(limit int64) (n int, ok bool) {
	exact := f.Integer()
	if exact == nil || exact.CmpAbs(big.NewInt(limit)) > 0 {
		return 0, false
	}
	return int(exact.Int64()), true
}

// special reads the calls of special functions that mpmath spells otherwise than package
// domain, and those that stay within the rationals. For any other it returns nil.
func (p *parser) special(t token, args []*Formula) *Formula {
	f, arity := function(t.text)
	family, last := special.Family(t.text), args[len(args)-1]
	switch {
	case t.text == binomial || t.text == rising || t.text == falling:
		if len(args) == 2 {
			return p.factorials(t, args[0], last)
		}
	case family.Arity() == len(args)-1:
		n, ok := args[0].small(special.MaxDegree)
		if !ok || n < 0 {
			return p.fail(args[0].at, fmt.Errorf("the degree of %s must be a whole number from 0 to %d", family, special.MaxDegree))
		}
		return p.polynomial(t, n, args[1:]...)
	case t.text == "gammainc" && len(args) <= 3:
		return p.gammaIntegral(t.at, args[0], args[1:])
	case (t.text == "j0" || t.text == "j1") && len(args) == 1:
		return p.apply(domain.BesselJ, t.at, p.node(literal, t.text[1:], t.at), last)
	case f == domain.Polygamma && len(args) == 1:
		return p.apply(domain.Digamma, t.at, last)
	case f == domain.AGM && len(args) == 1:
		return p.apply(f, t.at, last, p.node(literal, "1", t.at))
	case selectors[f] != nil && len(args) == 2:
		if n, ok := last.small(1); ok && selectors[f][n] != "" {
			return p.apply(selectors[f][n], t.at, args[0])
		}
		return p.fail(last.at, fmt.Errorf("the second argument of %s must be 0 or %d", f, map[bool]int{false: 1, true: -1}[f == domain.LambertW]))
	case (f == domain.Factorial || f == domain.Bernoulli) && len(args) == 1:
		if n, ok := last.small(longestExact); ok && n >= 0 {
			return p.node(call, string(f), t.at, last)
		}
	case upperParameters(f) > 0 && arity == len(args):
		for i, a := range args[:upperParameters(f)] {
			if n, ok := a.small(longestExact); ok && n <= 0 {
				return p.polynomial(t, -n, slices.Delete(args, i, i+1)...)
			}
		}
	}
	return nil
}

// longestExact is the greatest factorial, Bernoulli number or ending series that counts as rational.
const longestExact = 2000

// upperParameters returns the p of a function ₚF_q, and otherwise 0.
func upperParameters(f domain.Function) (p int) {
	_, _ = fmt.Sscanf(string(f), "hyp%1df", &p) // any other name leaves 0
	return p
}

func (p *parser) polynomial(t token, degree int, args ...*Formula) *Formula {
	e := p.node(polynomial, t.text, t.at, args...)
	e.degree = degree
	return e
}

// gammaIntegral runs between limits that default to 0 and ∞.
func (p *parser) gammaIntegral(at int, s *Formula, limits []*Formula) *Formula {
	fromZero, toInfinity := true, len(limits) < 2 || limits[1].Infinity() > 0
	if len(limits) > 0 {
		_, fromZero = limits[0].small(0)
	}
	switch {
	case fromZero && toInfinity:
		return p.apply(domain.Gamma, at, s)
	case fromZero:
		return p.apply(domain.GammaLower, at, s, limits[1])
	case toInfinity:
		return p.apply(domain.GammaUpper, at, s, limits[0])
	}
	return p.node(difference, "", at, p.apply(domain.GammaUpper, at, s, limits[0]), p.apply(domain.GammaUpper, at, s, limits[1]))
}

func (o operations[E]) polynomial(f *Formula, args []E) (none E, err error) {
	if o.ring == nil {
		return none, domain.Lacks(o.d, domain.AbilityRing)
	}
	if family := special.Family(f.text); family.Arity() > 0 {
		return special.Polynomial(o.ctx, o.ring, family, f.degree, args...)
	}
	upper, last := upperParameters(domain.Function(f.text))-1, len(args)-1
	return special.Hypergeometric(o.ctx, o.ring, f.degree, args[:upper], args[upper:last], args[last])
}
