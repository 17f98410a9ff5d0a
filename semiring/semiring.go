// Package semiring adds closure to the arithmetic interfaces, and builds the
// semirings of the Bellman equation on top of any suitable domain.
//
// The semirings on numbers keep the element type of their domain, so one matrix
// of weights serves in several. Others stand on a semiring: its intervals, its
// routes, its k best weights, and the count of its best paths.
package semiring

import "github.com/uninum/uninum/domain"

// Closed is a semiring with a closure, which need not exist for every element.
type Closed[E any] interface {
	domain.Semiring[E]
	// Star returns a*, which satisfies a* = 1 ⊕ a⊙a* = 1 ⊕ a*⊙a, and is the least
	// such element if the semiring is positive. The error matches
	// [domain.ErrNoClosure], [domain.ErrUndecidable] or [domain.ErrOverflow].
	Star(a E) (E, error)
}

// Linear is a closed semiring that is a ring's own + and ×, so that X = AX ⊕ B
// is the linear system (I − A)X = B and may be solved with pivoting.
type Linear[E any] interface {
	Closed[E]
	// Ring returns that ring.
	Ring() domain.Ring[E]
}

// Numeric is a positive semiring whose elements are numbers of an ordered domain,
// and whose operations never fall as those numbers rise.
type Numeric[E any] interface {
	Closed[E]
	// Numbers returns that domain.
	Numbers() domain.Extended[E]
	// Rounding returns the semiring with every operation and conversion rounded up if
	// sign ≥ 0, and down otherwise. The domain must be exact or [domain.Directed].
	Rounding(sign int) (Numeric[E], error)
}

// Selector is a selective semiring that can say at once which term a sum picks.
type Selector[E any] interface {
	// Rank returns Greater if a ⊕ b picks a, Less if it picks b, and Equal for a tie.
	Rank(a, b E) domain.Order
}

// Path is a closed semiring whose ⊕ picks the better of two values of an
// ordered domain.
type Path[E any] interface {
	Numeric[E]
	// Line returns that domain and the pair of operations on it.
	Line() (domain.Extended[E], domain.PathOp)
}

// The abilities of this package, for [domain.Conditional].
const (
	AbilityClosed   domain.Ability = "closure"
	AbilityLinear   domain.Ability = "a ring beneath it"
	AbilityNumeric  domain.Ability = "numbers as elements"
	AbilitySelector domain.Ability = "ranking"
	AbilityPath     domain.Ability = "an ordered domain beneath it"
)

// AsClosed returns s as a [Closed] semiring, if it is one.
func AsClosed[E any](s domain.Semiring[E]) (Closed[E], bool) {
	return domain.As[Closed[E]](s, AbilityClosed)
}

// AsLinear returns s as a [Linear] semiring, if it is one.
func AsLinear[E any](s domain.Semiring[E]) (Linear[E], bool) {
	return domain.As[Linear[E]](s, AbilityLinear)
}

// AsPath returns s as a [Path] semiring, if it is one.
func AsPath[E any](s domain.Semiring[E]) (Path[E], bool) {
	return domain.As[Path[E]](s, AbilityPath)
}

// AsNumeric returns s as a [Numeric] semiring, if it is one.
func AsNumeric[E any](s domain.Semiring[E]) (Numeric[E], bool) {
	return domain.As[Numeric[E]](s, AbilityNumeric)
}

// AsSelector returns s as a [Selector], if it is one.
func AsSelector[E any](s domain.Semiring[E]) (Selector[E], bool) {
	return domain.As[Selector[E]](s, AbilitySelector)
}

// Ranking returns [Selector.Rank] for any selective semiring, and nil for another.
func Ranking[E any](s domain.Semiring[E]) func(a, b E) domain.Order {
	if selector, ok := AsSelector(s); ok {
		return selector.Rank
	}
	if !s.Properties().Selective {
		return nil
	}
	return func(a, b E) domain.Order {
		switch sum := s.Add(a, b); {
		case domain.Check(s, sum) != nil:
			return domain.Undecided
		case s.Equal(a, b):
			return domain.Equal
		case s.Equal(sum, a):
			return domain.Greater
		}
		return domain.Less
	}
}
