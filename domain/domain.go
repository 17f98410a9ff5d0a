// Package domain defines the arithmetic interfaces that every algorithm is
// written against, and their errors.
//
// A domain is an immutable value that holds the precision, modulus or rounding
// mode, and is safe to share between goroutines. Its elements are plain values:
// no operation changes an operand, and nothing changes a result afterwards.
//
// Only [Semiring] is required. Everything else is an ability, asked for with a
// query such as [AsField], because a domain may learn only at run time what it
// can do: see [Conditional]. A method whose ability the query denies may panic, as
// may one that is given a nil number, or a domain that no constructor made.
package domain

// Semiring is a set with an associative and commutative ⊕, an associative ⊙
// that distributes over it, and their neutral elements. A rounding domain keeps
// those laws up to its rounding error.
//
// Add and Mul return no error. A domain that can overflow carries the fact in
// the element, and offers [Checker].
type Semiring[E any] interface {
	// String returns the name that the command line uses, such as "bigfloat:256".
	String() string
	// Properties returns the laws that the domain declares.
	Properties() Properties
	// Zero returns the neutral element of ⊕, which absorbs under ⊙.
	Zero() E
	// One returns the neutral element of ⊙.
	One() E
	// Add returns a ⊕ b.
	Add(a, b E) E
	// Mul returns a ⊙ b.
	Mul(a, b E) E
	// IsZero reports whether a is exactly Zero, so that a product with it may be
	// skipped. An interval that merely contains zero is not.
	IsZero(a E) bool
	// Equal reports whether a and b are the same element.
	Equal(a, b E) bool
}

// Ring is a semiring with subtraction.
type Ring[E any] interface {
	Semiring[E]
	// Neg returns −a.
	Neg(a E) E
	// Sub returns a − b.
	Sub(a, b E) E
}

// Divider is a semiring in which some quotients exist, as in the integers.
type Divider[E any] interface {
	Semiring[E]
	// Div returns a q with q ⊙ b = a. The error matches [ErrUndefined] if b is zero
	// or there is no such q, and [ErrUndecidable] if b may be zero. A zero divisor
	// may be refused as well, since q would not be unique.
	Div(a, b E) (E, error)
}

// Field is a commutative ring in which everything but zero has an inverse.
type Field[E any] interface {
	Ring[E]
	Divider[E]
	// Inv returns 1/a, with the errors of Div.
	Inv(a E) (E, error)
}

// Properties are the facts that a domain declares about itself. Algorithms
// choose by them, and the conformance suite holds the domain to them.
type Properties struct {
	// Accuracy says how results relate to the mathematical ones.
	Accuracy Accuracy
	// Commutative means a ⊙ b = b ⊙ a.
	Commutative bool
	// Idempotent means a ⊕ a = a.
	Idempotent bool
	// Selective means that a ⊕ b is always a or b. It implies Idempotent.
	Selective bool
	// Positive means that zero is the least element of an order that ⊕ and ⊙
	// respect, so that nothing cancels.
	Positive bool
	// Cancellative means that a ⊙ b = a ⊙ c implies b = c unless a is zero, up to
	// rounding. Rings need not declare it.
	Cancellative bool
}

// Accuracy says how a domain's results relate to the mathematical ones.
type Accuracy uint8

const (
	// Rounded results are near the exact ones. It is the zero value, since it claims least.
	Rounded Accuracy = iota
	// Enclosing results are sets that contain the exact ones.
	Enclosing
	// Exact results are the mathematical ones.
	Exact
)
