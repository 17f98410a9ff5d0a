package semiring

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"strings"

	"github.com/uninum/uninum/domain"
)

// Interval is the elements of a positive semiring from Lo to Hi. In a [Numeric]
// semiring Lo is the smaller number, although min-plus counts it as the greater element.
type Interval[E any] struct{ Lo, Hi E }

// Intervals is an interval extension of a positive semiring. Each operation acts
// on the two bounds apart, so a result has the exact range of the results that
// members give, rounded outward if the semiring rounds.
type Intervals[E any] struct {
	base, lower, upper Closed[E]
	lowerText          conversions[E]
	upperText          conversions[E]
	line               domain.Extended[E] // nil unless the base is numeric
	strong             bool
}

// WeakIntervals returns the extension by all intervals. The semiring must be
// positive, and either exact or [Numeric] over a domain with directed rounding.
func WeakIntervals[E any](s Closed[E]) (*Intervals[E], error) {
	if !s.Properties().Positive {
		return nil, fmt.Errorf("%w: an interval extension needs a positive semiring, and %v is not", errors.ErrUnsupported, s)
	}
	x := &Intervals[E]{base: s, lower: s, upper: s}
	if numbers, ok := AsNumeric(s); ok {
		lower, lowerErr := numbers.Rounding(-1)
		upper, upperErr := numbers.Rounding(1)
		if err := cmp.Or(lowerErr, upperErr); err != nil {
			return nil, err
		}
		x.lower, x.upper, x.line = lower, upper, numbers.Numbers()
	} else if s.Properties().Accuracy != domain.Exact {
		return nil, domain.Lacks(s, domain.AbilityDirected)
	}
	x.lowerText, x.upperText = conversionsOf(x.lower), conversionsOf(x.upper)
	return x, nil
}

// StrongIntervals returns Litvinov and Sobolevskii's strong extension: zero itself,
// and the intervals that do not reach it. Whether an edge exists is then never in
// doubt, and ⊙ cancels if it does in s.
func StrongIntervals[E any](s Closed[E]) (*Intervals[E], error) {
	x, err := WeakIntervals(s)
	if err == nil {
		x.strong = true
	}
	return x, err
}

// Bounds returns the semirings in which Lo and Hi are computed.
func (x *Intervals[E]) Bounds() (lower, upper Closed[E]) { return x.lower, x.upper }

// String returns "interval/" or "strong-interval/", and the name of the base.
func (x *Intervals[E]) String() string {
	if x.strong {
		return "strong-interval/" + x.base.String()
	}
	return "interval/" + x.base.String()
}

// Properties are those of the base, but a sum may mix the bounds of its terms.
func (x *Intervals[E]) Properties() domain.Properties {
	p := x.base.Properties()
	if p.Selective, p.Cancellative = false, p.Cancellative && x.strong; p.Accuracy != domain.Exact {
		p.Accuracy = domain.Enclosing
	}
	return p
}

// Offers answers for the base.
func (x *Intervals[E]) Offers(ability domain.Ability) bool {
	switch ability {
	case AbilityClosed, domain.AbilityChecker:
		return true
	case domain.AbilityComposite:
		return x.line != nil && x.lowerText.real != nil
	}
	return domain.Has(x.base, ability)
}

// Zero returns [0, 0].
func (x *Intervals[E]) Zero() Interval[E] { return Interval[E]{x.base.Zero(), x.base.Zero()} }

// One returns [1, 1].
func (x *Intervals[E]) One() Interval[E] { return Interval[E]{x.base.One(), x.base.One()} }

// IsZero reports whether both bounds are zero.
func (x *Intervals[E]) IsZero(a Interval[E]) bool { return x.base.IsZero(a.Lo) && x.base.IsZero(a.Hi) }

// Equal reports whether both bounds are the same.
func (x *Intervals[E]) Equal(a, b Interval[E]) bool {
	return x.base.Equal(a.Lo, b.Lo) && x.base.Equal(a.Hi, b.Hi)
}

// Add returns a ⊕ b.
func (x *Intervals[E]) Add(a, b Interval[E]) Interval[E] {
	return Interval[E]{x.lower.Add(a.Lo, b.Lo), x.upper.Add(a.Hi, b.Hi)}
}

// Mul returns a ⊙ b.
func (x *Intervals[E]) Mul(a, b Interval[E]) Interval[E] {
	return Interval[E]{x.lower.Mul(a.Lo, b.Lo), x.upper.Mul(a.Hi, b.Hi)}
}

// Star returns a*, if every member of a has a closure.
func (x *Intervals[E]) Star(a Interval[E]) (Interval[E], error) {
	lo, loErr := x.lower.Star(a.Lo)
	hi, hiErr := x.upper.Star(a.Hi)
	return Interval[E]{lo, hi}, cmp.Or(loErr, hiErr)
}

// Check refuses a failed bound, bounds out of order, and in the strong extension
// an interval with just one bound at zero.
func (x *Intervals[E]) Check(a Interval[E]) error {
	cause := ""
	switch err := cmp.Or(domain.Check(x.base, a.Lo), domain.Check(x.base, a.Hi)); {
	case err != nil:
		return err
	case x.line != nil && x.line.Cmp(a.Lo, a.Hi) == domain.Greater,
		x.line == nil && x.base.Properties().Idempotent && !x.base.Equal(x.base.Add(a.Lo, a.Hi), a.Hi):
		cause = "whose bounds descend"
	case x.strong && x.base.IsZero(a.Lo) != x.base.IsZero(a.Hi):
		cause = "that reaches the zero"
	default:
		return nil
	}
	return fmt.Errorf("an interval %s is %w of %v", cause, domain.ErrNotElement, x)
}

// Format returns text such as "[1,2]".
func (x *Intervals[E]) Format(a Interval[E]) string {
	return "[" + x.lowerText.Format(a.Lo) + "," + x.upperText.Format(a.Hi) + "]"
}

// Parse reads "[1,2]", or a single element, and rounds outward.
func (x *Intervals[E]) Parse(text string) (Interval[E], error) {
	left, right := text, text
	if inside, open := strings.CutPrefix(text, "["); open && strings.HasSuffix(inside, "]") {
		var found bool
		if left, right, found = strings.Cut(inside[:len(inside)-1], ","); !found {
			right = left
		}
	}
	lo, loErr := x.lowerText.Parse(strings.TrimSpace(left))
	hi, hiErr := x.upperText.Parse(strings.TrimSpace(right))
	return x.checked(Interval[E]{lo, hi}, cmp.Or(loErr, hiErr))
}

// FromRat returns the narrowest interval that holds r.
func (x *Intervals[E]) FromRat(r *big.Rat) (Interval[E], error) {
	lo, loErr := x.lowerText.FromRat(r)
	hi, hiErr := x.upperText.FromRat(r)
	return x.checked(Interval[E]{lo, hi}, cmp.Or(loErr, hiErr))
}

func (x *Intervals[E]) checked(a Interval[E], err error) (Interval[E], error) {
	if err == nil {
		err = x.Check(a)
	}
	return a, err
}

// Coordinates returns the bounds as one coordinate, with nil for an infinity.
func (x *Intervals[E]) Coordinates(a Interval[E]) []domain.Coordinate {
	return []domain.Coordinate{{Lo: x.lowerText.Rat(a.Lo, nil), Hi: x.upperText.Rat(a.Hi, nil)}}
}
