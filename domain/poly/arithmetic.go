package poly

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/poly/internal/syntax"
)

var errDegree = fmt.Errorf("%w: %w of %d", domain.ErrOverflow, syntax.ErrDegree, MaxDegree)

// String returns "poly/" and the name of the coefficients' domain.
func (d Domain[E]) String() string { return "poly/" + d.base.String() }

// Properties are those of the coefficients, except that no sum is selective and
// tropical products do not cancel.
func (d Domain[E]) Properties() domain.Properties {
	properties := d.base.Properties()
	properties.Selective, properties.Cancellative = false, false
	return properties
}

// Zero returns the polynomial with no terms.
func (Domain[E]) Zero() Poly[E] { return Poly[E]{} }

// One returns the constant one.
func (d Domain[E]) One() Poly[E] { return d.New(d.base.One()) }

// IsZero reports whether a has no terms.
func (Domain[E]) IsZero(a Poly[E]) bool { return a.Degree() < 0 }

// Equal reports whether a and b have the same coefficients, or have both failed.
func (d Domain[E]) Equal(a, b Poly[E]) bool {
	return a.Degree() == b.Degree() && slices.EqualFunc(a.coef, b.coef, d.base.Equal)
}

// Check reports a failed operation, such as a degree beyond [MaxDegree], and any
// coefficient that its own domain refuses.
func (d Domain[E]) Check(a Poly[E]) error {
	if d.checker != nil {
		for _, c := range a.coef {
			if err := d.checker.Check(c); err != nil {
				return err
			}
		}
	}
	return a.err
}

// Add returns a ⊕ b.
func (d Domain[E]) Add(a, b Poly[E]) Poly[E] {
	if err := cmp.Or(a.err, b.err); err != nil {
		return Poly[E]{err: err}
	}
	return d.adopt(d.sum(a.coef, b.coef))
}

func (d Domain[E]) sum(a, b []E) []E {
	sum := make([]E, max(len(a), len(b)))
	copy(sum, b)
	copy(sum, a)
	for k := range min(len(a), len(b)) {
		sum[k] = d.base.Add(a[k], b[k])
	}
	return sum
}

// Neg returns −a, over a ring.
func (d Domain[E]) Neg(a Poly[E]) Poly[E] { return d.Sub(Poly[E]{}, a) }

// Sub returns a − b, over a ring.
func (d Domain[E]) Sub(a, b Poly[E]) Poly[E] {
	if err := cmp.Or(d.needRing(), a.err, b.err); err != nil {
		return Poly[E]{err: err}
	}
	difference := make([]E, max(len(a.coef), len(b.coef)))
	copy(difference, a.coef)
	for k, c := range b.coef {
		if k < len(a.coef) {
			difference[k] = d.ring.Sub(a.coef[k], c)
		} else {
			difference[k] = d.ring.Neg(c)
		}
	}
	return d.adopt(difference)
}

func (d Domain[E]) needRing() error {
	if d.ring == nil {
		return domain.Lacks(d.base, domain.AbilityRing)
	}
	return nil
}

// scale returns c·p.
func (d Domain[E]) scale(c E, p Poly[E]) Poly[E] { return d.Mul(d.New(c), p) }

// repeat returns a combined with itself n times by an associative op.
func repeat[E any](op func(a, b E) E, neutral, a E, n int) E {
	switch n {
	case 0:
		return neutral
	case 1:
		return a
	}
	half := repeat(op, neutral, a, n/2)
	if n%2 == 0 {
		return op(half, half)
	}
	return op(op(half, half), a)
}

func (d Domain[E]) power(c E, n int) E { return repeat(d.base.Mul, d.base.One(), c, n) }
