package poly

import (
	"cmp"
	"math/big"

	"github.com/uninum/uninum/domain/integer"
)

// integers is where work on polynomials with rational coefficients is done.
//
// Generic code reaches it only through functions on plain lists, such as those
// below. Otherwise every importer would compile this instantiation again.
var integers = over(integer.Ring(), "x")

func integerPoly(coef []*big.Int) Poly[integer.Int] {
	values := make([]integer.Int, len(coef))
	for k, c := range coef {
		values[k] = integer.FromBig(c)
	}
	return Poly[integer.Int]{coef: values}
}

func bigCoefficients(p Poly[integer.Int]) []*big.Int {
	coef := make([]*big.Int, len(p.coef))
	for k, c := range p.coef {
		coef[k] = c.Big(nil)
	}
	return coef
}

func integerBezout(a, b []*big.Int) (g, s, t []*big.Int, err error) {
	last, u, v := integers.bezout(integerPoly(a), integerPoly(b))
	return bigCoefficients(last), bigCoefficients(u), bigCoefficients(v), cmp.Or(last.err, u.err, v.err)
}

func rationalResultant(a, b integral) (*big.Rat, error) {
	end, err := integers.subresultants(integerPoly(a.coef), integerPoly(b.coef), false)
	if err != nil {
		return nil, err
	}
	times := func(x, y *big.Rat) *big.Rat { return new(big.Rat).Mul(x, y) }
	one := big.NewRat(1, 1)
	scale := times(repeat(times, one, a.scale, len(b.coef)-1), repeat(times, one, b.scale, len(a.coef)-1))
	return times(scale, new(big.Rat).SetInt(end.resultant.Big(nil))), nil
}

// leavesRemainderModuloPrime proves, if true, that b does not divide a.
func leavesRemainderModuloPrime(a, b []*big.Int) bool {
	field := firstFields()[0]
	_, r, err := field.polys.QuoRem(field.reduce(a), field.reduce(b))
	return err == nil && r.Degree() >= 0
}
