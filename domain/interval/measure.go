package interval

import "math/big"

// Mid returns the midpoint of a, rounded as the base rounds, and always a member.
// It is NaN for the empty set and 0 for the whole line. For a half-line it is the
// farthest finite element, or the one bound in an exact base, which has none.
func (d Domain[E]) Mid(a Interval[E]) E {
	switch {
	case d.IsEmpty(a):
		return d.order.NaN()
	case d.IsEntire(a):
		return d.zero
	case d.IsCommon(a):
		return d.max(a.lo, d.min(d.mean(a.lo, a.hi), a.hi))
	case d.exact && d.infinite(a.lo):
		return a.hi
	case d.exact:
		return a.lo
	case d.infinite(a.lo):
		return d.up.last
	}
	return d.down.last
}

// mean returns (x + y)/2 with one rounding.
func (d Domain[E]) mean(x, y E) E {
	if d.scaler != nil && d.base.Equal(d.scaler.Scale(d.one, 1), d.base.Add(d.one, d.one)) {
		// In binary, a sum is exact wherever its half is not.
		if sum := d.base.Add(x, y); !d.infinite(sum) {
			return d.scaler.Scale(sum, -1)
		}
		return d.base.Add(d.scaler.Scale(x, -1), d.scaler.Scale(y, -1))
	}
	sum := d.numbers.Rat(x, nil)
	sum.Add(sum, d.numbers.Rat(y, nil))
	// Between two elements nothing is out of range.
	mean, _ := d.numbers.FromRat(sum.Mul(sum, big.NewRat(1, 2)))
	return mean
}

// Rad returns the least r for which [Domain.Mid] ± r contains a. It is +∞ if a is
// unbounded, and NaN for the empty set.
func (d Domain[E]) Rad(a Interval[E]) E {
	if d.IsEmpty(a) {
		return d.order.NaN()
	}
	mid := d.Mid(a)
	return d.max(d.distance(a.lo, mid), d.distance(mid, a.hi))
}

// Width returns the distance between the bounds, rounded up, or NaN for the empty set.
func (d Domain[E]) Width(a Interval[E]) E {
	if d.IsEmpty(a) {
		return d.order.NaN()
	}
	return d.distance(a.lo, a.hi)
}

// Mag returns the magnitude: the upper bound of |a|, or NaN for the empty set.
func (d Domain[E]) Mag(a Interval[E]) E {
	if d.IsEmpty(a) {
		return d.order.NaN()
	}
	return d.max(d.base.Neg(a.lo), a.hi)
}

// Mig returns the mignitude: the lower bound of |a|, or NaN for the empty set.
func (d Domain[E]) Mig(a Interval[E]) E {
	if d.IsEmpty(a) {
		return d.order.NaN()
	}
	return d.Abs(a).lo
}

// BetterPivot reports whether a keeps farther from zero than b.
func (d Domain[E]) BetterPivot(a, b Interval[E]) bool { return d.less(d.Mig(b), d.Mig(a)) }
