package integer

import (
	"math/big"
	"slices"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/internal/elementary"
	"github.com/uninum/uninum/domain/internal/numeral"
)

// Int64Domain is the integers from −2⁶³ to 2⁶³ − 1. It never wraps round: a result
// beyond that range is the infinity of its sign, nothing computed from that is
// finite, and [Int64Domain.Check] reports it.
type Int64Domain struct{ all Domain }

// Int64 returns the integers that fit an int64.
func Int64() Int64Domain { return Int64Domain{} }

// String returns "int64".
func (Int64Domain) String() string { return "int64" }

// Properties declares exact, commutative arithmetic.
func (d Int64Domain) Properties() domain.Properties { return d.all.Properties() }

// Zero returns 0.
func (d Int64Domain) Zero() Int { return d.all.Zero() }

// One returns 1.
func (d Int64Domain) One() Int { return d.all.One() }

// IsZero reports whether a is 0.
func (d Int64Domain) IsZero(a Int) bool { return d.all.IsZero(a) }

// Equal reports whether a and b are the same.
func (d Int64Domain) Equal(a, b Int) bool { return d.all.Equal(a, b) }

// Cmp compares a with b.
func (d Int64Domain) Cmp(a, b Int) domain.Order { return d.all.Cmp(a, b) }

// Add returns a + b.
func (d Int64Domain) Add(a, b Int) Int { return narrow(d.all.Add(narrow(a), narrow(b))) }

// Sub returns a − b.
func (d Int64Domain) Sub(a, b Int) Int { return narrow(d.all.Sub(narrow(a), narrow(b))) }

// Mul returns a × b.
func (d Int64Domain) Mul(a, b Int) Int { return narrow(d.all.Mul(narrow(a), narrow(b))) }

// Neg returns −a, which overflows for −2⁶³.
func (d Int64Domain) Neg(a Int) Int { return narrow(d.all.Neg(narrow(a))) }

// Div returns a/b if b divides a. The overflow of −2⁶³/−1 is in the element.
func (d Int64Domain) Div(a, b Int) (Int, error) {
	quotient, err := d.all.Div(narrow(a), narrow(b))
	return narrow(quotient), err
}

// Inf returns +∞ if sign ≥ 0, and −∞ otherwise.
func (d Int64Domain) Inf(sign int) Int { return d.all.Inf(sign) }

// InfSign returns the sign of an infinity, and 0 for anything else.
func (d Int64Domain) InfSign(a Int) int { return d.all.InfSign(a) }

// NaN returns what arithmetic on an infinity gives.
func (d Int64Domain) NaN() Int { return d.all.NaN() }

// Check refuses whatever does not fit an int64.
func (d Int64Domain) Check(a Int) error {
	if a.large != nil {
		return numeral.Overflow(d)
	}
	return nil
}

// Parse reads any numeral whose value is whole and in range.
func (d Int64Domain) Parse(text string) (Int, error) {
	a, err := parseWhole(d, text)
	if err == nil && a.large != nil {
		err = numeral.OutOfRange(text, d)
	}
	return narrow(a), err
}

// Format returns the decimal digits of a.
func (d Int64Domain) Format(a Int) string { return d.all.Format(a) }

// FromRat returns r if it is whole and in range.
func (d Int64Domain) FromRat(r *big.Rat) (Int, error) {
	if !r.IsInt() {
		return Int{}, notWhole(d, r.String())
	}
	a := narrow(FromBig(r.Num()))
	return a, d.Check(a)
}

// Rat stores a in z, or in a new number if z is nil. It returns nil if a is not finite.
func (d Int64Domain) Rat(a Int, z *big.Rat) *big.Rat { return d.all.Rat(a, z) }

// Fraction returns a over 1, if it is in range.
func (d Int64Domain) Fraction(a Int) (num, den int64, ok bool) { return d.all.Fraction(a) }

// FromFraction returns num/den for den > 0, if that is whole.
func (d Int64Domain) FromFraction(num, den int64) (Int, bool) { return d.all.FromFraction(num, den) }

// Apply returns f of the arguments if that is whole and in range, and otherwise an
// error of [domain.Elementary].
func (d Int64Domain) Apply(f domain.Function, args ...Int) (Int, error) {
	args = slices.Clone(args)
	for i, a := range args {
		args[i] = narrow(a)
	}
	// Powers of 2 and up fail alike from the 64th on, but for the sign.
	if f == domain.Pow && len(args) == 2 && magnitude(args[0].small) > 1 && magnitude(args[1].small) > 64 {
		args[1] = FromInt64(int64(args[1].Sign()) * (64 + args[1].small&1))
	}
	return elementary.ApplyExact(d, f, args...)
}

// narrow turns an integer that does not fit an int64 into an infinity.
func narrow(a Int) Int {
	if a.large == nil || a.large == nonFinite {
		return a
	}
	return Int{int64(a.large.Sign()), nonFinite}
}
