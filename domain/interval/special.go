package interval

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
)

// specialGuard is the number of bits beyond the base's with which special functions are enclosed.
const specialGuard = 16

// special encloses a special function by way of binary floats, whose range holds the
// factors of a formula where the base's holds only their product.
func (d Domain[E]) special(f domain.Function, args []Interval[E]) (Interval[E], error) {
	if d.exact && d.up.functions != nil && d.allPoints(args) {
		if y, err := d.up.functions.Apply(f, lowerBounds(args)...); err == nil {
			return Interval[E]{y, y}, nil
		}
	}
	s, err := newSurvey(d.workingBits(args))
	if err != nil {
		return d.Empty(), err
	}
	boxes := make([]box, len(args))
	for i, a := range args {
		boxes[i] = carry(s.Domain, d, a)
	}
	y := s.enclose(f, boxes...)
	switch {
	case !s.evaluated && !s.IsCommon(y) && errors.Is(s.failure, domain.ErrLimit):
		return d.Empty(), s.failure
	case s.IsEmpty(y):
		return d.Empty(), outside(fmt.Sprintf("the argument is outside the domain of %s", f), domain.ErrUndefined)
	case s.partial:
		err = outside(fmt.Sprintf("the argument may be outside the domain of %s", f), domain.ErrUndecidable)
	}
	return carry(d, s.Domain, y), err
}

func (d Domain[E]) allPoints(args []Interval[E]) bool {
	return !slices.ContainsFunc(args, func(a Interval[E]) bool { return !d.isPoint(a) })
}

func lowerBounds[E any](args []Interval[E]) []E {
	bounds := make([]E, len(args))
	for i, a := range args {
		bounds[i] = a.lo
	}
	return bounds
}

func (d Domain[E]) workingBits(args []Interval[E]) int {
	if rounder, ok := domain.AsRounder[E](d.base); ok && !d.exact {
		unit := rounder.ErrorBound(big.NewRat(1, 1))
		return min(max(unit.Denom().BitLen()-unit.Num().BitLen()+specialGuard, 64), bigfloat.MaxBits)
	}
	length := 0
	for _, a := range args {
		for _, x := range []E{a.lo, a.hi} {
			if r := d.numbers.Rat(x, nil); r != nil {
				length = max(length, bitLength(r))
			}
		}
	}
	return min(guardBits+length, maxBits)
}

// carry encloses a nonempty interval of one domain in another.
func carry[To, From any](to Domain[To], from Domain[From], a Interval[From]) Interval[To] {
	around := func(x From) Interval[To] {
		if from.infinite(x) {
			return to.Entire()
		}
		// Every field of rationals has bounds for them, and for their powers.
		if r := from.moderate(x, 1<<14); r != nil {
			y, _ := to.FromRat(r)
			return y
		}
		// The mantissa leads away from 1 as the power does, so that it keeps a bound out of range.
		exponent := from.scaler.Exponent(x)
		if exponent > 0 {
			exponent--
		}
		mantissa, _ := to.FromRat(from.numbers.Rat(from.scaler.Scale(x, -exponent), nil))
		radix, _ := to.FromRat(from.numbers.Rat(from.scaler.Scale(from.one, 1), nil))
		power, _ := to.Pown(radix, exponent)
		return to.Mul(mantissa, power)
	}
	return Interval[To]{around(a.lo).lo, around(a.hi).hi}
}
