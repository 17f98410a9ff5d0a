// Package padic is the field of p-adic numbers, with tracked precision.
//
// An element is a set such as 22 + O(7⁵), and the result of an operation contains
// every value that its operands allow: no digit is claimed that is not known. The
// domain caps the digits kept, counted from the first that is not 0. When all of
// them cancel, O(pᵏ) is left, which may be zero, and differs from the exact 0.
package padic

import (
	"fmt"
	"math/big"
	"strconv"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/integer"
	"github.com/uninum/uninum/domain/internal/numeral"
)

const (
	// MaxPrimeBits bounds the length of the prime.
	MaxPrimeBits = 1 << 13
	// MaxBits bounds the number of digits times the bits in a digit, ⌈log₂ p⌉.
	MaxBits = 1 << 16
	// MaxValuation bounds valuations. A result below its negative overflows, and one
	// above it widens to O(p^MaxValuation).
	MaxValuation = 1_000_000_000_000_000_000

	// Powers of p up to this length are kept in a table.
	tableBits = 1 << 11
)

var ints = integer.Ring()

// Domain is the p-adic numbers of a bounded number of digits.
type Domain struct{ *parameters }

type parameters struct {
	p *big.Int
	// digitBits is ⌈log₂ p⌉.
	digits, digitBits int
	// powers holds p⁰, p¹, …, and modulus is p^digits.
	powers  []*big.Int
	modulus *big.Int
}

// New returns the p-adic numbers that keep so many digits. The error matches
// [domain.ErrLimit] past [MaxPrimeBits] or [MaxBits] or below one digit, and
// [domain.ErrUndefined] if p is not a prime.
func New(p *big.Int, digits int) (Domain, error) {
	if p != nil && p.BitLen() > MaxPrimeBits {
		return Domain{}, fmt.Errorf("the prime is %w of %d bits", domain.ErrLimit, MaxPrimeBits)
	}
	if p == nil || !p.ProbablyPrime(0) {
		return Domain{}, fmt.Errorf("%w: p-adic numbers need a prime, and %s is not one", domain.ErrUndefined, numeral.Quote(p.String()))
	}
	digitBits := new(big.Int).Sub(p, one).BitLen()
	if digits < 1 || digits > MaxBits/digitBits {
		return Domain{}, fmt.Errorf("%d digits are %w: this prime allows 1 to %d", digits, domain.ErrLimit, MaxBits/digitBits)
	}
	d := Domain{&parameters{p: new(big.Int).Set(p), digits: digits, digitBits: digitBits}}
	d.powers = []*big.Int{one, d.p}
	for k := 2; k <= min(digits, tableBits/digitBits); k++ {
		d.powers = append(d.powers, new(big.Int).Mul(d.powers[k-1], p))
	}
	d.modulus = new(big.Int).Exp(p, big.NewInt(int64(digits)), nil)
	return d, nil
}

// Prime returns a copy of p.
func (d Domain) Prime() *big.Int { return new(big.Int).Set(d.p) }

// String returns a name such as "padic:7:40".
func (d Domain) String() string { return "padic:" + d.p.String() + ":" + strconv.Itoa(d.digits) }

// Properties declares enclosing, commutative arithmetic.
func (Domain) Properties() domain.Properties {
	return domain.Properties{Accuracy: domain.Enclosing, Commutative: true}
}

// Zero returns the exact 0.
func (Domain) Zero() Number { return Number{} }

// One returns 1, with all its digits.
func (d Domain) One() Number { return newNumber(ints.One(), 0, d.digits).remember(ints.One()) }

// IsZero reports whether a is the exact 0, which O(pᵏ) is not.
func (Domain) IsZero(a Number) bool { return a.kind == exactZero }

// Equal reports whether a and b have the same digits and the same precision.
func (Domain) Equal(a, b Number) bool {
	return a.Valuation() == b.Valuation() && a.digits == b.digits && ints.Equal(a.unit, b.unit)
}

// Check refuses what is left of a valuation below −[MaxValuation].
func (d Domain) Check(a Number) error {
	if a.kind == overflowed {
		return numeral.Overflow(d)
	}
	return nil
}

// BetterPivot prefers the lower valuation, and then more known digits. What may be
// zero comes last.
func (Domain) BetterPivot(a, b Number) bool {
	if a.digits == 0 || b.digits == 0 || a.valuation == b.valuation {
		return a.digits > b.digits
	}
	return a.valuation < b.valuation
}

// one is never written to.
var one = big.NewInt(1)

// power returns pᵏ, for reading only.
func (d Domain) power(k int) *big.Int {
	switch {
	case k < len(d.powers):
		return d.powers[k]
	case k == d.digits:
		return d.modulus
	case d.dyadic():
		return new(big.Int).Lsh(one, uint(k))
	}
	return new(big.Int).Exp(d.p, big.NewInt(int64(k)), nil)
}

// dyadic reports whether p is 2.
func (d Domain) dyadic() bool { return d.digitBits == 1 }

// strip divides a nonzero z by p as often as it can, and returns how often.
func (d Domain) strip(z *big.Int) int {
	if d.dyadic() {
		count := z.TrailingZeroBits()
		z.Rsh(z, count)
		return int(count)
	}
	w := newWorkspace()
	defer w.release()
	return w.strip(z, d.p)
}
