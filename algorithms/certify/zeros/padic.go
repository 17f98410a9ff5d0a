package zeros

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/uninum/uninum/algorithms/roots"
	"github.com/uninum/uninum/domain/integer"
	"github.com/uninum/uninum/domain/modular"
	"github.com/uninum/uninum/domain/padic"
	"github.com/uninum/uninum/domain/rational"
)

// PAdic returns all roots in the p-adic numbers, each to the full precision of d. They are
// repeated by multiplicity, and ordered by valuation and then by digits from the lowest.
func PAdic(ctx context.Context, d padic.Domain, coefficients []rational.Rat) ([]padic.Number, error) {
	coefficients, zero, err := trim(coefficients, rationals.IsZero)
	if err != nil {
		return nil, err
	}
	_, factors, err := realPolys.SquareFree(realPolys.New(coefficients...))
	residues, residueErr := modular.NewBig(d.Prime())
	if err = cmp.Or(err, residueErr); err != nil {
		return nil, err
	}
	l := lifting{d, residues, d.Prime()}
	var all []padic.Number
	for _, f := range factors {
		found, err := l.roots(ctx, cleared(f.Poly.Coefficients()))
		if err != nil {
			return nil, err
		}
		all = append(all, slices.Repeat(found, f.Multiplicity)...)
	}
	slices.SortStableFunc(all, func(a, b padic.Number) int {
		return cmp.Or(cmp.Compare(a.Valuation(), b.Valuation()),
			slices.CompareFunc(d.Digits(a), d.Digits(b), func(x, y integer.Int) int { return int(integer.Ring().Cmp(x, y)) }))
	})
	for _, x := range zero {
		all = append(all, slices.Repeat([]padic.Number{d.Zero()}, x.multiplicity)...)
	}
	return all, nil
}

type lifting struct {
	padic.Domain
	residues modular.BigDomain
	prime    *big.Int
}

// A branch stands for the roots offset + scale·t, where t is an integral root of p.
type branch struct {
	p             []*big.Int
	offset, scale *big.Int
}

// roots returns those of a square-free p with p(0) ≠ 0.
func (l lifting) roots(ctx context.Context, p []*big.Int) ([]padic.Number, error) {
	found, err := l.integral(ctx, branch{p, new(big.Int), big.NewInt(1)})
	if err != nil {
		return nil, err
	}
	// The other roots are the inverses of those of the reversed polynomial that p divides.
	slices.Reverse(p)
	inverses, err := l.integral(ctx, l.descend(branch{p, new(big.Int), big.NewInt(1)}, new(big.Int)))
	for _, x := range inverses {
		root, invErr := l.Inv(x)
		found, err = append(found, root), cmp.Or(err, invErr)
	}
	return found, err
}

// integral lifts each simple root modulo the prime by Hensel's lemma. At a multiple one it
// descends a digit, which ends because the polynomial is square-free (Panayi's method).
func (l lifting) integral(ctx context.Context, first branch) (found []padic.Number, err error) {
	for pending := []branch{first}; len(pending) > 0; {
		b := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		digits, err := roots.Residues(ctx, l.residues, l.reduce(b.p))
		if err != nil {
			return nil, err
		}
		for rest := digits.Value; len(rest) > 0; {
			count := 1
			for count < len(rest) && l.residues.Equal(rest[count], rest[0]) {
				count++
			}
			digit := rest[0].Big(nil)
			if rest = rest[count:]; count > 1 {
				pending = append(pending, l.descend(b, digit))
				continue
			}
			coefficients := make([]padic.Number, len(b.p))
			for k, a := range b.p {
				coefficients[k] = l.number(a)
			}
			t, err := l.Hensel(coefficients, l.number(digit))
			if err = cmp.Or(err, ctx.Err()); err != nil {
				return nil, err
			}
			found = append(found, l.Add(l.number(b.offset), l.Mul(l.number(b.scale), t)))
		}
	}
	return found, nil
}

func (l lifting) number(n *big.Int) padic.Number {
	x, _ := l.FromRat(new(big.Rat).SetInt(n))
	return x
}

// reduce divides p by the prime as often as it can, in place, and returns its residues.
func (l lifting) reduce(p []*big.Int) []integer.Int {
	for residues := make([]integer.Int, len(p)); ; {
		for k, a := range p {
			residues[k] = l.residues.FromInt(a)
		}
		if slices.ContainsFunc(residues, func(r integer.Int) bool { return r.Sign() != 0 }) {
			return residues
		}
		for _, a := range p {
			a.Quo(a, l.prime)
		}
	}
}

// descend substitutes digit + prime·t for t.
func (l lifting) descend(b branch, digit *big.Int) branch {
	p := make([]*big.Int, len(b.p))
	for k, a := range b.p {
		p[k] = new(big.Int).Set(a)
	}
	var term big.Int
	for k, power := 0, big.NewInt(1); k < len(p); k++ {
		for j := len(p) - 2; j >= k && digit.Sign() != 0; j-- {
			p[j].Add(p[j], term.Mul(digit, p[j+1]))
		}
		p[k].Mul(p[k], power)
		power.Mul(power, l.prime)
	}
	return branch{p, new(big.Int).Add(b.offset, term.Mul(digit, b.scale)), new(big.Int).Mul(b.scale, l.prime)}
}
