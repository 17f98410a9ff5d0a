package interval

import (
	"errors"
	"fmt"
	"math"

	"github.com/uninum/uninum/domain"
)

// Apply returns the hull of the values of f on the arguments. It is the narrowest
// interval over any base that rounds f correctly. If the arguments reach outside
// the domain of f, it comes with an error that matches [domain.ErrPartial], and
// also [domain.ErrUndefined] if they lie wholly outside and [domain.ErrUndecidable]
// if not.
//
// A power whose exponent is one whole number is as in [Domain.Pown], and any other
// as in [Domain.Pow]. The origin is outside the domain of atan2. Where an argument
// is past a limit of the base, the bound is that of all values of f.
//
// A special function gets an enclosure that need not be the narrowest, but whose width
// shrinks with that of the arguments. Wholly past a limit it is refused.
//
// Over an exact base, a rational bound is exact. An irrational one is a binary float
// with 128 bits more than the longest numerator or denominator of its arguments,
// and at most 65536 bits. Such bounds stay within 2^±4194304, or are 0 or ±∞.
func (d Domain[E]) Apply(f domain.Function, args ...Interval[E]) (Interval[E], error) {
	switch {
	case f.Arity() != len(args):
		return d.Empty(), fmt.Errorf("%w: %v has no function %s of %d arguments", errors.ErrUnsupported, d, f, len(args))
	case !d.Offers(domain.AbilityElementary):
		return d.Empty(), domain.Lacks(d, domain.AbilityElementary)
	}
	for _, a := range args {
		if d.IsEmpty(a) {
			return d.Empty(), nil
		}
	}
	if f.IsSpecial() {
		return d.special(f, args)
	}
	e := evaluation[E]{d: d}
	return e.finish(e.apply(f, args))
}

func (e *evaluation[E]) apply(f domain.Function, args []Interval[E]) (Interval[E], error) {
	switch f {
	case domain.Pi, domain.Napier:
		return e.at(f), nil
	case domain.Abs:
		return e.d.Abs(args[0]), nil
	case domain.Cosh:
		return e.monotone(f, e.d.Abs(args[0]))
	case domain.Sin, domain.Cos:
		return e.wave(f, args[0]), nil
	case domain.Tan:
		return e.tan(args[0])
	case domain.Atan:
		return e.atan2(args[0], e.d.One())
	case domain.Atan2:
		return e.atan2(args[0], args[1])
	case domain.Hypot:
		return e.hypot(e.d.Abs(args[0]), e.d.Abs(args[1])), nil
	case domain.Pow:
		return e.power(args[0], args[1])
	}
	return e.monotone(f, args[0])
}

// A span is an interval with whole bounds that every base holds.
type span struct{ lo, hi int64 }

const unbounded = math.MaxInt64

var (
	everything  = span{-unbounded, unbounded}
	nonNegative = span{0, unbounded}
	fromOne     = span{1, unbounded}
	fromMinus1  = span{-1, unbounded}
	unit        = span{-1, 1}
)

func (d Domain[E]) span(s span) Interval[E] {
	a := d.Entire()
	if s.lo != -unbounded {
		a.lo = d.down.fromInt(s.lo)
	}
	if s.hi != unbounded {
		a.hi = d.up.fromInt(s.hi)
	}
	return a
}

// A shape describes a monotone function.
type shape struct {
	// values bounds the function, and has its limit wherever an end of arguments is
	// infinite or a pole.
	arguments, values span
	// poles means that the finite ends of arguments are left out.
	poles, falling bool
}

var shapes = map[domain.Function]shape{
	domain.Sqrt:  {arguments: nonNegative, values: nonNegative},
	domain.Cbrt:  {arguments: everything, values: everything},
	domain.Exp:   {arguments: everything, values: nonNegative},
	domain.Expm1: {arguments: everything, values: fromMinus1},
	domain.Log:   {arguments: nonNegative, values: everything, poles: true},
	domain.Log2:  {arguments: nonNegative, values: everything, poles: true},
	domain.Log10: {arguments: nonNegative, values: everything, poles: true},
	domain.Log1p: {arguments: fromMinus1, values: everything, poles: true},
	domain.Asin:  {arguments: unit, values: span{-2, 2}},
	domain.Acos:  {arguments: unit, values: span{0, 4}, falling: true},
	domain.Sinh:  {arguments: everything, values: everything},
	domain.Cosh:  {arguments: nonNegative, values: fromOne},
	domain.Tanh:  {arguments: everything, values: unit},
	domain.Asinh: {arguments: everything, values: everything},
	domain.Acosh: {arguments: fromOne, values: nonNegative},
	domain.Atanh: {arguments: unit, values: everything, poles: true},
}

func (e *evaluation[E]) monotone(f domain.Function, a Interval[E]) (Interval[E], error) {
	shape, ok := shapes[f]
	if !ok {
		return e.d.Empty(), fmt.Errorf("%w: %v has no function %s", errors.ErrUnsupported, e.d, f)
	}
	arguments := e.d.span(shape.arguments)
	pole := func(x E) bool {
		return shape.poles && !e.d.infinite(x) && (e.d.base.Equal(x, arguments.lo) || e.d.base.Equal(x, arguments.hi))
	}
	x := e.d.Intersect(a, arguments)
	if e.d.IsEmpty(x) || e.d.isPoint(x) && pole(x.lo) {
		return e.d.Empty(), outside(fmt.Sprintf("the argument is outside the domain of %s", f), domain.ErrUndefined)
	}
	var err error
	if !e.d.Equal(x, a) || pole(x.lo) || pole(x.hi) {
		err = outside(fmt.Sprintf("the argument may be outside the domain of %s", f), domain.ErrUndecidable)
	}
	if shape.falling {
		x.lo, x.hi = x.hi, x.lo
	}
	y := e.d.Entire()
	if !e.d.infinite(x.lo) && !pole(x.lo) {
		y.lo = e.bound(&e.d.down, f, x.lo)
	}
	if !e.d.infinite(x.hi) && !pole(x.hi) {
		y.hi = e.bound(&e.d.up, f, x.hi)
	}
	return e.d.Intersect(y, e.d.span(shape.values)), err
}

// hypot needs operands without negative members.
func (e *evaluation[E]) hypot(a, b Interval[E]) Interval[E] {
	y := Interval[E]{e.d.max(e.bound(&e.d.down, domain.Hypot, a.lo, b.lo), e.d.zero), e.d.up.inf}
	if !e.d.infinite(a.hi) && !e.d.infinite(b.hi) {
		y.hi = e.bound(&e.d.up, domain.Hypot, a.hi, b.hi)
	}
	return y
}
