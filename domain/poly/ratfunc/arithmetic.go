package ratfunc

import (
	"cmp"

	"github.com/uninum/uninum/domain"
)

// String returns "ratfunc/" and the name of the coefficients' domain.
func (d Domain[E]) String() string { return "ratfunc/" + d.base.String() }

// Properties declares exact, commutative arithmetic.
func (Domain[E]) Properties() domain.Properties {
	return domain.Properties{Accuracy: domain.Exact, Commutative: true}
}

// Zero returns 0.
func (Domain[E]) Zero() Fraction[E] { return Fraction[E]{} }

// One returns 1.
func (d Domain[E]) One() Fraction[E] { return Fraction[E]{num: d.one} }

// IsZero reports whether a is 0.
func (d Domain[E]) IsZero(a Fraction[E]) bool { return a.err == nil && d.polys.IsZero(a.num) }

// Equal reports whether a and b are the same, or have both failed.
func (d Domain[E]) Equal(a, b Fraction[E]) bool {
	return d.polys.Equal(a.num, b.num) && d.polys.Equal(d.Den(a), d.Den(b))
}

// Check reports the overflow of a degree or a coefficient.
func (Domain[E]) Check(a Fraction[E]) error { return a.err }

// Neg returns −a.
func (d Domain[E]) Neg(a Fraction[E]) Fraction[E] {
	if a.err != nil {
		return a
	}
	return d.canonical(d.polys.Neg(a.num), d.Den(a))
}

// Sub returns a − b.
func (d Domain[E]) Sub(a, b Fraction[E]) Fraction[E] { return d.Add(a, d.Neg(b)) }

// Add returns a + b.
func (d Domain[E]) Add(a, b Fraction[E]) Fraction[E] {
	if err := cmp.Or(a.err, b.err); err != nil {
		return Fraction[E]{err: err}
	}
	// Henrici: only the common factor of the denominators can cancel.
	p := d.polys
	aRest, bRest, common, denErr := d.cancel(d.Den(a), d.Den(b))
	num, common, _, numErr := d.cancel(p.Add(p.Mul(a.num, bRest), p.Mul(b.num, aRest)), common)
	if err := cmp.Or(denErr, numErr); err != nil {
		return Fraction[E]{err: err}
	}
	return d.canonical(num, p.Mul(p.Mul(aRest, bRest), common))
}

// Mul returns a × b.
func (d Domain[E]) Mul(a, b Fraction[E]) Fraction[E] {
	if err := cmp.Or(a.err, b.err); err != nil || d.IsZero(a) || d.IsZero(b) {
		return Fraction[E]{err: err}
	}
	// Henrici: a numerator can cancel only against the other denominator.
	aNum, bDen, _, aErr := d.cancel(a.num, d.Den(b))
	bNum, aDen, _, bErr := d.cancel(b.num, d.Den(a))
	if err := cmp.Or(aErr, bErr); err != nil {
		return Fraction[E]{err: err}
	}
	return d.canonical(d.polys.Mul(aNum, bNum), d.polys.Mul(aDen, bDen))
}

// Inv returns 1/a.
func (d Domain[E]) Inv(a Fraction[E]) (Fraction[E], error) {
	switch {
	case a.err != nil:
		return a, nil
	case d.IsZero(a):
		return a, domain.ErrDivisionByZero
	}
	return d.coprime(d.Den(a), a.num), nil
}

// Div returns a/b.
func (d Domain[E]) Div(a, b Fraction[E]) (Fraction[E], error) {
	inverse, err := d.Inv(b)
	if err != nil {
		return Fraction[E]{}, err
	}
	return d.Mul(a, inverse), nil
}
