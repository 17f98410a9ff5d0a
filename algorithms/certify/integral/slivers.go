package integral

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/uninum/uninum/algorithms/budget"
	"github.com/uninum/uninum/algorithms/certify"
	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/algorithms/internal/calc"
	"github.com/uninum/uninum/algorithms/quad"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/internal/survey"
)

// highestRung times the working precision is the most that a point near a stop gets.
const highestRung = 16

var errUnsettled = fmt.Errorf("%w", domain.ErrNotConverged)

// sliver estimates the integral from cut to a singular stop. Its variable is the share of
// the way back from the stop, which floats hold however small it is.
func (w *work) sliver(s stop, cut bigfloat.Float) (certify.Box, error) {
	origins, goal := map[*level]ball{}, w.bits-slackBits
	if s.vague {
		goal /= 3
	}
	part, err := w.estimate(goal, func(d balls, f func(ball) (ball, error), t ball) (ball, error) {
		if _, known := origins[d.level]; !known {
			origin, err := s.in(d.level)
			if err != nil {
				return t, err
			}
			origins[d.level] = d.of(origin)
		}
		origin := origins[d.level]
		way := d.Sub(ball{cut, none}, origin)
		y, err := f(d.Add(origin, d.Mul(t, way)))
		return d.Mul(y, d.Neg(way)), err
	})
	return part, place(err, "near "+show(w.line.Mid(s.at)))
}

func place(err error, where string) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", where, err)
}

// A substitution returns the integrand f in a new variable t, from 0 to 1.
type substitution func(d balls, f func(ball) (ball, error), t ball) (ball, error)

// value returns that many bits of one part of g at t, or as many as count in the whole integral.
// The precision rises where the formula cancels.
func (w *work) value(g substitution, part int, t bigfloat.Float, bits int) (ball, error) {
	for rung := 1; rung <= highestRung && rung*w.bits <= bigfloat.MaxBits; rung *= 2 {
		l, err := w.at(rung * w.bits)
		if err != nil {
			return ball{}, err
		}
		d := balls{l}
		y, err := g(d, func(x ball) (ball, error) {
			y, err := l.atNode(x)
			return y[part], err
		}, ball{t, none})
		if err != nil && !errors.Is(err, domain.ErrUndecidable) {
			return y, err
		}
		if err == nil && d.Check(y) == nil && y.radius <= max(d.top(y.mid)-float64(bits), w.goal()-d.top(t)-slackBits/2) {
			return ball{w.floats.Round(y.mid), y.radius}, nil
		}
	}
	return ball{}, errNoValue
}

var errNoValue = errors.New("intervals cannot tell the integrand's value there")

// sum applies the tanh-sinh rule to one part of g. That seeks bits of its own result, which a faint
// sliver may not have: its values are only as good as the whole needs. Once their noise shows, the
// rule starts again on a pedestal as high as the whole. Not sooner, since that would hide a faint divergence.
func (w *work) sum(goal int, g substitution, part int) (quad.Result[bigfloat.Float], error) {
	d, floats := balls{w.level}, w.floats
	rule := func(f func(t bigfloat.Float) (bigfloat.Float, error), spent int) (quad.Result[bigfloat.Float], error) {
		return quad.TanhSinh(w.ctx, floats, f, floats.Zero(), floats.One(), budget.Limits{
			Tolerance: calc.PowerOfTwo(-goal), MaxEvaluations: max(min(w.limit-w.spent-spent, sliverWork*w.bits), 1),
		})
	}
	peak, noisy := math.Inf(-1), false
	plain, err := rule(func(t bigfloat.Float) (bigfloat.Float, error) {
		if noisy {
			return t, errNoValue
		}
		y, err := w.value(g, part, t, goal)
		if err == nil {
			peak = max(peak, d.top(y.mid)+d.top(t))
			noisy = y.radius+d.top(t) > peak-float64(goal)
		}
		return y.mid, err
	}, 0)
	if !noisy {
		return plain, err
	}
	pedestal := w.power(w.goal() + float64(goal))
	raised, err := rule(func(t bigfloat.Float) (bigfloat.Float, error) {
		y, err := w.value(g, part, t, goal)
		return floats.Add(y.mid, pedestal), err
	}, plain.Evaluations)
	raised.Value, raised.Log2Error = floats.Sub(raised.Value, pedestal), max(raised.Log2Error, w.goal()-slackBits/2)
	raised.Evaluations += plain.Evaluations
	return raised, err
}

