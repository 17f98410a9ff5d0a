package elementary

import "math"

// The functions of this file sum Hankel's expansions, and report whether x > 0 is large
// enough for them.

// hankelSeries stands for √(2z/π) eᶻ Kν(z), at −1/2z with |z| ≥ size. For Re z ≥ 0, the
// remainder after n ≥ |ν| terms is at most the next one, by Taylor's theorem under the
// integral for U.
func hankelSeries(nu parameter, size float64, rightward bool) hyperSeries {
	s := tricomiSeries(parameterHalf.add(nu), parameterHalf.sub(nu), 2*size)
	if general, order := s.remainder, math.Abs(nu.estimate()); rightward {
		s.remainder = func(n int) float64 {
			if float64(n) >= order {
				return 0
			}
			return general(n)
		}
	}
	return s
}

// mayReach spares the plan where Hankel's least term, about e⁻²ˣ, is too large.
func (c calc) mayReach(nu parameter, x ball) bool {
	return nu.den == 2 && x.top() > 2 || x.top() > 2 && 3*x.estimate()+math.Abs(nu.estimate()) > float64(c.prec)
}

// dearerThanSeries compares an expansion in which loss bits cancel, over as many long
// terms, with a power series whose terms have that many bits in all.
func (c calc) dearerThanSeries(loss, bits float64) bool {
	return loss > float64(c.prec) && (loss > maxLoss || loss*loss*math.Sqrt(loss) > bits)
}

// besselFirstFar returns J or I. The continuation of K to −x shows that I is its growing
// part less K sin(πν)/π.
func (c calc) besselFirstFar(kind int, nu parameter, x point) (ball, bool) {
	if kind == oscillating {
		j, _, ok := c.hankel(nu, x)
		return j, ok
	}
	value, ok := c.besselGrowing(nu, x)
	if !ok || nu.isWhole() {
		return value, ok
	}
	k, ok := c.besselKFar(nu, x)
	if !ok {
		return ball{}, false
	}
	return c.sub(value, c.div(c.mul(k, c.sinPiOf(nu.number())), c.pi())), true
}

// besselGrowing returns (Iν + I₋ν)/2.
func (c calc) besselGrowing(nu parameter, x point) (ball, bool) {
	at := x(c)
	if !c.mayReach(nu, at) || at.estimate() < 2*math.Abs(nu.estimate()) {
		return ball{}, false
	}
	// The terms alternate and rise to about exp(ν²/2x), and the sum is the inverse of that.
	loss := 1.5 * nu.estimate() * nu.estimate() / at.estimate()
	if c.dearerThanSeries(loss, at.estimate()*float64(c.prec)) {
		return ball{}, false
	}
	s, wide := hankelSeries(nu, at.estimate(), false), c.finer(int64(loss))
	z := wide.div(ballOne, x(wide).scaled(1))
	if !wide.reaches(s, z) {
		return ball{}, false
	}
	return c.mul(c.mul(wide.hyperSum(s, z), c.inverseRootPi()), c.hankelFactor(x, 1)), true
}

func (c calc) besselKFar(nu parameter, x point) (ball, bool) {
	at := x(c)
	if !c.mayReach(nu, at) {
		return ball{}, false
	}
	s, z := hankelSeries(nu, at.estimate(), true), c.div(c.whole(-1), at.scaled(1))
	if !c.reaches(s, z) {
		return ball{}, false
	}
	return c.mul(c.div(c.hyperSum(s, z), c.inverseRootPi()), c.hankelFactor(x, -1)), true
}

// hankelFactor returns e^±x/√(2x).
func (c calc) hankelFactor(x point, sign int) ball {
	at := x(c.finer(farTop + 2))
	return c.powerExp(at.scaled(1), parameterHalf.neg(), c.times(sign, at))
}

// hankel returns J and Y as the parts of √(2/πx) (P + iQ) exp i(x − πν/2 − π/4), where
// P + iQ is Hankel's series at z = −ix. P has its even terms and Q its odd ones, and
// neither has a greater remainder than the whole.
func (c calc) hankel(nu parameter, x point) (j, y ball, ok bool) {
	at, order := x(c), math.Abs(nu.estimate())
	if !c.mayReach(nu, at) || at.estimate() < order {
		return j, y, false
	}
	loss := 0.73 * order * order / at.estimate()
	if nu.den != 0 && c.dearerThanSeries(loss, at.estimate()*at.estimate()) {
		return j, y, false
	}
	if at.top() > maxAngleExp || loss > maxLoss {
		return c.refuse(), anything, true
	}
	whole, wide := hankelSeries(nu, at.estimate(), true), c.finer(int64(loss))
	a, b := whole.upper[0], whole.upper[1]
	a0, a1, b0, b1 := a.halved(), a.plus(1).halved(), b.halved(), b.plus(1).halved()
	even := hyperSeries{
		upper: []parameter{a0, a1, b0, b1}, lower: []parameter{parameterHalf, parameterOne},
		remainder: func(n int) float64 { return whole.remainder(2 * n) },
	}
	odd := hyperSeries{
		upper: []parameter{a1, a0.plus(1), b1, b0.plus(1)}, lower: []parameter{parameterOne, parameterHalf.plus(1)},
		remainder: func(n int) float64 { return whole.remainder(2*n + 1) },
	}
	inverse := wide.div(ballOne, x(wide))
	z := c.times(-1, wide.square(inverse))
	if !wide.reaches(even, z) || !wide.reaches(odd, z) {
		return j, y, false
	}
	p := wide.hyperSum(even, z)
	q := c.mul(c.mul(c.mul(c.parameter(a), c.parameter(b.neg())), inverse), wide.hyperSum(odd, z)).scaled(-1)

	wide = c.finer(at.top() + 2)
	angle := wide.sub(x(wide), wide.mul(wide.pi(), wide.parameter(a0)))
	sin, cos := c.sinAndCos(angle.center())
	sin, cos = sin.widened(angle.rad), cos.widened(angle.rad)
	size := c.mul(c.sqrt(inverse.scaled(1)), c.inverseRootPi())
	return c.mul(size, c.sub(c.mul(p, cos), c.mul(q, sin))), c.mul(size, c.add(c.mul(p, sin), c.mul(q, cos))), true
}
