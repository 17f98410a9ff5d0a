package complexes

import (
	"fmt"
	"math/big"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/internal/elementary"
)

// applySpecial encloses a special function on a rectangle. Its values off the real line
// are not known to be rational.
func (d Domain[E]) applySpecial(f domain.Function, z Number[E]) (Number[E], error) {
	if d.huller == nil {
		return d.Zero(), elementary.Inexact(d, f)
	}
	re, im := d.coordinates(z.Re)[0], d.coordinates(z.Im)[0]
	var ends [4]elementary.Number
	length := 0
	for i, end := range [4]*big.Rat{re.Lo, re.Hi, im.Lo, im.Hi} {
		if end == nil {
			return d.Zero(), fmt.Errorf("%s on an unbounded rectangle is %w", f, domain.ErrUndecidable)
		}
		ends[i], length = elementary.FromRat(end), max(length, end.Num().BitLen(), end.Denom().BitLen())
	}
	value, err := elementary.EncloseComplex(f, d.boundBits(length), elementary.Rectangle{Re: [2]elementary.Number(ends[:2]), Im: [2]elementary.Number(ends[2:])})
	if err != nil {
		return d.Zero(), err
	}
	c := formulas[E]{d: d}
	return Number[E]{c.between(value.Re), c.between(value.Im)}, c.err
}

// hiddenBits returns how far a part of a special function may lie below the other because
// a part of z is tiny, or 0 if that is too far to follow.
func hiddenBits(f domain.Function, z [2]*big.Rat) int {
	const most = 1 << 15
	depth := 0
	for _, x := range z {
		depth = max(depth, x.Denom().BitLen()-x.Num().BitLen())
	}
	if depth > most || !elementary.TakesComplex(f) {
		return 0
	}
	return depth
}

// boundBits returns about the precision of the bounds of the parts. Exact bounds get more
// bits than the arguments, which have that length.
func (d Domain[E]) boundBits(length int) int {
	const extra, most = 128, 1 << 16

	probe := new(big.Rat).SetFrac(big.NewInt(1), big.NewInt(3))
	if third, err := d.embedding.FromRat(probe); err == nil {
		if x := d.coordinates(third)[0]; x.Lo.Cmp(x.Hi) != 0 {
			width := probe.Sub(x.Hi, x.Lo)
			return width.Denom().BitLen() - width.Num().BitLen()
		}
	}
	return min(length+extra, most)
}

// between returns an interval that contains two numbers without denominators.
func (c *formulas[E]) between(ends [2]elementary.Number) E {
	return c.d.huller.Hull(c.around(ends[0]), c.around(ends[1]))
}

// around leaves a far exponent to the parts, which know their range.
func (c *formulas[E]) around(x elementary.Number) E {
	const farExp = 1 << 20
	if max(x.Exp, -x.Exp) <= farExp {
		return c.keep(c.d.embedding.FromRat(x.Rat()))
	}
	top := x.Exp + int64(x.Num.BitLen())
	x.Exp -= top
	half := c.call(domain.Pow, c.constant(2, 1), c.constant(top/2, 1))
	x.Exp += top % 2
	return c.mul(c.mul(c.around(x), half), half)
}
