package minimum

import (
	"fmt"
	"slices"

	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/domain/poly"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/domain/series"
)

// byFactoring proves the minimum of a polynomial p in one variable that is a fraction v at
// an irrational point. Then p − v has a repeated factor, and as a product it is easy to
// bound: x⁴ − 4x² + 4 is (x² − 2)². The guess at v is the simplest that the bounds allow.
func (s *search) byFactoring(f finding, g goal) (Result, bool) {
	const mostDegree = 128
	degree, polynomial := s.F.Degree(s.Variables...)
	if !polynomial || degree > mostDegree || len(s.Variables) > 1 || s.F.Needs()&formula.Functions != 0 ||
		g.factored || f.exact != nil || !s.line.IsCommon(f.value) || !s.affordable(f.at) {
		return Result{}, false
	}
	q := rational.Field()
	v, _ := rational.Simplest(fractionOf(f.value.Lo()), fractionOf(f.value.Hi())) // the bounds are in order
	if s.guess != nil && q.Equal(v, *s.guess) {
		return Result{}, false
	}
	s.guess, g.factored = &v, true
	product := s.factored(v, degree)
	if product == nil {
		return Result{}, false
	}
	boxes := max(min(s.budget-s.spent, 2*crowd), 1)
	r, err := solve(s.ctx, Problem{F: product, Variables: s.Variables, Lower: s.Lower, Upper: s.Upper, MaxEvaluations: boxes}, g)
	if s.spent += r.Boxes; err != nil || r.Value.Exact == nil || r.Value.Exact.Sign() != 0 {
		return Result{}, false
	}
	value, fraction := s.asAsked(f.value, v.Big(nil))
	r.Value, _ = s.number(value, fraction, g.digits, false)
	r.Boxes = s.spent
	return r, true
}

// factored returns f − v as a product of powers, or nil unless a factor is repeated.
func (s *search) factored(v rational.Rat, degree int) *formula.Formula {
	q := rational.Field()
	coefficients, err := series.Expand(q, objective[rational.Rat](s), q.Zero(), degree+1)
	if err != nil {
		return nil
	}
	coefficients[0] = q.Sub(coefficients[0], v)
	ring := poly.Over(q, "x")
	content, factors, err := ring.SquareFree(ring.New(coefficients...))
	if err != nil || !slices.ContainsFunc(factors, func(f poly.Factor[rational.Rat]) bool { return f.Multiplicity > 1 }) {
		return nil
	}
	text := fmt.Sprintf("(%v)", content)
	for _, f := range factors {
		horner := "0"
		for _, c := range slices.Backward(f.Poly.Coefficients()) {
			horner = fmt.Sprintf("(%s)*%s+(%v)", horner, s.Variables[0], c)
		}
		text += fmt.Sprintf("*(%s)^%d", horner, f.Multiplicity)
	}
	product, err := formula.Parse(text)
	if err != nil {
		return nil
	}
	return product
}
