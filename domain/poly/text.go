package poly

import (
	"slices"
	"strconv"
	"strings"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/internal/numeral"
	"github.com/uninum/uninum/domain/poly/internal/syntax"
)

// Format returns text such as "3*x^2+1", "-x+1/2" or "(1+2i)*x", from the highest
// power down. A constant prints as its coefficient does, so zero is "inf" over
// min-plus. Where there is no subtraction, a later negative coefficient stands in
// parentheses: "x+(-3)". The result of a failed operation is "nan".
func (d Domain[E]) Format(a Poly[E]) string {
	text, ok := domain.AsText(d.base)
	switch {
	case !ok || a.err != nil:
		return numeral.NonFinite(0)
	case a.Degree() < 1:
		return text.Format(d.Coefficient(a, 0))
	}
	var out strings.Builder
	for _, k := range slices.Backward(d.support(a.coef)) {
		term := d.formatTerm(text, a.coef[k], k, out.Len() == 0)
		if out.Len() > 0 && term[0] != '-' {
			out.WriteByte('+')
		}
		out.WriteString(term)
	}
	return out.String()
}

func (d Domain[E]) formatTerm(text domain.Text[E], c E, k int, first bool) string {
	power := d.variable
	if k > 1 {
		power += "^" + strconv.Itoa(k)
	}
	if k > 0 && d.base.Equal(c, d.base.One()) {
		return power
	}
	factor := text.Format(c)
	switch {
	case !syntax.IsCoefficient(factor) || factor[0] == '-' && d.ring == nil && !first:
		factor = "(" + factor + ")"
	case k > 0 && factor == "-1" && d.ring != nil && d.base.Equal(c, d.ring.Neg(d.base.One())):
		return "-" + power
	}
	if k == 0 {
		return factor
	}
	return factor + "*" + power
}

// Parse reads what Format prints, in linear time and rounding each coefficient
// once. It also works out sums, products, exact quotients and whole powers, as in
// "2x^2 - x/2" and "(x+1)**2*(x-y)". Products and quotients go from left to right,
// so "1/2x" is x/2.
//
// The error matches [domain.ErrLimit] for a degree beyond [MaxDegree], for nesting
// beyond [limit.Nesting], and for an expansion much larger than that of (x+1)^1000.
func (d Domain[E]) Parse(text string) (Poly[E], error) {
	coefficients, ok := domain.AsText(d.base)
	if !ok {
		return Poly[E]{}, domain.Lacks(d.base, domain.AbilityText)
	}
	return syntax.Parse(text, syntax.Algebra[Poly[E]]{
		Domain:    d,
		Variable:  d.variable,
		MaxDegree: MaxDegree,
		Constant:  func(text string) (Poly[E], error) { return d.constant(coefficients.Parse(text)) },
		Degrees:   func(p Poly[E]) (num, den int) { return p.Degree(), -1 },
		Sum: func(terms []syntax.Term[Poly[E]]) Poly[E] {
			return d.adopt(syntax.Collect(d.base, terms, func(p Poly[E]) []E { return p.coef }))
		},
	})
}
