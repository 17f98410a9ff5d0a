// Package interval is interval arithmetic over machine floats, binary and decimal
// floats of any precision, and rationals. It follows the set-based flavour of
// IEEE 1788, without decorations.
//
// An interval is a closed set of real numbers, which may be empty or unbounded. An
// operation returns the narrowest interval that holds its value at every point of
// the operands where it has one. So nothing overflows: a value above the range is
// [greatest, ∞). In place of decorations, an operation whose operands reach outside
// its domain returns its result together with an error that matches
// [domain.ErrPartial]. An empty operand gives an empty result and no error, and
// [Domain.Check] reports it.
package interval

import (
	"fmt"

	"github.com/uninum/uninum/domain"
)

// Interval is an immutable set of real numbers. Get one from a [Domain].
type Interval[E any] struct {
	// lo ≤ hi, lo < +∞ and hi > −∞, but for the empty set, which is [+∞, −∞].
	lo, hi E
}

// Lo returns the lower bound: −∞ if there is none, and +∞ for the empty set.
func (a Interval[E]) Lo() E { return a.lo }

// Hi returns the upper bound: +∞ if there is none, and −∞ for the empty set.
func (a Interval[E]) Hi() E { return a.hi }

// Domain is the intervals whose bounds are elements of another domain. Use [Over]
// to make one. It is a [domain.Field] in the sense of an enclosing domain: each
// result contains the exact one, although a − a is not zero.
type Domain[E any] struct{ *line[E] }

// Over returns the intervals with bounds in d. That has to be a [domain.Real],
// [domain.Extended] field that is either exact or [domain.Directed]. Otherwise the
// error matches [errors.ErrUnsupported].
func Over[E any](d domain.Semiring[E]) (Domain[E], error) {
	l, err := newLine(d)
	if err != nil {
		return Domain[E]{}, fmt.Errorf("no intervals over %v: %w", d, err)
	}
	return Domain[E]{l}, nil
}

// Base returns the domain of the bounds, as it was given to [Over].
func (d Domain[E]) Base() domain.Semiring[E] { return d.base }

// String returns a name such as "interval/float64".
func (d Domain[E]) String() string { return "interval/" + d.base.String() }

// Properties declares enclosing, commutative arithmetic.
func (Domain[E]) Properties() domain.Properties {
	return domain.Properties{Accuracy: domain.Enclosing, Commutative: true}
}

// Offers withholds text and functions if the bounds lack them.
func (d Domain[E]) Offers(ability domain.Ability) bool {
	switch ability {
	case domain.AbilityText:
		return d.down.text != nil && d.up.text != nil
	case domain.AbilityElementary:
		return d.exact || d.down.functions != nil && d.up.functions != nil
	}
	return true
}

// New returns the numbers from lo to hi. An infinite bound is not a member, and a
// bound of a higher precision is rounded outward. The error matches
// [domain.ErrNotElement] if lo > hi, lo is +∞, hi is −∞, or either is NaN.
func (d Domain[E]) New(lo, hi E) (Interval[E], error) {
	switch order := d.order.Cmp(lo, hi); {
	case order == domain.Undecided:
		return d.Empty(), fmt.Errorf("an interval with a NaN for a bound is %w of %v", domain.ErrNotElement, d)
	case order == domain.Greater:
		return d.Empty(), fmt.Errorf("an interval whose lower bound is above its upper one is %w of %v", domain.ErrNotElement, d)
	case d.order.InfSign(lo) > 0 || d.order.InfSign(hi) < 0:
		return d.Empty(), fmt.Errorf("an infinite point is %w of %v", domain.ErrNotElement, d)
	}
	return d.Add(Interval[E]{lo, hi}, d.Zero()), nil
}

// Point returns [x, x], with the errors of [Domain.New].
func (d Domain[E]) Point(x E) (Interval[E], error) { return d.New(x, x) }

// Empty returns the empty set.
func (d Domain[E]) Empty() Interval[E] { return Interval[E]{d.up.inf, d.down.inf} }

// Entire returns the whole line.
func (d Domain[E]) Entire() Interval[E] { return Interval[E]{d.down.inf, d.up.inf} }

// Zero returns [0, 0].
func (d Domain[E]) Zero() Interval[E] { return Interval[E]{d.zero, d.zero} }

// One returns [1, 1].
func (d Domain[E]) One() Interval[E] { return Interval[E]{d.one, d.one} }

var errEmpty = outside("the interval is empty", domain.ErrUndefined)

// Check refuses only the empty set, with an error that matches [domain.ErrPartial]
// and [domain.ErrUndefined].
func (d Domain[E]) Check(a Interval[E]) error {
	if d.IsEmpty(a) {
		return errEmpty
	}
	return nil
}

// A partialError says how operands reach outside the domain of an operation.
type partialError struct {
	message string
	kind    error
}

func outside(message string, kind error) error { return &partialError{message, kind} }

func (e *partialError) Error() string   { return e.message }
func (e *partialError) Unwrap() []error { return []error{domain.ErrPartial, e.kind} }
