package padic

import (
	"math/big"

	"github.com/uninum/uninum/domain"
)

func (d Domain) sqrt(a Number) (Number, error) {
	switch {
	case d.IsZero(a):
		return a, nil
	case a.digits == 0:
		return Number{}, d.outside(domain.ErrUndecidable, domain.Sqrt, a, "a square")
	}
	unit, first := a.unit.Big(nil), one
	// Squares among the 2-adic units are 1 modulo 8. Unknown bits read as 0.
	switch {
	case a.valuation%2 != 0, d.dyadic() && unit.Bit(1)|unit.Bit(2) != 0, !d.dyadic() && big.Jacobi(unit, d.p) < 0:
		return Number{}, d.outside(domain.ErrUndefined, domain.Sqrt, a, "a square")
	case d.dyadic() && a.digits < 3:
		return Number{}, d.outside(domain.ErrUndecidable, domain.Sqrt, a, "a square")
	case !d.dyadic():
		first = sqrtModulo(unit.Mod(unit, d.p), d.p)
	}
	root, err := d.Hensel([]Number{d.Neg(newNumber(a.unit, 0, int(a.digits))), d.Zero(), d.One()}, d.fromInteger(first))
	if err != nil {
		return Number{}, err
	}
	return newNumber(root.unit, a.valuation/2, int(root.digits)), nil
}

// sqrtModulo returns the smaller root of a nonzero square modulo an odd prime, by
// Cipolla's method. That of big.Int.ModSqrt is quadratic in the twos of p − 1.
func sqrtModulo(square, p *big.Int) *big.Int {
	// With ω² = t² − square not a square, the root is (t + ω)^((p + 1)/2).
	var t, omega2, x, y, first, second big.Int
	for big.Jacobi(omega2.Sub(first.Mul(&t, &t), square), p) >= 0 {
		t.Add(&t, one)
	}
	multiply := func(u, v *big.Int) {
		second.Mul(&y, v).Mod(&second, p).Mul(&second, &omega2)
		second.Add(&second, first.Mul(&x, u))
		first.Mul(&x, v)
		y.Mul(&y, u).Add(&y, &first).Mod(&y, p)
		x.Mod(&second, p)
	}
	x.SetInt64(1)
	exponent := new(big.Int).Add(p, one)
	for bit := exponent.BitLen() - 1; bit >= 1; bit-- {
		multiply(&x, &y)
		if exponent.Bit(bit) == 1 {
			multiply(&t, one)
		}
	}
	if y.Sub(p, &x).Cmp(&x) < 0 {
		return &y
	}
	return &x
}
