package zeros

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/uninum/uninum/algorithms/internal/parts"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/domain/complexes"
	"github.com/uninum/uninum/domain/poly"
	"github.com/uninum/uninum/domain/rational"
)

var (
	rationals    = rational.Field()
	fractions, _ = complexes.Over(rationals)
	realPolys    = poly.Over(rationals, "x")
	complexPolys = poly.Over(fractions, "x")
)

// exactFactors returns coprime square-free factors. One that has a root on an axis is
// symmetric about that axis.
func exactFactors(ctx context.Context, coefficients []Fraction) ([]*factor, error) {
	for _, a := range coefficients {
		if err := fractions.Check(a); err != nil {
			return nil, err
		}
	}
	coefficients, factors, err := trim(coefficients, fractions.IsZero)
	if err != nil {
		return nil, err
	}
	parts, err := squareFree(coefficients)
	if err != nil {
		return nil, err
	}
	for _, part := range parts {
		symmetric, others := splitReal(part.Poly.Coefficients())
		for i, half := range [][]Fraction{symmetric, others} {
			mirrored, rest := splitReal(turned(half, 1))
			for j, piece := range [][]Fraction{mirrored, rest} {
				if len(piece) < 2 {
					continue
				}
				f := &factor{real: i == 0, mirrored: j == 0, multiplicity: part.Multiplicity, mostBits: maxWorkingBits}
				if err := cmp.Or(ctx.Err(), f.setExact(turned(piece, 3))); err != nil {
					return nil, err
				}
				factors = append(factors, f)
			}
		}
	}
	return factors, nil
}

func squareFree(coefficients []Fraction) (parts []poly.Factor[Fraction], err error) {
	re, im := partsOf(coefficients)
	if realPolys.IsZero(im) {
		_, factors, err := realPolys.SquareFree(re)
		for _, f := range factors {
			parts = append(parts, poly.Factor[Fraction]{Poly: complexPolys.New(joined(f.Poly, im)...), Multiplicity: f.Multiplicity})
		}
		return parts, err
	}
	// Euclid's method is slow on complex fractions, and a real multiple often settles it.
	symmetric, others := splitReal(coefficients)
	shared, _ := partsOf(symmetric)
	re, im = partsOf(others)
	multiple := realPolys.Mul(shared, realPolys.Add(realPolys.Mul(re, re), realPolys.Mul(im, im)))
	if realPolys.GCD(multiple, realPolys.Derivative(multiple)).Degree() == 0 {
		return []poly.Factor[Fraction]{{Poly: complexPolys.New(coefficients...), Multiplicity: 1}}, nil
	}
	_, parts, err = complexPolys.SquareFree(complexPolys.New(coefficients...))
	return parts, err
}

// splitReal returns the greatest real factor of p, which has all its real roots, and the rest.
func splitReal(p []Fraction) (symmetric, others []Fraction) {
	re, im := partsOf(p)
	common := realPolys.GCD(re, im)
	if common.Degree() == 0 {
		return []Fraction{fractions.One()}, p
	}
	re, _ = realPolys.Div(re, common)
	im, _ = realPolys.Div(im, common)
	return joined(common, realPolys.Zero()), joined(re, im)
}

// turned returns p(iᵠ·x), for q quarters.
func turned(p []Fraction, quarters int) []Fraction {
	q := slices.Clone(p)
	for k := range q {
		for range k * quarters % 4 {
			q[k].Re, q[k].Im = rationals.Neg(q[k].Im), q[k].Re
		}
	}
	return q
}

func partsOf(p []Fraction) (re, im poly.Poly[rational.Rat]) {
	x, y := make([]rational.Rat, len(p)), make([]rational.Rat, len(p))
	for k, a := range p {
		x[k], y[k] = a.Re, a.Im
	}
	return realPolys.New(x...), realPolys.New(y...)
}

func joined(re, im poly.Poly[rational.Rat]) []Fraction {
	p := make([]Fraction, max(re.Degree(), im.Degree())+1)
	for k := range p {
		p[k] = Fraction{Re: realPolys.Coefficient(re, k), Im: realPolys.Coefficient(im, k)}
	}
	return p
}

// setExact scales p to whole parts and a positive leading coefficient.
func (f *factor) setExact(p []Fraction) error {
	scale, err := fractions.Inv(p[len(p)-1])
	if err != nil {
		return err
	}
	var parts []rational.Rat
	for _, a := range p {
		a = fractions.Mul(a, scale)
		parts = append(parts, a.Re, a.Im)
	}
	whole := cleared(parts)
	for k := range p {
		re, im := whole[2*k], whole[2*k+1]
		if max(re.BitLen(), im.BitLen()) > bigfloat.MaxBits {
			return fmt.Errorf("the length of the coefficients is %w of %d bits", domain.ErrLimit, bigfloat.MaxBits)
		}
		f.coefficients = append(f.coefficients, number{Re: wide.FromInt(re), Im: wide.FromInt(im)})
		f.exact = append(f.exact, Fraction{Re: wholeFraction(re), Im: wholeFraction(im)})
	}
	return nil
}

func wholeFraction(n *big.Int) rational.Rat { return rational.FromBig(new(big.Rat).SetInt(n)) }

// cleared multiplies fractions by their least common denominator.
func cleared(values []rational.Rat) []*big.Int {
	common, whole := parts.CommonDenominator(values), make([]*big.Int, len(values))
	for k, x := range values {
		whole[k] = parts.TimesWhole(x, common).Big(new(big.Int))
	}
	return whole
}

// vanishesAt reports whether the exact factor is 0 at x.
func (f *factor) vanishesAt(x Fraction) bool {
	// Dividing out a root leaves whole coefficients (Gauss), so any other x soon stops.
	sum := fractions.Zero()
	for _, a := range slices.Backward(f.exact) {
		if sum = fractions.Add(fractions.Mul(sum, x), a); !sum.Re.IsInt() || !sum.Im.IsInt() {
			return false
		}
	}
	return fractions.IsZero(sum)
}
