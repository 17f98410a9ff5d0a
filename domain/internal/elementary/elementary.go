// Package elementary evaluates [domain.Functions] and [domain.SpecialFunctions] at
// exact arguments, for any target to round correctly.
//
// Ziv's strategy encloses the value ever more tightly, until all of the enclosure
// rounds alike. That would never end for a value on a rounding boundary, and would
// take too long for one extremely near it. So each evaluation has three stages:
//
//  1. Rational values, the only ones that can be boundaries, are found exactly.
//  2. A value that hugs a rational number, as sin x does a tiny x, or that is out of
//     every range, is replaced by a nearby number on the same side.
//  3. The rest is enclosed in ball arithmetic.
package elementary

import (
	"cmp"
	"math/big"

	"github.com/uninum/uninum/domain"
)

// guardBits makes a second round of Ziv's strategy rare.
const guardBits = 24

// nextPrec returns the precision of the round after one that failed.
func nextPrec(prec int) int { return prec + max(prec/2, 64) }

// Binary returns a number without a denominator that stands in for f of the
// arguments: to bits or fewer bits it rounds to the same float, in every mode and
// from the same side, in any range within 2^±2³¹.
//
// The error matches [domain.ErrUndefined], [domain.ErrLimit] or [errors.ErrUnsupported].
func Binary(f domain.Function, bits int, args ...Number) (Number, error) {
	p, err := newProblem(f, args)
	if err != nil {
		return Number{}, err
	}
	// The boundaries are the floats of one more bit.
	grid := bits + 1
	if value, state := p.exact(int64(grid)); state == known {
		return dyadic(value, grid), nil
	}
	if near := p.approach(); near.bits > int64(grid) {
		if gap := binaryGap(near.anchor, grid); near.bits >= gap {
			return dyadic(near.nudged(gap), grid), nil
		}
	}
	if err := p.checkCost(); err != nil {
		return Number{}, err
	}
	c := calc{borrowScratch(), bits + guardBits}
	defer c.giveBack()
	for ; ; c.prec = nextPrec(c.prec) {
		if value, ok := c.cell(p.enclose(c), grid); ok {
			return value, nil
		}
		if err := cmp.Or(p.checkWork(c), p.checkPatience(c.prec, bits)); err != nil {
			return Number{}, err
		}
		c.release(0)
	}
}

// binaryGap returns a g such that no float of that many bits, other than x itself,
// is within 2^−g |x| of x.
func binaryGap(x Number, bits int) int64 {
	if x.Den == nil {
		return max(int64(bits), x.length(), minApproachBits) + 2
	}
	return int64(bits) + x.length() + minApproachBits
}

// cell returns the middle between two neighbouring floats of that many bits, if a
// lies between them. It may touch one, since the value in it is no such float.
func (c calc) cell(a ball, bits int) (Number, bool) {
	lo, hi, exp := c.ends(a)
	sign, cut := lo.Sign(), hi.BitLen()-bits
	if sign != hi.Sign() || cut < 1 {
		return Number{}, false
	}
	lo.Rsh(lo.Abs(lo), uint(cut))
	hi.Rsh(hi.Abs(hi), uint(cut))
	if lo.Cmp(hi) != 0 {
		return Number{}, false
	}
	return middle(sign, lo, exp+int64(cut)), true
}

// middle returns ±(n + 1/2) × 2^exp for n ≥ 0, in new memory.
func middle(sign int, n *big.Int, exp int64) Number {
	z := new(big.Int).Lsh(n, 1)
	z.SetBit(z, 0, 1)
	if sign < 0 {
		z.Neg(z)
	}
	return Number{Num: z, Exp: exp - 1}
}

// dyadic returns x if it has no denominator, and otherwise such a number between
// the same floats of that many bits.
func dyadic(x Number, bits int) Number {
	if x.Den == nil {
		return x
	}
	shift := max(bits+1+x.Den.BitLen()-x.Num.BitLen(), 0)
	q := new(big.Int).Lsh(x.Num, uint(shift))
	return middle(x.sign(), q.Quo(q.Abs(q), x.Den), x.Exp-int64(shift))
}

// bounds returns the ends, in new memory, of an enclosure whose width is at most
// 2^−prec of the value.
func (p problem) bounds(prec int) (lo, hi Number, err error) {
	c := calc{borrowScratch(), prec + guardBits}
	defer c.giveBack()
	for ; ; c.prec = nextPrec(c.prec) {
		if a := p.enclose(c); a.accurateTo(prec + 3) {
			lo, hi, exp := c.ends(a)
			return Number{Num: new(big.Int).Set(lo), Exp: exp}, Number{Num: new(big.Int).Set(hi), Exp: exp}, nil
		}
		if err := cmp.Or(p.checkWork(c), p.checkPatience(c.prec, prec)); err != nil {
			return Number{}, Number{}, err
		}
		c.release(0)
	}
}
