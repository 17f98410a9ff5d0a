package elementary

// maxEulerBits keeps the work for γ, which grows as the square of the bits, below a minute.
const maxEulerBits = 360_000

var eulerSpecial = special{enclose: func(c calc, _ []Number) ball { return c.euler() }}

var cachedEuler, cachedLog2Pi constant

// euler returns the constant γ.
func (c calc) euler() ball {
	if c.prec > maxEulerBits {
		return c.refuse()
	}
	return cachedEuler.get(c, calc.brentMcMillan)
}

// log2Pi returns log 2π.
func (c calc) log2Pi() ball {
	return cachedLog2Pi.get(c, func(c calc) ball { return c.log(c.pi().scaled(1)) })
}

// brentMcMillan returns γ = Σ bₖHₖ / Σ bₖ − log n − δ, where bₖ = (nᵏ/k!)², Hₖ is the
// harmonic number and 0 < δ < πe⁻⁴ⁿ < 2^(2 − 5.75n). From k = 2n on the terms of both
// sums at least halve, so a tail is at most the last term.
func (c calc) brentMcMillan() ball {
	n := int64(c.prec)*4/23 + 2
	square := c.whole(n * n)
	weighted, plain := c.whole(0), ballOne
	num, den := weighted, plain
	for k, mark := int64(1), c.used; k <= 2*n || weighted.top() > den.top()-int64(c.prec); k++ {
		plain = c.shared(c.mul(plain, square), k*k)
		weighted = c.shared(c.add(c.shared(c.mul(weighted, square), k), plain), k)
		num, den = c.add(num, weighted), c.add(den, plain)
		c.release(mark, plain.mid, weighted.mid, num.mid, den.mid)
	}
	mean := c.div(num.widened(weighted.size()), den.widened(plain.size()))
	return c.sub(mean, c.log(c.whole(n))).widened(ulp(2 - 23*n/4))
}

// shared returns a/n for n ≥ 1. Unlike div it does not overstate the radius, so it may
// be repeated.
func (c calc) shared(a ball, n int64) ball {
	q := c.div(a.center(), c.whole(n))
	m, e := leading(c.word.SetInt64(n), boundBits)
	return q.widened(a.rad.times(boundOf(1<<62/m+1, -62-e)))
}
