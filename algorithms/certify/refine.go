package certify

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/uninum/uninum/algorithms/internal/parts"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/domain/integer"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/internal/kernel/parallel"
	"github.com/uninum/uninum/matrix"
)

// An iterate approaches one column of the solution. With b for the integer right
// side, which is the given one times each row's factor and the denominator,
//
//	residual = b × 2^scale − A·y exactly.
type iterate struct {
	side        int
	y, residual []big.Int
	scale       int
	denominator *big.Int
	// residualExp is the least e for which each row's residual, in Â, is below 2^e.
	residualExp int
	// leastStep is the exponent of the least correction, and idle counts the steps since.
	leastStep, idle int
}

func (s *system) newIterate(b matrix.Dense[rational.Rat], side int) *iterate {
	scaled := make([]rational.Rat, s.n)
	for i := range scaled {
		scaled[i] = fractions.Mul(s.factor[i], b.At(i, side))
	}
	denominator := parts.CommonDenominator(scaled)
	it := &iterate{side: side, y: make([]big.Int, s.n), residual: make([]big.Int, s.n), denominator: denominator.Big(nil), leastStep: math.MaxInt}
	for i, x := range scaled {
		parts.TimesWhole(x, denominator).Big(&it.residual[i])
	}
	it.residualExp = s.measure(it.residual)
	return it
}

func (s *system) measure(residual []big.Int) int {
	e := noSize
	for i := range residual {
		if residual[i].Sign() != 0 {
			e = max(e, residual[i].BitLen()-s.length[i])
		}
	}
	return e
}

func (it *iterate) isExact() bool { return it.residualExp == noSize }

// errorExp returns an e ≥ 0 for which each entry of y is within 2^e of the solution.
func (it *iterate) errorExp(r inverse) int { return max(0, r.norm()+it.residualExp) }

// known returns how many bits are proved of the greatest entry of y.
func (it *iterate) known(r inverse) int {
	length := 0
	for i := range it.y {
		length = max(length, it.y[i].BitLen())
	}
	return length - it.errorExp(r)
}

// Corrections shrink at every step, unless rounding comes close to its bound.
const maxIdle = 8

// refine improves the iterates until each is exact, has stalled, or is done. It may
// call done from several goroutines.
func (s *system) refine(ctx context.Context, r inverse, iterates []*iterate, done func(*iterate) bool) error {
	active := slices.DeleteFunc(slices.Clone(iterates), (*iterate).isExact)
	for len(active) > 0 && ctx.Err() == nil {
		d, exp := r.correct(ctx, active)
		product := s.times(ctx, d)
		parallel.For(ctx, len(active), 200*s.n, func(lo, hi int) {
			for j := lo; j < hi; j++ {
				it := active[j]
				if s.advance(it, d.View(0, s.n, j, j+1), product.View(0, s.n, j, j+1), exp[j]); it.isExact() || it.idle > maxIdle || done(it) {
					active[j] = nil
				}
			}
		})
		active = slices.DeleteFunc(active, func(it *iterate) bool { return it == nil })
	}
	return ctx.Err()
}

// advance adds d × 2^exp to y, given A·d.
func (s *system) advance(it *iterate, d, product matrix.Dense[integer.Int], exp int) {
	up, down := uint(max(0, -exp)), uint(max(0, exp))
	var term big.Int
	for i := range it.y {
		y, r := &it.y[i], &it.residual[i]
		y.Add(y.Lsh(y, up), term.Lsh(d.At(i, 0).Big(&term), down))
		r.Sub(r.Lsh(r, up), term.Lsh(product.At(i, 0).Big(&term), down))
	}
	if it.idle++; exp-it.scale < it.leastStep {
		it.leastStep, it.idle = exp-it.scale, 0
	}
	it.scale, it.residualExp = it.scale+int(up), s.measure(it.residual)
}

// A dyadic is mantissa × 2^exp.
type dyadic struct {
	mantissa *big.Int
	exp      int
}

// A converter turns entries of iterates into intervals of one precision.
type converter struct {
	line     Line
	down, up bigfloat.Domain
}

func newConverter(bits int) converter {
	d := bigfloat.New(bits)
	return converter{newLine(bits), d.WithMode(big.ToNegativeInf), d.WithMode(big.ToPositiveInf)}
}

func (c converter) enclose(v *big.Int, exp int) Interval {
	x, _ := c.line.New(c.down.Scale(c.down.FromInt(v), exp), c.up.Scale(c.up.FromInt(v), exp))
	return x
}

// entry returns variable i of the given system, if that of y is within the radius.
func (c converter) entry(s *system, it *iterate, i int, radius dyadic) Interval {
	exp := s.shift[i] - it.scale
	x := c.enclose(&it.y[i], exp)
	if radius.mantissa != nil {
		spread := c.enclose(radius.mantissa, radius.exp+exp)
		x = c.line.Add(x, c.line.Hull(c.line.Neg(spread), spread))
	}
	if it.denominator.BitLen() > 1 {
		x, _ = c.line.Div(x, c.enclose(it.denominator, 0))
	}
	return x
}
