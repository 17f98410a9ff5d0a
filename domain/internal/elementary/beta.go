package elementary

import (
	"fmt"
	"math"
	"math/big"
	"math/bits"

	"github.com/uninum/uninum/domain"
)

var betaSpecial = special{
	check:    func(args []Number) error { return checkBeta(args[0], args[1]) },
	length:   func(args []Number) float64 { return betaLength(args[0], args[1]) },
	exact:    func(args []Number) (Number, bool) { return exactBeta(args[0], args[1]) },
	approach: func(args []Number) approach { return betaApproach(args[0], args[1]) },
	enclose:  func(c calc, args []Number) ball { return c.beta(args[0], args[1]) },
}

// wholeLast puts the lesser positive integer last, and reports whether there is one.
// Then B(a, n) = (n−1)!/(a(a+1)⋯(a+n−1)), which is also the limit at a pole of Γ(a).
func wholeLast(a, b Number) (_, n Number, ok bool) {
	counts := func(x Number) bool { return x.sign() > 0 && x.isInteger() }
	if counts(a) && (!counts(b) || a.estimate() < b.estimate()) {
		a, b = b, a
	}
	return a, b, counts(b)
}

func checkBeta(a, b Number) error {
	a, b, ok := wholeLast(a, b)
	switch {
	case !a.isGammaPole() && !b.isGammaPole():
		return nil
	case ok && max(a.top(), b.top()) > maxLogTop:
		return fmt.Errorf("an argument is %w of 2^%d", domain.ErrLimit, maxLogTop)
	}
	return undefinedIf(!ok || exactSum(a, b).sign() > 0, "at a pole")
}

// mirrored replaces a pole a by 1 − a − n, which changes B(a, n) by the sign.
func mirrored(a, b Number) (_, _ Number, sign int) {
	a, n, ok := wholeLast(a, b)
	if !ok || !a.isGammaPole() {
		return a, n, 1
	}
	if sign = 1; n.isOddInteger() {
		sign = -1
	}
	a, n, _ = wholeLast(exactSum(one, exactSum(a, n).Neg()), n)
	return a, n, sign
}

// betaLength underestimates the bits of a rational value. Each factor after the first
// brings its own length, less what (n−1)! cancels.
func betaLength(a, b Number) float64 {
	a, b, _ = mirrored(a, b)
	a, n, ok := wholeLast(a, b)
	if !ok {
		return 0
	}
	factors, each := n.estimate()-1, float64(max(a.top(), -a.twos(), int64(a.den().BitLen())))
	length := factors*max(0.5, each/2-math.Log2(factors+1)) - 64
	// Euclid's algorithm takes some seconds to cancel this much.
	if factors*(each+math.Log2(factors+1)) > 1<<22 {
		return math.Inf(1)
	}
	return length
}

func exactBeta(a, b Number) (Number, bool) {
	a, b, sign := mirrored(a, b)
	a, n, ok := wholeLast(a, b)
	switch {
	case !ok:
		// Two fractions add up to an integer only if their denominators are the same.
		alike := a.den().Cmp(b.den()) == 0 && min(a.twos(), 0) == min(b.twos(), 0)
		return zero, alike && exactSum(a, b).isGammaPole()
	case n.isOne():
		return exactQuotient(one, a).times(sign), true
	}
	r, count := a.Rat(), n.int64()
	rising := productOf(0, count, func(k int64) *big.Int {
		factor := big.NewInt(k)
		return factor.Add(factor.Mul(factor, r.Denom()), r.Num())
	})
	scale := new(big.Int).Exp(a.den(), big.NewInt(count), nil)
	above := Number{Num: scale.Mul(scale, factorial(count-1).Num), Exp: -min(a.twos(), 0) * count}
	return exactQuotient(above, Number{Num: rising}).times(sign), true
}

func betaApproach(a, b Number) approach {
	a, b, sign := mirrored(a, b)
	if a, n, ok := wholeLast(a, b); ok && n.top() < 16 && a.top() > 64 {
		// The factors 1 + k/a make up 1 + δ with |δ| < n²/|a|.
		if anchor, ok := factorialOverPower(n.int64()-1, a, n.int64()); ok {
			return approach{anchor: anchor.times(sign), side: -a.sign(), bits: a.top() - 34}
		}
	}
	if a.top() > b.top() {
		a, b = b, a
	}
	switch {
	case b.top() > maxLogTop:
		return approach{}
	case b.top() > 32:
		c := calc{borrowScratch(), 64}
		defer c.giveBack()
		log, logSign := c.logBeta(a, b)
		if far := farApproach(sign*logSign, log); far.far {
			return far
		}
	case b.top() < -32 && b.top()-a.top() < 1<<18:
		// B(a, b) = (1/a + 1/b) × Γ(1+a)Γ(1+b)/Γ(1+a+b), and that factor is about 1 − abπ²/6.
		anchor := exactQuotient(exactSum(a, b), exactProduct(a, b))
		return approach{anchor: anchor, side: -a.sign() * b.sign(), bits: -a.top() - b.top() - 1}
	}
	if a.top() < -64 {
		return tinyBetaApproach(a, b)
	}
	return approach{}
}

// tinyBetaApproach uses log aB(a, b) = a(ψ(1 + t) − ψ(b + t)) for some t between 0 and a.
func tinyBetaApproach(a, b Number) approach {
	c := calc{borrowScratch(), 64 + int(min(b.length(), 1<<12))}
	defer c.giveBack()
	within := ulp(a.top())
	slope := c.sub(c.digamma(ballOne.widened(within)), c.digamma(c.sharp(b).widened(within)))
	if !slope.accurateTo(1) {
		return approach{}
	}
	return approach{anchor: exactQuotient(one, a), side: a.sign() * slope.mid.Sign(), bits: -a.top() - slope.size().top() - 1}
}

// betaArguments returns a, b and their sum, with prec bits in the distance from a pole.
func (c calc) betaArguments(a, b Number) [3]ball {
	c = c.finer(a.length() + b.length() + max(a.top(), b.top(), 0))
	x, y := c.sharp(a), c.sharp(b)
	// Beside a whole number, every bit of a tiny one counts.
	if a.isInteger() || b.isInteger() {
		c = c.finer(min(-min(a.top(), b.top()), 1<<20))
	}
	return [3]ball{x, y, c.add(x, y)}
}

func (c calc) beta(a, b Number) ball {
	a, b, sign := mirrored(a, b)
	switch top := max(a.top(), b.top()); {
	case top > maxLogTop:
		return c.refuse()
	case top > 32:
		log, logSign := c.logBeta(a, b)
		return c.times(sign*logSign, plane{c}.exp(disk{re: log}).re)
	}
	x := c.betaArguments(a, b)
	return c.times(sign, c.div(c.mul(c.gamma(x[0]), c.gamma(x[1])), c.gamma(x[2])))
}

// logBeta returns log |B(a, b)| with prec bits after the point, and the sign of B(a, b).
func (c calc) logBeta(a, b Number) (log ball, sign int) {
	top := max(a.top(), b.top())
	c = c.finer(top + int64(bits.Len64(uint64(top))) + 36)
	log, sign = c.whole(0), 1
	for i, x := range c.betaArguments(a, b) {
		var term ball
		if x.mid.Sign() > 0 {
			term = c.logGamma(x)
		} else {
			sin := c.div(c.sinPi(x), c.pi())
			sign *= sin.mid.Sign()
			term = c.times(-1, c.add(c.log(c.times(sin.mid.Sign(), sin)), c.logGamma(c.sub(ballOne, x))))
		}
		log = c.add(log, c.times(1-i/2*2, term))
	}
	return log, sign
}
