// Package semiring adds closure to the arithmetic interfaces, and builds the
// semirings of the Bellman equation on top of any suitable domain.
//
// An adapter keeps the element type of its domain, so one matrix of weights
// serves in several semirings.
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

// Path is a closed semiring whose ⊕ picks the better of two values of an
// ordered domain.
type Path[E any] interface {
	Closed[E]
	// Line returns that domain and the pair of operations on it.
	Line() (domain.Extended[E], domain.PathOp)
}

// The abilities of this package, for [domain.Conditional].
const (
	AbilityClosed domain.Ability = "closure"
	AbilityLinear domain.Ability = "a ring beneath it"
	AbilityPath   domain.Ability = "an ordered domain beneath it"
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
