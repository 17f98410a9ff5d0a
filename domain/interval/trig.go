package interval

import (
	"math"

	"github.com/uninum/uninum/domain"
)

var (
	errPole        = outside("the argument may be a pole of tan", domain.ErrUndecidable)
	errOrigin      = outside("the origin has no angle", domain.ErrUndefined)
	errHoldsOrigin = outside("the point may be the origin, which has no angle", domain.ErrUndecidable)
)

// quadrants is a set of quadrants. That of x is ⌊x/(π/2)⌋ modulo 4.
type quadrants uint8

const (
	quadrant0 quadrants = 1 << iota
	quadrant1
	quadrant2
	quadrant3
	allQuadrants = quadrant0 | quadrant1 | quadrant2 | quadrant3
)

// wave encloses sin or cos.
func (e *evaluation[E]) wave(f domain.Function, a Interval[E]) Interval[E] {
	peak, trough, rising := quadrant1, quadrant3, quadrant3|quadrant0
	if f == domain.Cos {
		peak, trough, rising = quadrant0, quadrant2, quadrant2|quadrant3
	}
	start, entered := e.sweep(a)
	whole := e.span(unit)
	y := whole
	switch entered & (peak | trough) {
	case 0:
		if start&rising == 0 {
			a.lo, a.hi = a.hi, a.lo
		}
		y = Interval[E]{e.bound(&e.down, f, a.lo), e.bound(&e.up, f, a.hi)}
	case peak:
		y.lo = e.min(e.bound(&e.down, f, a.lo), e.bound(&e.down, f, a.hi))
	case trough:
		y.hi = e.max(e.bound(&e.up, f, a.lo), e.bound(&e.up, f, a.hi))
	}
	return e.Intersect(y, whole)
}

func (e *evaluation[E]) tan(a Interval[E]) (Interval[E], error) {
	if _, entered := e.sweep(a); entered&(quadrant1|quadrant3) != 0 {
		return e.Entire(), errPole
	}
	return Interval[E]{e.bound(&e.down, domain.Tan, a.lo), e.bound(&e.up, domain.Tan, a.hi)}, nil
}

// sweep returns the quadrant in which a starts, and those that it enters after that:
// all of them, if it cannot tell. For a point both are empty.
func (e *evaluation[E]) sweep(a Interval[E]) (start, entered quadrants) {
	if e.isPoint(a) {
		return 0, 0
	}
	width := e.Width(a)
	if e.less(e.down.fromInt(8), width) {
		return 0, allQuadrants
	}
	from, fromKnown := e.quadrant(a.lo)
	to, toKnown := e.quadrant(a.hi)
	// a enters n quadrants and is narrower than (n+1)π/2, or whole turns more and is
	// wider than (n+3)π/2. Between those lies 2n+2, which even two bits hold.
	n := (to - from) & 3
	if !fromKnown || !toKnown || e.less(e.down.fromInt(int64(2*n+2)), width) {
		return 0, allQuadrants
	}
	for i := range n {
		entered |= 1 << ((from + i + 1) & 3)
	}
	return 1 << from, entered
}

// quadrant returns ⌊x/(π/2)⌋ modulo 4 for a finite x.
func (e *evaluation[E]) quadrant(x E) (q int, known bool) {
	if e.atMost(e.abs(x), e.one) {
		return min(e.sign(x), 0) & 3, true
	}
	if exact := e.moderate(x, 40); exact != nil {
		// Three roundings in float64 miss by less than this margin.
		const margin = 0x1p-48
		near, _ := exact.Float64()
		turns := near * (2 / math.Pi)
		if floor := math.Floor(turns * (1 - margin)); math.Abs(turns) < 1/margin && floor == math.Floor(turns*(1+margin)) {
			return int(int64(floor) & 3), true
		}
	}
	// The signs of sine and cosine tell, however large x is and however few its digits.
	sin, cos := e.signAt(domain.Sin, x), e.signAt(domain.Cos, x)
	if sin < 0 {
		q = 2
	}
	if sin != cos {
		q++
	}
	return q, sin != 0 && cos != 0
}

// signAt returns the sign of an f(x) that is not zero, or 0 if it cannot tell.
func (e *evaluation[E]) signAt(f domain.Function, x E) int {
	switch {
	case e.sign(e.bound(&e.down, f, x)) >= 0:
		return 1
	case e.sign(e.bound(&e.up, f, x)) <= 0:
		return -1
	}
	return 0
}

func (e *evaluation[E]) atan2(y, x Interval[E]) (Interval[E], error) {
	if e.IsZero(y) && e.IsZero(x) {
		return e.Empty(), errOrigin
	}
	upperHalf := Interval[E]{e.zero, e.up.inf}
	angles := e.anglesAbove(e.Intersect(y, upperHalf), x)
	if e.sign(y.lo) < 0 {
		angles = e.Hull(angles, e.Neg(e.anglesAbove(e.Intersect(e.Neg(y), upperHalf), x)))
	}
	if e.holds(y, e.zero) && e.holds(x, e.zero) {
		return angles, errHoldsOrigin
	}
	return angles, nil
}

// anglesAbove encloses the angles of a box in the closed upper half-plane.
func (e *evaluation[E]) anglesAbove(y, x Interval[E]) Interval[E] {
	if e.IsEmpty(y) || e.IsZero(y) && e.IsZero(x) {
		return e.Empty()
	}
	// The angle is least at a right corner, and greatest at a left one.
	right, left := y.hi, y.hi
	if e.sign(x.hi) > 0 {
		right = y.lo
	}
	if e.sign(x.lo) < 0 {
		left = y.lo
	}
	switch onAxis := e.IsZero(y); {
	case onAxis && e.base.IsZero(x.hi):
		x.hi = x.lo
	case onAxis && e.base.IsZero(x.lo):
		x.lo = x.hi
	}
	return e.Intersect(Interval[E]{e.angle(&e.down, right, x.hi), e.angle(&e.up, left, x.lo)}, e.span(span{0, 4}))
}

// angle bounds the angle of x + iy for y ≥ 0. At most one of them is infinite.
func (e *evaluation[E]) angle(s *side[E], y, x E) E {
	switch {
	case e.infinite(y):
		y, x = e.one, e.zero
	case e.order.InfSign(x) > 0:
		return e.zero
	case e.infinite(x):
		return e.bound(s, domain.Pi)
	}
	return e.bound(s, domain.Atan2, y, x)
}
