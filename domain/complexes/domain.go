// Package complexes builds complex numbers over any real domain: rationals,
// floats, slash rationals, or intervals, which give rectangles.
//
// Sums, products and quotients round as the parts do, so the error of a part is
// small beside the whole number, though not always beside that part.
package complexes

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/uninum/uninum/domain"
)

// Number is Re + i·Im.
type Number[E any] struct{ Re, Im E }

// Domain is the complex numbers whose parts are elements of a real domain. It has
// the abilities that follow from that domain's.
type Domain[E any] struct{ *parts[E] }

// parts is the real domain. An optional ability is nil if it lacks that.
type parts[E any] struct {
	ring        domain.Ring[E]
	divider     domain.Divider[E]
	ordered     domain.Ordered[E]
	embedding   domain.Embedding[E]
	coordinates func(E) []domain.Coordinate

	real       domain.Real[E]
	text       domain.Text[E]
	checker    domain.Checker[E]
	rounder    domain.Rounder[E]
	encloser   domain.Encloser[E]
	huller     domain.Huller[E]
	pivoter    domain.Pivoter[E]
	scaler     domain.Scaler[E]
	multiplier domain.Multiplier[E]
	dotter     domain.Dotter[E]
	elementary domain.Elementary[E]
}

// Over returns the complex numbers over d, which must be an ordered ring with
// division whose elements are rationals, or intervals of them.
func Over[E any](d domain.Semiring[E]) (Domain[E], error) {
	for _, needed := range []domain.Ability{domain.AbilityRing, domain.AbilityDivider, domain.AbilityOrdered, domain.AbilityEmbedding} {
		if !domain.Has(d, needed) {
			return Domain[E]{}, domain.Lacks(d, needed)
		}
	}
	p := &parts[E]{coordinates: domain.CoordinatesIn(d)}
	if p.coordinates == nil {
		return Domain[E]{}, domain.Lacks(d, domain.AbilityReal)
	}
	p.ring, _ = domain.AsRing(d)
	p.divider, _ = domain.AsDivider(d)
	p.ordered, _ = domain.AsOrdered(d)
	p.embedding, _ = domain.AsEmbedding(d)
	p.real, _ = domain.AsReal(d)
	p.text, _ = domain.AsText(d)
	p.checker, _ = domain.AsChecker(d)
	p.rounder, _ = domain.AsRounder(d)
	p.encloser, _ = domain.AsEncloser(d)
	p.huller, _ = domain.AsHuller(d)
	p.pivoter, _ = domain.AsPivoter(d)
	p.scaler, _ = domain.AsScaler(d)
	p.multiplier, _ = domain.AsMultiplier(d)
	p.dotter, _ = domain.AsDotter(d)
	p.elementary, _ = domain.AsElementary(d)
	return Domain[E]{p}, nil
}

// Base returns the domain of the parts.
func (d Domain[E]) Base() domain.Ring[E] { return d.ring }

// String returns "complex/" and the name of the domain of the parts.
func (d Domain[E]) String() string { return "complex/" + d.ring.String() }

// Properties declares commutative arithmetic, as accurate as that of the parts.
func (d Domain[E]) Properties() domain.Properties {
	return domain.Properties{Accuracy: d.ring.Properties().Accuracy, Commutative: true}
}

// Offers answers for the domain of the parts.
func (d Domain[E]) Offers(ability domain.Ability) bool {
	return ability == domain.AbilityComposite || ability == domain.AbilitySymbolic || domain.Has(d.ring, ability)
}

// Hull returns the least rectangle that contains the rectangles a and b.
func (d Domain[E]) Hull(a, b Number[E]) Number[E] {
	return Number[E]{d.huller.Hull(a.Re, b.Re), d.huller.Hull(a.Im, b.Im)}
}

// FromReal returns x + 0i.
func (d Domain[E]) FromReal(x E) Number[E] { return Number[E]{x, d.ring.Zero()} }

// Zero returns 0.
func (d Domain[E]) Zero() Number[E] { return d.FromReal(d.ring.Zero()) }

// One returns 1.
func (d Domain[E]) One() Number[E] { return d.FromReal(d.ring.One()) }

// I returns the imaginary unit.
func (d Domain[E]) I() Number[E] { return Number[E]{d.ring.Zero(), d.ring.One()} }

// Symbol returns the imaginary unit for the name "i".
func (d Domain[E]) Symbol(name string) (Number[E], bool) { return d.I(), name == "i" }

// IsZero reports whether both parts are exactly 0.
func (d Domain[E]) IsZero(a Number[E]) bool { return d.ring.IsZero(a.Re) && d.ring.IsZero(a.Im) }

// Equal reports whether both parts are the same.
func (d Domain[E]) Equal(a, b Number[E]) bool {
	return d.ring.Equal(a.Re, b.Re) && d.ring.Equal(a.Im, b.Im)
}

// Check refuses a number with a part that its domain refuses.
func (d Domain[E]) Check(a Number[E]) error {
	if d.checker == nil {
		return nil
	}
	return cmp.Or(d.checker.Check(a.Re), d.checker.Check(a.Im))
}

// FromRat returns r + 0i.
func (d Domain[E]) FromRat(r *big.Rat) (Number[E], error) {
	x, err := d.embedding.FromRat(r)
	return d.FromReal(x), err
}

// Coordinates returns the real and the imaginary part.
func (d Domain[E]) Coordinates(a Number[E]) []domain.Coordinate {
	imaginary := d.coordinates(a.Im)
	for i := range imaginary {
		imaginary[i].Imaginary = true
	}
	return slices.Concat(d.coordinates(a.Re), imaginary)
}

// Contains reports whether x + 0i lies in the rectangle a.
func (d Domain[E]) Contains(a Number[E], x *big.Rat) bool {
	return d.encloser.Contains(a.Re, x) && d.encloser.Contains(a.Im, new(big.Rat))
}

// ErrorBound returns the error of one operation on parts.
func (d Domain[E]) ErrorBound(x *big.Rat) *big.Rat { return d.rounder.ErrorBound(x) }

// imaginaryLeads reports whether Im is the better part to divide by.
func (d Domain[E]) imaginaryLeads(a Number[E]) bool {
	return d.ring.IsZero(a.Re) || !d.ring.IsZero(a.Im) && d.pivoter != nil && d.pivoter.BetterPivot(a.Im, a.Re)
}

func (d Domain[E]) leadingPart(a Number[E]) E {
	if d.imaginaryLeads(a) {
		return a.Im
	}
	return a.Re
}

// BetterPivot compares the larger parts, which cannot overflow.
func (d Domain[E]) BetterPivot(a, b Number[E]) bool {
	return d.pivoter.BetterPivot(d.leadingPart(a), d.leadingPart(b))
}

// Exponent returns that of the larger part.
func (d Domain[E]) Exponent(a Number[E]) int { return d.scaler.Exponent(d.leadingPart(a)) }

// Scale returns a × radixᵉ.
func (d Domain[E]) Scale(a Number[E], e int) Number[E] {
	return Number[E]{d.scaler.Scale(a.Re, e), d.scaler.Scale(a.Im, e)}
}
