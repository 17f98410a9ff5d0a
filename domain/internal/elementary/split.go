package elementary

import (
	"iter"
	"math/big"
)

// From these precisions up, the bit-burst method beats rectangular splitting.
const (
	burstExpBits = 100_000
	burstSinBits = 300_000
)

// A splitting is a sum over k ≥ 1 of aₖ × r₁ ⋯ rₖ with rₖ = pₖ/(qₖ × 2^shift).
type splitting struct {
	// term returns new integers pₖ, qₖ and aₖpₖ.
	term  func(k int64) (p, q, ap *big.Int)
	shift int64
}

// split returns the terms from lo up to but without hi, as if the products began
// at lo, as t/(q × 2^(shift·(hi−lo))). p is the product of their pₖ if wanted.
func (s splitting) split(lo, hi int64, wantP bool) (p, q, t *big.Int) {
	if hi-lo == 1 {
		return s.term(lo)
	}
	middle := (lo + hi) / 2
	p, q, t = s.split(lo, middle, true)
	p2, q2, t2 := s.split(middle, hi, wantP)
	t.Lsh(t.Mul(t, q2), uint(s.shift*(hi-middle)))
	t.Add(t, t2.Mul(t2, p))
	if wantP {
		p.Mul(p, p2)
	}
	return p, q.Mul(q, q2), t
}

// splitSum returns the terms from 1 to n ≥ 1, summed exactly and then divided.
func (c calc) splitSum(s splitting, n int) ball {
	_, q, t := s.split(1, int64(n)+1, false)
	return c.div(ball{mid: t, exp: -s.shift * int64(n)}, ball{mid: q})
}

// sumAt returns the series at a short num/(den × 2^shift) of magnitude at most 1/2,
// by binary splitting. The tail is at most 2^−prec.
func (c calc) sumAt(s series, num *big.Int, den, shift int64) ball {
	divisor := big.NewInt(den)
	n, _ := s.terms(int(shift)+divisor.BitLen()-1-num.BitLen(), c.prec)
	sum := c.splitSum(splitting{shift: shift, term: func(k int64) (p, q, ap *big.Int) {
		above, below := s(uint64(k))
		p, q = new(big.Int).SetUint64(above), new(big.Int).SetUint64(below)
		p.Mul(p, num)
		return p, q.Mul(q, divisor), new(big.Int).Set(p)
	}}, n)
	return c.add(ballOne, sum).widened(ulp(-int64(c.prec)))
}

// pieces yields nonzero points that add up to the midpoint of x. Each is about as
// long as its first bit is far from the point, so that it is either short or tiny.
func pieces(x ball) iter.Seq[ball] {
	return func(yield func(ball) bool) {
		rest := new(big.Int).Set(x.mid)
		for exp := 2 * x.top(); rest.Sign() != 0; exp *= 2 {
			piece := ball{mid: new(big.Int), exp: max(exp, x.exp)}
			shift := uint(piece.exp - x.exp)
			piece.mid.Rsh(piece.mid.Abs(rest), shift)
			if rest.Sign() < 0 {
				piece.mid.Neg(piece.mid)
			}
			rest.Sub(rest, new(big.Int).Lsh(piece.mid, shift))
			if piece.mid.Sign() != 0 && !yield(piece) {
				return
			}
		}
	}
}

// burstExp returns eˣ for |x| < 1/4, where the derivative is below 2.
func (c calc) burstExp(x ball) ball {
	if !x.suitsSeries() {
		return anything
	}
	product, mark := ballOne, c.used
	for piece := range pieces(x) {
		product = c.mul(product, c.sumAt(expSeries, piece.mid, 1, -piece.exp))
		c.release(mark, product.mid)
	}
	return product.widened(x.rad.scaled(1))
}

// burstSin returns sin x for |x| < 1/4, by the addition theorems.
func (c calc) burstSin(x ball) ball {
	if !x.suitsSeries() {
		return anything
	}
	sin, cos, mark := ball{mid: zero.Num}, ballOne, c.used
	for piece := range pieces(x) {
		square := new(big.Int).Mul(piece.mid, piece.mid)
		s := c.mul(piece, c.sumAt(sinSeries, square.Neg(square), 1, -2*piece.exp))
		k := c.cosFromSin(s)
		sin, cos = c.add(c.mul(sin, k), c.mul(cos, s)), c.sub(c.mul(cos, k), c.mul(sin, s))
		c.release(mark, sin.mid, cos.mid)
	}
	return sin.widened(x.rad)
}
