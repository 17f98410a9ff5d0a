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
	whole := e.d.span(unit)
	y := whole
	switch entered & (peak | trough) {
	case 0:
		if start&rising == 0 {
			a.lo, a.hi = a.hi, a.lo
		}
		y = Interval[E]{e.bound(&e.d.down, f, a.lo), e.bound(&e.d.up, f, a.hi)}
	case peak:
		y.lo = e.d.min(e.bound(&e.d.down, f, a.lo), e.bound(&e.d.down, f, a.hi))
	case trough:
		y.hi = e.d.max(e.bound(&e.d.up, f, a.lo), e.bound(&e.d.up, f, a.hi))
	}
	return e.d.Intersect(y, whole)
}

func (e *evaluation[E]) tan(a Interval[E]) (Interval[E], error) {
	if _, entered := e.sweep(a); entered&(quadrant1|quadrant3) != 0 {
		return e.d.Entire(), errPole
	}
	return Interval[E]{e.bound(&e.d.down, domain.Tan, a.lo), e.bound(&e.d.up, domain.Tan, a.hi)}, nil
}

// sweep returns the quadrant in which a starts, and those that it enters after that:
// all of them, if it cannot tell. For a point both are empty.
func (e *evaluation[E]) sweep(a Interval[E]) (start, entered quadrants) {
	if e.d.isPoint(a) {
		return 0, 0
	}
	width := e.d.Width(a)
	if e.d.less(e.d.down.fromInt(8), width) {
		return 0, allQuadrants
	}
	from, fromKnown := e.quadrant(a.lo)
	to, toKnown := e.quadrant(a.hi)
	// a enters n quadrants and is narrower than (n+1)π/2, or whole turns more and is
	// wider than (n+3)π/2. Between those lies 2n+2, which even two bits hold.
	n := (to - from) & 3
	if !fromKnown || !toKnown || e.d.less(e.d.down.fromInt(int64(2*n+2)), width) {
		return 0, allQuadrants
	}
	for i := range n {
		entered |= 1 << ((from + i + 1) & 3)
	}
	return 1 << from, entered
}

// quadrant returns ⌊x/(π/2)⌋ modulo 4 for a finite x.
func (e *evaluation[E]) quadrant(x E) (q int, known bool) {
	if e.d.atMost(e.d.abs(x), e.d.one) {
		return min(e.d.sign(x), 0) & 3, true
	}
	if exact := e.d.moderate(x, 40); exact != nil {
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
	case e.d.sign(e.bound(&e.d.down, f, x)) >= 0:
		return 1
	case e.d.sign(e.bound(&e.d.up, f, x)) <= 0:
		return -1
	}
	return 0
}

func (e *evaluation[E]) atan2(y, x Interval[E]) (Interval[E], error) {
	if e.d.IsZero(y) && e.d.IsZero(x) {
		return e.d.Empty(), errOrigin
	}
	upperHalf := Interval[E]{e.d.zero, e.d.up.inf}
	angles := e.anglesAbove(e.d.Intersect(y, upperHalf), x)
	if e.d.sign(y.lo) < 0 {
		angles = e.d.Hull(angles, e.d.Neg(e.anglesAbove(e.d.Intersect(e.d.Neg(y), upperHalf), x)))
	}
	if e.d.holds(y, e.d.zero) && e.d.holds(x, e.d.zero) {
		return angles, errHoldsOrigin
	}
	return angles, nil
}

// anglesAbove encloses the angles of a box in the closed upper half-plane.
func (e *evaluation[E]) anglesAbove(y, x Interval[E]) Interval[E] {
	if e.d.IsEmpty(y) || e.d.IsZero(y) && e.d.IsZero(x) {
		return e.d.Empty()
	}
	// The angle is least at a right corner, and greatest at a left one.
	right, left := y.hi, y.hi
	if e.d.sign(x.hi) > 0 {
		right = y.lo
	}
	if e.d.sign(x.lo) < 0 {
		left = y.lo
	}
	switch onAxis := e.d.IsZero(y); {
	case onAxis && e.d.base.IsZero(x.hi):
		x.hi = x.lo
	case onAxis && e.d.base.IsZero(x.lo):
		x.lo = x.hi
	}
	return e.d.Intersect(Interval[E]{e.angle(&e.d.down, right, x.hi), e.angle(&e.d.up, left, x.lo)}, e.d.span(span{0, 4}))
}

// angle bounds the angle of x + iy for y ≥ 0. At most one of them is infinite.
func (e *evaluation[E]) angle(s *side[E], y, x E) E {
	switch {
	case e.d.infinite(y):
		y, x = e.d.one, e.d.zero
	case e.d.order.InfSign(x) > 0:
		return e.d.zero
	case e.d.infinite(x):
		return e.bound(s, domain.Pi)
	}
	return e.bound(s, domain.Atan2, y, x)
}
