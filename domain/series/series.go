// Package series is truncated power series over any field: a domain in which running
// a function also gives its derivatives.
//
// Over intervals, coefficient k of f at [a, b] encloses f⁽ᵏ⁾/k! on all of [a, b].
// Where a function has no power series, as |x| and √x at 0, that is an error.
package series

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/uninum/uninum/domain"
)

// Series is an immutable power series in t. Its zero value is 0.
type Series[E any] struct {
	// Coefficients past the end are zero.
	coef []E
	// lost is how many of the domain's last terms are unknown, after cancelling a power of t.
	lost int
	// tape is nil unless the coefficients are still being found, one in each round.
	tape *tape
}

// Func is a function that runs in series. Write it once, generically, or get it from a formula.
type Func[E any] func(d Domain[E], args ...Series[E]) (Series[E], error)

// Domain is the series that are cut off after a number of terms. It has the methods of
// a [domain.Field], so that the same code runs in it, but t has no inverse.
type Domain[E any] struct{ *coefficients[E] }

type coefficients[E any] struct {
	base   domain.Field[E]
	terms  int
	dotter domain.Dotter[E] // nil if the base has none
	// wholes has 0, 1, 2 and so on, one for each term.
	wholes []E
}

// Over returns the series with that many terms, and at least one.
func Over[E any](base domain.Field[E], terms int) Domain[E] {
	c := &coefficients[E]{base: base, terms: max(terms, 1), wholes: []E{base.Zero()}}
	c.dotter, _ = domain.AsDotter(base)
	embedding, embeds := domain.AsEmbedding(base)
	for k := 1; k < c.terms; k++ {
		next := base.Add(c.wholes[k-1], base.One())
		if embeds {
			if rounded, err := embedding.FromRat(big.NewRat(int64(k), 1)); err == nil {
				next = rounded
			}
		}
		c.wholes = append(c.wholes, next)
	}
	return Domain[E]{c}
}

// Base returns the domain of the coefficients.
func (d Domain[E]) Base() domain.Field[E] { return d.base }

// Terms returns the number of terms that a series has.
func (d Domain[E]) Terms() int { return d.terms }

// New returns the series with those coefficients, from the constant term up.
// New(x, 1) is the variable at the point x.
func (d Domain[E]) New(coefficients ...E) Series[E] {
	return Series[E]{coef: slices.Clone(coefficients[:min(len(coefficients), d.terms)])}
}

// Coefficients returns those of a, from the constant term up. There are fewer than
// [Domain.Terms] after a division such as sin(t)/t, which cancels a power of t.
func (d Domain[E]) Coefficients(a Series[E]) []E {
	all := make([]E, d.terms-a.lost)
	for k := range all {
		all[k] = d.at(a, k)
	}
	return all
}

func (d Domain[E]) at(a Series[E], k int) E {
	if k < len(a.coef) {
		return a.coef[k]
	}
	return d.wholes[0]
}

// Expand returns the first terms of the Taylor series of f at x. It makes up for those
// that a removable singularity costs.
func Expand[E any](base domain.Field[E], f Func[E], x E, terms int) ([]E, error) {
	const mostExtra = 64
	for extra := 0; ; {
		d := Over(base, terms+extra)
		y, err := f(d, d.New(x, base.One()))
		switch short := err == nil && y.lost > extra; {
		case extra < mostExtra && (short || errors.Is(err, errAllCancelled)):
			extra = max(y.lost, 2*extra+1)
		case short:
			return nil, errAllCancelled
		case err != nil:
			return nil, err
		default:
			return d.Coefficients(y)[:max(terms, 0)], nil
		}
	}
}

// String returns a name such as "series:8/rational".
func (d Domain[E]) String() string { return fmt.Sprintf("series:%d/%v", d.terms, d.base) }

// Properties declares commutative arithmetic of the accuracy of the base.
func (d Domain[E]) Properties() domain.Properties {
	return domain.Properties{Accuracy: d.base.Properties().Accuracy, Commutative: true}
}

// Offers denies that this is a field, and passes on the other abilities of the base.
func (d Domain[E]) Offers(ability domain.Ability) (offered bool) {
	switch ability {
	case domain.AbilityRing, domain.AbilityDivider:
		offered = true
	case domain.AbilityChecker:
		_, offered = domain.AsChecker(d.base)
	case domain.AbilityText:
		_, offered = domain.AsText(d.base)
	case domain.AbilityEmbedding:
		_, offered = domain.AsEmbedding(d.base)
	case domain.AbilitySymbolic:
		_, offered = domain.AsSymbolic(d.base)
	case domain.AbilityElementary:
		_, offered = domain.AsElementary(d.base)
	}
	return offered
}

// Zero returns 0.
func (Domain[E]) Zero() Series[E] { return Series[E]{} }

// One returns 1.
func (d Domain[E]) One() Series[E] { return d.New(d.base.One()) }

// IsZero reports whether every coefficient is known to be zero.
func (d Domain[E]) IsZero(a Series[E]) bool { return d.Equal(a, Series[E]{}) }

// Equal reports whether all coefficients are known to be the same.
func (d Domain[E]) Equal(a, b Series[E]) bool {
	return a.tape == nil && b.tape == nil && slices.EqualFunc(d.Coefficients(a), d.Coefficients(b), d.base.Equal)
}

// Check returns what the base says of the first improper coefficient.
func (d Domain[E]) Check(a Series[E]) error {
	if checker, ok := domain.AsChecker(d.base); ok {
		for _, c := range a.coef {
			if err := checker.Check(c); err != nil {
				return whole(err)
			}
		}
	}
	return nil
}
