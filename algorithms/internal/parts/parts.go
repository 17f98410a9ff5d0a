// Package parts takes real and complex matrices apart into fractions, so that the
// exact and the certified methods need to be written for the rationals alone.
package parts

import (
	"cmp"
	"math/big"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/rational"
)

var fractions = rational.Field()

// Numbers is a domain of real or complex numbers with rational parts, or of intervals of them.
type Numbers[E any] struct {
	d           domain.Semiring[E]
	embedding   domain.Embedding[E]
	real        domain.Real[E]
	short       domain.Fractional[E]
	coordinates func(E) []domain.Coordinate
	unit        E // i, if the width is 2
	width       int
	pick        Pick
}

// A Pick chooses the fraction that stands for an interval.
type Pick func(lo, hi rational.Rat) rational.Rat

// Of reports false unless the elements of d are real or complex points.
func Of[E any](d domain.Semiring[E]) (Numbers[E], bool) {
	n, ok := OfIntervals(d, func(lo, _ rational.Rat) rational.Rat { return lo })
	return n, ok && d.Properties().Accuracy != domain.Enclosing
}

// OfIntervals is [Of] for intervals too, each of which stands for what pick makes of it.
func OfIntervals[E any](d domain.Semiring[E], pick Pick) (n Numbers[E], ok bool) {
	n = Numbers[E]{d: d, width: 1, pick: pick}
	if n.real, ok = domain.AsReal(d); ok {
		n.embedding = n.real
		n.short, _ = domain.AsFractional(d)
		return n, true
	}
	n.embedding, ok = domain.AsEmbedding(d)
	if symbolic, has := domain.AsSymbolic(d); has {
		if n.unit, has = symbolic.Symbol("i"); has {
			n.width = 2
		}
	}
	// Polynomials have coordinates too, but are no field.
	n.coordinates = domain.CoordinatesIn(d)
	return n, ok && n.coordinates != nil && domain.Has(d, domain.AbilityField)
}

// Width is 1 for real numbers and 2 for complex ones.
func (n Numbers[E]) Width() int { return n.width }

// Split returns the parts of x. The error says why it has none. Scratch is overwritten.
func (n Numbers[E]) Split(x E, scratch *big.Rat) (re, im rational.Rat, err error) {
	if n.short != nil {
		if num, den, ok := n.short.Fraction(x); ok && den == 1 {
			return rational.FromInt64(num), im, nil
		}
	}
	if n.real != nil {
		if n.real.Rat(x, scratch) == nil {
			return re, im, cmp.Or(domain.Check(n.d, x), domain.ErrOverflow)
		}
		return rational.FromBig(scratch), im, nil
	}
	if err := domain.Check(n.d, x); err != nil {
		return re, im, err
	}
	for _, c := range n.coordinates(x) {
		if c.Lo == nil || c.Hi == nil {
			return re, im, domain.ErrOverflow
		}
		if value := n.pick(rational.FromBig(c.Lo), rational.FromBig(c.Hi)); c.Imaginary {
			im = value
		} else {
			re = value
		}
	}
	return re, im, nil
}

// Join returns re + i·im, with each part rounded once. In a real domain im must be 0.
func (n Numbers[E]) Join(re, im rational.Rat, scratch *big.Rat) (E, error) {
	x, err := n.embedding.FromRat(re.Big(scratch))
	if err != nil || im.Sign() == 0 {
		return x, err
	}
	y, err := n.embedding.FromRat(im.Big(scratch))
	if err != nil {
		return x, err
	}
	return n.d.Add(x, n.d.Mul(n.unit, y)), nil
}
