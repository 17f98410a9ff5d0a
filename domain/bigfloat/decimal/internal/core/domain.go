package core

import (
	"fmt"
	"math/big"
	"strconv"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/internal/numeral"
)

// MaxDigits is the highest precision on any library.
const MaxDigits = 10_000

// A finite element is a multiple of 10^minExponent, and below 10^maxExponent.
const (
	minExponent = -100_000
	maxExponent = 100_000
)

// Domain is the decimal floats of one library, precision and rounding mode. The
// public domains embed it, so each exported method is part of their API.
type Domain[E any] struct {
	library  Library[E]
	rounding Rounding
	// limit is 10^digits, the least coefficient that is too long.
	limit *big.Int
	one   *E
}

// New returns the floats that round to nearest with ties to even. It panics unless
// 1 ≤ digits ≤ most, which is the library's own limit and no more than [MaxDigits].
func New[E any](library Library[E], digits, most int) Domain[E] {
	if digits < 1 || digits > most {
		panic(fmt.Sprintf("decimal: %d digits is outside 1 to %d", digits, most))
	}
	one := library.Integer(big.NewInt(1))
	return Domain[E]{library, Rounding{Digits: digits}, powerOfTen(int64(digits)), &one}
}

// WithMode returns the same floats with another rounding mode. It panics unless
// math/big defines the mode.
func (d Domain[E]) WithMode(mode big.RoundingMode) Domain[E] {
	if int(mode) >= len(numeral.ModeSuffixes) {
		panic(fmt.Sprintf("decimal: unknown %v", mode))
	}
	d.rounding.Mode = mode
	return d
}

// Toward returns the same floats rounded up if sign ≥ 0, and down otherwise.
func (d Domain[E]) Toward(sign int) domain.Semiring[E] {
	if sign < 0 {
		return d.WithMode(big.ToNegativeInf)
	}
	return d.WithMode(big.ToPositiveInf)
}

// Digits returns the number of significant digits.
func (d Domain[E]) Digits() int { return d.rounding.Digits }

// Mode returns the rounding mode.
func (d Domain[E]) Mode() big.RoundingMode { return d.rounding.Mode }

// String returns a name such as "decimal:34" or "decimal:34:ericlagergren:down".
func (d Domain[E]) String() string {
	return "decimal:" + strconv.Itoa(d.Digits()) + d.library.Suffix() + numeral.ModeSuffixes[d.Mode()]
}

// Properties declares rounded, commutative arithmetic.
func (Domain[E]) Properties() domain.Properties {
	return domain.Properties{Accuracy: domain.Rounded, Commutative: true}
}

// ErrorBound returns 10|x|/10^digits, or 1e-100000 if that is more, and half as
// much when rounding to nearest. It is 0 for x = 0.
func (d Domain[E]) ErrorBound(x *big.Rat) *big.Rat {
	tenths := big.NewInt(10)
	if d.Mode() == big.ToNearestEven || d.Mode() == big.ToNearestAway {
		tenths.SetInt64(5)
	}
	bound := new(big.Rat).SetFrac(tenths, d.limit)
	bound.Abs(bound.Mul(bound, x))
	if x.Sign() == 0 || lowExponent(bound.Num(), bound.Denom()) > minExponent {
		return bound
	}
	underflow := new(big.Rat).SetFrac(tenths, powerOfTen(1-minExponent))
	if bound.Cmp(underflow) < 0 {
		return underflow
	}
	return bound
}

// Zero returns 0.
func (Domain[E]) Zero() (zero E) { return zero }

// One returns 1.
func (d Domain[E]) One() E { return *d.one }

// Greatest returns the greatest finite element, 9.99…9e99999.
func (d Domain[E]) Greatest() E {
	nines := new(big.Int).Sub(d.limit, big.NewInt(1))
	return d.shifted(d.library.Integer(nines), int64(maxExponent-d.Digits()))
}

// IsZero reports whether a is 0.
func (d Domain[E]) IsZero(a E) bool {
	outline := d.library.Outline(a)
	return outline.Form == Finite && outline.Sign == 0
}

// Equal reports whether a and b have the same value, or are both NaN.
func (d Domain[E]) Equal(a, b E) bool {
	return d.Cmp(a, b) == domain.Equal || d.form(a) == NaN && d.form(b) == NaN
}

// Cmp compares a with b.
func (d Domain[E]) Cmp(a, b E) domain.Order {
	if d.form(a) == NaN || d.form(b) == NaN {
		return domain.Undecided
	}
	return domain.Order(d.library.Cmp(a, b))
}

// BetterPivot reports whether |a| > |b|.
func (d Domain[E]) BetterPivot(a, b E) bool { return d.Cmp(d.abs(a), d.abs(b)) == domain.Greater }

// Inf returns +∞ if sign ≥ 0, and −∞ otherwise.
func (d Domain[E]) Inf(sign int) E {
	if sign < 0 {
		return d.library.WithOutline(d.Zero(), Outline{Form: Infinite, Sign: -1})
	}
	return d.library.WithOutline(d.Zero(), Outline{Form: Infinite, Sign: 1})
}

// InfSign returns the sign of an infinity, and 0 for anything else.
func (d Domain[E]) InfSign(a E) int {
	if outline := d.library.Outline(a); outline.Form == Infinite {
		return outline.Sign
	}
	return 0
}

// NaN returns what arithmetic on an infinity gives.
func (d Domain[E]) NaN() E { return d.library.WithOutline(d.Zero(), Outline{Form: NaN}) }

// Check refuses the infinities and NaN.
func (d Domain[E]) Check(a E) error {
	if d.form(a) != Finite {
		return numeral.Overflow(d)
	}
	return nil
}

func (d Domain[E]) form(a E) Form { return d.library.Outline(a).Form }
