package interval

import "github.com/uninum/uninum/domain"

// IsEmpty reports whether a has no member.
func (d Domain[E]) IsEmpty(a Interval[E]) bool { return d.order.InfSign(a.lo) > 0 }

// IsEntire reports whether a is the whole line.
func (d Domain[E]) IsEntire(a Interval[E]) bool { return d.Equal(a, d.Entire()) }

// IsCommon reports whether a is bounded and not empty.
func (d Domain[E]) IsCommon(a Interval[E]) bool { return !d.infinite(a.lo) && !d.infinite(a.hi) }

// IsZero reports whether a is [0, 0].
func (d Domain[E]) IsZero(a Interval[E]) bool { return d.base.IsZero(a.lo) && d.base.IsZero(a.hi) }

// Equal reports whether a and b are the same set.
func (d Domain[E]) Equal(a, b Interval[E]) bool {
	return d.base.Equal(a.lo, b.lo) && d.base.Equal(a.hi, b.hi)
}

func (d Domain[E]) isPoint(a Interval[E]) bool { return d.base.Equal(a.lo, a.hi) }

func (d Domain[E]) holds(a Interval[E], x E) bool { return d.atMost(a.lo, x) && d.atMost(x, a.hi) }

// Hull returns the narrowest interval that contains a and b.
func (d Domain[E]) Hull(a, b Interval[E]) Interval[E] {
	return Interval[E]{d.min(a.lo, b.lo), d.max(a.hi, b.hi)}
}

// Intersect returns the members that a and b share.
func (d Domain[E]) Intersect(a, b Interval[E]) Interval[E] {
	lo, hi := d.max(a.lo, b.lo), d.min(a.hi, b.hi)
	if d.less(hi, lo) {
		return d.Empty()
	}
	return Interval[E]{lo, hi}
}

// Subset reports whether every member of a is one of b.
func (d Domain[E]) Subset(a, b Interval[E]) bool { return d.atMost(b.lo, a.lo) && d.atMost(a.hi, b.hi) }

// Interior reports whether every member of a has members of b on both sides.
func (d Domain[E]) Interior(a, b Interval[E]) bool {
	return d.before(b.lo, a.lo) && d.before(a.hi, b.hi)
}

// before is x < y, and also holds between equal infinities, which are not members.
func (d Domain[E]) before(x, y E) bool { return d.less(x, y) || d.infinite(x) && d.base.Equal(x, y) }

// Disjoint reports whether a and b share no member.
func (d Domain[E]) Disjoint(a, b Interval[E]) bool { return d.IsEmpty(d.Intersect(a, b)) }

// Less reports whether neither bound of a is above the same bound of b. The empty
// set is in this relation only with itself.
func (d Domain[E]) Less(a, b Interval[E]) bool { return d.atMost(a.lo, b.lo) && d.atMost(a.hi, b.hi) }

// StrictLess reports whether each bound of a is below the same bound of b, or is
// the same infinity. The empty set is in this relation only with itself.
func (d Domain[E]) StrictLess(a, b Interval[E]) bool {
	return d.before(a.lo, b.lo) && d.before(a.hi, b.hi)
}

// Precedes reports whether x ≤ y for every x in a and y in b.
func (d Domain[E]) Precedes(a, b Interval[E]) bool { return d.atMost(a.hi, b.lo) }

// StrictPrecedes reports whether x < y for every x in a and y in b.
func (d Domain[E]) StrictPrecedes(a, b Interval[E]) bool { return d.before(a.hi, b.lo) }

// Cmp returns the order that every member of a has to every member of b. That is
// [domain.Undecided] if either is empty, or if they meet and are not one point.
func (d Domain[E]) Cmp(a, b Interval[E]) domain.Order {
	switch {
	case d.IsEmpty(a) || d.IsEmpty(b):
		return domain.Undecided
	case d.less(a.hi, b.lo):
		return domain.Less
	case d.less(b.hi, a.lo):
		return domain.Greater
	case d.isPoint(a) && d.isPoint(b):
		return domain.Equal
	}
	return domain.Undecided
}
