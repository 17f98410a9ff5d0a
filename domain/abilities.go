package domain

import (
	"context"
	"math/big"

	"github.com/uninum/uninum/matrix"
)

// Order is the outcome of a comparison.
type Order int8

// The outcomes of comparing a with b. The first three are the signs of a − b.
const (
	Less    Order = -1
	Equal   Order = 0
	Greater Order = 1
	// Undecided is the answer for overlapping intervals, and for an element that
	// is not a number.
	Undecided Order = 2
)

// Ordered is a domain whose elements lie on a line.
type Ordered[E any] interface {
	Semiring[E]
	// Cmp compares a with b.
	Cmp(a, b E) Order
}

// Extended is an ordered domain whose element type also has room for ±∞, which
// the tropical semirings need, and for a mark of overflow. Cmp, Equal, IsZero,
// Neg and Format understand the three. They are not elements of the domain:
// Check refuses them, and no sum or product with one of them is finite.
type Extended[E any] interface {
	Ordered[E]
	Checker[E]
	// Inf returns +∞ if sign ≥ 0, and −∞ otherwise.
	Inf(sign int) E
	// InfSign returns 1 for +∞, −1 for −∞, and 0 for anything else.
	InfSign(a E) int
	// NaN returns the mark of a failed operation. It compares as Undecided.
	NaN() E
}

// Checker is a domain whose element type can hold the trace of a failure. That trace
// must outlast every sum, and every product with a factor other than zero.
type Checker[E any] interface {
	// Check returns nil for a proper element, and otherwise what went wrong,
	// usually an error that matches [ErrOverflow].
	Check(a E) error
}

// Text is a domain that reads and writes its elements.
type Text[E any] interface {
	Semiring[E]
	// Parse takes the exact value of text and rounds it once. The error matches
	// [ErrSyntax], [ErrLimit], [ErrNotElement] or [ErrOverflow].
	Parse(text string) (E, error)
	// Format returns text that Parse reads back as the same element.
	Format(a E) string
}

// Embedding is a domain that rational numbers map into.
type Embedding[E any] interface {
	Semiring[E]
	// FromRat returns r, rounded once. The error matches [ErrNotElement] or
	// [ErrOverflow]. The result shares no memory with r.
	FromRat(r *big.Rat) (E, error)
}

// Real is a domain whose elements are rational numbers, as every float is.
type Real[E any] interface {
	Embedding[E]
	// Rat stores the exact value of a in z, or in a new number if z is nil, and
	// returns it. It returns nil if a is not finite.
	Rat(a E, z *big.Rat) *big.Rat
}

// Rounder is a rounding domain that states its error.
type Rounder[E any] interface {
	// ErrorBound returns the most by which a conversion or an arithmetic operation
	// can miss, if its exact result is x and it does not overflow.
	ErrorBound(x *big.Rat) *big.Rat
}

// Directed is a floating-point domain that can also round to one side, as the
// bounds of an interval need.
type Directed[E any] interface {
	// Toward returns a domain with the same elements that rounds every operation,
	// conversion and function up if sign ≥ 0, and down otherwise. It prints exact
	// values. An overflow is infinite there too, whatever its side.
	Toward(sign int) Semiring[E]
	// Greatest returns the greatest finite element.
	Greatest() E
}

// Encloser is an enclosing domain that knows which numbers an element stands for.
type Encloser[E any] interface {
	// Contains reports whether x is one of them.
	Contains(a E, x *big.Rat) bool
}

// Huller is an enclosing domain of intervals, or of boxes of them.
type Huller[E any] interface {
	// Hull returns the least element that contains both a and b.
	Hull(a, b E) E
}

// Recoverer is a domain of residues, from which small fractions can be recovered.
type Recoverer[E any] interface {
	// Recover returns the one fraction that a stands for whose numerator and
	// denominator are short enough to be unique, or nil if there is none.
	Recover(a E) *big.Rat
}

// Lifter is a ring of residues, whose sums and products may be formed in the
// integers and reduced at the end.
type Lifter[E any] interface {
	// Lift stores in z the least integer from 0 up that the proper element a stands
	// for, and returns z.
	Lift(a E, z *big.Int) *big.Int
	// FromInt returns the residue of v, which shares no memory with it.
	FromInt(v *big.Int) E
}

// GCDRing is an exact commutative ring without zero divisors, in which any two
// elements have a greatest common divisor. Div finds every quotient that exists.
type GCDRing[E any] interface {
	Ring[E]
	Divider[E]
	// GCD returns the same one for all unit multiples of a and b, such as the
	// positive or the monic one. Products of such are such too. GCD(0, 0) is 0.
	GCD(a, b E) E
}

// Symbolic is a domain with elements that have names, such as i or x.
type Symbolic[E any] interface {
	// Symbol returns the element of that name, if there is one.
	Symbol(name string) (E, bool)
}

// Pivoter is a domain in which some elements are better to divide by than others.
type Pivoter[E any] interface {
	// BetterPivot reports whether a is strictly better than b, neither being
	// zero: larger in magnitude for floats, lower in valuation for p-adics.
	BetterPivot(a, b E) bool
}

// Scaler is a floating-point domain, which can rescale without rounding.
type Scaler[E any] interface {
	// Exponent returns the e with radixᵉ⁻¹ ≤ |a| < radixᵉ, for a finite nonzero a.
	Exponent(a E) int
	// Scale returns a × radixᵉ, exactly unless that leaves the exponent range.
	Scale(a E, e int) E
}

// Multiplier is a semiring with a tuned matrix product.
//
// Kernels give the same bits on every CPU and for any number of threads. One
// that rounds may fuse and reorder, but stays within the entrywise error bound
// of the plain loop.
type Multiplier[E any] interface {
	// MulAdd performs C ⊕= A ⊙ B, or declines by returning false with C unchanged.
	// The shapes fit, and C overlaps neither A nor B. If ctx ends, it may return
	// true early and leave C half updated.
	MulAdd(ctx context.Context, c, a, b matrix.Dense[E]) bool
}

// Dotter is a semiring with a tuned scalar product, under the rules of [Multiplier].
type Dotter[E any] interface {
	// Dot returns c ⊕ x[0]⊙y[0] ⊕ x[1]⊙y[1] ⊕ …, for equally long x and y.
	Dot(c E, x, y []E) E
}

// PathOp names the ⊕ and ⊙ of a semiring that is built on an ordered domain.
type PathOp uint8

// The pairs of operations for which a domain may have a tuned product.
const (
	MinPlus PathOp = iota
	MaxPlus
	MaxMin
	MaxTimes
)

// PathMultiplier is an ordered domain with tuned products for the semirings
// built on it.
type PathMultiplier[E any] interface {
	// PathMulAdd is [Multiplier.MulAdd] in the semiring op. It declines if a sum
	// could overflow, and an op that it does not know.
	PathMulAdd(ctx context.Context, op PathOp, c, a, b matrix.Dense[E]) bool
}
