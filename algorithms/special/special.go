// Package special has the special functions that need only a ring: Bernoulli numbers,
// the classical families of polynomials, and hypergeometric series that end. The others,
// such as Γ and Bessel's, are functions of a domain: see [domain.SpecialFunctions].
//
// A value is exact in an exact domain, correctly rounded in a rounding [domain.Real] one,
// and nearly the narrowest enclosure on narrow real intervals. Any other domain performs
// the operations of the recurrence as it rounds or encloses them.
package special

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/rational"
)

// Family names a sequence of polynomials. Names, arguments and scaling are mpmath's.
type Family string

// The families. Each takes x alone, unless its comment has parameters before x.
const (
	Legendre   Family = "legendre"
	ChebyshevT Family = "chebyt"
	ChebyshevU Family = "chebyu"
	Hermite    Family = "hermite"    // the physicists', with H₁ = 2x
	Laguerre   Family = "laguerre"   // (a, x)
	Gegenbauer Family = "gegenbauer" // (a, x)
	Jacobi     Family = "jacobi"     // (a, b, x)

	BernoulliPolynomial Family = "bernpoly"
	Binomial            Family = "binomial" // x over n
	RisingFactorial     Family = "rf"       // x(x + 1)⋯(x + n − 1)
)

// MaxDegree is the highest degree of a polynomial. For Bernoulli's it is a sixteenth of that.
const MaxDegree = 1 << 16

// Families returns all of them.
func Families() []Family {
	return []Family{Legendre, ChebyshevT, ChebyshevU, Hermite, Laguerre, Gegenbauer, Jacobi, BernoulliPolynomial, Binomial, RisingFactorial}
}

// Arity returns the number of arguments beside the degree, or −1 if f is no family.
func (f Family) Arity() int {
	switch {
	case f == Jacobi:
		return 3
	case f == Laguerre || f == Gegenbauer:
		return 2
	case slices.Contains(Families(), f):
		return 1
	}
	return -1
}

// Polynomial returns the value of the member of degree n of a family. It divides by whole
// numbers up to n, but for Chebyshev's and Hermite's polynomials and the rising factorial.
func Polynomial[E any](ctx context.Context, d domain.Ring[E], f Family, n int, args ...E) (E, error) {
	if f.Arity() != len(args) {
		return d.Zero(), fmt.Errorf("%w: no family %s takes a degree and %d arguments", errors.ErrUnsupported, f, len(args))
	}
	return evaluate(ctx, d, polynomial{family: f, degree: n}, args)
}

// Hypergeometric returns the series ₚF_q(−n, upper…; lower…; x), which ends after its term in xⁿ.
func Hypergeometric[E any](ctx context.Context, d domain.Ring[E], n int, upper, lower []E, x E) (E, error) {
	return evaluate(ctx, d, polynomial{hypergeometric, n, len(upper)}, slices.Concat(upper, lower, []E{x}))
}

// Bernoulli returns Bₙ, with B₁ = −1/2, rounded once.
func Bernoulli[E any](d domain.Embedding[E], n int) (E, error) {
	b, err := bernoulliNumber(n)
	if err != nil {
		return d.Zero(), err
	}
	return d.FromRat(b)
}

func bernoulliNumber(n int) (*big.Rat, error) {
	exact := rational.Field()
	index, _ := exact.FromRat(big.NewRat(int64(n), 1)) // every integer is rational
	b, err := exact.Apply(domain.Bernoulli, index)
	return exact.Rat(b, nil), err
}

const hypergeometric Family = "a hypergeometric series"

// A polynomial is a function of its parameters and then x.
type polynomial struct {
	family Family
	degree int
	// upper counts the upper parameters of a hypergeometric series, without −degree.
	upper int
}

func evaluate[E any](ctx context.Context, d domain.Ring[E], p polynomial, args []E) (E, error) {
	limit := MaxDegree
	if p.family == BernoulliPolynomial {
		limit /= 16
	}
	switch {
	case p.degree < 0:
		return d.Zero(), fmt.Errorf("%s is %w for a negative degree", p.family, domain.ErrUndefined)
	case p.degree > limit:
		return d.Zero(), fmt.Errorf("the degree of %s is %w of %d", p.family, domain.ErrLimit, limit)
	}
	for _, x := range args {
		if err := domain.Check(d, x); err != nil {
			return x, err
		}
	}
	accuracy := d.Properties().Accuracy
	if numbers, ok := domain.AsReal(d); ok && accuracy == domain.Rounded {
		return rounded(ctx, numbers, p, args)
	}
	if bounds := boundsOf(d, args); bounds != nil {
		if y, err := enclosed(ctx, d, p, bounds); err == nil {
			return y, nil
		}
	}
	return compute(ctx, d, p, args)
}
