package poly

import (
	"math/big"
	"sync"

	"github.com/uninum/uninum/domain/modular"
)

// settledBits is the room that the coefficients must leave below the modulus
// before they are worth a trial division.
const settledBits = 20

// modularGCD returns a gcd of primitive polynomials, by Brown's method. Modulo a
// prime that divides neither leading coefficient the gcd is never of too low a
// degree, so a common divisor of that degree is the greatest.
func modularGCD(a, b []*big.Int) []*big.Int {
	lead := new(big.Int).GCD(nil, nil, a[len(a)-1], b[len(b)-1])
	// images holds the gcd, scaled to that leading coefficient, modulo product.
	var images []*big.Int
	var product *big.Int
	var field primeField
	for count := 0; ; count++ {
		field = nextField(count, field)
		x, y := field.reduce(a), field.reduce(b)
		if len(x.coef) < len(a) || len(y.coef) < len(b) {
			continue
		}
		g := field.polys.scale(field.FromInt(lead), field.polys.euclid(x, y))
		switch {
		case g.Degree() == 0:
			return []*big.Int{big.NewInt(1)}
		case images == nil || len(g.coef) < len(images):
			images, product = make([]*big.Int, len(g.coef)), big.NewInt(1)
			for k := range images {
				images[k] = new(big.Int)
			}
		case len(g.coef) > len(images):
			continue
		}
		if width := field.combine(images, product, g.coef); width+settledBits < product.BitLen() {
			candidate := integers.primitive(integerPoly(images))
			if integers.quotient(integerPoly(a), candidate).err == nil && integers.quotient(integerPoly(b), candidate).err == nil {
				return bigCoefficients(candidate)
			}
		}
	}
}

type primeField struct {
	modular.Domain
	polys Domain[uint64]
}

func fieldBelow(n uint64) primeField {
	p := (n - 2) | 1
	for !new(big.Int).SetUint64(p).ProbablyPrime(0) {
		p -= 2
	}
	field := modular.New(p)
	return primeField{field, over(field, "x")}
}

// firstFields spares most gcds the search for a prime.
var firstFields = sync.OnceValue(func() []primeField {
	fields := []primeField{fieldBelow(1 << 63)}
	for len(fields) < 16 {
		fields = append(fields, fieldBelow(fields[len(fields)-1].Modulus()))
	}
	return fields
})

// nextField returns the field that follows count others, of which previous is the last.
func nextField(count int, previous primeField) primeField {
	if first := firstFields(); count < len(first) {
		return first[count]
	}
	return fieldBelow(previous.Modulus())
}

func (f primeField) reduce(p []*big.Int) Poly[uint64] {
	coef := make([]uint64, len(p))
	for k, c := range p {
		coef[k] = f.FromInt(c)
	}
	return f.polys.adopt(coef)
}

// combine makes the images agree with the residues too, and multiplies product by
// the prime. They stay least in magnitude, and it returns the bits of the longest.
func (f primeField) combine(images []*big.Int, product *big.Int, residues []uint64) (width int) {
	inverse, _ := f.Inv(f.FromInt(product)) // the primes differ
	var step big.Int
	for k, c := range images {
		digit := f.Mul(f.Sub(residues[k], f.FromInt(c)), inverse)
		if digit > f.Modulus()/2 {
			digit -= f.Modulus()
		}
		c.Add(c, step.Mul(step.SetInt64(int64(digit)), product))
		width = max(width, c.BitLen())
	}
	product.Mul(product, step.SetUint64(f.Modulus()))
	return width
}
