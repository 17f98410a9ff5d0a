package minimum

import (
	"errors"
	"fmt"
	"math/big"
	"strings"

	"github.com/uninum/uninum/algorithms/certify"
	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/domain/rational"
)

// A span is the range of a variable. A free coordinate that meets the enclosure of an end
// holds that end, since no box is cut as finely as the ends are enclosed.
type span struct {
	formulas [2]*formula.Formula
	ends     [2]*pin
}

func (r span) single() bool { return r.ends[0].same(r.ends[1]) }

func (s *search) newSpan(lower, upper *formula.Formula) (span, error) {
	r := span{formulas: [2]*formula.Formula{lower, upper}}
	for side, f := range r.formulas {
		if f.Infinity() != 0 {
			return r, fmt.Errorf("%w: the bounds must be finite", errors.ErrUnsupported)
		}
		t, err := record(s.ctx, f)
		if err != nil {
			return r, err
		}
		r.ends[side] = new(pin)
		if r.ends[side].value, err = s.atoms.evaluate(t, nil); err != nil {
			return r, fmt.Errorf("in a bound: %w", err)
		}
	}
	return r, nil
}

// encloseSpans brings the ends to the present precision, and reports whether that tells them apart.
func (s *search) encloseSpans() (apart bool, err error) {
	apart = true
	for i, r := range s.spans {
		for side, end := range r.ends {
			if end.enclosure, err = formula.Evaluate(s.ctx, s.line, r.formulas[side]); err != nil && !partial(err) {
				return false, err
			}
			if _, exact := end.fraction(); exact {
				end.enclosure = s.enclosure(end)
			} else if err != nil || !s.line.IsCommon(end.enclosure) {
				return false, nil
			}
		}
		if s.line.StrictPrecedes(r.ends[1].enclosure, r.ends[0].enclosure) {
			return false, fmt.Errorf("%w, for %s", ErrReversed, s.Variables[i])
		}
		blur := s.line.Width(s.line.Add(r.ends[0].enclosure, r.ends[1].enclosure))
		gap := s.line.Sub(r.ends[1].enclosure, r.ends[0].enclosure).Lo()
		apart = apart && (r.single() || below(s.floats.Scale(blur, guardBits/2), gap) && !s.narrow(s.outer(i), s.floats.Zero()))
	}
	return apart, nil
}

func (s *search) outer(i int) certify.Interval {
	return s.line.Hull(s.spans[i].ends[0].enclosure, s.spans[i].ends[1].enclosure)
}

// touches reports whether x reaches the lower end of variable i, for side 0, or its upper end.
func (s *search) touches(i int, x certify.Interval, side int) bool {
	end := s.spans[i].ends[side].enclosure
	return side == 0 && !s.line.StrictPrecedes(end, x) || side == 1 && !s.line.StrictPrecedes(x, end)
}

func (s *search) interior(i int, x certify.Interval) bool {
	return !s.touches(i, x, 0) && !s.touches(i, x, 1)
}

func (s *search) enclosure(p *pin) certify.Interval {
	if r, ok := p.fraction(); ok {
		x, _ := s.line.FromRat(r.Big(nil)) // intervals hold every fraction
		return x
	}
	return p.enclosure
}

func (s *search) fix(b *box, i int, p *pin) { b.x[i], b.pins[i] = s.enclosure(p), p }

// face returns where the box ends on that side.
func (s *search) face(b *box, i, side int) *pin {
	if s.touches(i, b.x[i], side) {
		return s.spans[i].ends[side]
	}
	return pinAt(fractionOf([2]bigfloat.Float{b.x[i].Lo(), b.x[i].Hi()}[side]))
}

func fractionOf(x bigfloat.Float) rational.Rat {
	return rational.FromBig(bigfloat.Domain{}.Rat(x, nil))
}

// landmark returns the point of a box at which something exact is likeliest to happen: on
// the boundary where it reaches that, and otherwise at the simplest fractions.
func (s *search) landmark(b *box) *box {
	point := b.clone()
	for _, i := range b.free() {
		switch {
		case s.touches(i, b.x[i], 0):
			s.fix(point, i, s.spans[i].ends[0])
		case s.touches(i, b.x[i], 1):
			s.fix(point, i, s.spans[i].ends[1])
		default:
			r, _ := rational.Simplest(fractionOf(b.x[i].Lo()), fractionOf(b.x[i].Hi())) // the bounds are in order
			s.fix(point, i, pinAt(r))
		}
	}
	return point
}

// narrow reports whether x is resolved: beside its own size, or beside the floor near 0.
func (s *search) narrow(x certify.Interval, floor bigfloat.Float) bool {
	width := s.floats.Scale(s.line.Width(x), s.resolution)
	return !below(s.line.Mag(x), width) || below(width, floor)
}

// floor returns the size below which coordinate i counts as 0.
func (s *search) floor(i int) bigfloat.Float {
	return s.floats.Scale(s.floats.One(), min(s.floats.Exponent(s.line.Width(s.outer(i))), 0)-s.resolution)
}

// where names a small box in a message.
func (s *search) where(b *box) string {
	const digits, longest = 10, 24
	parts := make([]string, len(b.x))
	for i, x := range b.x {
		text := s.line.Mid(x).Text(digits, big.ToNearestEven)
		if s.holdsZero(x) {
			text = "0"
		} else if b.pins[i] != nil {
			if r, ok := b.pins[i].fraction(); ok && len(r.String()) <= longest {
				text = r.String()
			}
		}
		parts[i] = s.Variables[i] + " = " + text
	}
	return strings.Join(parts, ", ")
}

// undefinedAt returns the error for a point at which f has no value, and passes any other on.
func (s *search) undefinedAt(point *box, err error) error {
	if !errors.Is(err, domain.ErrUndefined) {
		return err
	}
	return fmt.Errorf("the function is undefined at %s: %w", s.where(point), err)
}

// survey looks for a point without a value, which a search for low values might pass by.
// It returns a place that it could not clear, if any.
func (s *search) survey(whole *box) (doubt string, err error) {
	const patience = 512
	pending := []*box{whole}
	for seen := 0; len(pending) > 0; seen++ {
		b := pending[0]
		if pending = pending[1:]; seen == patience || s.ctx.Err() != nil {
			return s.where(b), s.ctx.Err()
		}
		if _, err := s.values(b.x, nil); err == nil {
			continue
		}
		point := s.landmark(b)
		if _, err := s.values(point.x, nil); err != nil && !partial(err) {
			return "", s.undefinedAt(point, err)
		}
		if _, err := s.valueAt(point); errors.Is(err, domain.ErrUndefined) {
			return "", s.undefinedAt(point, err)
		}
		if axis := s.widest(b, nil); axis >= 0 {
			pending = append(pending, s.halves(b, axis)...)
		} else if _, err := s.exactValues(b); err != nil {
			doubt = s.where(b)
		}
	}
	return doubt, nil
}
