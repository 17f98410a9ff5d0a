package elementary

import "math"

// A branch of Lambert's function is the sign of 1 + W on it.
type branch int

const (
	upperBranch branch = 1
	lowerBranch branch = -1
)

// By Lindemann's theorem, W is irrational at every rational point but 0.
var (
	upperBranchSpecial = special{
		check: func(args []Number) error { return undefinedIf(isLeftOfBranchPoint(args[0]), "below -1/e") },
		exact: func(args []Number) (Number, bool) { return zero, args[0].sign() == 0 },
		approach: func(args []Number) approach {
			x := args[0]
			return approach{anchor: x, side: -x.sign(), bits: -x.top() - 1} // δ < 2|x|
		},
		enclose: func(c calc, args []Number) ball { return c.lambert(args[0], upperBranch) },
	}
	lowerBranchSpecial = special{
		check: func(args []Number) error {
			return undefinedIf(args[0].sign() >= 0 || isLeftOfBranchPoint(args[0]), "outside [-1/e, 0)")
		},
		enclose: func(c calc, args []Number) ball { return c.lambert(args[0], lowerBranch) },
	}
)

func isLeftOfBranchPoint(x Number) bool {
	if gap := x.estimate() + 1/math.E; math.Abs(gap) > 0x1p-20 {
		return gap < 0
	}
	c := calc{borrowScratch(), 0}
	defer c.giveBack()
	return c.branchGap(x).mid.Sign() < 0
}

// branchGap returns ex + 1 to 64 bits. It ends because e is irrational.
func (c calc) branchGap(x Number) ball {
	for c.prec = 128; ; c.prec *= 2 {
		if gap := c.add(c.mul(c.exp(ballOne), c.number(x)), ballOne); gap.accurateTo(64) {
			return gap
		}
	}
}

// lambertGuessBits is how many bits a guess has in both W and 1 + W, and after the point.
const lambertGuessBits = 18

// lambert takes Newton's steps for weʷ = x at doubling precision, and proves the last:
// if the step that uses every slope within a ball stays inside it, it holds a root.
func (c calc) lambert(x Number, b branch) ball {
	start := c.lambertGuess(x, b)
	shifted := c.finer(int64(start.mid.BitLen())).add(start, ballOne)
	guard := max(start.top(), -2*shifted.top(), 0) + 8
	// With this at hand, the steps need only exponentials of small numbers.
	wide := c.finer(guard)
	scaled := wide.mul(wide.number(x), wide.exp(c.times(-1, start)))
	goal := c.prec
	var refine func(prec int) ball
	refine = func(prec int) ball {
		if prec <= lambertGuessBits {
			return start
		}
		w := refine(prec/2 + 2).center()
		c := c.withPrec(prec).finer(guard)
		// Both are divided by eʷ.
		residual, slope := c.sub(w, c.mul(scaled, c.exp(c.sub(start, w)))), c.add(w, ballOne)
		if prec < goal {
			return c.sub(w, c.div(residual, slope))
		}
		if !slope.accurateTo(1) || slope.mid.Sign() != int(b) {
			return anything
		}
		within := residual.size().scaled(4 - slope.top())
		step := c.div(residual, c.mul(slope.widened(within), ballOne.widened(within.scaled(1))))
		if within.top() > 0 || step.size().top() >= within.top() {
			return anything
		}
		return c.sub(w, step)
	}
	return refine(c.prec)
}

// lambertGuess starts from the expansion at the branch point, at 0 or at infinity, and
// improves that by Newton's method for w + log |w| = log |x|.
func (c calc) lambertGuess(x Number, b branch) ball {
	c = c.withPrec(64)
	point, estimate := c.number(x).center(), x.estimate()
	if b == upperBranch && point.top() < -lambertGuessBits-2 {
		return point
	}
	if estimate+1/math.E < 0x1p-20 {
		p := c.times(int(b), c.sqrt(c.branchGap(x).scaled(1)))
		return c.finer(-p.top()).sub(c.sub(p, c.shared(c.square(p), 3)), ballOne).center()
	}
	log := math.Log(math.Abs(point.scaled(-point.top()).estimate())) + float64(point.top())*math.Ln2
	var w float64
	switch {
	case estimate < -0.25:
		p := float64(b) * math.Sqrt(2*(math.E*estimate+1))
		w = p*(1-p/3) - 1
	case b == upperBranch && log < 2:
		w = math.Log1p(estimate)
	default:
		w = log - math.Log(math.Abs(log))
	}
	for range 6 {
		w *= (1 + log - math.Log(math.Abs(w))) / (1 + w)
	}
	fraction, exp := math.Frexp(w)
	return c.guess(fraction).scaled(int64(exp))
}
