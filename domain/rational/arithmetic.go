package rational

import (
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/internal/numeral"
)

// Domain is the field of rationals.
type Domain struct{}

// Field returns the field of rationals.
func Field() Domain { return Domain{} }

// String returns "rational".
func (Domain) String() string { return "rational" }

// Properties declares exact, commutative arithmetic.
func (Domain) Properties() domain.Properties { return ints.Properties() }

// Zero returns 0.
func (Domain) Zero() Rat { return Rat{} }

// One returns 1.
func (Domain) One() Rat { return FromInt64(1) }

// IsZero reports whether a is 0.
func (Domain) IsZero(a Rat) bool { return ints.IsZero(a.num) }

// Equal reports whether a and b are the same.
func (Domain) Equal(a, b Rat) bool { return ints.Equal(a.num, b.num) && ints.Equal(a.den, b.den) }

// Neg returns −a.
func (Domain) Neg(a Rat) Rat { return Rat{ints.Neg(a.num), a.den} }

// Sub returns a − b.
func (d Domain) Sub(a, b Rat) Rat { return d.Add(a, d.Neg(b)) }

// Add returns a + b.
func (d Domain) Add(a, b Rat) Rat {
	switch {
	case a.IsInt() && b.IsInt():
		return Rat{num: ints.Add(a.num, b.num)}
	case !a.IsFinite() || !b.IsFinite():
		return d.NaN()
	}
	// Henrici: only the common factor of the denominators can cancel.
	common := ints.GCD(a.Den(), b.Den())
	aRest, bRest := quotient(a.Den(), common), quotient(b.Den(), common)
	num := ints.Add(ints.Mul(a.num, bRest), ints.Mul(b.num, aRest))
	cancel := ints.GCD(num, common)
	return coprime(quotient(num, cancel), ints.Mul(aRest, quotient(b.Den(), cancel)))
}

// Mul returns a × b.
func (d Domain) Mul(a, b Rat) Rat {
	switch {
	case a.IsInt() && b.IsInt():
		return Rat{num: ints.Mul(a.num, b.num)}
	case !a.IsFinite() || !b.IsFinite():
		return d.NaN()
	}
	g, h := ints.GCD(a.num, b.Den()), ints.GCD(b.num, a.Den())
	return coprime(
		ints.Mul(quotient(a.num, g), quotient(b.num, h)),
		ints.Mul(quotient(a.Den(), h), quotient(b.Den(), g)))
}

// Inv returns 1/a.
func (d Domain) Inv(a Rat) (Rat, error) {
	switch {
	case d.IsZero(a):
		return Rat{}, domain.ErrDivisionByZero
	case !a.IsFinite():
		return d.NaN(), nil
	}
	return coprime(a.Den(), a.num), nil
}

// Div returns a/b.
func (d Domain) Div(a, b Rat) (Rat, error) {
	inverse, err := d.Inv(b)
	if err != nil {
		return Rat{}, err
	}
	return d.Mul(a, inverse), nil
}

// Cmp compares a with b.
func (Domain) Cmp(a, b Rat) domain.Order {
	if a.den == b.den || a.Sign() != b.Sign() || !a.IsFinite() || !b.IsFinite() {
		return ints.Cmp(a.num, b.num)
	}
	return ints.Cmp(ints.Mul(a.num, b.Den()), ints.Mul(b.num, a.Den()))
}

// Inf returns +∞ if sign ≥ 0, and −∞ otherwise.
func (Domain) Inf(sign int) Rat { return Rat{num: ints.Inf(sign)} }

// InfSign returns the sign of an infinity, and 0 for anything else.
func (Domain) InfSign(a Rat) int { return ints.InfSign(a.num) }

// NaN returns what arithmetic on an infinity gives.
func (Domain) NaN() Rat { return Rat{num: ints.NaN()} }

// Check refuses the infinities and NaN.
func (d Domain) Check(a Rat) error {
	if !a.IsFinite() {
		return numeral.Overflow(d)
	}
	return nil
}
