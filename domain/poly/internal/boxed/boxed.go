// Package boxed hides a domain's element type, for tests. They then compile the
// polynomials once for many domains, and show that nothing relies on == or on an
// element type's zero value.
package boxed

import (
	"math/big"

	"github.com/uninum/uninum/domain"
)

// Element is a value of the domain that was boxed.
type Element = any

// Domain has the abilities of the domain inside it that polynomials and
// complex numbers use.
type Domain interface {
	domain.Field[Element]
	domain.Text[Element]
	domain.Real[Element]
}

// Of returns d on boxed elements.
func Of[E any](d domain.Semiring[E]) Domain {
	b := &box[E]{Semiring: d, offers: map[domain.Ability]bool{}}
	b.ring, b.offers[domain.AbilityRing] = domain.AsRing(d)
	b.divider, b.offers[domain.AbilityDivider] = domain.AsDivider(d)
	b.field, b.offers[domain.AbilityField] = domain.AsField(d)
	b.gcd, b.offers[domain.AbilityGCDRing] = domain.AsGCDRing(d)
	b.ordered, b.offers[domain.AbilityOrdered] = domain.AsOrdered(d)
	b.checker, b.offers[domain.AbilityChecker] = domain.AsChecker(d)
	b.text, b.offers[domain.AbilityText] = domain.AsText(d)
	b.embedding, b.offers[domain.AbilityEmbedding] = domain.AsEmbedding(d)
	b.real, b.offers[domain.AbilityReal] = domain.AsReal(d)
	b.rounder, b.offers[domain.AbilityRounder] = domain.AsRounder(d)
	b.scaler, b.offers[domain.AbilityScaler] = domain.AsScaler(d)
	b.symbolic, b.offers[domain.AbilitySymbolic] = domain.AsSymbolic(d)
	b.encloser, b.offers[domain.AbilityEncloser] = domain.AsEncloser(d)
	b.composite, b.offers[domain.AbilityComposite] = domain.AsComposite(d)
	return b
}

type box[E any] struct {
	domain.Semiring[E]
	offers    map[domain.Ability]bool
	ring      domain.Ring[E]
	divider   domain.Divider[E]
	field     domain.Field[E]
	gcd       domain.GCDRing[E]
	ordered   domain.Ordered[E]
	checker   domain.Checker[E]
	text      domain.Text[E]
	embedding domain.Embedding[E]
	real      domain.Real[E]
	rounder   domain.Rounder[E]
	scaler    domain.Scaler[E]
	symbolic  domain.Symbolic[E]
	encloser  domain.Encloser[E]
	composite domain.Composite[E]
}

func (b *box[E]) Offers(ability domain.Ability) bool        { return b.offers[ability] }
func (b *box[E]) Zero() Element                             { return b.Semiring.Zero() }
func (b *box[E]) One() Element                              { return b.Semiring.One() }
func (b *box[E]) Add(x, y Element) Element                  { return b.Semiring.Add(x.(E), y.(E)) }
func (b *box[E]) Mul(x, y Element) Element                  { return b.Semiring.Mul(x.(E), y.(E)) }
func (b *box[E]) IsZero(x Element) bool                     { return b.Semiring.IsZero(x.(E)) }
func (b *box[E]) Equal(x, y Element) bool                   { return b.Semiring.Equal(x.(E), y.(E)) }
func (b *box[E]) Neg(x Element) Element                     { return b.ring.Neg(x.(E)) }
func (b *box[E]) Sub(x, y Element) Element                  { return b.ring.Sub(x.(E), y.(E)) }
func (b *box[E]) Div(x, y Element) (Element, error)         { return b.divider.Div(x.(E), y.(E)) }
func (b *box[E]) Inv(x Element) (Element, error)            { return b.field.Inv(x.(E)) }
func (b *box[E]) GCD(x, y Element) Element                  { return b.gcd.GCD(x.(E), y.(E)) }
func (b *box[E]) Cmp(x, y Element) domain.Order             { return b.ordered.Cmp(x.(E), y.(E)) }
func (b *box[E]) Check(x Element) error                     { return b.checker.Check(x.(E)) }
func (b *box[E]) Parse(text string) (Element, error)        { return b.text.Parse(text) }
func (b *box[E]) Format(x Element) string                   { return b.text.Format(x.(E)) }
func (b *box[E]) FromRat(r *big.Rat) (Element, error)       { return b.embedding.FromRat(r) }
func (b *box[E]) Rat(x Element, z *big.Rat) *big.Rat        { return b.real.Rat(x.(E), z) }
func (b *box[E]) ErrorBound(r *big.Rat) *big.Rat            { return b.rounder.ErrorBound(r) }
func (b *box[E]) Exponent(x Element) int                    { return b.scaler.Exponent(x.(E)) }
func (b *box[E]) Scale(x Element, e int) Element            { return b.scaler.Scale(x.(E), e) }
func (b *box[E]) Symbol(name string) (Element, bool)        { return b.symbolic.Symbol(name) }
func (b *box[E]) Contains(x Element, r *big.Rat) bool       { return b.encloser.Contains(x.(E), r) }
func (b *box[E]) Coordinates(x Element) []domain.Coordinate { return b.composite.Coordinates(x.(E)) }
