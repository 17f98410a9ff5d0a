package quad

import (
	"cmp"
	"context"
	"errors"
	"math"

	"github.com/uninum/uninum/algorithms/budget"
	"github.com/uninum/uninum/algorithms/internal/calc"
	"github.com/uninum/uninum/algorithms/internal/given"
	"github.com/uninum/uninum/domain"
)

// Adaptive halves each piece on which Gauss's and Lobatto's rules disagree. Their errors
// have opposite signs, and Lobatto's has the ends, where a kink could hide from the other.
func Adaptive[E any](ctx context.Context, d domain.Field[E], f func(E) (E, error), a, b E, limits budget.Limits) (Result[E], error) {
	in := start(ctx, d, f, limits)
	points := min(int(in.goal/8)+6, MaxGauss)
	gauss, err := legendreRule(in.Calc, points, 0)
	if err != nil {
		return Result[E]{}, err
	}
	lobatto, _ := legendreRule(in.Calc, points, 1)
	type piece struct {
		a, b E
		sum[E]
		change float64
	}
	measure := func(a, b E) piece {
		s := in.composite(gauss, a, b, 1)
		return piece{a, b, s, in.Size(in.Sub(s.value, in.composite(lobatto, a, b, 1).value))}
	}
	join := func(s sum[E], p piece) sum[E] { return sum[E]{in.Add(s.value, p.value), calc.SumSize(s.size, p.size)} }
	done, doubt, two := in.empty(), math.Inf(-1), in.Int(2)
	for open := []piece{measure(a, b)}; len(open) > 0 && in.Err() == nil; {
		total, next := done, []piece(nil)
		for _, p := range open {
			total = join(total, p)
		}
		threshold := in.threshold(total)
		for _, p := range open {
			middle := in.Add(p.a, in.Quo(in.Sub(p.b, p.a), two))
			switch {
			case p.change <= threshold:
				done, doubt = join(done, p), calc.SumSize(doubt, p.change)
			case in.Equal(middle, p.a) || in.Equal(middle, p.b) || in.Size(in.Sub(p.b, p.a)) < in.Size(in.Sub(b, a))-deepest*in.goal:
				in.NotConverged("the integrand seems singular near " + in.Show(middle))
			default:
				next = append(next, measure(p.a, middle), measure(middle, p.b))
			}
		}
		open = next
	}
	return in.estimated(done, doubt, gauss.Degree)
}

// A piece is halved at most this many times for each bit of the goal.
const deepest = 4

// Integrate picks a method for a rounding domain: [Adaptive], and [TanhSinh] up to the
// points at which that finds f undefined or singular.
func Integrate[E any](ctx context.Context, d domain.Field[E], f func(E) (E, error), a, b E, limits budget.Limits) (Result[E], error) {
	if err := given.Check(f != nil, "the function"); err != nil {
		return Result[E]{}, err
	}
	const mostSplits = 3
	return integrate(ctx, d, f, a, b, limits, mostSplits)
}

func integrate[E any](ctx context.Context, d domain.Field[E], f func(E) (E, error), a, b E, limits budget.Limits, splits int) (Result[E], error) {
	var last E
	smooth, err := Adaptive(ctx, d, func(x E) (E, error) {
		last = x
		return f(x)
	}, a, b, limits)
	_, spent := errors.AsType[*budget.Error](err)
	undefined := errors.Is(err, domain.ErrUndefined) && !errors.Is(err, domain.ErrInexact) || errors.Is(err, domain.ErrOverflow)
	if spent || !undefined && !errors.Is(err, domain.ErrNotConverged) {
		return smooth, err
	}
	smooth.Value, smooth.Log2Error = d.Zero(), math.Inf(-1)
	if !undefined || d.Equal(last, a) || d.Equal(last, b) || splits == 0 {
		singular, err := TanhSinh(ctx, d, f, a, b, less(limits, smooth))
		return Sum(d, smooth, singular), err
	}
	for _, ends := range [2][2]E{{a, last}, {last, b}} {
		part, err := integrate(ctx, d, f, ends[0], ends[1], less(limits, smooth), splits-1)
		if smooth = Sum(d, smooth, part); err != nil {
			return smooth, err
		}
	}
	return smooth, nil
}

// less returns the limits without the work that was spent.
func less[E any](limits budget.Limits, spent Result[E]) budget.Limits {
	limits.MaxEvaluations = max(cmp.Or(limits.MaxEvaluations, budget.DefaultEvaluations)-spent.Evaluations, 1)
	return limits
}

// Sum returns the integral over two ranges together.
func Sum[E any](d domain.Field[E], x, y Result[E]) Result[E] {
	if y.Kind == "" {
		return x
	}
	if y.Kind == domain.ClaimRounded {
		x.Kind = y.Kind
	}
	return Result[E]{d.Add(x.Value, y.Value), x.Kind, calc.SumSize(x.Log2Error, y.Log2Error), min(x.Degree, y.Degree), x.Evaluations + y.Evaluations}
}
