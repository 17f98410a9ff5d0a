package semiring

import (
	"cmp"
	"fmt"
	"math/big"

	"github.com/uninum/uninum/domain"
)

// Point is an element of a domain, or one of the values that [Extend] adds to it.
type Point[E any] struct {
	value E
	// infSign is ±1 for an infinity.
	infSign int8
	nan     bool
}

// Finite returns value as a point.
func Finite[E any](value E) Point[E] { return Point[E]{value: value} }

// Value returns the element and true, unless p is infinite or NaN.
func (p Point[E]) Value() (E, bool) { return p.value, p.finite() }

// String returns "inf", "-inf", "nan", or the element as package fmt prints it.
func (p Point[E]) String() string {
	switch {
	case p.nan:
		return "nan"
	case p.infSign > 0:
		return "inf"
	case p.infSign < 0:
		return "-inf"
	}
	return fmt.Sprint(p.value)
}

func (p Point[E]) finite() bool { return p.infSign == 0 && !p.nan }

// Extend adds ±∞ to an ordered domain that has none, so that the path semirings
// can be built on it. The ordered domains of this module need no extending.
func Extend[E any](d domain.Ordered[E]) domain.Extended[Point[E]] {
	x := &extension[E]{base: d, convert: conversionsOf(d)}
	x.checker, _ = domain.AsChecker(d)
	x.rounder, _ = domain.AsRounder(d)
	return x
}

type extension[E any] struct {
	base    domain.Ordered[E]
	convert conversions[E]
	checker domain.Checker[E]
	rounder domain.Rounder[E]
}

func (x *extension[E]) String() string                 { return x.base.String() }
func (x *extension[E]) Properties() domain.Properties  { return x.base.Properties() }
func (x *extension[E]) Zero() Point[E]                 { return Finite(x.base.Zero()) }
func (x *extension[E]) One() Point[E]                  { return Finite(x.base.One()) }
func (x *extension[E]) Add(a, b Point[E]) Point[E]     { return x.apply(x.base.Add, a, b) }
func (x *extension[E]) Mul(a, b Point[E]) Point[E]     { return x.apply(x.base.Mul, a, b) }
func (x *extension[E]) IsZero(a Point[E]) bool         { return a.finite() && x.base.IsZero(a.value) }
func (x *extension[E]) InfSign(a Point[E]) int         { return int(a.infSign) }
func (x *extension[E]) NaN() Point[E]                  { return Point[E]{nan: true} }
func (x *extension[E]) ErrorBound(r *big.Rat) *big.Rat { return x.rounder.ErrorBound(r) }

func (x *extension[E]) Offers(ability domain.Ability) bool {
	return ability == domain.AbilityExtended || ability == domain.AbilityChecker || domain.Has(x.base, ability)
}

func (x *extension[E]) apply(op func(a, b E) E, a, b Point[E]) Point[E] {
	if a.finite() && b.finite() {
		return Finite(op(a.value, b.value))
	}
	return x.NaN()
}

func (x *extension[E]) Inf(sign int) Point[E] {
	if sign < 0 {
		return Point[E]{infSign: -1}
	}
	return Point[E]{infSign: 1}
}

func (x *extension[E]) Equal(a, b Point[E]) bool {
	if a.finite() && b.finite() {
		return x.base.Equal(a.value, b.value)
	}
	return a.infSign == b.infSign && a.nan == b.nan
}

func (x *extension[E]) Cmp(a, b Point[E]) domain.Order {
	switch {
	case x.failed(a) || x.failed(b):
		return domain.Undecided
	case a.finite() && b.finite():
		return x.base.Cmp(a.value, b.value)
	}
	return domain.Order(cmp.Compare(a.infSign, b.infSign))
}

func (x *extension[E]) failed(a Point[E]) bool { return a.infSign == 0 && x.Check(a) != nil }

func (x *extension[E]) Check(a Point[E]) error {
	switch {
	case a.nan:
		return fmt.Errorf("a comparison in %v is %w", x.base, domain.ErrUndecidable)
	case a.infSign != 0:
		return fmt.Errorf("%w: a value of %v is infinite", domain.ErrOverflow, x.base)
	case x.checker != nil:
		return x.checker.Check(a.value)
	}
	return nil
}

func (x *extension[E]) Parse(text string) (Point[E], error) {
	value, err := x.convert.Parse(text)
	return Finite(value), err
}

func (x *extension[E]) Format(a Point[E]) string {
	if !a.finite() {
		return a.String()
	}
	return x.convert.Format(a.value)
}

func (x *extension[E]) FromRat(r *big.Rat) (Point[E], error) {
	value, err := x.convert.FromRat(r)
	return Finite(value), err
}

func (x *extension[E]) Rat(a Point[E], z *big.Rat) *big.Rat {
	if !a.finite() {
		return nil
	}
	return x.convert.Rat(a.value, z)
}
