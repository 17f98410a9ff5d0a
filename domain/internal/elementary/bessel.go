package elementary

import "math"

// A sign picks between two kinds of Bessel function: it is that of x² in their series.
const (
	oscillating = -1 // J and Y
	modified    = 1  // I and K
)

// besselLoss estimates the bits that cancel in the series of J or Y. Twice as many do for K.
func besselLoss(nu parameter, x float64) float64 {
	return 1.45 * x * min(1, 0.55*x/(math.Abs(nu.estimate())+1))
}

// besselSeries is ₀F₁(; ν+1; z).
func besselSeries(nu parameter) hyperSeries {
	return hyperSeries{lower: []parameter{parameterOne, nu.plus(1)}}
}

// besselLead returns (x/2)^ν/Γ(ν+1).
func (c calc) besselLead(nu parameter, x ball) ball {
	if nu.isWhole() && nu.whole == 0 {
		return ballOne
	}
	return c.div(c.powerAt(x.scaled(-1), nu), c.gammaAt(nu.plus(1)))
}

// besselFirst returns J or I, for x > 0 or a whole order.
func (c calc) besselFirst(kind int, nu parameter, x Number) ball {
	switch {
	case x.sign() < 0:
		return c.times(paritySign(nu.whole), c.besselFirst(kind, nu, x.Neg()))
	case nu.isWhole() && nu.whole < 0 && kind == oscillating:
		return c.times(paritySign(nu.whole), c.besselFirst(kind, nu.neg(), x))
	case nu.isWhole():
		nu = nu.abs()
	}
	if value, ok := c.besselFirstFar(kind, nu, pointAt(x)); ok {
		return value
	}
	at, loss := c.number(x), 0.0
	if kind == oscillating || nu.whole < 0 {
		loss = besselLoss(nu, at.estimate())
	}
	sum := c.settled(loss, func(c calc) ball {
		return c.hyperSum(besselSeries(nu), c.times(kind, c.square(c.number(x)).scaled(-2)))
	})
	if c.refused {
		return anything
	}
	return c.mul(c.besselLead(nu, at), sum)
}

// besselSecond returns Y or K, for x > 0.
func (c calc) besselSecond(kind int, nu parameter, x Number) ball {
	loss := besselLoss(nu, c.number(x).estimate())
	if kind == modified {
		if value, ok := c.besselKFar(nu, pointAt(x)); ok {
			return value
		}
		loss *= 2
	} else if _, y, ok := c.hankel(nu, pointAt(x)); ok {
		return y
	}
	if nu.isWhole() {
		value := c.settled(loss, func(c calc) ball { return c.besselSecondWhole(kind, nu.abs(), c.number(x)) })
		if kind == oscillating && nu.whole < 0 {
			return c.times(paritySign(nu.whole), value)
		}
		return value
	}
	if value, ok := c.besselSecondBeside(kind, nu, x); ok {
		return value
	}
	if loss += float64(nu.closeness() + 8); loss > maxGammaLoss {
		return c.refuse()
	}
	return c.settled(loss, func(c calc) ball { return c.besselSecondApart(kind, nu, c.number(x)) })
}

// besselSecondBeside returns Y or K from the nearest whole order, if that is near enough.
//
// B(ν) = ∫ exp(νt − x cosh t) dt is log-convex, and so is K, which lies between B/2 and B
// for ν ≥ 0. So the slopes of their logarithms are at most log(2Kν₊₁/Kν) < log(2 + (4ν+2)/x).
// By Schläfli's integral, |∂Y/∂ν| < 2 + eˣ(B + B′).
func (c calc) besselSecondBeside(kind int, nu parameter, x Number) (ball, bool) {
	change, near := c.nearlyWhole(nu)
	if !near {
		return ball{}, false
	}
	n := wholeParameter(nu.whole)
	value := c.besselSecond(kind, n, x)
	scale := value
	if rough := c.withPrec(64); kind == oscillating {
		scale = rough.add(ballOne, rough.mul(rough.besselSecond(modified, n, x), rough.exp(rough.exponent(x)))).scaled(2)
	}
	by := scale.size().times(change)
	return value.widened(by), by.top() < value.top()-int64(c.prec)
}

// besselSecondApart returns Y = (Jν cos πν − J₋ν)/sin πν or K = π(I₋ν − Iν)/(2 sin πν). By
// the reflection formula, the two leading factors have the product sin(πν)/πν.
func (c calc) besselSecondApart(kind int, nu parameter, x ball) ball {
	z, order := c.times(kind, c.square(x).scaled(-2)), nu.number()
	plus, minus := c.hyperSum(besselSeries(nu), z), c.hyperSum(besselSeries(nu.neg()), z)
	if c.refused {
		return anything
	}
	lead := c.besselLead(nu, x)
	plus, minus = c.div(c.mul(lead, plus), c.sinPiOf(order)), c.div(minus, c.mul(lead, c.number(order)))
	if kind == modified {
		return c.sub(minus, c.mul(plus, c.pi())).scaled(-1)
	}
	return c.sub(c.mul(plus, c.cosPiOf(order)), c.div(minus, c.pi()))
}

// besselSecondWhole returns Y or K of a whole order n ≥ 0, by DLMF 10.8.1 and 10.31.1.
func (c calc) besselSecondWhole(kind int, n parameter, x ball) ball {
	z := c.times(kind, c.square(x).scaled(-2))
	sum, slope := c.hyperSlope(besselSeries(n), z)
	finite := c.whole(0)
	if n.whole > 0 {
		s := besselSeries(n.neg())
		s.length = termCount(n.whole)
		finite = c.hyperSum(s, z)
	}
	if c.refused {
		return anything
	}
	lead := c.besselLead(n, x)
	if n.whole > 0 {
		finite = c.div(finite, c.mul(lead, c.whole(n.whole)))
	}
	log := c.sub(c.add(c.log(x.scaled(-1)).scaled(1), c.euler()), c.digammaAt(n.plus(1)))
	infinite := c.mul(lead, c.add(c.mul(log, sum), slope))
	if kind == modified {
		return c.sub(finite, c.times(paritySign(n.whole), infinite)).scaled(-1)
	}
	return c.div(c.sub(infinite, finite), c.pi())
}
