package ode

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/uninum/uninum/algorithms/budget"
	"github.com/uninum/uninum/algorithms/internal/calc"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/series"
)

// A run is a problem on its way from one end to the other.
//
// An error in its Calc ends it. Those that are returned belong to one attempt at a step,
// and a shorter one may succeed.
type run[E any] struct {
	c *calc.Calc[E]
	Problem[E]
	ctx     context.Context
	checker domain.Checker[E] // nil if the domain has none
	// goal is the tolerance and bits the precision, both finite.
	goal, bits float64

	t E
	y []E
	// f is the slope at t and y, or nil until it is needed.
	f     []E
	taken int
	path  []Point[E]
}

func newRun[E any](ctx context.Context, d domain.Field[E], p Problem[E], limits budget.Limits) (*run[E], error) {
	r := &run[E]{c: calc.New(ctx, d, limits), Problem: p, ctx: ctx}
	r.checker, _ = domain.AsChecker(d)
	switch {
	case p.Slope == nil || len(p.Start) == 0:
		return nil, errors.New("a differential equation needs a slope and a start")
	case p.Series != nil && len(p.Series) != len(p.Start):
		return nil, fmt.Errorf("%d unknowns have %d series", len(p.Start), len(p.Series))
	case slices.ContainsFunc(p.Series, func(f series.Func[E]) bool { return f == nil }),
		slices.ContainsFunc(p.Landmarks, func(mark Landmark[E]) bool { return mark.Series == nil }):
		return nil, errors.New("the series of an unknown or of a landmark is missing")
	case !ascending(p.Stops):
		return nil, errStops
	case min(p.Steps, p.Order, p.Samples, p.Degree) < 0 || p.Order > MaxOrder:
		return nil, fmt.Errorf("a negative count, or an order above %d, is %w", MaxOrder, domain.ErrLimit)
	case p.Steps == 0:
		r.c.Fail(checkAdaptive(d))
	}
	r.c.Fail(r.check(slices.Concat(p.Start, []E{p.From, p.To, d.Sub(p.To, p.From)})))
	if r.goal, r.bits = r.c.Goal(), r.c.Bits(); math.IsInf(r.bits, 1) {
		r.bits = 2 * r.goal
	}
	r.restart()
	return r, r.c.Need(domain.AbilityEmbedding)
}

// checkAdaptive refuses a domain in which an error cannot be measured.
func checkAdaptive[E any](d domain.Field[E]) error {
	if d.Properties().Accuracy == domain.Enclosing {
		return fmt.Errorf("%w: these methods prove no enclosure, and in %v need a fixed number of steps", errors.ErrUnsupported, d)
	}
	if domain.CoordinatesIn(d) == nil {
		return fmt.Errorf("%w: errors have no size in %v, so the number of steps must be fixed", errors.ErrUnsupported, d)
	}
	return nil
}

func (r *run[E]) restart() {
	r.path = nil
	r.moveTo(r.From, slices.Clone(r.Start))
	r.taken = 0
}

func (r *run[E]) moveTo(t E, y []E) {
	r.t, r.y, r.f = t, y, nil
	if r.taken++; r.Samples > 0 {
		r.path = append(r.path, Point[E]{t, y})
	}
}

func (r *run[E]) exact() bool { return r.c.Properties().Accuracy == domain.Exact }

// check finds overflow, and ends the run if numbers that never round have grown too long.
func (r *run[E]) check(values []E) error {
	for i := 0; i < len(values) && r.checker != nil; i++ {
		if err := r.checker.Check(values[i]); err != nil {
			return err
		}
	}
	if r.c.Properties().Accuracy != domain.Rounded {
		r.c.Fail(checkLength(r.c.Field, values...))
	}
	return nil
}

func checkLength[E any](d domain.Field[E], values ...E) error {
	const longest = 1 << 14
	text, ok := domain.AsText(d)
	if ok && slices.ContainsFunc(values, func(v E) bool { return len(text.Format(v)) > longest }) {
		return fmt.Errorf("the length of the numbers in %v is %w\ntake fewer steps, or a domain that rounds", d, domain.ErrLimit)
	}
	return nil
}

func (r *run[E]) eval(t E, y []E) ([]E, error) {
	if err := r.check(y); err != nil {
		return nil, err
	}
	if !r.c.Spend(1) {
		return nil, r.c.Err()
	}
	f, err := r.Slope(t, y)
	if err != nil {
		return nil, err
	}
	if len(f) != len(y) {
		r.c.Fail(fmt.Errorf("%d unknowns have %d slopes", len(y), len(f)))
		return nil, r.c.Err()
	}
	return f, r.check(f)
}

// slope returns f at the present point.
func (r *run[E]) slope() ([]E, error) {
	if r.f == nil {
		f, err := r.eval(r.t, r.y)
		if err != nil {
			return nil, err
		}
		r.f = f
	}
	return r.f, nil
}

// combine returns y + h·Σ weights[k]·slopes[k]. A nil y is zero.
func (r *run[E]) combine(y []E, h E, weights []E, slopes [][]E) []E {
	sums := make([]E, len(r.y))
	for i := range sums {
		sum := r.c.Zero()
		for k, w := range weights {
			if !r.c.IsZero(w) {
				sum = r.c.Add(sum, r.c.Mul(w, slopes[k][i]))
			}
		}
		if sums[i] = r.c.Mul(h, sum); y != nil {
			sums[i] = r.c.Add(y[i], sums[i])
		}
	}
	return sums
}

// here adds the present time to an error.
func (r *run[E]) here(err error) error {
	if errors.Is(err, domain.ErrOverflow) {
		return fmt.Errorf("near t = %s: %w\nthe solution may blow up there, or the method be unstable at this step", r.c.Show(r.t), err)
	}
	return fmt.Errorf("near t = %s: %w", r.c.Show(r.t), err)
}

// finish returns the present state, which is exact if it is that of a proved solution.
func (r *run[E]) finish(err error) (Result[E], error) {
	if r.c.Err() != nil {
		err = r.c.Err()
	}
	if err != nil {
		return Result[E]{Evaluations: r.c.Evaluations}, r.here(err)
	}
	result := Result[E]{State: r.y, Kind: domain.ClaimRounded, Steps: r.taken, Evaluations: r.c.Evaluations, Path: r.path}
	if solution := r.polynomial(); solution != nil && slices.EqualFunc(r.y, r.valuesAt(solution, r.c.Sub(r.To, r.From)), r.c.Equal) {
		result.Kind = domain.ClaimExact
	}
	return result, r.ctx.Err()
}
