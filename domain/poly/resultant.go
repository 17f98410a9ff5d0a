package poly

import (
	"cmp"

	"github.com/uninum/uninum/domain"
)

// Resultant returns the determinant of the Sylvester matrix of a and b, over an
// exact field or a [domain.GCDRing]. It is zero exactly if they share a factor of
// positive degree or one of them is zero.
func (d Domain[E]) Resultant(a, b Poly[E]) (E, error) {
	if err := d.checkGCD(a, b); err != nil || d.IsZero(a) || d.IsZero(b) {
		return d.base.Zero(), err
	}
	if d.numbers == nil {
		end, err := d.subresultants(a, b, false)
		return end.resultant, cmp.Or(err, domain.Check(d.base, end.resultant))
	}
	resultant, err := rationalResultant(d.integrals(a, b))
	if err != nil {
		return d.base.Zero(), err
	}
	return d.numbers.FromRat(resultant)
}

// sequenceEnd is what the subresultant sequence of a and b comes to.
type sequenceEnd[E any] struct {
	// last is its last nonzero member, and cofactor·a ≡ last modulo b.
	last, cofactor Poly[E]
	resultant      E
}

// subresultants runs the remainder sequence of Collins and Brown on nonzero a and
// b. Every coefficient in it is a minor of the Sylvester matrix, and every
// division is exact.
func (d Domain[E]) subresultants(a, b Poly[E], withCofactor bool) (sequenceEnd[E], error) {
	end := sequenceEnd[E]{resultant: d.base.Zero()}
	if err := cmp.Or(a.err, b.err); err != nil {
		return end, err
	}
	aCofactor, bCofactor, negative := d.One(), d.Zero(), false
	if a.Degree() < b.Degree() {
		a, b, aCofactor, bCofactor = b, a, bCofactor, aCofactor
		negative = a.Degree()&b.Degree()&1 == 1
	}
	lead, minor := d.base.One(), d.base.One()
	for b.Degree() > 0 {
		gap := a.Degree() - b.Degree()
		negative = negative != (a.Degree()&b.Degree()&1 == 1)
		q, r, err := d.PseudoQuoRem(a, b)
		if err != nil {
			return end, err
		}
		if d.IsZero(r) {
			end.last, end.cofactor = b, bCofactor
			return end, nil
		}
		excess := d.New(d.base.Mul(lead, d.power(minor, gap)))
		if withCofactor {
			next := d.Sub(d.scale(d.power(b.lead(), gap+1), aCofactor), d.Mul(q, bCofactor))
			aCofactor, bCofactor = bCofactor, d.quotient(next, excess)
		}
		a, b, lead = b, d.quotient(r, excess), b.lead()
		if minor, err = d.nextMinor(minor, lead, gap); cmp.Or(err, b.err) != nil {
			return end, cmp.Or(err, b.err)
		}
	}
	resultant, err := d.nextMinor(minor, b.lead(), a.Degree())
	if err != nil {
		return end, err
	}
	if negative {
		resultant = d.ring.Neg(resultant)
	}
	return sequenceEnd[E]{b, bCofactor, resultant}, nil
}

// nextMinor returns lead^gap / minor^(gap−1).
func (d Domain[E]) nextMinor(minor, lead E, gap int) (E, error) {
	if gap == 0 {
		return minor, nil
	}
	return d.divider.Div(d.power(lead, gap), d.power(minor, gap-1))
}
