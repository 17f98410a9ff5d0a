package minimum

import (
	"fmt"
	"slices"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/domain/interval"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/domain/series"
)

// A segment is an interval with exact ends.
type segment = interval.Interval[rational.Rat]

// mostClusters limits the exact work of one round.
const mostClusters = 64

var errTooLong = fmt.Errorf("the length of exact values is %w", domain.ErrLimit)

// affordable reports whether exact arithmetic on b keeps to numbers of a modest length.
func (s *search) affordable(b *box) bool {
	const mostExponent, mostBits = 1 << 14, 1 << 18
	far := func(x bigfloat.Float) bool {
		return x.Sign() != 0 && s.floats.Check(x) == nil && max(s.floats.Exponent(x), -s.floats.Exponent(x)) > mostExponent
	}
	values, _ := s.values(b.x, nil)
	return s.tape.degree()*float64(min(s.floats.Bits(), mostResolution)) <= mostBits &&
		!slices.ContainsFunc(values, func(a interval.Interval[bigfloat.Float]) bool { return far(a.Lo()) || far(a.Hi()) })
}

// valueAt returns the value of f at a point all of whose coordinates are pinned.
func (s *search) valueAt(point *box) (combination, error) {
	if !s.affordable(point) {
		return nil, errTooLong
	}
	x := make([]combination, len(point.pins))
	for i, p := range point.pins {
		x[i] = p.value
	}
	return s.atoms.evaluate(s.tape, x)
}

// exactBox returns b without what rounding added to its pins and to the bounds, or nil.
func (s *search) exactBox(b *box) []segment {
	if !s.affordable(b) {
		return nil
	}
	if s.exact == nil {
		s.exact = newEvaluator(rational.Field(), s.tape)
	}
	x := make([]segment, len(b.x))
	for i, p := range b.pins {
		ends := [2]rational.Rat{fractionOf(b.x[i].Lo()), fractionOf(b.x[i].Hi())}
		for side := range ends {
			end := p
			if end == nil {
				end = s.face(b, i, side)
			}
			if r, ok := end.fraction(); ok {
				ends[side] = r
			}
		}
		x[i], _ = s.exact.line.New(ends[0], ends[1]) // the ends are in order
	}
	return x
}

func (s *search) exactValues(b *box) ([]segment, error) {
	x := s.exactBox(b)
	if x == nil {
		return nil, errTooLong
	}
	return s.exact.values(x, nil)
}

// settle pins the coordinates of each cluster that can be shown to be simple fractions, and
// reports whether it did.
func (s *search) settle() (changed bool) {
	boxes := s.survivors()
	parts := clusters(boxes, 0, 0)
	for k, part := range parts[:min(len(parts), mostClusters)] {
		if hull := s.hull(part); s.ctx.Err() == nil && s.pinDown(hull) {
			parts[k], changed = []*box{hull}, true
		}
	}
	if changed {
		s.drain()
		s.push(slices.Concat(parts...)...)
	}
	return changed
}

// pinDown fixes the coordinates of b that some lowest point of b is proved to have.
func (s *search) pinDown(b *box) (changed bool) {
	free := b.free()
	if free == nil {
		return false
	}
	x := s.exactBox(b)
	if x == nil {
		return false
	}
	guess := slices.Clone(x)
	for _, i := range free {
		r, _ := rational.Simplest(x[i].Lo(), x[i].Hi()) // the ends are in order
		for _, end := range s.spans[i].ends {
			if _, exact := end.fraction(); !exact && !s.line.Disjoint(s.enclosure(pinAt(r)), end.enclosure) {
				return false // r may lie outside
			}
		}
		guess[i] = s.exact.point(r)
	}
	lowest, singular := s.lowestOfConvex(x, guess, free)
	b.flat = b.flat || lowest && singular
	for _, i := range free {
		if lowest || s.rises(x, i, guess[i], x[i].Lo()) && s.rises(x, i, guess[i], x[i].Hi()) {
			b.flat = b.flat || s.ignores(x, i)
			x[i], changed = guess[i], true
			s.fix(b, i, pinAt(guess[i].Lo()))
		}
	}
	return changed
}

// lowestOfConvex reports whether f is convex on x, and falls in no direction from the guess.
func (s *search) lowestOfConvex(x, guess []segment, free []int) (lowest, singular bool) {
	e := s.exact
	at, err := e.values(guess, nil)
	if err != nil {
		return false, false
	}
	slope, _ := derivation[rational.Rat]{evaluator: e, free: free}.derivatives(at)
	for k, i := range free {
		if !e.nonNegative(e.line.Mul(slope[k], e.line.Sub(x[i], guess[i]))) {
			return false, false
		}
	}
	over, err := e.values(x, nil)
	if err != nil {
		return false, false
	}
	_, hessian := derivation[rational.Rat]{evaluator: e, free: free, second: true}.derivatives(over)
	return e.convex(hessian)
}

// slopeOn encloses the derivative by coordinate i inside x.
func (s *search) slopeOn(x []segment, i int) segment {
	over, err := s.exact.values(x, nil)
	if err != nil {
		return s.exact.line.Entire()
	}
	gradient, _ := derivation[rational.Rat]{evaluator: s.exact, free: []int{i}, inward: true}.derivatives(over)
	return gradient[0]
}

func (s *search) ignores(x []segment, i int) bool { return s.exact.line.IsZero(s.slopeOn(x, i)) }

// rises reports whether f is nowhere lower, as coordinate i goes from one number to the
// other, than it was at the first. It is so if the first derivative that does not vanish
// there keeps the right sign on the way.
func (s *search) rises(x []segment, i int, from segment, to rational.Rat) bool {
	e, way := s.exact, slices.Clone(x)
	way[i] = e.line.Hull(from, e.point(to))
	offset := e.line.Sub(way[i], from)
	if e.nonNegative(e.line.Mul(s.slopeOn(way, i), offset)) {
		return true
	}
	along := restricted(s, x, i)
	const mostTerms = 24
	for terms := 3; terms <= mostTerms; terms *= 2 {
		start, err := series.Expand(e.line, along, from, terms)
		if err != nil {
			return false
		}
		if order := 1 + slices.IndexFunc(start[1:], func(a segment) bool { return !e.line.IsZero(a) }); order > 0 {
			rest, err := series.Expand(e.line, along, way[i], order+1)
			return err == nil && e.line.Check(rest[order]) == nil && e.nonNegative(e.line.Mul(rest[order], e.power(offset, order)))
		}
	}
	return false
}
