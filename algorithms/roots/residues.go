package roots

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/poly"
)

// Residues returns the roots of a polynomial in d, the integers modulo a prime. They are
// repeated by multiplicity, from 0 up. The method is that of Cantor and Zassenhaus.
func Residues[E any](ctx context.Context, d domain.Field[E], coefficients []E) (Result[[]E], error) {
	result := Result[[]E]{Kind: domain.ClaimExact}
	lifter, ok := domain.AsLifter(d)
	if !ok {
		return result, domain.Lacks(d, domain.AbilityLifter)
	} else if !domain.Has(d, domain.AbilityField) {
		return result, fmt.Errorf("%w: roots need a prime modulus, and not %v", errors.ErrUnsupported, d)
	}
	coefficients, zeros, err := trim(coefficients, d.IsZero)
	if err != nil {
		return result, err
	}
	s := splitter[E]{polys: poly.Over(d, "x"), field: d, units: lifter.Lift(d.Neg(d.One()), new(big.Int))}
	rest := s.polys.New(coefficients...)
	// The roots of x^(p−1) − 1 are the units, each once.
	distinct := s.split(ctx, s.polys.GCD(rest, s.polys.Sub(s.power(ctx, s.polys.Variable(), s.units, rest), s.polys.One())), d.Zero())
	slices.SortFunc(distinct, func(a, b E) int { return lifter.Lift(a, new(big.Int)).Cmp(lifter.Lift(b, new(big.Int))) })
	result.Value = slices.Repeat([]E{d.Zero()}, zeros)
	for _, root := range distinct {
		for factor := s.polys.New(d.Neg(root), d.One()); ctx.Err() == nil; {
			quotient, remainder, err := s.polys.QuoRem(rest, factor)
			if err != nil || !s.polys.IsZero(remainder) {
				break
			}
			result.Value, rest = append(result.Value, root), quotient
		}
	}
	return result, cmp.Or(ctx.Err(), s.polys.Check(rest))
}

type splitter[E any] struct {
	polys poly.Domain[E]
	field domain.Field[E]
	// units is p − 1.
	units *big.Int
}

// power returns aⁿ modulo m, which is not zero.
func (s splitter[E]) power(ctx context.Context, a poly.Poly[E], n *big.Int, m poly.Poly[E]) poly.Poly[E] {
	power := s.polys.One()
	for bit := n.BitLen() - 1; bit >= 0 && ctx.Err() == nil; bit-- {
		if power = s.polys.Mul(power, power); n.Bit(bit) == 1 {
			power = s.polys.Mul(power, a)
		}
		_, power, _ = s.polys.QuoRem(power, m)
	}
	return power
}

// split returns the roots of a monic product of distinct linear factors. It parts the r
// for which r + shift is a square from the others, and some shift parts any two.
func (s splitter[E]) split(ctx context.Context, p poly.Poly[E], shift E) []E {
	for half := new(big.Int).Rsh(s.units, 1); p.Degree() > 1 && ctx.Err() == nil; {
		squares := s.polys.GCD(p, s.polys.Sub(s.power(ctx, s.polys.New(shift, s.field.One()), half, p), s.polys.One()))
		if shift = s.field.Add(shift, s.field.One()); squares.Degree() > 0 && squares.Degree() < p.Degree() {
			others, _, _ := s.polys.QuoRem(p, squares)
			return append(s.split(ctx, squares, shift), s.split(ctx, others, shift)...)
		}
	}
	if p.Degree() != 1 {
		return nil
	}
	return []E{s.field.Neg(s.polys.Coefficient(p, 0))}
}
