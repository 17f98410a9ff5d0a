package interval

import (
	"errors"
	"math/big"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
)

// The binary floats that bound an irrational value over an exact base. The limit
// on their exponent keeps a bound to half a megabyte.
const (
	guardBits   = 128
	maxBits     = 1 << 16
	maxExponent = 1 << 22
)

// An evaluation is one application of a function. It keeps the first error of the
// base that no bound can stand in for.
type evaluation[E any] struct {
	d       Domain[E]
	failure error
}

func (e *evaluation[E]) finish(a Interval[E], err error) (Interval[E], error) {
	if e.failure != nil {
		return e.d.Empty(), e.failure
	}
	return a, err
}

// at encloses f at finite arguments where it has a value.
func (e *evaluation[E]) at(f domain.Function, args ...E) Interval[E] {
	return Interval[E]{e.bound(&e.d.down, f, args...), e.bound(&e.d.up, f, args...)}
}

// bound is one side of at. Past a limit of the base it is the infinity of that side.
func (e *evaluation[E]) bound(s *side[E], f domain.Function, args ...E) E {
	y, err := s.inf, errors.ErrUnsupported
	if s.functions != nil {
		y, err = s.functions.Apply(f, args...)
	}
	if err != nil && e.d.exact {
		y, err = e.d.throughFloats(s, f, args)
	}
	switch {
	case err == nil:
		return y
	case errors.Is(err, domain.ErrOverflow) && e.d.infinite(y):
		return e.d.settle(s, y)
	case e.failure == nil && !errors.Is(err, domain.ErrLimit):
		e.failure = err
	}
	return s.inf
}

// throughFloats bounds f by way of intervals over binary floats.
func (d Domain[E]) throughFloats(s *side[E], f domain.Function, args []E) (E, error) {
	values, length := make([]*big.Rat, len(args)), 0
	for i, x := range args {
		values[i] = d.numbers.Rat(x, nil)
		length = max(length, bitLength(values[i]))
	}
	floats := bigfloat.New(min(guardBits+length, maxBits))
	intervals, err := Over(floats)
	if err != nil {
		return s.inf, err
	}
	around := make([]Interval[bigfloat.Float], len(args))
	for i, x := range values {
		if around[i], err = intervals.FromRat(x); err != nil {
			return s.inf, err
		}
	}
	// Rounding may have pushed an argument over the edge of the domain, to no harm.
	y, err := intervals.Apply(f, around...)
	if err != nil && !errors.Is(err, domain.ErrUndecidable) {
		return s.inf, err
	}
	x := y.lo
	if s.sign > 0 {
		x = y.hi
	}
	outward := x.Sign() == s.sign
	switch {
	case x.Sign() == 0:
	case floats.InfSign(x) != 0 || floats.Exponent(x) > maxExponent:
		if outward {
			return s.inf, nil
		}
		x = floats.Scale(floats.FromInt(big.NewInt(int64(x.Sign()))), maxExponent)
	case floats.Exponent(x) <= -maxExponent:
		if !outward {
			return d.zero, nil
		}
		x = floats.Scale(floats.FromInt(big.NewInt(int64(x.Sign()))), -maxExponent)
	}
	return s.fromRat(floats.Rat(x, nil))
}

// bitLength returns the length of the longer of numerator and denominator.
func bitLength(r *big.Rat) int { return max(r.Num().BitLen(), r.Denom().BitLen()) }

// moderate returns the exact value of a finite x, or nil if its exponent is beyond
// ±limit, so that multiplying it out might be dear.
func (l *line[E]) moderate(x E, limit int) *big.Rat {
	if !l.exact && l.scaler != nil && !l.base.IsZero(x) {
		if exponent := l.scaler.Exponent(x); exponent > limit || exponent < -limit {
			return nil
		}
	}
	return l.numbers.Rat(x, nil)
}
