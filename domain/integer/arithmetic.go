package integer

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"math/bits"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/internal/numeral"
)

// Domain is the ring of integers.
type Domain struct{}

// Ring returns the ring of integers.
func Ring() Domain { return Domain{} }

// String returns "integer".
func (Domain) String() string { return "integer" }

// Properties declares exact, commutative arithmetic.
func (Domain) Properties() domain.Properties {
	return domain.Properties{Accuracy: domain.Exact, Commutative: true}
}

// Zero returns 0.
func (Domain) Zero() Int { return Int{} }

// One returns 1.
func (Domain) One() Int { return Int{small: 1} }

// IsZero reports whether a is 0.
func (Domain) IsZero(a Int) bool { return a == Int{} }

// Equal reports whether a and b are the same.
func (d Domain) Equal(a, b Int) bool { return a == b || d.Cmp(a, b) == domain.Equal }

// Add returns a + b.
func (Domain) Add(a, b Int) Int {
	if sum := a.small + b.small; bothSmall(a, b) && (sum > a.small) == (b.small > 0) {
		return Int{small: sum}
	}
	return apply((*big.Int).Add, a, b)
}

// Sub returns a − b.
func (Domain) Sub(a, b Int) Int {
	if difference := a.small - b.small; bothSmall(a, b) && (difference < a.small) == (b.small > 0) {
		return Int{small: difference}
	}
	return apply((*big.Int).Sub, a, b)
}

// Neg returns −a.
func (d Domain) Neg(a Int) Int {
	if !a.IsFinite() {
		return Int{-a.small, nonFinite}
	}
	return d.Sub(Int{}, a)
}

// Mul returns a × b.
func (Domain) Mul(a, b Int) Int {
	if bothSmall(a, b) {
		if high, low := bits.Mul64(magnitude(a.small), magnitude(b.small)); high == 0 && low <= math.MaxInt64 {
			return Int{small: a.small * b.small}
		}
	}
	return apply((*big.Int).Mul, a, b)
}

// QuoRem returns the quotient truncated towards zero, and the remainder.
func (d Domain) QuoRem(a, b Int) (quotient, remainder Int, err error) {
	switch {
	case d.IsZero(b):
		return Int{}, Int{}, domain.ErrDivisionByZero
	case !a.IsFinite() || !b.IsFinite():
		return nan, Int{}, nil
	case b == d.One():
		return a, Int{}, nil
	case bothSmall(a, b) && a.small != math.MinInt64:
		return Int{small: a.small / b.small}, Int{small: a.small % b.small}, nil
	}
	q, r := new(big.Int).QuoRem(a.view(), b.view(), new(big.Int))
	return adopt(q), adopt(r), nil
}

// Div returns a/b if b divides a.
func (d Domain) Div(a, b Int) (Int, error) {
	quotient, remainder, err := d.QuoRem(a, b)
	if err == nil && !d.IsZero(remainder) {
		return Int{}, fmt.Errorf("%w: %s does not divide %s", domain.ErrNoQuotient, numeral.Quote(b.String()), numeral.Quote(a.String()))
	}
	return quotient, err
}

// GCD returns the greatest common divisor, which is never negative.
func (Domain) GCD(a, b Int) Int {
	if bothSmall(a, b) {
		if g := binaryGCD(magnitude(a.small), magnitude(b.small)); g <= math.MaxInt64 {
			return Int{small: int64(g)}
		}
	}
	return apply(func(z, x, y *big.Int) *big.Int { return z.GCD(nil, nil, x, y) }, a, b)
}

// Cmp compares a with b.
func (d Domain) Cmp(a, b Int) domain.Order {
	switch {
	case bothSmall(a, b):
		return domain.Order(cmp.Compare(a.small, b.small))
	case a == nan || b == nan:
		return domain.Undecided
	case !a.IsFinite() || !b.IsFinite():
		return domain.Order(cmp.Compare(d.InfSign(a), d.InfSign(b)))
	}
	return domain.Order(a.view().Cmp(b.view()))
}

// Inf returns +∞ if sign ≥ 0, and −∞ otherwise.
func (Domain) Inf(sign int) Int {
	if sign < 0 {
		return Int{-1, nonFinite}
	}
	return Int{1, nonFinite}
}

// InfSign returns the sign of an infinity, and 0 for anything else.
func (Domain) InfSign(a Int) int {
	if a.IsFinite() {
		return 0
	}
	return int(a.small)
}

// NaN returns what arithmetic on an infinity gives.
func (Domain) NaN() Int { return nan }

// Check refuses the infinities and NaN.
func (d Domain) Check(a Int) error {
	if !a.IsFinite() {
		return numeral.Overflow(d)
	}
	return nil
}

func bothSmall(a, b Int) bool { return a.large == nil && b.large == nil }

func apply(op func(z, x, y *big.Int) *big.Int, a, b Int) Int {
	if !a.IsFinite() || !b.IsFinite() {
		return nan
	}
	return adopt(op(new(big.Int), a.view(), b.view()))
}

func magnitude(v int64) uint64 {
	if v < 0 {
		return -uint64(v)
	}
	return uint64(v)
}

func binaryGCD(a, b uint64) uint64 {
	if a == 0 || b == 0 {
		return a | b
	}
	if a == 1 || b == 1 {
		return 1
	}
	twos := bits.TrailingZeros64(a | b)
	a >>= bits.TrailingZeros64(a)
	for b != 0 {
		b >>= bits.TrailingZeros64(b)
		a, b = min(a, b), max(a, b)-min(a, b)
	}
	return a << twos
}
