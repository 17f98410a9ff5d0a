package zeros

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/internal/complextext"
)

// Fractions returns the roots exactly, repeated by multiplicity. Unless the coefficients
// are exact and both parts of each selected root are fractions, the error matches
// [domain.ErrInexact].
func Fractions(ctx context.Context, p Polynomial) ([]Fraction, error) {
	if p.Enclose != nil {
		return nil, fmt.Errorf("the coefficients have %w", domain.ErrInexact)
	}
	found, err := p.isolate(ctx, newLine(64))
	if err != nil {
		return nil, err
	}
	var all []Fraction
	for _, r := range found {
		x, err := r.fraction(ctx)
		if err != nil {
			return nil, err
		}
		if r.conjugate {
			x = fractions.Conj(x)
		}
		all = append(all, slices.Repeat([]Fraction{x}, r.multiplicity)...)
	}
	slices.SortFunc(all, func(a, b Fraction) int { return int(cmp.Or(rationals.Cmp(a.Re, b.Re), rationals.Cmp(a.Im, b.Im))) })
	return all, nil
}

// fraction uses that a root which is a fraction, times the leading coefficient, is whole.
func (d *disk) fraction(ctx context.Context) (Fraction, error) {
	const spareBits = 16
	c, lead := newPlane(ctx, 64), d.exact[d.degree()].Re
	for finest := -c.Modulus(d.coefficients[d.degree()]) - spareBits; d.radius > finest; {
		if err := d.refine(ctx, max(c.Modulus(d.center)-finest, 0)+spareBits); err != nil {
			return Fraction{}, err
		}
	}
	nearest := func(x bigfloat.Float) rational.Rat {
		scaled := rationals.Mul(fractionOf(x), lead).Big(nil)
		scaled.Add(scaled, big.NewRat(1, 2))
		quotient, _ := rationals.Div(wholeFraction(new(big.Int).Div(scaled.Num(), scaled.Denom())), lead)
		return quotient
	}
	x := Fraction{Re: nearest(d.center.Re), Im: nearest(d.center.Im)}
	if !d.holds(x) || !d.vanishesAt(x) {
		return x, fmt.Errorf("the root near %s has %w", nearText(d.center), domain.ErrInexact)
	}
	return x, ctx.Err()
}

func nearText(z number) string {
	const digits = 10
	return complextext.Join(z.Re.Text(digits, big.ToNearestEven), z.Im.Text(digits, big.ToNearestEven))
}
