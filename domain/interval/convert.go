package interval

import (
	"math/big"

	"github.com/uninum/uninum/domain"
)

// FromRat returns the narrowest interval that contains r. It never overflows.
func (d Domain[E]) FromRat(r *big.Rat) (Interval[E], error) { return d.between(r, r) }

// between returns the narrowest interval that contains lo and hi, for lo ≤ hi.
func (d Domain[E]) between(lo, hi *big.Rat) (a Interval[E], err error) {
	if a.lo, err = d.down.fromRat(lo); err != nil {
		return d.Empty(), err
	}
	if a.hi, err = d.up.fromRat(hi); err != nil {
		return d.Empty(), err
	}
	return a, nil
}

// Contains reports whether x is a member of a.
func (d Domain[E]) Contains(a Interval[E], x *big.Rat) bool {
	// Rounding x decides as well, and never multiplies out a bound's huge exponent.
	around, err := d.FromRat(x)
	return err == nil && d.Subset(around, a)
}

// Coordinates returns the bounds of a nonempty a as one coordinate.
func (d Domain[E]) Coordinates(a Interval[E]) []domain.Coordinate {
	return []domain.Coordinate{{Lo: d.numbers.Rat(a.lo, nil), Hi: d.numbers.Rat(a.hi, nil)}}
}
