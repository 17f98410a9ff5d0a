package quad

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/uninum/uninum/algorithms/budget"
	"github.com/uninum/uninum/algorithms/internal/calc"
	"github.com/uninum/uninum/domain"
)

// Tail returns the function whose integral from 0 to 1 is that of f from origin + step to
// the infinity on the side of step. It is for [TanhSinh], which does not ask for it at 0.
func Tail[E any](d domain.Field[E], f func(E) (E, error), origin, step E) func(E) (E, error) {
	if f == nil {
		return nil
	}
	return func(t E) (E, error) {
		far, err := d.Div(step, t)
		if err != nil {
			return far, err
		}
		y, err := f(d.Add(origin, far))
		if err != nil {
			return y, err
		}
		return d.Div(d.Mul(y, far), t)
	}
}

// TanhSinh is the trapezoid rule after a change of variable that crowds the points towards
// the ends, where f may be singular. It halves the step until the sums settle.
//
// Floats come far closer to an end at 0 than to any other. What lies closer than they can
// come is part of the estimated error. If that misses a tolerance that was given, the result
// comes with an error that matches [domain.ErrUndecidable].
func TanhSinh[E any](ctx context.Context, d domain.Field[E], f func(E) (E, error), a, b E, limits budget.Limits) (Result[E], error) {
	in := start(ctx, d, f, limits)
	s := &spreading[E]{integration: in, ends: [2]E{a, b}, width: in.Sub(b, a), pi: in.Apply(domain.Pi)}
	if in.Need(domain.AbilityElementary) != nil || in.IsZero(s.width) {
		return in.estimated(in.empty(), math.Inf(-1), -1)
	}
	s.total = in.add(in.empty(), in.Mul(in.Mul(s.pi, in.Frac(1, 4)), in.Eval(f, in.Add(a, in.Mul(s.width, in.Frac(1, 2))))))
	coarse, before := in.Zero(), 0.0
	// A smooth integrand settles by about the level log₂ goal.
	const leastLevel, spareLevels = 3, 8
	for level, last := 0, int(math.Log2(in.goal))+spareLevels; ; level++ {
		step := in.Frac(1, 1<<level)
		s.sweep(level)
		fine := in.scale(s.total, in.Mul(step, s.width))
		change, threshold := in.Size(in.Sub(fine.value, coarse)), in.threshold(fine)
		cut := calc.SumSize(s.cut[0], s.cut[1]) + in.Size(s.width)
		// While the digits nearly double at each level, this one has half as many again as show.
		agreed := fine.size - change
		if agreed > 1.6*before && before > 4 {
			change -= agreed / 2
		}
		// Samples that are all 0 show nothing, unlike those that cancel.
		settled := level >= leastLevel && change <= max(threshold, cut+2) && (!math.IsInf(fine.size, -1) || level >= last-2)
		switch {
		case cut > fine.size-in.goal/4 && (settled || level > leastLevel):
			in.NotConverged(s.whyCut())
		case settled && cut > threshold+2 && in.asked:
			in.Fail(fmt.Errorf("%w: %s", domain.ErrUndecidable, s.whyCut()))
		case !settled && level == last:
			in.NotConverged("the sums do not settle; the integrand may oscillate, or have a kink or a pole inside")
		}
		if settled || in.Err() != nil {
			return in.estimated(fine, calc.SumSize(change, cut), -1)
		}
		coarse, before = fine.value, agreed
	}
}

// spreading is the state of [TanhSinh]. At τ, a point is the share δ = 1/(1 + e^(π sinh τ))
// of the width away from its end, and has the weight πδ(1 − δ) cosh τ.
type spreading[E any] struct {
	*integration[E]
	ends      [2]E
	width, pi E
	total     sum[E]
	// For each end: the size of the last term where the points had to stop, and why.
	cut     [2]float64
	failure [2]error
}

// sweep adds the points that a level has beyond those before it.
func (s *spreading[E]) sweep(level int) {
	// Terms that still count at δ = 2^(−farthest × goal) are taken for a divergence.
	const farthest = 256
	open, last := [2]bool{true, true}, [2]float64{math.Inf(1), math.Inf(1)}
	var sizes [2][]float64
	s.cut = [2]float64{math.Inf(-1), math.Inf(-1)}
	stride, rightAngle := min(level, 1)+1, s.Mul(s.pi, s.Frac(1, 2))
	growth, ratio := s.One(), s.Apply(domain.Exp, s.Frac(stride, 1<<level))
	for k := 1; (open[0] || open[1]) && s.Err() == nil; k += stride {
		// A few products in a row stay within the noise.
		if growth = s.Mul(growth, ratio); (k-1)%8 == 0 {
			growth = s.Apply(domain.Exp, s.Frac(k, 1<<level))
		}
		decay := s.Quo(s.One(), growth)
		small := s.Apply(domain.Exp, s.Mul(rightAngle, s.Sub(decay, growth)))
		rest := s.Quo(s.One(), s.Add(s.One(), small))
		share := s.Mul(small, rest)
		weight, offset := s.Mul(s.Mul(rightAngle, s.Add(growth, decay)), s.Mul(share, rest)), s.Mul(s.width, share)
		nearness := -s.Size(share)
		for side, x := range [2]E{s.Add(s.ends[0], offset), s.Sub(s.ends[1], offset)} {
			if !open[side] {
				continue
			}
			term, err := s.term(x, weight, side, nearness > farthest*s.goal)
			if err != nil && nearness < min(s.goal/4, 8) && !s.Equal(x, s.ends[side]) {
				s.Fail(fmt.Errorf("at %s: %w", s.Show(x), err))
			} else if err != nil {
				// So near, the terms of an integrand that fades in time no longer count.
				if nearness > s.bits && errors.Is(err, domain.ErrOverflow) {
					err = errEnd
				}
				open[side], s.cut[side], s.failure[side] = false, last[side], err
				continue
			}
			// The terms from here on add up to about this one over the rate of their decay.
			sizes[side] = append(sizes[side], s.Size(term))
			rate := min(max(nearness/4, 1), decayRate(sizes[side], float64(stride)/float64(int(1)<<level)))
			s.total, last[side] = s.add(s.total, term), s.Size(term)-math.Log2(rate)
			open[side] = nearness < s.goal || s.Size(term) > s.total.size-float64(level)-s.goal
		}
	}
}

// decayRate returns how fast terms of those sizes, a step apart in τ, have lately been falling.
// Next to 1/(x log²x) that is far slower than next to a power. It is +∞ if they do not tell.
func decayRate(sizes []float64, step float64) float64 {
	const lately, slowest = 0.5, 1.0 / 64
	last, back := len(sizes)-1, max(int(lately/step), 1)
	if back > last || math.IsInf(sizes[last], 0) || math.IsInf(sizes[last-back], 0) {
		return math.Inf(1)
	}
	return max((sizes[last-back]-sizes[last])*math.Ln2/(float64(back)*step), slowest)
}

var errEnd = errors.New("the integrand fades too slowly towards it, so the integral may diverge, or need more range or precision")

func (s *spreading[E]) term(x, weight E, side int, tooNear bool) (E, error) {
	if tooNear || s.Equal(x, s.ends[side]) || !s.Spend(1) {
		return s.Zero(), errEnd
	}
	y, err := s.f(x)
	if err != nil {
		return s.Zero(), err
	}
	y = s.Mul(weight, y)
	return y, domain.Check(s.Field, y)
}

func (s *spreading[E]) whyCut() string {
	side := 0
	if s.cut[1] > s.cut[0] {
		side = 1
	}
	return "the points cannot come near enough to an end: " + s.failure[side].Error()
}
