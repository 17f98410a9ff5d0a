package elementary

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/limit"
)

// ApplyReal is [domain.Elementary]'s Apply for any real domain whose FromRat rounds
// correctly, in any mode. bits is about its precision, and finite nonzero magnitudes
// lie within 2^±maxExp, for maxExp ≤ 2³¹.
//
// The points where FromRat jumps must be floats, in any radix, or fractions, whose
// digits take no more than 2 × bits + 32 bits.
func ApplyReal[E any](d domain.Real[E], bits int, maxExp int64, f domain.Function, args ...E) (E, error) {
	p, err := problemIn(d, f, args)
	if err != nil {
		return failed(d, err)
	}
	t := target[E]{d, maxExp}
	digits := 2*int64(bits) + 32
	if value, state := p.exact(digits); state == known {
		return t.round(value)
	}
	if near := p.approach(); near.far {
		return t.round(near.anchor)
	} else if near.bits > digits {
		// A jump other than the anchor n/m is more than 2^−digits/(nm) of it away.
		twos := near.anchor.twos()
		if gap := digits + near.anchor.length() + max(twos, -twos) + 4; near.bits >= gap {
			return t.round(near.nudged(gap))
		}
	}
	if err := p.checkCost(); err != nil {
		return failed(d, err)
	}
	for prec := bits + guardBits; ; prec = nextPrec(prec) {
		lo, hi, err := p.bounds(prec)
		if err = cmp.Or(err, p.checkPatience(prec, 2*bits)); err != nil {
			return failed(d, err)
		}
		below, errBelow := t.round(lo)
		above, errAbove := t.round(hi)
		if errBelow != nil && errAbove != nil || errBelow == nil && errAbove == nil && d.Equal(below, above) {
			return below, errBelow
		}
		// A long power, such as 10^9999 among decimals, can still be a jump.
		if prec == bits+guardBits {
			if value, state := p.exact(maxExp + digits); state == known {
				return t.round(value)
			}
		}
	}
}

// ApplyExact is [domain.Elementary]'s Apply for an exact real domain.
func ApplyExact[E any](d domain.Real[E], f domain.Function, args ...E) (E, error) {
	p, err := problemIn(d, f, args)
	if err != nil {
		return failed(d, err)
	}
	value, state := p.exact(limit.Power.Value())
	if state == known && f == domain.Pow {
		value = value.odd()
		if max(int64(value.Num.BitLen())+value.Exp, int64(value.den().BitLen())-value.Exp) > limit.Power.Value() {
			state = tooLong
		}
	}
	switch state {
	case tooLong:
		if f != domain.Pow {
			return d.Zero(), fmt.Errorf("the length of the exact value of %s is %w", f, limit.Power.Err())
		}
		return d.Zero(), fmt.Errorf("an exact power is %w", limit.Power.Err())
	case known:
		if result, err := d.FromRat(value.Rat()); !errors.Is(err, domain.ErrNotElement) {
			return result, err
		}
	}
	return d.Zero(), Inexact(d, f)
}

// Inexact returns the error for a value of f that the exact domain d does not hold.
func Inexact(d fmt.Stringer, f domain.Function) error {
	return fmt.Errorf("%s has %w in %v", f, domain.ErrInexact, d)
}

// NotFinite returns the error for an argument that is the trace of an overflow.
func NotFinite(d fmt.Stringer, f domain.Function) error {
	return fmt.Errorf("%w: an argument of %s is beyond the range of %v", domain.ErrOverflow, f, d)
}

func problemIn[E any](d domain.Real[E], f domain.Function, args []E) (problem, error) {
	if err := CheckCall(f, len(args)); err != nil {
		return problem{}, err
	}
	numbers := make([]Number, len(args))
	for i, a := range args {
		r := d.Rat(a, nil)
		if r == nil {
			return problem{}, NotFinite(d, f)
		}
		numbers[i] = FromRat(r)
	}
	return newProblem(f, numbers)
}

// failed pairs an error with 0, or with NaN if it passes on an overflow.
func failed[E any](d domain.Real[E], err error) (E, error) {
	if extended, ok := domain.AsExtended(d); ok && errors.Is(err, domain.ErrOverflow) {
		return extended.NaN(), err
	}
	return d.Zero(), err
}

// A target is a rounding domain with its range.
type target[E any] struct {
	d      domain.Real[E]
	maxExp int64
}

// round rounds x without multiplying out an exponent that is far out of range.
func (t target[E]) round(x Number) (E, error) {
	if top, edge := x.top(), t.maxExp+4; x.sign() != 0 && max(top, -top) > edge {
		x = Number{Num: one.times(x.sign()).Num, Exp: max(-edge, min(top, edge))}
	}
	result, err := t.d.FromRat(x.Rat())
	if errors.Is(err, domain.ErrOverflow) {
		if extended, ok := domain.AsExtended(t.d); ok {
			result = extended.Inf(x.sign())
		}
	}
	return result, err
}
