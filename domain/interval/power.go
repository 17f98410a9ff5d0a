package interval

import (
	"errors"
	"math/big"

	"github.com/uninum/uninum/domain"
)

// maxPowerBits bounds the length of a power that is worked out as a fraction.
const maxPowerBits = 1 << 18

var (
	errNoPower = outside("a negative base needs one whole exponent, and a zero base a positive one", domain.ErrUndefined)
	errMayLack = outside("the base may be negative, or zero with an exponent that is not positive", domain.ErrUndecidable)
)

// Pow returns IEEE 1788's pow: the hull of xʸ for x > 0, and for x = 0 with y > 0.
// The errors are those of [Domain.Apply], which unlike Pow also takes a negative
// base to a whole exponent.
func (d Domain[E]) Pow(x, y Interval[E]) (Interval[E], error) {
	switch {
	case !d.Offers(domain.AbilityElementary):
		return d.Empty(), domain.Lacks(d, domain.AbilityElementary)
	case d.IsEmpty(x) || d.IsEmpty(y):
		return d.Empty(), nil
	}
	e := evaluation[E]{Domain: d}
	return e.finish(e.realPower(x, y))
}

// Pown returns the hull of the nth powers of the members of a, with 0⁰ = 1. For a
// negative n the errors are those of [Domain.Inv]. It is the narrowest interval,
// unless the base does not hold n and the exact power has more than 2¹⁸ bits.
func (d Domain[E]) Pown(a Interval[E], n int) (Interval[E], error) {
	if d.IsEmpty(a) {
		return a, nil
	}
	e := evaluation[E]{Domain: d}
	return e.finish(e.wholePower(a, min(max(n, -1), 1), n%2 != 0, func(s *side[E], x E) E { return e.raise(s, x, n) }))
}

// raise bounds xⁿ for a finite positive x.
func (e *evaluation[E]) raise(s *side[E], x E, n int) E {
	switch n {
	case 1:
		return x
	case -1:
		return e.quotient(s, e.one, x)
	case 2:
		return e.product(s, x, x)
	}
	if y := s.fromInt(int64(n)); e.Offers(domain.AbilityElementary) && e.base.Equal(e.down.fromInt(int64(n)), e.up.fromInt(int64(n))) {
		return e.bound(s, domain.Pow, x, y)
	}
	if r := e.moderate(x, maxPowerBits); r != nil && max(n, -(n+1)) < maxPowerBits/bitLength(r) {
		if n < 0 {
			r, n = r.Inv(r), -n
		}
		// Powers of coprime numbers are coprime, so no gcd is needed.
		exponent, power := big.NewInt(int64(n)), big.NewRat(1, 1)
		power.Num().Exp(r.Num(), exponent, nil)
		power.Denom().Exp(r.Denom(), exponent, nil)
		if y, err := s.fromRat(power); err == nil {
			return y
		}
	}
	root := e.max(e.raise(s, x, n/2), e.zero)
	if n%2 == 0 {
		return e.product(s, root, root)
	}
	return e.product(s, e.product(s, root, root), e.raise(s, x, n%2))
}

// power is pown for an exponent that is one whole number, and otherwise pow.
func (e *evaluation[E]) power(x, y Interval[E]) (Interval[E], error) {
	if e.isPoint(y) {
		if e.base.Equal(y.lo, e.base.Add(e.one, e.one)) {
			return e.Sqr(x), nil
		}
		if whole, odd := e.parity(y.lo); whole {
			return e.wholePower(x, e.sign(y.lo), odd, func(s *side[E], x E) E { return e.bound(s, domain.Pow, x, y.lo) })
		}
	}
	return e.realPower(x, y)
}

func (e *evaluation[E]) parity(y E) (whole, odd bool) {
	if exact := e.moderate(y, 1<<10); exact != nil {
		return exact.IsInt(), exact.Num().Bit(0) == 1
	}
	if e.less(e.abs(y), e.one) {
		return false, false
	}
	sign, err := e.up.functions.Apply(domain.Pow, e.base.Neg(e.one), y)
	if err != nil && !errors.Is(err, domain.ErrUndefined) {
		e.failure = err
	}
	return err == nil, err == nil && e.sign(sign) < 0
}

// wholePower raises a to an exponent of that sign and parity. raise does so for
// one finite positive number.
func (e *evaluation[E]) wholePower(a Interval[E], sign int, odd bool, raise func(*side[E], E) E) (Interval[E], error) {
	switch {
	case sign == 0:
		return e.One(), nil
	case sign < 0 && e.IsZero(a):
		return e.Empty(), errZeroDivisor
	}
	halfLine := Interval[E]{e.zero, e.up.inf}
	ofPositive := func(x Interval[E]) Interval[E] {
		if x = e.Intersect(x, halfLine); e.IsEmpty(x) || sign < 0 && e.IsZero(x) {
			return e.Empty()
		}
		if sign < 0 {
			x.lo, x.hi = x.hi, x.lo
		}
		y := halfLine
		if !e.infinite(x.lo) && !e.base.IsZero(x.lo) {
			y.lo = e.max(raise(&e.down, x.lo), e.zero)
		}
		if e.IsZero(x) {
			y.hi = e.zero
		} else if !e.infinite(x.hi) && !e.base.IsZero(x.hi) {
			y.hi = raise(&e.up, x.hi)
		}
		return y
	}
	var err error
	if sign < 0 && e.holds(a, e.zero) {
		err = errDivisorHasZero
	}
	if odd {
		return e.Hull(ofPositive(a), e.Neg(ofPositive(e.Neg(a)))), err
	}
	return ofPositive(e.Abs(a)), err
}

func (e *evaluation[E]) realPower(a, y Interval[E]) (Interval[E], error) {
	x := e.Intersect(a, Interval[E]{e.zero, e.up.inf})
	if e.IsEmpty(x) || e.IsZero(x) && e.sign(y.hi) <= 0 {
		return e.Empty(), errNoPower
	}
	var err error
	if sign := e.sign(a.lo); sign < 0 || sign == 0 && e.sign(y.lo) <= 0 {
		err = errMayLack
	}
	if e.IsZero(x) {
		return x, err
	}
	return e.positivePower(x, y), err
}

// positivePower has the corners of y × log x, whose second factor changes sign at 1.
func (e *evaluation[E]) positivePower(a, b Interval[E]) Interval[E] {
	x, y, ok := e.corners(a, b, e.one)
	if !ok {
		return e.Hull(e.positivePower(Interval[E]{a.lo, e.one}, b), e.positivePower(Interval[E]{e.one, a.hi}, b))
	}
	return Interval[E]{e.max(e.corner(&e.down, x.lo, y.lo), e.zero), e.corner(&e.up, x.hi, y.hi)}
}

// corner bounds xʸ or its limit, for x ≥ 0. A limit of 0 or ∞ lies on that side.
func (e *evaluation[E]) corner(s *side[E], x, y E) E {
	switch {
	case e.base.IsZero(y) || e.base.Equal(x, e.one):
		return e.one
	case e.base.IsZero(x) || e.infinite(x) || e.infinite(y):
		return e.max(s.inf, e.zero)
	}
	return e.bound(s, domain.Pow, x, y)
}
