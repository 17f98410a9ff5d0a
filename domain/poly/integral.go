package poly

import (
	"math/big"

	"github.com/uninum/uninum/domain"
)

// ordinaryNumbers returns d if its elements are rationals under their own sum and
// product, and otherwise nil. A tropical semiring is Real too, but its 1 ⊕ 1 is not 2.
func ordinaryNumbers[E any](d domain.Semiring[E]) domain.Real[E] {
	numbers, ok := domain.AsReal(d)
	if !ok || d.Properties().Accuracy == domain.Enclosing {
		return nil
	}
	for want, c := range []E{d.Zero(), d.One(), d.Add(d.One(), d.One())} {
		if value := numbers.Rat(c, nil); value == nil || value.Cmp(big.NewRat(int64(want), 1)) != 0 {
			return nil
		}
	}
	return numbers
}

// integral is a nonzero polynomial as scale × coprime integers.
type integral struct {
	scale *big.Rat
	coef  []*big.Int
}

// toIntegral declines if a coefficient is not finite, or, given a maxWidth other
// than 0, if the common denominator is longer than any one by more bits than that.
func (d Domain[E]) toIntegral(p Poly[E], maxWidth int) (integral, bool) {
	if coef, ok := d.shortIntegers(p); ok {
		return withoutContent(coef), true
	}
	values := make([]big.Rat, len(p.coef))
	content, denominator, longest := new(big.Int), big.NewInt(1), 0
	var scratch big.Int
	for k, c := range p.coef {
		value := d.numbers.Rat(c, &values[k])
		if value == nil {
			return integral{}, false
		}
		if content.BitLen() != 1 {
			content.GCD(nil, nil, content, value.Num())
		}
		if den := value.Denom(); !value.IsInt() && scratch.Rem(denominator, den).Sign() != 0 {
			denominator.Mul(denominator, scratch.Quo(den, scratch.GCD(nil, nil, &scratch, den)))
			if longest = max(longest, den.BitLen()); maxWidth != 0 && denominator.BitLen() > longest+maxWidth {
				return integral{}, false
			}
		}
	}
	coef := make([]*big.Int, len(values))
	for k := range values {
		c := values[k].Num()
		if content.BitLen() > 1 {
			c.Quo(c, content)
		}
		if denominator.BitLen() > 1 {
			c.Mul(c, scratch.Quo(denominator, values[k].Denom()))
		}
		coef[k] = c
	}
	return integral{new(big.Rat).SetFrac(content, denominator), coef}, true
}

// shortIntegers returns the coefficients, in one block of memory, if all fit an int64.
func (d Domain[E]) shortIntegers(p Poly[E]) ([]*big.Int, bool) {
	if d.fractions == nil {
		return nil, false
	}
	coef := wordIntegers(len(p.coef))
	for k, c := range p.coef {
		num, den, ok := d.fractions.Fraction(c)
		if !ok || den != 1 {
			return nil, false
		}
		coef[k].SetInt64(num)
	}
	return coef, true
}

// wordIntegers returns n zeros, each with room for a word.
func wordIntegers(n int) []*big.Int {
	words, values, list := make([]big.Word, n), make([]big.Int, n), make([]*big.Int, n)
	for k := range list {
		list[k] = values[k].SetBits(words[k : k : k+1])
	}
	return list
}

// withoutContent divides coef, in place, by its greatest common divisor.
func withoutContent(coef []*big.Int) integral {
	content := new(big.Int)
	for k := 0; k < len(coef) && content.BitLen() != 1; k++ {
		content.GCD(nil, nil, content, coef[k])
	}
	for k := 0; k < len(coef) && content.BitLen() > 1; k++ {
		coef[k].Quo(coef[k], content)
	}
	return integral{new(big.Rat).SetInt(content), coef}
}

// fromIntegral rounds each coefficient once.
func (d Domain[E]) fromIntegral(p integral) Poly[E] {
	coef := make([]E, len(p.coef))
	if err := d.scaleInto(coef, p.scale, p.coef); err != nil {
		return Poly[E]{err: err}
	}
	return d.adopt(coef)
}

// scaleInto stores the integers times scale at the start of coef.
func (d Domain[E]) scaleInto(coef []E, scale *big.Rat, integers []*big.Int) (err error) {
	num, den, whole := scale.Num(), scale.Denom(), scale.IsInt()
	value, scaled := new(big.Rat).SetInt64(0), new(big.Int)
	for k, c := range integers {
		switch {
		case !whole:
			value.SetFrac(scaled.Mul(c, num), den)
		case num.Cmp(den) == 0:
			value.Num().Set(c)
		default:
			value.Num().Mul(c, num)
		}
		if coef[k], err = d.numbers.FromRat(value); err != nil {
			return err
		}
	}
	return nil
}

// integrals is toIntegral for proper nonzero polynomials, which it never declines.
func (d Domain[E]) integrals(a, b Poly[E]) (x, y integral) {
	x, _ = d.toIntegral(a, 0)
	y, _ = d.toIntegral(b, 0)
	return x, y
}
