package bigfloat

import (
	"cmp"
	"math/big"
	"slices"
	"strconv"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/internal/numeral"
)

// The range of precisions.
const (
	MinBits = 2
	MaxBits = 1 << 24
)

// Domain is binary floating point of one precision and rounding mode.
type Domain struct {
	bits int
	mode big.RoundingMode
}

// New returns the floats of that many bits, rounded to nearest with ties to even.
// It panics if bits is outside [MinBits, MaxBits].
func New(bits int) Domain {
	if bits < MinBits || bits > MaxBits {
		panic("bigfloat: precision out of range")
	}
	return Domain{bits: bits}
}

// WithMode returns the floats of the same precision with another rounding mode. It
// panics unless math/big defines the mode.
func (d Domain) WithMode(mode big.RoundingMode) Domain {
	if int(mode) >= len(numeral.ModeSuffixes) {
		panic("bigfloat: unknown rounding mode")
	}
	return Domain{d.bits, mode}
}

// Bits returns the precision.
func (d Domain) Bits() int { return d.bits }

// Mode returns the rounding mode.
func (d Domain) Mode() big.RoundingMode { return d.mode }

// String returns a name such as "bigfloat:256" or "bigfloat:256:down".
func (d Domain) String() string {
	return "bigfloat:" + strconv.Itoa(d.bits) + numeral.ModeSuffixes[d.mode]
}

// Properties declares rounded, commutative arithmetic.
func (Domain) Properties() domain.Properties {
	return domain.Properties{Accuracy: domain.Rounded, Commutative: true}
}

// Offers withholds the kernels in the directed modes, since they do not bound
// their small error on one side.
func (d Domain) Offers(ability domain.Ability) bool {
	return d.mode == big.ToNearestEven || ability != domain.AbilityMultiplier && ability != domain.AbilityDotter
}

// Zero returns 0.
func (Domain) Zero() Float { return Float{} }

// One returns 1.
func (Domain) One() Float { return one }

// IsZero reports whether a is 0.
func (Domain) IsZero(a Float) bool { return len(a.mant) == 0 && a.form == finite }

// Equal reports whether a and b are the same number, or both NaN.
func (Domain) Equal(a, b Float) bool {
	return a.form == b.form && a.neg == b.neg && a.exp == b.exp && slices.Equal(a.mant, b.mant)
}

// Cmp compares a with b.
func (Domain) Cmp(a, b Float) domain.Order {
	switch {
	case a.form == notANumber || b.form == notANumber:
		return domain.Undecided
	case a.neg != b.neg:
		return domain.Order(cmp.Compare(a.Sign(), b.Sign()))
	case a.neg:
		a, b = b, a
	}
	return domain.Order(cmp.Compare(cmpAbs(a, b), 0))
}

// Inf returns +∞ if sign ≥ 0, and −∞ otherwise.
func (Domain) Inf(sign int) Float { return Float{form: infinite, neg: sign < 0} }

// InfSign returns the sign of an infinity, and 0 for anything else.
func (Domain) InfSign(a Float) int {
	if a.form != infinite {
		return 0
	}
	return a.Sign()
}

// NaN returns what arithmetic on an infinity gives.
func (Domain) NaN() Float { return nan }

// Check refuses the infinities and NaN.
func (d Domain) Check(a Float) error {
	if a.form != finite {
		return numeral.Overflow(d)
	}
	return nil
}

// BetterPivot reports whether a is larger than b in magnitude.
func (Domain) BetterPivot(a, b Float) bool { return cmpAbs(a, b) > 0 }

// Exponent returns the e with 2ᵉ⁻¹ ≤ |a| < 2ᵉ.
func (Domain) Exponent(a Float) int { return int(a.exp) }

// Scale returns a × 2ᵉ.
func (d Domain) Scale(a Float, e int) Float {
	if len(a.mant) == 0 {
		return a
	}
	return d.inRange(a.neg, a.mant, int64(a.exp)+max(-4*MaxExp, min(int64(e), 4*MaxExp)))
}

// ErrorBound returns 2^−bits × |x| when rounding to nearest, and twice that in a
// directed mode. Below the range it returns the least positive number.
func (d Domain) ErrorBound(x *big.Rat) *big.Rat {
	if int64(x.Num().BitLen())-int64(x.Denom().BitLen()) < -MaxExp {
		return d.Rat(d.Scale(one, -MaxExp-1), nil)
	}
	exp := 1 - d.bits
	if d.mode == big.ToNearestEven || d.mode == big.ToNearestAway {
		exp--
	}
	bound := d.Rat(d.Scale(one, exp), nil)
	return bound.Abs(bound.Mul(bound, x))
}
