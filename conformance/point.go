package conformance

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/uninum/uninum/domain"
)

// A point is an exact polynomial with complex rational coefficients, which is what
// an element of a composite domain stands for. Its keys are those of monomialOf.
type point map[string]term

type term struct {
	imaginary bool
	powers    []int
	value     *big.Rat
}

func monomialOf(imaginary bool, powers []int) string {
	for len(powers) > 0 && powers[len(powers)-1] == 0 {
		powers = powers[:len(powers)-1]
	}
	return fmt.Sprint(imaginary, powers)
}

func (p point) add(t term) {
	key := monomialOf(t.imaginary, t.powers)
	if old, ok := p[key]; ok {
		t.value = new(big.Rat).Add(old.value, t.value)
	}
	p[key] = t
}

func constant(x *big.Rat) point { return point{monomialOf(false, nil): {value: x}} }

func (p point) plus(q point) point {
	sum := point{}
	for _, part := range []point{p, q} {
		for _, t := range part {
			sum.add(t)
		}
	}
	return sum
}

func (p point) times(q point) point {
	product := point{}
	for _, s := range p {
		for _, t := range q {
			powers := make([]int, max(len(s.powers), len(t.powers)))
			copy(powers, s.powers)
			for i, power := range t.powers {
				powers[i] += power
			}
			value := new(big.Rat).Mul(s.value, t.value)
			if s.imaginary && t.imaginary {
				value.Neg(value)
			}
			product.add(term{s.imaginary != t.imaginary, powers, value})
		}
	}
	return product
}

// inverse returns nil unless p is a number other than zero.
func (p point) inverse() point {
	conjugate, norm := point{}, new(big.Rat)
	for _, t := range p {
		if slices.ContainsFunc(t.powers, func(power int) bool { return power != 0 }) {
			return nil
		}
		norm.Add(norm, new(big.Rat).Mul(t.value, t.value))
		if t.imaginary {
			t.value = new(big.Rat).Neg(t.value)
		}
		conjugate.add(t)
	}
	if norm.Sign() == 0 {
		return nil
	}
	return conjugate.times(constant(norm.Inv(norm)))
}

// size returns the sum of the magnitudes of the coordinates.
func (p point) size() *big.Rat {
	size := new(big.Rat)
	for _, t := range p {
		size.Add(size, new(big.Rat).Abs(t.value))
	}
	return size
}

// within reports whether no coordinate of p is farther than slack from its range.
func (p point) within(coordinates []domain.Coordinate, slack *big.Rat) bool {
	ranges, all := map[string]domain.Coordinate{}, p.plus(nil)
	for _, c := range coordinates {
		ranges[monomialOf(c.Imaginary, c.Powers)] = c
		all.add(term{c.Imaginary, c.Powers, new(big.Rat)})
	}
	for key, t := range all {
		c, listed := ranges[key]
		if !listed {
			c.Lo, c.Hi = new(big.Rat), new(big.Rat)
		}
		if c.Lo != nil && new(big.Rat).Sub(c.Lo, t.value).Cmp(slack) > 0 || c.Hi != nil && new(big.Rat).Sub(t.value, c.Hi).Cmp(slack) > 0 {
			return false
		}
	}
	return true
}
