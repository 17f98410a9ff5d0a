package elementary

// sharp returns x with prec bits also in its distance from the nearest integer.
func (c calc) sharp(x Number) ball {
	if x.Den == nil {
		return ball{mid: x.Num, exp: x.Exp}
	}
	return c.finer(int64(x.Num.BitLen()) + max(x.Exp, 0) + 2).number(x)
}

// offInteger returns x − n without rounding, and n modulo 2, for an integer n nearest
// to the midpoint.
func (c calc) offInteger(x ball) (rest ball, parity int) {
	switch {
	case x.top() < 0:
		return x, 0
	case x.exp > 0:
		return ball{mid: zero.Num, rad: x.rad}, 0
	case x.exp == 0:
		return ball{mid: zero.Num, rad: x.rad}, int(x.mid.Bit(0))
	}
	point := uint(-x.exp)
	n := c.take().Rsh(x.mid, point-1)
	n.Rsh(n.Add(n, intOne), 1)
	parity = int(n.Bit(0))
	return ball{n.Sub(x.mid, n.Lsh(n, point)), x.exp, x.rad}, parity
}

// sinPi returns sin πx, which is exactly 0 at an integer.
func (c calc) sinPi(x ball) ball {
	rest, parity := c.offInteger(x)
	return c.times(1-2*parity, c.sinSmall(c.mul(c.pi(), c.trim(rest))))
}

// cosPi returns cos πx, which is exactly 0 halfway between integers.
func (c calc) cosPi(x ball) ball {
	rest, parity := c.offInteger(x)
	wide := c.finer(int64(rest.mid.BitLen()))
	return c.times(1-2*parity, c.sinPi(wide.add(rest, ballOne.scaled(-1))))
}

func (c calc) sinPiOf(x Number) ball { return c.sinPi(c.sharp(x)) }
func (c calc) cosPiOf(x Number) ball { return c.cosPi(c.sharp(x)) }

// sinAndCos returns both at a point x.
func (c calc) sinAndCos(x ball) (sin, cos ball) {
	r, quarter := c.reduce(Number{Num: x.mid, Exp: x.exp})
	sin = c.sinSmall(r)
	cos = c.cosFromSin(sin)
	if quarter%2 == 1 {
		sin, cos = cos, c.times(-1, sin)
	}
	return c.times(1-quarter&2, sin), c.times(1-quarter&2, cos)
}

// offTurn returns 1 − exp(2πiz), accurately also near the integers.
func (p plane) offTurn(z disk) disk {
	z.re, _ = p.offInteger(z.re)
	if z.top() < -int64(p.prec) {
		// |eᵗ − 1 − t| ≤ |t|² for |t| ≤ 1.
		t := p.timesI(p.mul(z, disk{re: p.pi().scaled(1)}))
		if size := t.size(); size.top() <= 0 {
			return p.neg(t).widened(size.times(size))
		}
		return anywhere
	}
	p = p.finer(max(-z.top(), 0) + 4)
	return p.sub(diskOne, p.exp(p.timesI(p.mul(z, disk{re: p.pi().scaled(1)}))))
}

// logSinPi returns log(i/2) − πiz + log(1 − exp(2πiz)). That is a logarithm of sin πz,
// and on the closed upper half-plane the continuous one that is 0 at 1/2.
func (p plane) logSinPi(z disk) disk {
	turn := p.timesI(p.mul(p.sub(diskHalf, z), disk{re: p.pi()}))
	return p.add(turn, p.log(p.offTurn(z).scaled(-1)))
}

// cotPi returns cot πz, for a centre that is not below the real line.
func (p plane) cotPi(z disk) disk {
	return p.timesI(p.sub(diskOne, p.div(diskOne.scaled(1), p.offTurn(z))))
}
