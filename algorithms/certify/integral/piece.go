package integral

import (
	"cmp"
	"errors"
	"math"

	"github.com/uninum/uninum/algorithms/certify"
	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/domain/series"
	"github.com/uninum/uninum/internal/kernel/parallel"
)

// Bounds need few bits, unless the piece is narrow beside its place.
const coarseBits, coarseMargin = 64, 32

// levelFor returns a precision that resolves the piece from a to b.
func (w *work) levelFor(a, b bigfloat.Float) *level {
	if w.bits > coarseBits && w.size(w.between(a, b))-w.size(w.line.Sub(w.point(b), w.point(a))) < coarseBits-coarseMargin {
		if coarse, err := w.at(coarseBits); err == nil {
			return coarse
		}
	}
	return w.level
}

// A plan is a number of points, with a proved size of the error of Gauss's rule. It has none if no rule will do.
type plan struct {
	points int
	error  float64
}

func (w *work) mostPoints() int { return roundPoints(w.bits/8 + 40) }

// planByEllipse uses that a function bounded by M within the ellipse of foci ±1 and semi-axes
// (ρ ± 1/ρ)/2 gives n ≥ 2 points an error below (64/15)Mρ⁻²ⁿ/(1 − ρ⁻²). For ρ ≥ 2, and with √2
// for taking M part by part, that is below 16Mρ⁻²ⁿ.
func (w *work) planByEllipse(a, b bigfloat.Float, goal float64) (best plan, err error) {
	l := w.levelFor(a, b)
	middle, half := l.halves(a, b)
	for e := 1.0; best.points != 2; e = math.Ceil(1.4 * e) {
		wide, narrow := l.within(e-1), l.within(-e-1)
		box := certify.Box{Re: l.line.Add(middle, l.line.Mul(half, l.line.Add(wide, narrow)))}
		reach := l.line.Sub(l.point(wide.Hi()), l.point(narrow.Hi())).Hi()
		box.Im = l.line.Mul(half, l.between(l.floats.Neg(reach), reach))
		values, err := l.continued(box)
		if stop := w.spend(boxCost); stop != nil || errors.Is(err, errors.ErrUnsupported) {
			return plan{}, cmp.Or(stop, err)
		}
		if err != nil {
			break
		}
		size := l.boxSize(values) + l.size(half) + 4
		needed := max(2, math.Ceil((size-goal)/(2*e)))
		if !(needed < math.MaxInt32/2) {
			break
		}
		points := roundPoints(int(needed))
		if best.points > 0 && points > best.points || e > float64(w.bits) {
			break
		}
		best = plan{points, size - 2*e*float64(points)}
	}
	if best.points > w.mostPoints() {
		return plan{}, nil
	}
	return best, nil
}

// boxCost is about how many real evaluations one on a complex box takes.
const boxCost = 4

// planByDerivative serves the functions that complex boxes lack. With c = f⁽²ⁿ⁾/(2n)! somewhere
// on a piece of width h, the error is c·h²ⁿ⁺¹/((2n + 1)·C(2n, n)²), and so below 2ch(h/4)²ⁿ.
func (w *work) planByDerivative(a, b bigfloat.Float, goal float64) (plan, error) {
	l, most := w.levelFor(a, b), w.mostPoints()/2
	_, half := l.halves(a, b)
	// The variable runs in steps of h/4, which scales the coefficients.
	d := series.Over(l.line, 2*most+1)
	y, err := formula.Expansion[certify.Interval](w.ctx, w.F, w.Variable)(d, d.New(l.between(a, b), l.line.Mul(half, l.point(l.power(-1)))))
	if stop := w.spend(most * most / boxCost); stop != nil || errors.Is(err, errors.ErrUnsupported) {
		return plan{}, cmp.Or(stop, err)
	}
	if err == nil {
		c := d.Coefficients(y)
		for n := 2; 2*n < len(c); n = roundPoints(n + 1) {
			if size := l.size(c[2*n]) + l.size(half) + 2; size <= goal {
				return plan{n, size}, nil
			}
		}
	}
	return plan{}, nil
}

func (l *level) halves(a, b bigfloat.Float) (middle, half certify.Interval) {
	x, y, factor := l.point(a), l.point(b), l.point(l.power(-1))
	return l.line.Mul(l.line.Add(x, y), factor), l.line.Mul(l.line.Sub(y, x), factor)
}

// byGauss encloses the integral over a piece, if a rule is good enough.
func (w *work) byGauss(a, b bigfloat.Float, goal float64) (total certify.Box, done bool, err error) {
	p, err := w.planByEllipse(a, b, goal)
	if errors.Is(err, errors.ErrUnsupported) && !w.isComplex() {
		p, err = w.planByDerivative(a, b, goal)
	}
	if err != nil || p.points == 0 {
		return total, false, err
	}
	nodes, err := gauss(w.ctx, p.points, w.bits)
	if err = cmp.Or(err, w.spend(p.points)); err != nil {
		return total, false, err
	}
	middle, half := w.halves(a, b)
	if w.F.Needs()&formula.Intervals != 0 {
		total, err = w.sumInIntervals(nodes, middle, half)
	} else {
		total, err = w.sumInBalls(nodes, middle, half)
	}
	return w.widened(w.times(total, half), p.error), err == nil, err
}

func (w *work) sumInBalls(nodes []node, middle, half certify.Interval) (certify.Box, error) {
	d, centre, radius := balls{w.level}, balls{w.level}.of(middle), balls{w.level}.of(half)
	terms, failures := make([][2]ball, len(nodes)), make([]error, len(nodes))
	parallel.For(w.ctx, len(nodes), 50*w.bits, func(lo, hi int) {
		for k := lo; k < hi; k++ {
			offset := d.Mul(radius, nodes[k].x)
			left, leftErr := w.atNode(d.Sub(centre, offset))
			right, rightErr := w.atNode(d.Add(centre, offset))
			for i := range w.parts() {
				terms[k][i] = d.Mul(d.Add(left[i], right[i]), nodes[k].weight)
			}
			failures[k] = cmp.Or(leftErr, rightErr)
		}
	})
	sums := [2]ball{d.Zero(), d.Zero()}
	for i := range w.parts() {
		for _, term := range terms {
			sums[i] = d.Add(sums[i], term[i])
		}
	}
	return certify.Box{Re: d.interval(sums[0]), Im: d.interval(sums[1])}, cmp.Or(w.ctx.Err(), cmp.Or(failures...))
}

// sumInIntervals serves wide constants, which balls would widen further.
func (w *work) sumInIntervals(nodes []node, middle, half certify.Interval) (certify.Box, error) {
	d, total := balls{w.level}, w.plane.Zero()
	for _, node := range nodes {
		for _, x := range [2]ball{node.x, d.Neg(node.x)} {
			y, err := w.f(w.line.Add(middle, w.line.Mul(half, d.interval(x))))
			if err != nil {
				return total, err
			}
			total = w.plane.Add(total, w.times(y, d.interval(node.weight)))
		}
	}
	return total, nil
}
