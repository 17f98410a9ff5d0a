package poly

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/uninum/uninum/domain"
)

const (
	// maxExponent bounds the exponents of floats that are written out as fractions.
	maxExponent = 1 << 12
	// maxPadding bounds how far a few long coefficients may inflate all the others.
	maxPadding = 32
)

// kronecker multiplies by evaluating at a power of two so large that the
// coefficients of the product stand apart in one product of integers. It declines
// if they differ so much in size that those integers would be mostly padding.
func (d Domain[E]) kronecker(a, b Poly[E]) (Poly[E], bool) {
	x, xWidth, ok := d.packable(a)
	if !ok {
		return Poly[E]{}, false
	}
	y, yWidth, ok := d.packable(b)
	if !ok {
		return Poly[E]{}, false
	}
	// A slot holds a sum of products and its sign.
	slot := (xWidth + yWidth + bits.Len(uint(min(len(x.coef), len(y.coef)))) + 1 + 7) / 8
	left, right := pack(x.coef, slot), pack(y.coef, slot)
	if left.Cmp(right) == 0 {
		right = left // math/big squares faster
	}
	coef := unpack(new(big.Int).Mul(left, right), slot, len(x.coef)+len(y.coef)-1)
	return d.fromIntegral(integral{new(big.Rat).Mul(x.scale, y.scale), coef}), true
}

// packable returns p on integers and the bits of the longest, if they suit packing.
func (d Domain[E]) packable(p Poly[E]) (whole integral, width int, ok bool) {
	if d.Check(p) != nil || d.hasFarExponent(p) {
		return integral{}, 0, false
	}
	if whole, ok = d.toIntegral(p, d.tuning.maxWidth); !ok {
		return integral{}, 0, false
	}
	total := 0.0
	for _, c := range whole.coef {
		width = max(width, c.BitLen())
		total += float64(c.BitLen() + bits.UintSize)
	}
	if d.exact {
		return whole, width, float64(width)*float64(len(whole.coef)) <= maxPadding*total
	}
	return whole, width, width <= d.tuning.maxWidth
}

func (d Domain[E]) hasFarExponent(p Poly[E]) bool {
	scaler, ok := domain.AsScaler(d.base)
	return ok && slices.ContainsFunc(p.coef, func(c E) bool {
		return !d.base.IsZero(c) && max(scaler.Exponent(c), -scaler.Exponent(c)) > maxExponent
	})
}

// pack returns the value at 256^slot of coefficients below that in magnitude.
func pack(coef []*big.Int, slot int) *big.Int {
	positive, negative := make([]byte, len(coef)*slot), make([]byte, len(coef)*slot)
	for k, c := range coef {
		side := positive
		if c.Sign() < 0 {
			side = negative
		}
		c.FillBytes(side[(len(coef)-1-k)*slot:][:slot])
	}
	value := new(big.Int).SetBytes(positive)
	return value.Sub(value, new(big.Int).SetBytes(negative))
}

// unpack undoes pack for n coefficients below half of 256^slot in magnitude.
func unpack(value *big.Int, slot, n int) []*big.Int {
	// With that half added to each, no slot borrows from the next.
	digits := make([]byte, n*slot)
	for k := range n {
		digits[k*slot] = 0x80
	}
	half, biased := new(big.Int).SetBytes(digits[:slot]), new(big.Int).SetBytes(digits)
	biased.Add(biased, value).FillBytes(digits)
	coef, values := make([]*big.Int, n), make([]big.Int, n)
	for k := range coef {
		c := values[k].SetBytes(digits[(n-1-k)*slot:][:slot])
		coef[k] = c.Sub(c, half)
	}
	return coef
}
