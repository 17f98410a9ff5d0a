package elementary

import "math/big"

// A disk is the set of complex numbers within re.rad of the midpoints re + i·im.
// Without im.mid it is the real ball re, so one formula serves both kinds. Unlike a
// rectangle, it does not swell when a product turns it.
type disk struct{ re, im ball }

var (
	diskOne  = disk{re: ballOne}
	diskHalf = disk{re: ballOne.scaled(-1)}
	anywhere = disk{anything, ball{mid: zero.Num}}
)

// diskRound returns a disk that contains the rectangle re + i·im.
func diskRound(re, im ball) disk { return disk{re.widened(im.rad), im.center()} }

func (z disk) isReal() bool { return z.im.mid == nil }

// parts returns those of the centre.
func (z disk) parts() (re, im ball) {
	if z.isReal() {
		return z.re.center(), ball{mid: zero.Num}
	}
	return z.re.center(), z.im
}

// top returns the binary exponent of the larger part of the centre.
func (z disk) top() int64 {
	re, im := z.parts()
	return max(re.top(), im.top())
}

func (z disk) midSize() bound {
	if z.isReal() {
		return z.re.midSize()
	}
	return modulusBound(z.re.midSize(), z.im.midSize())
}

func (z disk) size() bound { return z.midSize().plus(z.re.rad) }

func (z disk) estimate() complex128 {
	re, im := z.parts()
	return complex(re.estimate(), im.estimate())
}

func (z disk) widened(by bound) disk { return disk{z.re.widened(by), z.im} }

func (z disk) scaled(e int64) disk { return disk{z.re.scaled(e), z.im.scaled(e)} }

// unknown returns the disk of the kind of z that holds every number.
func (z disk) unknown() disk {
	if z.isReal() {
		return disk{re: anything}
	}
	return anywhere
}

// A plane does what a calc does, on disks.
type plane struct{ calc }

func (p plane) finer(bits int64) plane { return plane{p.calc.finer(bits)} }

func (p plane) whole(n int64) disk { return disk{re: p.calc.whole(n)} }

// keep releases what was taken since mark, except for the disks.
func (p plane) keep(mark int, disks ...disk) {
	mids := make([]*big.Int, 0, 8)
	for i := range disks {
		if mids = append(mids, disks[i].re.mid); !disks[i].isReal() {
			mids = append(mids, disks[i].im.mid)
		}
	}
	p.release(mark, mids...)
}

func (p plane) trim(z disk) disk {
	if z.isReal() {
		return disk{re: p.calc.trim(z.re)}
	}
	return diskRound(p.calc.trim(z.re), p.calc.trim(z.im))
}

func (p plane) conj(z disk) disk {
	if !z.isReal() {
		z.im = p.times(-1, z.im)
	}
	return z
}

func (p plane) neg(z disk) disk { return p.conj(disk{p.times(-1, z.re), z.im}) }

func (p plane) timesI(z disk) disk {
	re, im := z.parts()
	return disk{p.times(-1, im).widened(z.re.rad), re}
}

func (p plane) add(a, b disk) disk {
	re := p.calc.add(a.re, b.re)
	switch {
	case a.isReal():
		return disk{re, b.im}
	case b.isReal():
		return disk{re, a.im}
	}
	return diskRound(re, p.calc.add(a.im, b.im))
}

func (p plane) sub(a, b disk) disk {
	if b.isReal() {
		return disk{p.calc.sub(a.re, b.re), a.im}
	}
	return p.add(a, p.neg(b))
}

