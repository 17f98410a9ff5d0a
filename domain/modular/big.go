package modular

import (
	"fmt"
	"math/big"
	"sync"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/integer"
	"github.com/uninum/uninum/domain/internal/numeral"
	"github.com/uninum/uninum/domain/rational"
)

// MaxBits bounds the length of a modulus, so that testing it for primality takes
// seconds at most.
const MaxBits = 1 << 14

var ints = integer.Ring()

// BigDomain is the ring of integers modulo a number of any length. For one that
// fits a word, [Domain] is faster.
type BigDomain struct {
	n     *big.Int
	prime func() bool
}

// NewBig returns the integers modulo n. The error matches [domain.ErrLimit] if n is
// below 2 or longer than [MaxBits].
func NewBig(n *big.Int) (BigDomain, error) {
	if n == nil || n.Sign() < 0 || n.BitLen() < 2 || n.BitLen() > MaxBits {
		return BigDomain{}, fmt.Errorf("the modulus is %w: it must be at least 2 and have at most %d bits", domain.ErrLimit, MaxBits)
	}
	n = new(big.Int).Set(n)
	// No composite is known to pass Baillie-PSW, and Inv would still refuse its factors.
	return BigDomain{n, sync.OnceValue(func() bool { return n.ProbablyPrime(0) })}, nil
}

// Modulus returns a copy of n.
func (d BigDomain) Modulus() *big.Int { return new(big.Int).Set(d.n) }

// String returns "mod:" and the modulus.
func (d BigDomain) String() string { return "mod:" + d.n.String() }

// Properties declares exact, commutative arithmetic.
func (BigDomain) Properties() domain.Properties { return ints.Properties() }

// Offers makes the domain a field only if the modulus is prime, which is tested when
// first asked. Only otherwise is one nonzero pivot better than another.
func (d BigDomain) Offers(ability domain.Ability) bool { return offers(ability, d.prime) }

// Zero returns 0.
func (BigDomain) Zero() integer.Int { return ints.Zero() }

// One returns 1.
func (BigDomain) One() integer.Int { return ints.One() }

// IsZero reports whether a is 0.
func (BigDomain) IsZero(a integer.Int) bool { return ints.IsZero(a) }

// Equal reports whether a and b are the same.
func (BigDomain) Equal(a, b integer.Int) bool { return ints.Equal(a, b) }

// Check refuses what is not from 0 to n − 1.
func (d BigDomain) Check(a integer.Int) error {
	w := newWorkspace()
	defer w.release()
	if !d.isResidue(a, w) {
		return fmt.Errorf("%s is %w of %v", numeral.Quote(a.String()), domain.ErrNotElement, d)
	}
	return nil
}

func (d BigDomain) isResidue(a integer.Int, w *workspace) bool {
	return a.IsFinite() && a.Sign() >= 0 && a.Big(&w.x).Cmp(d.n) < 0
}

// Add returns a + b.
func (d BigDomain) Add(a, b integer.Int) integer.Int { return d.operate((*big.Int).Add, a, b) }

// Sub returns a − b.
func (d BigDomain) Sub(a, b integer.Int) integer.Int { return d.operate((*big.Int).Sub, a, b) }

// Neg returns −a.
func (d BigDomain) Neg(a integer.Int) integer.Int { return d.Sub(d.Zero(), a) }

// Mul returns a × b.
func (d BigDomain) Mul(a, b integer.Int) integer.Int { return d.operate((*big.Int).Mul, a, b) }

// Inv returns 1/a. The error is an [InverseError] if a is not 0 and shares a factor
// with the modulus.
func (d BigDomain) Inv(a integer.Int) (integer.Int, error) {
	if a = d.FromInteger(a); !a.IsFinite() {
		return a, nil
	}
	if d.IsZero(a) {
		return a, domain.ErrDivisionByZero
	}
	w := newWorkspace()
	defer w.release()
	if gcd := w.y.GCD(&w.sum, nil, a.Big(&w.x), d.n); gcd.BitLen() > 1 {
		return d.Zero(), &InverseError{Element: a.Big(nil), Modulus: d.Modulus(), Factor: new(big.Int).Set(gcd)}
	}
	return d.reduce(w), nil
}

// Div returns a/b, if b has an inverse. Any other quotient would not be unique.
func (d BigDomain) Div(a, b integer.Int) (integer.Int, error) {
	inverse, err := d.Inv(b)
	return d.Mul(a, inverse), err
}

// BetterPivot reports whether a shares less with the modulus than b does.
func (d BigDomain) BetterPivot(a, b integer.Int) bool {
	n := integer.FromBig(d.n)
	return ints.Cmp(ints.GCD(a, n), ints.GCD(b, n)) == domain.Less
}

// FromInteger returns the residue of a finite v.
func (d BigDomain) FromInteger(v integer.Int) integer.Int { return d.Add(v, d.Zero()) }

// FromInt returns the residue of v.
func (d BigDomain) FromInt(v *big.Int) integer.Int { return d.FromInteger(integer.FromBig(v)) }

// Lift stores the residue a in z, and returns z.
func (BigDomain) Lift(a integer.Int, z *big.Int) *big.Int { return a.Big(z) }

// FromRat returns the residue of r, if its denominator has an inverse.
func (d BigDomain) FromRat(r *big.Rat) (integer.Int, error) {
	return fromFraction(d, rational.FromBig(r))
}

// Parse returns the residue of the exact value of text, so 1/2 and 0.5 are the
// inverse of 2.
func (d BigDomain) Parse(text string) (integer.Int, error) { return parse(d, text) }

// Format returns the decimal digits of a.
func (BigDomain) Format(a integer.Int) string { return a.String() }

// Recover returns the fraction that a stands for whose numerator and denominator
// are below √(n/2) in magnitude, or nil if there is none.
func (d BigDomain) Recover(a integer.Int) *big.Rat {
	if !a.IsFinite() {
		return nil
	}
	return recoverFraction(a.Big(nil), d.n)
}

// workspace holds operands and a result, so that only the element is allocated.
type workspace struct{ x, y, product, sum big.Int }

var workspaces = sync.Pool{New: func() any { return new(workspace) }}

func newWorkspace() *workspace { return workspaces.Get().(*workspace) }

func (w *workspace) release() { workspaces.Put(w) }

func (d BigDomain) operate(op func(z, x, y *big.Int) *big.Int, a, b integer.Int) integer.Int {
	if !a.IsFinite() || !b.IsFinite() {
		return ints.NaN()
	}
	w := newWorkspace()
	defer w.release()
	op(&w.sum, a.Big(&w.x), b.Big(&w.y))
	return d.reduce(w)
}

// reduce returns the residue of w.sum.
func (d BigDomain) reduce(w *workspace) integer.Int {
	// One subtraction settles a sum of two residues.
	if w.sum.Cmp(d.n) >= 0 {
		w.sum.Sub(&w.sum, d.n)
	}
	if w.sum.CmpAbs(d.n) >= 0 {
		w.product.QuoRem(&w.sum, d.n, &w.sum)
	}
	if w.sum.Sign() < 0 {
		w.sum.Add(&w.sum, d.n)
	}
	return integer.FromBig(&w.sum)
}
