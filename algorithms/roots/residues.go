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
	s := splitter[E]{Domain: poly.Over(d, "x"), field: d, units: lifter.Lift(d.Neg(d.One()), new(big.Int))}
	rest := s.New(coefficients...)
	// The roots of x^(p−1) − 1 are the units, each once.
	distinct := s.split(ctx, s.GCD(rest, s.Sub(s.power(ctx, s.Variable(), s.units, rest), s.One())), d.Zero())
	slices.SortFunc(distinct, func(a, b E) int { return lifter.Lift(a, new(big.Int)).Cmp(lifter.Lift(b, new(big.Int))) })
	result.Value = slices.Repeat([]E{d.Zero()}, zeros)
	for _, root := range distinct {
		for factor := s.New(d.Neg(root), d.One()); ctx.Err() == nil; {
			quotient, remainder, err := s.QuoRem(rest, factor)
			if err != nil || !s.IsZero(remainder) {
				break
			}
			result.Value, rest = append(result.Value, root), quotient
		}
	}
	return result, cmp.Or(ctx.Err(), s.Check(rest))
}

type splitter[E any] struct {
	poly.Domain[E]
	field domain.Field[E]
	// units is p − 1.
	units *big.Int
}

// power returns aⁿ modulo m, which is not zero.
func (s splitter[E]) power(ctx context.Context, a poly.Poly[E], n *big.Int, m poly.Poly[E]) poly.Poly[E] {
	power := s.One()
	for bit := n.BitLen() - 1; bit >= 0 && ctx.Err() == nil; bit-- {
		if power = s.Mul(power, power); n.Bit(bit) == 1 {
			power = s.Mul(power, a)
		}
		_, power, _ = s.QuoRem(power, m)
	}
	return power
}

// split returns the roots of a monic product of distinct linear factors. It parts the r
// for which r + shift is a square from the others, and some shift parts any two.
func (s splitter[E]) split(ctx context.Context, p poly.Poly[E], shift E) []E {
	for half := new(big.Int).Rsh(s.units, 1); p.Degree() > 1 && ctx.Err() == nil; {
		squares := s.GCD(p, s.Sub(s.power(ctx, s.New(shift, s.field.One()), half, p), s.One()))
		if shift = s.field.Add(shift, s.field.One()); squares.Degree() > 0 && squares.Degree() < p.Degree() {
			others, _, _ := s.QuoRem(p, squares)
			return append(s.split(ctx, squares, shift), s.split(ctx, others, shift)...)
		}
	}
	if p.Degree() != 1 {
		return nil
	}
	return []E{s.field.Neg(s.Coefficient(p, 0))}
}
