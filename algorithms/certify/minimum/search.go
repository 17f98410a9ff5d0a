package minimum

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/uninum/uninum/algorithms/certify"
	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/algorithms/internal/given"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/matrix"
)

const (
	firstResolution = 24
	// guardBits is how much finer the arithmetic is than the narrowest box.
	guardBits = 40
	// mostResolution limits the search beyond the digits that were asked for.
	mostResolution = 1 << 11
)

// A search keeps boxes of which at least one holds a global minimiser.
type search struct {
	Problem
	*evaluator[bigfloat.Float]
	ctx    context.Context
	floats bigfloat.Domain
	exact  *evaluator[rational.Rat]
	atoms  atoms
	spans  []span
	// resolution is the number of bits to which boxes are narrowed.
	resolution int

	open queue
	// resolved has the boxes that this precision can tell no more about.
	resolved []*box
	// f is at most upper at some point of the incumbent.
	upper     bigfloat.Float
	incumbent *box

	// guess is the last value that was tried as the minimum of a polynomial.
	guess                 *rational.Rat
	doubt                 string
	serial, spent, budget int
}

func newSearch(ctx context.Context, p Problem) (*search, error) {
	n := len(p.Variables)
	if n == 0 || len(p.Lower) != n || len(p.Upper) != n {
		return nil, fmt.Errorf("%w: %d variables have %d lower and %d upper bounds", matrix.ErrShape, n, len(p.Lower), len(p.Upper))
	}
	for _, f := range slices.Concat(p.Lower, p.Upper, []*formula.Formula{p.F}) {
		if err := given.Check(f != nil, "the function or a bound"); err != nil {
			return nil, err
		}
		if f.Needs()&(formula.Complex|formula.Intervals) != 0 {
			return nil, fmt.Errorf("%w: a minimum needs real numbers, not complex ones or intervals", errors.ErrUnsupported)
		}
	}
	t, err := record(ctx, p.F, p.Variables...)
	if err != nil {
		return nil, err
	}
	if p.Maximize {
		t = append(t, node{op: negation, args: []int{len(t) - 1}})
	}
	s := &search{Problem: p, ctx: ctx, atoms: atoms{}, spans: make([]span, n), budget: cmp.Or(p.MaxEvaluations, DefaultEvaluations)}
	s.evaluator, s.upper = &evaluator[bigfloat.Float]{tape: t}, s.floats.Inf(1)
	for i := range s.spans {
		if s.spans[i], err = s.newSpan(p.Lower[i], p.Upper[i]); err != nil {
			return nil, err
		}
	}
	if err := s.sharpen(firstResolution); err != nil {
		return nil, err
	}
	whole := &box{x: make([]certify.Interval, n), pins: make([]*pin, n), lower: s.floats.Inf(-1)}
	for i, r := range s.spans {
		if whole.x[i] = s.outer(i); r.single() {
			s.fix(whole, i, r.ends[0])
		}
	}
	s.doubt, err = s.survey(whole.clone())
	s.push(whole)
	return s, err
}

// sharpen raises the resolution, and further if the ends of a range need that.
func (s *search) sharpen(resolution int) error {
	for most := max(resolution, mostResolution); ; resolution *= 2 {
		s.resolution, s.floats = resolution, bigfloat.New(resolution+guardBits)
		s.evaluator = newEvaluator(s.floats, s.tape)
		if apart, err := s.encloseSpans(); err != nil {
			return err
		} else if apart {
			break
		} else if resolution > most {
			return fmt.Errorf("the order of the bounds is %w", domain.ErrUndecidable)
		}
	}
	boxes := s.drain()
	for _, b := range boxes {
		for i, p := range b.pins {
			if b.x[i] = s.line.Intersect(b.x[i], s.outer(i)); p != nil {
				s.fix(b, i, p)
			}
		}
		s.push(b)
	}
	return nil
}

// drain removes all boxes, and returns those that may still hold the minimum.
func (s *search) drain() []*box {
	boxes := s.survivors()
	s.open, s.resolved = nil, nil
	return boxes
}

func (s *search) survivors() []*box {
	return slices.DeleteFunc(slices.Concat(s.open, s.resolved), func(b *box) bool { return below(s.upper, b.lower) })
}

func (s *search) push(boxes ...*box) {
	for _, b := range boxes {
		s.serial++
		b.serial = s.serial
		s.open.push(b)
	}
}

// offer notes that f is at most that bound at some point of b.
func (s *search) offer(b *box, bound bigfloat.Float) {
	if s.incumbent == nil || below(bound, s.upper) {
		s.upper, s.incumbent = bound, b
	}
}

// branch examines at most so many boxes, the lowest first, and reports whether none is left.
func (s *search) branch(allowance int) (finished bool, err error) {
	for ; len(s.open) > 0 && !below(s.upper, s.open[0].lower); allowance-- {
		if allowance == 0 || s.spent >= s.budget || s.ctx.Err() != nil {
			return false, s.ctx.Err()
		}
		s.spent++
		if err := s.examine(s.open.pop()); err != nil {
			return false, err
		}
	}
	s.open = nil
	return true, nil
}

// widest returns the coordinate across which f may change most, or −1 if all are resolved.
// Without a bounded gradient that is the widest beside its range.
func (s *search) widest(b *box, gradient []certify.Interval) int {
	axis, most := -1, s.floats.Zero()
	steered := gradient != nil && s.bounded(gradient)
	for k, i := range b.free() {
		weight, _ := s.floats.Div(s.line.Width(b.x[i]), s.line.Width(s.outer(i))) // a free range is no point
		if steered {
			weight = s.floats.Mul(s.line.Width(b.x[i]), s.line.Mag(gradient[k]))
		}
		if !s.narrow(b.x[i], s.floor(i)) && (axis < 0 || below(most, weight)) {
			axis, most = i, weight
		}
	}
	return axis
}

func (s *search) bounded(list []certify.Interval) bool {
	return !slices.ContainsFunc(list, func(a certify.Interval) bool { return !s.line.IsCommon(a) })
}

// halves cuts a little off the middle, where a minimiser often is and would lie in both.
// The lower half comes last, and so is examined first.
func (s *search) halves(b *box, axis int) []*box {
	x, left, right := b.x[axis], b.clone(), b.clone()
	cut := s.floats.Add(x.Lo(), s.floats.Mul(s.line.Width(x), s.fraction(499, 1024).Lo()))
	left.x[axis], right.x[axis] = s.line.Hull(s.point(x.Lo()), s.point(cut)), s.line.Hull(s.point(cut), s.point(x.Hi()))
	return []*box{right, left}
}

// centre returns a point near the middle. It has few bits, so that f may be exact there.
func (s *search) centre(b *box) *box {
	centre := b.clone()
	for _, i := range b.free() {
		width, middle := s.line.Width(b.x[i]), s.line.Mid(b.x[i])
		if width.Sign() != 0 && middle.Sign() != 0 {
			const finer = 3
			if bits := s.floats.Exponent(middle) - s.floats.Exponent(width) + finer; bits < 2 {
				middle = s.floats.Zero()
			} else if bits < s.floats.Bits() {
				middle = bigfloat.New(bits).Round(middle)
			}
		}
		centre.x[i] = s.point(middle)
	}
	return centre
}
