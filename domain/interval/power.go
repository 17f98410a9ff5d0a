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
	e := evaluation[E]{d: d}
	return e.finish(e.realPower(x, y))
}

// Pown returns the hull of the nth powers of the members of a, with 0⁰ = 1. For a
// negative n the errors are those of [Domain.Inv]. It is the narrowest interval,
// unless the base does not hold n and the exact power has more than 2¹⁸ bits.
func (d Domain[E]) Pown(a Interval[E], n int) (Interval[E], error) {
	if d.IsEmpty(a) {
		return a, nil
	}
	e := evaluation[E]{d: d}
	return e.finish(e.wholePower(a, min(max(n, -1), 1), n%2 != 0, func(s *side[E], x E) E { return e.raise(s, x, n) }))
}

// raise bounds xⁿ for a finite positive x.
func (e *evaluation[E]) raise(s *side[E], x E, n int) E {
	switch n {
	case 1:
		return x
	case -1:
		return e.d.quotient(s, e.d.one, x)
	case 2:
		return e.d.product(s, x, x)
	}
	if y := s.fromInt(int64(n)); e.d.Offers(domain.AbilityElementary) && e.d.base.Equal(e.d.down.fromInt(int64(n)), e.d.up.fromInt(int64(n))) {
		return e.bound(s, domain.Pow, x, y)
	}
	if r := e.d.moderate(x, maxPowerBits); r != nil && max(n, -(n+1)) < maxPowerBits/bitLength(r) {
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
	root := e.d.max(e.raise(s, x, n/2), e.d.zero)
	if n%2 == 0 {
		return e.d.product(s, root, root)
	}
	return e.d.product(s, e.d.product(s, root, root), e.raise(s, x, n%2))
}

// power is pown for an exponent that is one whole number, and otherwise pow.
func (e *evaluation[E]) power(x, y Interval[E]) (Interval[E], error) {
	if e.d.isPoint(y) {
		if e.d.base.Equal(y.lo, e.d.base.Add(e.d.one, e.d.one)) {
			return e.d.Sqr(x), nil
		}
		if whole, odd := e.parity(y.lo); whole {
			return e.wholePower(x, e.d.sign(y.lo), odd, func(s *side[E], x E) E { return e.bound(s, domain.Pow, x, y.lo) })
		}
	}
	return e.realPower(x, y)
}

func (e *evaluation[E]) parity(y E) (whole, odd bool) {
	if exact := e.d.moderate(y, 1<<10); exact != nil {
		return exact.IsInt(), exact.Num().Bit(0) == 1
	}
	if e.d.less(e.d.abs(y), e.d.one) {
		return false, false
	}
	sign, err := e.d.up.functions.Apply(domain.Pow, e.d.base.Neg(e.d.one), y)
	if err != nil && !errors.Is(err, domain.ErrUndefined) {
		e.failure = err
	}
	return err == nil, err == nil && e.d.sign(sign) < 0
}

// wholePower raises a to an exponent of that sign and parity. raise does so for
// one finite positive number.
func (e *evaluation[E]) wholePower(a Interval[E], sign int, odd bool, raise func(*side[E], E) E) (Interval[E], error) {
	switch {
	case sign == 0:
		return e.d.One(), nil
	case sign < 0 && e.d.IsZero(a):
		return e.d.Empty(), errZeroDivisor
	}
	halfLine := Interval[E]{e.d.zero, e.d.up.inf}
	ofPositive := func(x Interval[E]) Interval[E] {
		if x = e.d.Intersect(x, halfLine); e.d.IsEmpty(x) || sign < 0 && e.d.IsZero(x) {
			return e.d.Empty()
		}
		if sign < 0 {
			x.lo, x.hi = x.hi, x.lo
		}
		y := halfLine
		if !e.d.infinite(x.lo) && !e.d.base.IsZero(x.lo) {
			y.lo = e.d.max(raise(&e.d.down, x.lo), e.d.zero)
		}
		if e.d.IsZero(x) {
			y.hi = e.d.zero
		} else if !e.d.infinite(x.hi) && !e.d.base.IsZero(x.hi) {
			y.hi = raise(&e.d.up, x.hi)
		}
		return y
	}
	var err error
	if sign < 0 && e.d.holds(a, e.d.zero) {
		err = errDivisorHasZero
	}
	if odd {
		return e.d.Hull(ofPositive(a), e.d.Neg(ofPositive(e.d.Neg(a)))), err
	}
	return ofPositive(e.d.Abs(a)), err
}

func (e *evaluation[E]) realPower(a, y Interval[E]) (Interval[E], error) {
	x := e.d.Intersect(a, Interval[E]{e.d.zero, e.d.up.inf})
	if e.d.IsEmpty(x) || e.d.IsZero(x) && e.d.sign(y.hi) <= 0 {
		return e.d.Empty(), errNoPower
	}
	var err error
	if sign := e.d.sign(a.lo); sign < 0 || sign == 0 && e.d.sign(y.lo) <= 0 {
		err = errMayLack
	}
	if e.d.IsZero(x) {
		return x, err
	}
	return e.positivePower(x, y), err
}

// positivePower has the corners of y × log x, whose second factor changes sign at 1.
func (e *evaluation[E]) positivePower(a, b Interval[E]) Interval[E] {
	x, y, ok := e.d.corners(a, b, e.d.one)
	if !ok {
		return e.d.Hull(e.positivePower(Interval[E]{a.lo, e.d.one}, b), e.positivePower(Interval[E]{e.d.one, a.hi}, b))
	}
	return Interval[E]{e.d.max(e.corner(&e.d.down, x.lo, y.lo), e.d.zero), e.corner(&e.d.up, x.hi, y.hi)}
}

// corner bounds xʸ or its limit, for x ≥ 0. A limit of 0 or ∞ lies on that side.
func (e *evaluation[E]) corner(s *side[E], x, y E) E {
	switch {
	case e.d.base.IsZero(y) || e.d.base.Equal(x, e.d.one):
		return e.d.one
	case e.d.base.IsZero(x) || e.d.infinite(x) || e.d.infinite(y):
		return e.d.max(s.inf, e.d.zero)
	}
	return e.bound(s, domain.Pow, x, y)
}
