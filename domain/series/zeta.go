package series

import (
	"errors"
	"fmt"
	"math"
	"math/big"

	"github.com/uninum/uninum/domain"
)

// bounds returns those of a real x, or nil if it is not real, has none, or the base cannot tell.
func (c *chain[E]) bounds(x E) (lo, hi *big.Rat) {
	coordinates := domain.CoordinatesIn(c.d.base)
	if coordinates == nil {
		return nil, nil
	}
	if all := coordinates(x); len(all) == 1 && !all[0].Imaginary && all[0].Lo != nil && all[0].Hi != nil {
		return all[0].Lo, all[0].Hi
	}
	return nil, nil
}

// zeta expands ζ on the real line. It has no differential equation, so the
// Euler–Maclaurin formula runs in series, after reflection if that would cancel.
func (c *chain[E]) zeta(value E, u Series[E]) Series[E] {
	const farthest = 1 << 20
	lo, hi := c.bounds(c.d.at(u, 0))
	if lo == nil {
		return c.keep(u, fmt.Errorf("%w: zeta has a power series at bounded real arguments only", errors.ErrUnsupported))
	}
	left, _ := lo.Float64()
	right, _ := hi.Float64()
	switch {
	case right < -0.25:
		pi, mirror := c.of(domain.Pi), c.d.Sub(c.d.One(), u)
		wave := c.of(domain.Sin, c.quo(c.d.Mul(pi, u), c.constant(2)))
		size := c.d.Mul(c.of(domain.Pow, c.d.Add(pi, pi), c.d.Neg(mirror)), c.of(domain.Gamma, mirror))
		return c.startingAt(value, c.d.Mul(c.d.Mul(c.d.Add(wave, wave), size), c.of(domain.Zeta, mirror)))
	case left < -8:
		return c.keep(u, fmt.Errorf("%w: the argument of zeta is too wide for a power series", domain.ErrUndecidable))
	case right > farthest:
		return c.keep(u, fmt.Errorf("the argument of a power series of zeta is %w of %d", domain.ErrLimit, farthest))
	}
	length, errorBits := zetaLength(left, max(-left, right), c.precision())
	y, slack := c.eulerMaclaurin(c.d.New(c.d.at(u, 0), c.d.base.One()), length), c.d.base.Zero()
	if huller, ok := domain.AsHuller(c.d.base); ok {
		radius := c.d.at(c.keep(c.d.FromRat(new(big.Rat).SetFrac(big.NewInt(1), new(big.Int).Lsh(big.NewInt(1), errorBits)))), 0)
		slack = huller.Hull(c.d.base.Neg(radius), radius)
	}
	return c.compose(u, value, func(k int, _ E) E { return c.d.base.Add(c.d.at(y, k), slack) })
}

// precision returns about the bits of the base: those of its unit roundoff, or of its bounds of π.
func (c *chain[E]) precision() int {
	unit := big.NewRat(1, 1)
	if rounder, ok := domain.AsRounder(c.d.base); ok {
		unit = rounder.ErrorBound(unit)
	} else if lo, hi := c.bounds(c.value(domain.Pi)); lo != nil {
		unit.Sub(hi, lo)
	}
	return max(unit.Denom().BitLen()-unit.Num().BitLen(), 0)
}

// zetaLength returns an n for which every Taylor coefficient of the remainder is below
// 2^−errorBits, for s ≥ left and |s| ≤ size. With n terms and n corrections, that is at most
// 4 |(s)₂ₙ| n^(1−σ−2n)/((2π)²ⁿ (σ + 2n − 1)), and Cauchy's bound takes it on a disk of radius 1.
func zetaLength(left, size float64, bits int) (n int, errorBits uint) {
	// The derivatives are about 2^−s. The margin also covers the rounding here.
	const margin = 8
	goal := float64(bits) + max(left, 0) + margin
	for n = 8; ; n += n / 8 {
		twice := float64(2 * n)
		top, _ := math.Lgamma(size + 1 + twice)
		bottom, _ := math.Lgamma(size + 1)
		if 2+(top-bottom)/math.Ln2-twice*math.Log2(2*math.Pi)+(2-left-twice)*math.Log2(float64(n)) < -goal-margin {
			return n, uint(goal)
		}
	}
}

// eulerMaclaurin returns ζ(s) but for the remainder. It writes B₂ⱼ/(2j)! as ±2ζ(2j)/(2π)²ʲ.
func (c *chain[E]) eulerMaclaurin(s Series[E], n int) Series[E] {
	whole := func(k int) Series[E] { return c.constant(int64(k)) }
	sum, pi := c.d.One(), c.of(domain.Pi)
	for k := 2; k < n && c.err == nil; k++ {
		sum = c.d.Add(sum, c.of(domain.Pow, whole(k), c.d.Neg(s)))
	}
	turns := c.d.Mul(pi, whole(2*n))
	square := c.d.Mul(turns, turns)
	tail, term := c.d.Add(c.quo(whole(n), c.d.Sub(s, c.d.One())), c.quo(c.d.One(), whole(2))), c.quo(c.d.Mul(s, whole(2*n)), square)
	for j := 1; j <= n && c.err == nil; j++ {
		tail = c.d.Add(tail, c.d.Mul(term, c.of(domain.Zeta, whole(2*j))))
		term = c.d.Mul(term, c.quo(c.d.Mul(c.d.Add(s, whole(2*j-1)), c.d.Add(s, whole(2*j))), c.d.Neg(square)))
	}
	return c.d.Add(sum, c.d.Mul(tail, c.of(domain.Pow, whole(n), c.d.Neg(s))))
}