// estimate integrates g to that many bits by the tanh-sinh rule.
func (w *work) estimate(goal int, g substitution) (certify.Box, error) {
	total := w.plane.Zero()
	for i, part := range []*certify.Interval{&total.Re, &total.Im}[:w.parts()] {
		result, err := w.sum(goal, g, i)
		switch stop := w.spend(result.Evaluations); {
		case stop != nil || w.spent == w.limit:
			return total, cmp.Or(stop, error(&budget.Error{Evaluations: w.limit}))
		case errors.As(err, new(*budget.Error)):
			return total, fmt.Errorf("%w: the sums do not settle; the integrand may oscillate", errUnsettled)
		case errors.Is(err, domain.ErrNotConverged):
			return total, fmt.Errorf("%w%s", errUnsettled, strings.TrimPrefix(err.Error(), domain.ErrNotConverged.Error()))
		case errors.Is(err, errNoValue) && !errors.Is(err, domain.ErrUndecidable):
			return total, fmt.Errorf("%w: %w", errUnsettled, errNoValue)
		case err != nil && !errors.Is(err, domain.ErrUndecidable):
			return total, err
		}
		if *part = w.point(result.Value); !math.IsInf(result.Log2Error, -1) {
			*part = w.line.Add(*part, w.within(result.Log2Error+2))
		}
	}
	return total, nil
}

// A sliver may take this many evaluations for each bit. A smooth one takes about 4.
const sliverWork = 100

// A survey takes this many blocks, each twice as far from an origin as its neighbour.
const blocks = 96

// lastRough returns the last of that many blocks in which samples could miss a feature, or −1.
func (w *work) lastRough(count int, edge func(k int) bigfloat.Float) int {
	edges := make([]bigfloat.Float, max(count, 0)+1)
	for k := range edges {
		edges[k] = edge(k)
	}
	return survey.Subject{Formulas: []*formula.Formula{w.F}, Variables: []string{w.Variable}, Kinks: true}.LastRough(w.ctx, w.bits, edges)
}

// surveySliver returns how often the step from a singular stop must be halved to leave all features behind.
func (w *work) surveySliver(stop, step bigfloat.Float) int {
	resolved := w.size(w.point(step)) - w.size(w.point(stop)) + float64(w.bits-slackBits)
	if !(resolved > 0) {
		return 0
	}
	return 2 + w.lastRough(int(min(resolved, blocks)), func(k int) bigfloat.Float { return w.floats.Add(stop, w.floats.Scale(step, -k)) })
}

// A tail is the range from cut to an infinity.
type tail struct {
	origin, cut bigfloat.Float
	// bound is the size of its integral over the blocks that were surveyed, if that is negligible.
	bound float64
}

// surveyTail bounds f on blocks that double in length. It puts the cut past all that count, or
// if they go on counting, past the bulk and any block whose samples would not show what it may hold.
func (w *work) surveyTail(origin bigfloat.Float, sign int) tail {
	const quiet, hidden, underflow = 8, 10, -bigfloat.MaxExp / 2
	unit := max(0, w.size(w.point(origin))-quiet)
	edge := func(k int) bigfloat.Float {
		step := w.power(unit + float64(k))
		if sign < 0 {
			step = w.floats.Neg(step)
		}
		return w.floats.Add(origin, step)
	}
	mass := func(k, next int) float64 {
		l := w.levelFor(edge(k), edge(k+1))
		if y, err := l.f(l.between(edge(k), edge(next))); err == nil {
			return l.boxSize(y) + unit + float64(k)
		}
		return math.Inf(1)
	}
	var seen, most [blocks + 1]float64
	bulk := 0
	for k := range seen {
		if seen[k], most[k] = mass(k, k), mass(k, k+1); math.IsInf(seen[k], 1) {
			seen[k] = math.Inf(-1)
		}
		if seen[k] > seen[bulk] {
			bulk = k
		}
	}
	w.spent += 2 * len(seen)
	negligible := max(seen[bulk]-float64(w.bits), underflow)
	last := func(counts func(k int) bool) int {
		k := blocks - 1
		for k > 0 && (most[k] <= negligible || !counts(k)) {
			k--
		}
		return k
	}
	if k := last(func(int) bool { return true }); k < blocks-quiet {
		return tail{origin, edge(k + 1), slices.Max(most[k+1:]) + math.Log2(blocks)}
	}
	k := last(func(k int) bool { return most[k] > max(seen[k], seen[k+1])+hidden })
	if k >= blocks-quiet {
		k = 0 // Intervals overestimate this formula everywhere.
	}
	if bulk < blocks-quiet {
		k = max(k, bulk)
	}
	return tail{origin, edge(max(k, w.lastRough(blocks, edge)) + 2), math.Inf(1)}
}

// beyond estimates the integral from the cut to infinity.
func (w *work) beyond(t tail) (certify.Box, error) {
	if !math.IsInf(t.bound, 1) {
		return w.widened(w.plane.Zero(), t.bound), nil
	}
	step := w.floats.Sub(t.cut, t.origin)
	part, err := w.estimate(w.bits-slackBits, func(d balls, f func(ball) (ball, error), share ball) (ball, error) {
		return quad.Tail(d, f, d.Sub(ball{t.cut, none}, ball{step, none}), ball{step, none})(share)
	})
	return part, place(err, "towards infinity")
}
