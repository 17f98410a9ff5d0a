// Package rounded is the arithmetic that computes a rational result exactly and
// then replaces it by one of its convergents.
package rounded

import (
	"math/big"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/internal/elementary"
	"github.com/uninum/uninum/domain/internal/numeral"
	"github.com/uninum/uninum/domain/rational"
)

var exact = rational.Field()

// Rule is what sets one such arithmetic apart from another.
type Rule interface {
	// String returns the name of the domain.
	String() string
	// Round replaces a positive x by its rounded value in lowest terms, which is
	// 1/0 for an overflow. Its results round to themselves.
	Round(x *Fraction)
	// ErrorBound returns the most by which Round moves an x that is not negative. It
	// never falls as x grows, and it may overwrite x.
	ErrorBound(x *big.Rat) *big.Rat
	// Size returns about the most bits in the shorter term of a fraction at which Round
	// jumps, or more, and an exponent such that nonzero magnitudes lie within 2^±maxExp.
	Size() (bits int, maxExp int64)
}

// Field is the rationals under a [Rule], which treats both signs alike.
type Field struct{ rule Rule }

// New returns the rationals under that rule.
func New(rule Rule) Field { return Field{rule} }

// String returns the name that the command line uses.
func (f Field) String() string { return f.rule.String() }

// Properties declares rounded, commutative arithmetic.
func (Field) Properties() domain.Properties {
	return domain.Properties{Accuracy: domain.Rounded, Commutative: true}
}

// Zero returns 0.
func (Field) Zero() rational.Rat { return exact.Zero() }

// One returns 1.
func (Field) One() rational.Rat { return exact.One() }

// IsZero reports whether a is 0.
func (Field) IsZero(a rational.Rat) bool { return exact.IsZero(a) }

// Equal reports whether a and b are the same.
func (Field) Equal(a, b rational.Rat) bool { return exact.Equal(a, b) }

// Cmp compares a with b exactly.
func (Field) Cmp(a, b rational.Rat) domain.Order { return exact.Cmp(a, b) }

// Neg returns −a.
func (Field) Neg(a rational.Rat) rational.Rat { return exact.Neg(a) }

// Add returns a + b, rounded.
func (f Field) Add(a, b rational.Rat) rational.Rat { return f.operate((*Fraction).add, a, b) }

// Sub returns a − b, rounded.
func (f Field) Sub(a, b rational.Rat) rational.Rat { return f.Add(a, f.Neg(b)) }

// Mul returns a × b, rounded.
func (f Field) Mul(a, b rational.Rat) rational.Rat { return f.operate((*Fraction).mul, a, b) }

// Div returns a/b, rounded.
func (f Field) Div(a, b rational.Rat) (rational.Rat, error) {
	inverse, err := exact.Inv(b)
	if err != nil {
		return rational.Rat{}, err
	}
	return f.Mul(a, inverse), nil
}

// Inv returns 1/a, rounded.
func (f Field) Inv(a rational.Rat) (rational.Rat, error) { return f.Div(f.One(), a) }

// Inf returns +∞ if sign ≥ 0, and −∞ otherwise. An overflow gives these.
func (Field) Inf(sign int) rational.Rat { return exact.Inf(sign) }

// InfSign returns the sign of an infinity, and 0 for anything else.
func (Field) InfSign(a rational.Rat) int { return exact.InfSign(a) }

// NaN returns what arithmetic on an infinity gives.
func (Field) NaN() rational.Rat { return exact.NaN() }

// Check refuses the infinities and NaN.
func (f Field) Check(a rational.Rat) error {
	if !a.IsFinite() {
		return numeral.Overflow(f)
	}
	return nil
}

// BetterPivot reports whether |a| > |b|.
func (Field) BetterPivot(a, b rational.Rat) bool {
	return exact.Cmp(magnitude(a), magnitude(b)) == domain.Greater
}

// ErrorBound returns the most by which rounding can move x.
func (f Field) ErrorBound(x *big.Rat) *big.Rat { return f.rule.ErrorBound(new(big.Rat).Abs(x)) }

// Parse rounds the exact value of a numeral.
func (f Field) Parse(text string) (rational.Rat, error) {
	num, den, err := numeral.ScanFraction(text)
	if err != nil {
		return rational.Rat{}, err
	}
	return f.convert(num, den)
}

// Format returns a as "-3/4", or as "5" if it is whole.
func (Field) Format(a rational.Rat) string { return a.String() }

// FromRat returns r, rounded. After an overflow it returns an infinity with the error.
func (f Field) FromRat(r *big.Rat) (rational.Rat, error) { return f.convert(r.Num(), r.Denom()) }

// Rat stores a in z, or in a new number if z is nil. It returns nil if a is not finite.
func (Field) Rat(a rational.Rat, z *big.Rat) *big.Rat { return a.Big(z) }

// Apply returns the exact value of the function at the arguments, rounded once.
func (f Field) Apply(function domain.Function, args ...rational.Rat) (rational.Rat, error) {
	bits, maxExp := f.rule.Size()
	return elementary.ApplyReal(f, bits, maxExp, function, args...)
}

func magnitude(a rational.Rat) rational.Rat {
	if a.Sign() < 0 {
		return exact.Neg(a)
	}
	return a
}
