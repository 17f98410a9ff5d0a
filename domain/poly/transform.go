package poly

import (
	"math/big"
	"math/bits"
	"slices"
	"sync/atomic"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/internal/kernel/ntt"
)

const (
	// maxExponent bounds the exponents of floats that are written out as fractions.
	maxExponent = 1 << 12
	// maxPadding bounds how far a few long coefficients may inflate all the others.
	maxPadding = 32
)

// transform multiplies in the integers, by a number-theoretic transform. It declines
// if the coefficients differ so much in size that it would work mostly on padding.
func (d Domain[E]) transform(a, b Poly[E]) (Poly[E], bool) {
	switch {
	case d.Check(a) != nil || d.Check(b) != nil:
		return Poly[E]{}, false
	case d.residues != nil:
		return d.residueProduct(a, b), true
	}
	x, ok := d.evenIntegral(a)
	if !ok {
		return Poly[E]{}, false
	}
	y, ok := d.evenIntegral(b)
	if !ok {
		return Poly[E]{}, false
	}
	coef, scale := make([]E, len(a.coef)+len(b.coef)-1), new(big.Rat).Mul(x.scale, y.scale)
	var failure atomic.Pointer[error]
	ntt.Convolve(x.coef, y.coef, func(first int, run []*big.Int) {
		if err := d.scaleInto(coef[first:], scale, run); err != nil {
			failure.Store(new(err))
		}
	})
	if err := failure.Load(); err != nil {
		return Poly[E]{err: *err}, true
	}
	return d.adopt(coef), true
}

func (d Domain[E]) lift(p Poly[E]) []*big.Int {
	coef := wordIntegers(len(p.coef))
	for k, c := range p.coef {
		d.residues.Lift(c, coef[k])
	}
	return coef
}

func (d Domain[E]) residueProduct(a, b Poly[E]) Poly[E] {
	coef := make([]E, len(a.coef)+len(b.coef)-1)
	ntt.Convolve(d.lift(a), d.lift(b), func(first int, run []*big.Int) {
		for k, c := range run {
			coef[first+k] = d.residues.FromInt(c)
		}
	})
	return d.adopt(coef)
}

// evenIntegral returns p on integers, if they are even enough in size for a transform.
func (d Domain[E]) evenIntegral(p Poly[E]) (integral, bool) {
	if d.hasFarExponent(p) {
		return integral{}, false
	}
	whole, ok := d.toIntegral(p, d.tuning.maxWidth)
	if !ok {
		return integral{}, false
	}
	width, total := 0, 0.0
	for _, c := range whole.coef {
		width = max(width, c.BitLen())
		total += float64(c.BitLen() + bits.UintSize)
	}
	if d.exact {
		return whole, float64(width)*float64(len(whole.coef)) <= maxPadding*total
	}
	return whole, width <= d.tuning.maxWidth
}

func (d Domain[E]) hasFarExponent(p Poly[E]) bool {
	scaler, ok := domain.AsScaler(d.base)
	return ok && slices.ContainsFunc(p.coef, func(c E) bool {
		return !d.base.IsZero(c) && max(scaler.Exponent(c), -scaler.Exponent(c)) > maxExponent
	})
}
