package minimum

import (
	"slices"

	"github.com/uninum/uninum/algorithms/certify"
	"github.com/uninum/uninum/domain/bigfloat"
)

// An expansion is what is known of f on a box and at its centre. Lists go by the free coordinates.
type expansion struct {
	free   []int
	centre *box
	// value and slope are those at the centre, and offsets is the box less its centre.
	value           certify.Interval
	slope, offsets  []certify.Interval
	image           certify.Interval
	gradient        []certify.Interval
	hessian         [][]certify.Interval
	convex, trusted bool
}

// examine drops a box, or files what is left of it.
func (s *search) examine(b *box) error {
	over, doubt := s.values(b.x, nil)
	if doubt != nil && !partial(doubt) {
		return s.undefinedAt(s.landmark(b), doubt)
	}
	if s.excludes(b, last(over)) {
		return nil
	}
	e := &expansion{free: b.free(), centre: s.centre(b), image: last(over)}
	at, err := s.values(e.centre.x, nil)
	if err != nil && !partial(err) {
		return s.undefinedAt(e.centre, err)
	}
	e.value, e.trusted = last(at), doubt == nil && err == nil
	if err == nil && !slices.ContainsFunc(e.free, func(i int) bool { return !s.interior(i, e.centre.x[i]) }) {
		s.offer(e.centre, e.value.Hi())
	}
	if e.trusted && e.free != nil {
		s.expand(e, b, over, at)
		if b.level = s.lengthen(e, b); s.excludes(b, e.image) || s.toFaces(b, e) {
			return nil
		}
	}
	axis := s.widest(b, e.gradient)
	if axis < 0 || b.level || s.blurred(e) {
		s.resolved = append(s.resolved, b)
		return nil
	}
	if !e.trusted || !s.contract(b, e, axis) {
		s.push(s.halves(b, axis)...)
	}
	return nil
}

// excludes raises the lower bound of b, and reports whether that rules it out.
func (s *search) excludes(b *box, image certify.Interval) bool {
	if below(b.lower, image.Lo()) {
		b.lower = image.Lo()
	}
	return below(s.upper, b.lower)
}

// expand narrows the gradient by its mean-value form, and the image by that and Taylor's.
func (s *search) expand(e *expansion, b *box, over, at []certify.Interval) {
	e.slope, _ = derivation[bigfloat.Float]{evaluator: s.evaluator, free: e.free}.derivatives(at)
	e.gradient, e.hessian = derivation[bigfloat.Float]{evaluator: s.evaluator, free: e.free, second: true}.derivatives(over)
	for _, i := range e.free {
		e.offsets = append(e.offsets, s.line.Sub(b.x[i], e.centre.x[i]))
	}
	bend := s.line.Zero()
	for i, row := range e.hessian {
		e.gradient[i] = s.line.Intersect(e.gradient[i], s.dot(e.slope[i], row, e.offsets))
		bend = s.line.Add(bend, s.line.Mul(s.line.Mul(row[i], s.line.Sqr(e.offsets[i])), s.fraction(1, 2)))
		bend = s.line.Add(bend, s.line.Mul(e.offsets[i], s.dot(s.line.Zero(), row[:i], e.offsets)))
	}
	if e.convex, _ = s.convex(e.hessian); e.convex {
		bend = s.line.Max(bend, s.line.Zero())
	}
	e.image = s.line.Intersect(e.image, s.dot(e.value, e.gradient, e.offsets))
	e.image = s.line.Intersect(e.image, s.dot(s.line.Add(e.value, bend), e.slope, e.offsets))
}

func (s *search) dot(sum certify.Interval, a, b []certify.Interval) certify.Interval {
	for i := range a {
		if !s.line.IsZero(a[i]) {
			sum = s.line.Add(sum, s.line.Mul(a[i], b[i]))
		}
	}
	return sum
}

// toFaces replaces a box by its faces if f is monotone or concave across it, and reports
// whether it did. A face inside the problem's box is needed only if f may be no lower beyond it.
func (s *search) toFaces(b *box, e *expansion) bool {
	for k, i := range e.free {
		g, bend := e.gradient[k], e.hessian[k][k]
		var sides []int
		switch {
		case s.positive(g) || s.line.IsZero(g):
			sides = []int{0}
		case s.positive(s.line.Neg(g)):
			sides = []int{1}
		case s.positive(s.line.Neg(bend)) && s.line.IsCommon(bend) && s.line.IsCommon(g):
			sides = []int{1, 0}
		default:
			continue
		}
		for _, side := range sides {
			if s.touches(i, b.x[i], side) || s.line.IsZero(g) || !s.line.IsCommon(g) {
				face := b.clone()
				s.fix(face, i, s.face(b, i, side))
				face.flat = face.flat || s.line.IsZero(g)
				s.push(face)
			}
		}
		return true
	}
	return false
}

// blurred reports whether rounding hides all that cutting the box could show.
func (s *search) blurred(e *expansion) bool {
	if !s.line.IsCommon(e.value) && e.trusted || below(s.floats.Scale(s.line.Width(e.value), 1), s.line.Width(e.image)) {
		return false
	}
	for k, slope := range e.slope {
		if s.line.IsCommon(e.gradient[k]) && below(s.floats.Scale(s.line.Width(slope), 2), s.line.Width(e.gradient[k])) {
			return false
		}
	}
	return s.line.IsCommon(e.image)
}

// contract applies Newton's method to the gradient, and reports whether it has dropped the
// box or filed one that is narrower by half across the axis.
func (s *search) contract(b *box, e *expansion, axis int) bool {
	var smooth, inner []int
	for k, i := range e.free {
		if s.bounded(e.hessian[k]) && s.line.IsCommon(e.slope[k]) {
			if smooth = append(smooth, k); s.interior(i, b.x[i]) {
				inner = append(inner, k)
			}
		}
	}
	// Only off the boundary must a derivative vanish. But where f is convex, a point at
	// which all do is the lowest of the box.
	var offsets []certify.Interval
	if e.convex && len(inner) < len(e.free) && len(smooth) == len(e.free) {
		image, exists := s.newton(e.hessian, e.slope, e.offsets, smooth)
		for k, i := range e.free {
			exists = exists && s.interior(i, s.line.Add(e.centre.x[i], image[k]))
		}
		if exists {
			offsets = image
		}
	}
	if offsets == nil {
		if offsets, _ = s.newton(pick(e.hessian, inner), pick(e.slope, inner), e.offsets, inner); offsets == nil {
			return true
		}
	}
	before := s.line.Width(b.x[axis])
	for k, i := range e.free {
		if b.x[i] = s.line.Intersect(b.x[i], s.line.Add(e.centre.x[i], offsets[k])); s.line.IsEmpty(b.x[i]) {
			return true
		} else if s.line.Width(b.x[i]).Sign() == 0 {
			s.fix(b, i, s.face(b, i, 0))
		}
	}
	if below(before, s.floats.Scale(s.line.Width(b.x[axis]), 1)) {
		return false
	}
	s.push(b)
	return true
}
