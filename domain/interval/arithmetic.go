package interval

import "github.com/uninum/uninum/domain"

var (
	errZeroDivisor    = outside("division by zero", domain.ErrDivisionByZero)
	errDivisorHasZero = outside("the divisor may be zero", domain.ErrUndecidable)
)

// settled reports whether bounds that the base's own arithmetic gave are right as
// they stand. An overflow or an unbounded operand leaves NaN or an infinity on its
// own side. An empty operand leaves those too, or else the empty set.
func (d Domain[E]) settled(a Interval[E]) bool {
	return d.order.Cmp(d.down.inf, a.lo) == domain.Less && d.order.Cmp(a.hi, d.up.inf) == domain.Less
}

// Neg returns −a.
func (d Domain[E]) Neg(a Interval[E]) Interval[E] {
	return Interval[E]{d.base.Neg(a.hi), d.base.Neg(a.lo)}
}

// Add returns a + b.
func (d Domain[E]) Add(a, b Interval[E]) Interval[E] {
	if sum := (Interval[E]{d.down.field.Add(a.lo, b.lo), d.up.field.Add(a.hi, b.hi)}); d.settled(sum) {
		return sum
	}
	if d.IsEmpty(a) || d.IsEmpty(b) {
		return d.Empty()
	}
	return Interval[E]{d.sum(&d.down, a.lo, b.lo), d.sum(&d.up, a.hi, b.hi)}
}

// Sub returns a − b.
func (d Domain[E]) Sub(a, b Interval[E]) Interval[E] { return d.Add(a, d.Neg(b)) }

// Mul returns a × b. Zero times an unbounded interval is zero.
func (d Domain[E]) Mul(a, b Interval[E]) Interval[E] {
	x, y, ok := d.corners(a, b, d.zero)
	if !ok {
		return d.Hull(d.Mul(Interval[E]{a.lo, d.zero}, b), d.Mul(Interval[E]{d.zero, a.hi}, b))
	}
	if product := (Interval[E]{d.down.field.Mul(x.lo, y.lo), d.up.field.Mul(x.hi, y.hi)}); d.settled(product) {
		return product
	}
	if d.IsEmpty(a) || d.IsEmpty(b) {
		return d.Empty()
	}
	return Interval[E]{d.product(&d.down, x.lo, y.lo), d.product(&d.up, x.hi, y.hi)}
}

// corners picks bounds x of a and y of b, such that (x − center) × y is least at
// x.lo, y.lo and greatest at x.hi, y.hi. Signs cannot tell, and ok is false, if
// both factors change sign.
func (d Domain[E]) corners(a, b Interval[E], center E) (x, y Interval[E], ok bool) {
	aSign, bSign := d.sideOf(a, center), d.sideOf(b, d.zero)
	return extremes(a, aSign, bSign), extremes(b, bSign, aSign), aSign != 0 || bSign != 0
}

// extremes returns the bounds of one factor that give the least and the greatest product.
func extremes[E any](a Interval[E], sign, otherSign int) Interval[E] {
	switch {
	case otherSign > 0:
		return a
	case otherSign < 0:
		return Interval[E]{a.hi, a.lo}
	case sign > 0:
		return Interval[E]{a.hi, a.hi}
	}
	return Interval[E]{a.lo, a.lo}
}

// sideOf returns 1 if no member of a is below x, else −1 if none is above, else 0.
func (d Domain[E]) sideOf(a Interval[E], x E) int {
	switch {
	case d.order.Cmp(a.lo, x) != domain.Less:
		return 1
	case d.order.Cmp(a.hi, x) != domain.Greater:
		return -1
	}
	return 0
}

// Sqr returns the squares of the members of a, which unlike a × a are never negative.
func (d Domain[E]) Sqr(a Interval[E]) Interval[E] {
	a = d.Abs(a)
	return d.Mul(a, a)
}

// Abs returns the absolute values of the members of a.
func (d Domain[E]) Abs(a Interval[E]) Interval[E] {
	switch d.sideOf(a, d.zero) {
	case 1:
		return a
	case -1:
		return d.Neg(a)
	}
	return Interval[E]{d.zero, d.Mag(a)}
}

// Min returns the values of min(x, y) for x in a and y in b.
func (d Domain[E]) Min(a, b Interval[E]) Interval[E] {
	if d.IsEmpty(a) || d.IsEmpty(b) {
		return d.Empty()
	}
	return Interval[E]{d.min(a.lo, b.lo), d.min(a.hi, b.hi)}
}

// Max returns the values of max(x, y) for x in a and y in b.
func (d Domain[E]) Max(a, b Interval[E]) Interval[E] { return d.Neg(d.Min(d.Neg(a), d.Neg(b))) }

// Div returns the hull of the quotients by the nonzero members of b. If b holds
// zero, that comes with an error that matches [domain.ErrPartial], and also
// [domain.ErrDivisionByZero] if b is [0, 0] and [domain.ErrUndecidable] if not.
func (d Domain[E]) Div(a, b Interval[E]) (Interval[E], error) {
	switch {
	case d.IsEmpty(a) || d.IsEmpty(b):
		return d.Empty(), nil
	case d.sign(b.lo) > 0:
		return d.overPositive(a, b), nil
	case d.sign(b.hi) < 0:
		return d.overPositive(d.Neg(a), d.Neg(b)), nil
	case d.IsZero(b):
		return d.Empty(), errZeroDivisor
	}
	return d.Hull(d.overBothSigns(a, b)), errDivisorHasZero
}

// Inv returns 1/a, with the errors of [Domain.Div].
func (d Domain[E]) Inv(a Interval[E]) (Interval[E], error) { return d.Div(d.One(), a) }

// DivPair encloses the solutions x of b × x = a in two intervals, as the interval
// Newton method needs: IEEE 1788's mulRevToPair(b, a). If one interval is enough,
// the second is empty, and otherwise the first is the lower. Unlike for
// [Domain.Div], every x is a solution if both a and b hold zero.
func (d Domain[E]) DivPair(a, b Interval[E]) (first, second Interval[E]) {
	switch {
	case d.IsEmpty(a) || !d.holds(b, d.zero):
		first, _ = d.Div(a, b)
		return first, d.Empty()
	case d.holds(a, d.zero):
		return d.Entire(), d.Empty()
	}
	first, second = d.overBothSigns(a, b)
	if d.less(second.lo, first.lo) {
		return second, first
	}
	return first, second
}

// overBothSigns divides a by the negative and the positive members of a b that holds zero.
func (d Domain[E]) overBothSigns(a, b Interval[E]) (byNegative, byPositive Interval[E]) {
	byNegative, byPositive = d.Empty(), d.Empty()
	if d.sign(b.lo) < 0 {
		byNegative = d.overPositive(d.Neg(a), Interval[E]{d.zero, d.base.Neg(b.lo)})
	}
	if d.sign(b.hi) > 0 {
		byPositive = d.overPositive(a, Interval[E]{d.zero, b.hi})
	}
	return byNegative, byPositive
}

// overPositive returns a/b for a nonempty a, b.lo ≥ 0 and b.hi > 0.
func (d Domain[E]) overPositive(a, b Interval[E]) Interval[E] {
	forLo, forHi := b.lo, b.lo
	if d.sign(a.lo) >= 0 {
		forLo = b.hi
	}
	if d.sign(a.hi) <= 0 {
		forHi = b.hi
	}
	return Interval[E]{d.quotient(&d.down, a.lo, forLo), d.quotient(&d.up, a.hi, forHi)}
}