func (p plane) mul(a, b disk) disk {
	c := p.calc
	if a.isReal() {
		if b.isReal() {
			return disk{re: c.mul(a.re, b.re)}
		}
		a, b = b, a
	}
	sizeA, sizeB := a.midSize(), b.midSize()
	rad := sizeA.times(b.re.rad).plus(sizeB.plus(b.re.rad).times(a.re.rad))
	if sizeA.m == 0 || sizeB.m == 0 {
		return disk{ball{mid: zero.Num, rad: rad}, ball{mid: zero.Num}}
	}
	// Each of the four products is cut to the same unit, and loses less than one.
	exp := sizeA.top() + sizeB.top() - int64(p.prec) - 2
	re, im := c.productIn(c.take(), &a.re, &b.re, exp), c.productIn(c.take(), &a.im, &b.re, exp)
	if !b.isReal() {
		re.Sub(re, c.productIn(&c.rest, &a.im, &b.im, exp))
		im.Add(im, c.productIn(&c.rest, &a.re, &b.im, exp))
	}
	return disk{ball{re, exp, rad.plus(ulp(exp + 2))}, ball{mid: im, exp: exp}}
}

// productIn sets z to the product of the midpoints in units of 2^exp, rounded toward 0.
func (c calc) productIn(z *big.Int, a, b *ball, exp int64) *big.Int {
	product, shift := c.product.Mul(a.mid, b.mid), exp-a.exp-b.exp
	if sign := product.Sign(); shift > 0 || sign == 0 {
		if z.Rsh(product.Abs(product), uint(max(0, min(shift, int64(product.BitLen()))))); sign < 0 {
			z.Neg(z)
		}
		return z
	}
	return z.Lsh(product, uint(-shift))
}

// power returns zⁿ for n ≥ 1.
func (p plane) power(z disk, n int64) disk {
	if n == 1 {
		return z
	}
	half := p.power(z, n/2)
	if n%2 == 0 {
		return p.mul(half, half)
	}
	return p.mul(p.mul(half, half), z)
}

// slack returns a bound on the radius over the magnitude of the centre, and whether
// that is below 1/2.
func (z disk) slack() (bound, bool) {
	ratio := z.re.rad.scaled(1 - z.top())
	return ratio, z.top() != noTop && ratio.top() < 0
}

// div uses |1/(b+s) − 1/b| ≤ 2|s/b²| for |s| ≤ |b|/2.
func (p plane) div(a, b disk) disk {
	c := p.calc
	if a.isReal() && b.isReal() {
		return disk{re: c.div(a.re, b.re)}
	}
	slack, ok := b.slack()
	if !ok {
		return anywhere
	}
	x, y := b.parts()
	scale := c.div(ballOne, c.add(c.square(x), c.square(y)))
	inverse := diskRound(c.mul(x, scale), c.times(-1, c.mul(y, scale)))
	return p.mul(a, inverse.widened(inverse.size().times(slack).scaled(1)))
}

// log continues the principal value at the centre over the disk. It uses
// |log(1+δ)| ≤ 2|δ| for |δ| ≤ 1/2.
func (p plane) log(z disk) disk {
	c := p.calc
	slack, ok := z.slack()
	switch {
	case !ok:
		return z.unknown()
	case z.isReal():
		return disk{re: c.log(z.re)}
	}
	x, y := z.parts()
	return diskRound(c.log(c.add(c.square(x), c.square(y))).scaled(-1), c.angle(y, x)).widened(slack.scaled(1))
}

// maxExponentTop bounds the arguments of exp.
const maxExponentTop = 47

// exp uses |e^δ − 1| ≤ 2|δ| for |δ| ≤ 1. A value far below every range gets a disk round 0.
func (p plane) exp(z disk) disk {
	c := p.calc
	x, y := z.parts()
	switch {
	case x.top() > maxExponentTop && z.re.accurateTo(1):
		if x.mid.Sign() > 0 {
			p.overflowed = true
			return z.unknown()
		}
		return disk{ball{mid: zero.Num, rad: ulp(-1 << (maxExponentTop - 1))}, z.unknown().im}
	case x.top() > maxExponentTop || y.top() > maxAngleExp || z.re.rad.top() > 0:
		return z.unknown()
	}
	value := disk{re: c.exp(x)}
	if !z.isReal() {
		sin, cos := c.sinAndCos(y)
		value = diskRound(c.mul(value.re, cos), c.mul(value.re, sin))
	}
	return value.widened(value.size().times(z.re.rad).scaled(1))
}
