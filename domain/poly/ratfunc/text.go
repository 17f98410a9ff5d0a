package ratfunc

import (
	"errors"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/internal/numeral"
	"github.com/uninum/uninum/domain/poly"
	"github.com/uninum/uninum/domain/poly/internal/syntax"
	"github.com/uninum/uninum/domain/rational"
)

// Format returns text such as "(x+1)/(x^2-2)" or "1/x". A polynomial prints as
// one, and the result of a failed operation as "nan".
func (d Domain[E]) Format(a Fraction[E]) string {
	if a.err != nil {
		return numeral.NonFinite(0)
	}
	num := d.polys.Format(a.num)
	if a.isPolynomial() {
		return num
	}
	den := d.polys.Format(a.den)
	if !syntax.IsNumerator(num) {
		num = "(" + num + ")"
	}
	if !syntax.IsDenominator(den) {
		den = "(" + den + ")"
	}
	return num + "/" + den
}

// Parse reads what [poly.Domain.Parse] does, within its limits, and also any
// quotient and negative powers.
func (d Domain[E]) Parse(text string) (Fraction[E], error) {
	coefficients, ok := domain.AsText(d.base)
	if !ok {
		return Fraction[E]{}, domain.Lacks(d.base, domain.AbilityText)
	}
	return syntax.Parse(text, syntax.Algebra[Fraction[E]]{
		Domain:    d,
		Variable:  d.variable,
		MaxDegree: poly.MaxDegree,
		Fractions: true,
		Constant:  func(text string) (Fraction[E], error) { return d.parseConstant(coefficients, text) },
		Degrees: func(a Fraction[E]) (num, den int) {
			return a.num.Degree(), a.den.Degree()
		},
		Sum: func(terms []syntax.Term[Fraction[E]]) Fraction[E] {
			coef := syntax.Collect(d.base, terms, func(a Fraction[E]) []E { return a.num.Coefficients() })
			return d.canonical(d.polys.New(coef...), d.one)
		},
	})
}

// parseConstant also reads a number that only the fractions hold, as 0.5 over the integers.
func (d Domain[E]) parseConstant(coefficients domain.Text[E], text string) (Fraction[E], error) {
	c, err := coefficients.Parse(text)
	if err == nil {
		return d.New(d.polys.New(c), d.one)
	}
	if errors.Is(err, domain.ErrNotElement) && d.Offers(domain.AbilityEmbedding) {
		if value, numberErr := rational.Field().Parse(text); numberErr == nil {
			return d.FromRat(value.Big(nil))
		}
	}
	return Fraction[E]{}, err
}
