package poly

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"

	"github.com/uninum/uninum/domain"
)

// checkGCD returns why there is no gcd of a and b to be had, if so.
func (d Domain[E]) checkGCD(a, b Poly[E]) error {
	switch {
	case !d.exact:
		return fmt.Errorf("%w: common factors need exact coefficients, and %v rounds", errors.ErrUnsupported, d.base)
	case d.field == nil && d.gcdRing == nil:
		return domain.Lacks(d.base, domain.AbilityGCDRing)
	}
	return cmp.Or(d.Check(a), d.Check(b))
}

// Primitive writes p as content × primitive part. Over an exact field the content
// is the leading coefficient, so the part is monic. Over a [domain.GCDRing] it is
// the gcd of the coefficients, times the unit that makes the part its own gcd with
// zero: over the integers, the part's leading coefficient is positive. Both are
// zero for zero.
func (d Domain[E]) Primitive(p Poly[E]) (content E, part Poly[E], err error) {
	content = d.base.Zero()
	if err := d.checkGCD(p, Poly[E]{}); err != nil || d.IsZero(p) {
		return content, part, err
	}
	if d.field != nil {
		content = p.lead()
	} else {
		unit, err := d.gcdRing.Div(p.lead(), d.gcdRing.GCD(p.lead(), content))
		if err != nil {
			return content, part, err
		}
		content = d.base.Mul(unit, d.commonFactor(content, p))
	}
	part, err = d.divideBy(p, content)
	return content, part, cmp.Or(domain.Check(d.base, content), err, d.Check(part))
}

// primitive is the primitive part, with the error carried in it.
func (d Domain[E]) primitive(p Poly[E]) Poly[E] {
	_, part, err := d.Primitive(p)
	if err != nil {
		return Poly[E]{err: err}
	}
	return part
}

// commonFactor returns the gcd of c and the coefficients of p, in a GCD ring.
func (d Domain[E]) commonFactor(c E, p Poly[E]) E {
	one := d.base.One()
	for k := len(p.coef) - 1; k >= 0 && !d.base.Equal(c, one); k-- {
		c = d.gcdRing.GCD(c, p.coef[k])
	}
	return c
}

// GCD returns the greatest common divisor. Over an exact field it is monic. Over a
// [domain.GCDRing] it includes the gcd of the contents, and over the integers its
// leading coefficient is positive.
//
// Integers and rationals are taken modulo primes, and the result is proved by
// division. Other coefficients grow no faster than the subresultants do.
func (d Domain[E]) GCD(a, b Poly[E]) Poly[E] {
	if err := d.checkGCD(a, b); err != nil {
		return Poly[E]{err: err}
	}
	var part Poly[E]
	switch {
	case d.IsZero(a):
		part = d.primitive(b)
	case d.IsZero(b):
		part = d.primitive(a)
	default:
		x, i := d.splitPower(a)
		y, j := d.splitPower(b)
		part = d.shift(d.primitiveGCD(x, y), min(i, j))
	}
	if d.field != nil {
		return part
	}
	return d.scale(d.commonFactor(d.commonFactor(d.base.Zero(), a), b), part)
}

// primitiveGCD returns the primitive part of the gcd of nonzero polynomials.
func (d Domain[E]) primitiveGCD(a, b Poly[E]) Poly[E] {
	switch {
	case a.Degree() == 0 || b.Degree() == 0:
		return d.One()
	case d.Equal(a, b):
		return d.primitive(a)
	case d.numbers != nil:
		x, y := d.integrals(a, b)
		return d.primitive(d.fromIntegral(integral{big.NewRat(1, 1), modularGCD(x.coef, y.coef)}))
	case d.field != nil && !offered(domain.AsSymbolic(d.base)):
		return d.euclid(a, b)
	case d.field == nil:
		a, b = d.primitive(a), d.primitive(b)
	}
	// With symbols in them, fractions cost far more than the subresultants' growth.
	end, err := d.subresultants(a, b, false)
	if err != nil {
		return Poly[E]{err: err}
	}
	return d.primitive(end.last)
}

// euclid returns the monic gcd over a field. Monic remainders are quotients of
// subresultants, and so no longer than two of them.
func (d Domain[E]) euclid(a, b Poly[E]) Poly[E] {
	for !d.IsZero(b) {
		b = d.primitive(b)
		_, r, err := d.QuoRem(a, b)
		if err != nil {
			return Poly[E]{err: err}
		}
		a, b = b, r
	}
	return a
}

// ExtendedGCD returns the monic gcd g, and the s and t of least degree with
// s·a + t·b = g, over an exact field. All three are zero if a and b are.
func (d Domain[E]) ExtendedGCD(a, b Poly[E]) (g, s, t Poly[E], err error) {
	if d.exact && d.field == nil {
		return g, s, t, domain.Lacks(d.base, domain.AbilityField)
	}
	switch err := d.checkGCD(a, b); {
	case err != nil || d.IsZero(a) && d.IsZero(b):
		return g, s, t, err
	case d.IsZero(a):
		g, t = b, d.One()
	case d.IsZero(b):
		g, s = a, d.One()
	case d.numbers != nil:
		x, y := d.integrals(a, b)
		last, u, v, err := integerBezout(x.coef, y.coef)
		if err != nil {
			return g, s, t, err
		}
		g = d.fromIntegral(integral{big.NewRat(1, 1), last})
		s, t = d.fromIntegral(integral{x.scale.Inv(x.scale), u}), d.fromIntegral(integral{y.scale.Inv(y.scale), v})
	default:
		g, s, t = d.bezout(a, b)
	}
	content, g, err := d.Primitive(g)
	s, t = d.quotient(s, d.New(content)), d.quotient(t, d.New(content))
	return g, s, t, cmp.Or(err, d.Check(s), d.Check(t))
}

// bezout returns s·a + t·b = g, a constant multiple of the gcd of nonzero a and b.
func (d Domain[E]) bezout(a, b Poly[E]) (g, s, t Poly[E]) {
	end, err := d.subresultants(a, b, true)
	if err != nil {
		return Poly[E]{err: err}, s, t
	}
	return end.last, end.cofactor, d.quotient(d.Sub(end.last, d.Mul(end.cofactor, a)), b)
}
