// Package modular is the ring of integers modulo n, which is a field when n is
// prime. [New] takes a word and computes on uint64; [NewBig] takes a modulus of any
// length and computes on integer.Int. An element is a residue from 0 to n − 1.
package modular

import (
	"fmt"
	"math/bits"
	"strconv"

	"github.com/uninum/uninum/domain"
)

// Domain is the ring of integers modulo a word.
type Domain struct {
	n uint64
	// Division by invariant integers (Möller and Granlund): n << shift has its top
	// bit set, and reciprocal is ⌊(2¹²⁸ − 1)/(n << shift)⌋ − 2⁶⁴.
	reciprocal uint64
	shift      uint8
	prime      bool
}

// New returns the integers modulo n. It panics if n < 2.
func New(n uint64) Domain {
	if n < 2 {
		panic("modular: the modulus must be at least 2")
	}
	shift := bits.LeadingZeros64(n)
	reciprocal, _ := bits.Div64(^(n << shift), ^uint64(0), n<<shift)
	// Below 2⁶⁴ the Baillie-PSW test is a proof.
	return Domain{n, reciprocal, uint8(shift), fromWord(n).ProbablyPrime(0)}
}

// Modulus returns n.
func (d Domain) Modulus() uint64 { return d.n }

// String returns "mod:" and the modulus.
func (d Domain) String() string { return "mod:" + strconv.FormatUint(d.n, 10) }

// Properties declares exact, commutative arithmetic.
func (Domain) Properties() domain.Properties {
	return domain.Properties{Accuracy: domain.Exact, Commutative: true}
}

// Offers makes the domain a field only if the modulus is prime. Only otherwise
// is one nonzero pivot better than another.
func (d Domain) Offers(ability domain.Ability) bool {
	return offers(ability, func() bool { return d.prime })
}

func offers(ability domain.Ability, prime func() bool) bool {
	switch ability {
	case domain.AbilityField:
		return prime()
	case domain.AbilityPivoter:
		return !prime()
	}
	return true
}

// Zero returns 0.
func (Domain) Zero() uint64 { return 0 }

// One returns 1.
func (Domain) One() uint64 { return 1 }

// IsZero reports whether a is 0.
func (Domain) IsZero(a uint64) bool { return a == 0 }

// Equal reports whether a and b are the same.
func (Domain) Equal(a, b uint64) bool { return a == b }

// Check refuses a word that is not below the modulus.
func (d Domain) Check(a uint64) error {
	if a >= d.n {
		return fmt.Errorf("%d is %w of %v", a, domain.ErrNotElement, d)
	}
	return nil
}

// Add returns a + b.
func (d Domain) Add(a, b uint64) uint64 { return d.Sub(a, d.n-b) }

// Sub returns a − b.
func (d Domain) Sub(a, b uint64) uint64 {
	difference, borrow := bits.Sub64(a, b, 0)
	return difference + d.n&-borrow
}

// Neg returns −a.
func (d Domain) Neg(a uint64) uint64 { return d.Sub(0, a) }

// Mul returns a × b.
func (d Domain) Mul(a, b uint64) uint64 { return d.reduce(bits.Mul64(a, b)) }

// reduce returns the residue of a 128-bit number whose high word is below n.
func (d Domain) reduce(high, low uint64) uint64 {
	shift := d.shift & 63
	n := d.n << shift
	high, low = high<<shift|low>>1>>(63-shift), low<<shift
	quotient, fraction := bits.Mul64(high, d.reciprocal)
	fraction, carry := bits.Add64(fraction, low, 0)
	rest := low - (quotient+high+carry+1)*n
	if rest > fraction {
		rest += n
	}
	if rest >= n {
		rest -= n
	}
	return rest >> shift
}

// Inv returns 1/a. The error is an [InverseError] if a is not 0 and shares a factor
// with the modulus.
func (d Domain) Inv(a uint64) (uint64, error) {
	if a == 0 {
		return 0, domain.ErrDivisionByZero
	}
	gcd, inverse := d.euclid(a)
	if gcd != 1 {
		return 0, &InverseError{Element: fromWord(a), Modulus: fromWord(d.n), Factor: fromWord(gcd)}
	}
	return inverse, nil
}

// euclid returns gcd(a, n) and a t with t·a ≡ gcd.
func (d Domain) euclid(a uint64) (gcd, t uint64) {
	// The cofactors alternate in sign and stay below n, so their magnitudes add.
	gcd, next, t, nextT, negative := d.n, a, uint64(0), uint64(1), true
	for next != 0 {
		q := gcd / next
		gcd, next, t, nextT, negative = next, gcd-q*next, nextT, t+q*nextT, !negative
	}
	if negative {
		t = d.Neg(t)
	}
	return gcd, t
}

// Div returns a/b, if b has an inverse. Any other quotient would not be unique.
func (d Domain) Div(a, b uint64) (uint64, error) {
	inverse, err := d.Inv(b)
	return d.Mul(a, inverse), err
}

// BetterPivot reports whether a shares less with the modulus than b does.
func (d Domain) BetterPivot(a, b uint64) bool {
	inA, _ := d.euclid(a)
	inB, _ := d.euclid(b)
	return inA < inB
}
