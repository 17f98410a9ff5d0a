package integration

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/uninum/uninum/algorithms/budget"
	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/algorithms/quad"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/internal/erased"
	"github.com/uninum/uninum/internal/problem"
	"github.com/uninum/uninum/matrix"
)

// A judge finishes a result whose error was estimated to have that size.
type judge func(result problem.Result, log2Error float64) (problem.Result, error)

func (t task) inFields(j judge) func(context.Context, problem.Arithmetic, problem.Request) (problem.Result, error) {
	return problem.InFields(solver[float64](t, j), solver[bigfloat.Float](t, j), solver[erased.Element](t, j))
}

func solver[E any](t task, j judge) problem.Solver[E] {
	return func(ctx context.Context, d domain.Field[E], r problem.Request) (problem.Result, error) {
		t.Request = r
		return inField(ctx, d, t, j)
	}
}

func inField[E any](ctx context.Context, d domain.Field[E], t task, j judge) (problem.Result, error) {
	start, accuracy := time.Now(), d.Properties().Accuracy
	// Longer rules have negative weights, which would widen intervals.
	const positiveWeights = 7
	switch points := t.exactPoints(); {
	case t.Method != auto || points > 0 && (points <= positiveWeights || !domain.Has(d, domain.AbilityHuller)):
	case accuracy == domain.Enclosing:
		return enclosed(ctx, d, t)
	case accuracy == domain.Exact:
		return problem.Result{}, fmt.Errorf("this integral has %w in %v\ntry --digits 30, or a rule such as -m simpson --steps 10", domain.ErrInexact, d)
	}
	compiled, err := formula.Compile(ctx, d, t.f, variable)
	if err != nil {
		return problem.Result{}, err
	}
	m := method[E]{ctx, d, t, func(x E) (E, error) { return compiled(x) }}
	found, err := m.overRange()
	if err != nil {
		return problem.Result{}, err
	}
	if t.degree >= 0 && t.degree <= found.Degree && accuracy != domain.Rounded {
		found.Kind = accuracy.Claim()
	}
	result := problem.Present(d, t.Request, start, problem.Finding[E]{
		Values: matrix.Column(found.Value), Shape: problem.Scalar, Kind: found.Kind, Method: m.name(),
	})
	if found.Kind != domain.ClaimEstimated {
		return result, nil
	}
	result.Counts = []problem.Count{{Key: "evaluations", Value: found.Evaluations}}
	return j(result, found.Log2Error)
}

type method[E any] struct {
	ctx context.Context
	d   domain.Field[E]
	task
	f func(E) (E, error)
}

// name returns that of the method that auto stands for, if it is one alone.
func (m method[E]) name() string {
	if m.Method == auto && m.d.Properties().Accuracy != domain.Rounded {
		return newtonCotes
	}
	return m.Method
}

// overRange cuts an infinite range into a finite part and its tails.
func (m method[E]) overRange() (found quad.Result[E], err error) {
	d, signs := m.d, [2]int{m.a.Infinity(), m.b.Infinity()}
	ends, origin := [2]E{}, d.Zero()
	for i, limit := range [2]*formula.Formula{m.a, m.b} {
		if signs[i] == 0 {
			if ends[i], err = formula.Evaluate(m.ctx, d, limit); err != nil {
				return found, err
			}
			origin = ends[i]
		}
	}
	if signs[0] == signs[1] && signs[0] != 0 {
		return quad.Result[E]{Value: d.Zero(), Kind: d.Properties().Accuracy.Claim()}, nil
	}
	steps := map[int]E{1: d.One(), -1: d.Neg(d.One())}
	for i, sign := range signs {
		if sign != 0 {
			ends[i] = d.Add(origin, steps[sign])
		}
	}
	found, err = m.byPieces(ends[0], ends[1])
	for i, sign := range signs {
		if sign != 0 && err == nil {
			var tail quad.Result[E]
			if tail, err = quad.TanhSinh(m.ctx, d, quad.Tail(d, m.f, origin, steps[sign]), d.Zero(), d.One(), m.Limits()); err != nil {
				return found, fmt.Errorf("towards infinity: %w", err)
			}
			if i == 0 {
				tail.Value = d.Neg(tail.Value)
			}
			found = quad.Sum(d, found, tail)
		}
	}
	return found, err
}

// byPieces integrates from each stop to the next, on one budget.
func (m method[E]) byPieces(a, b E) (found quad.Result[E], err error) {
	from, allowed := a, cmp.Or(m.MaxSteps, budget.DefaultEvaluations)
	embedding, _ := domain.AsEmbedding(m.d) // there are stops only where errors have sizes
	for _, stop := range m.stops {
		share, err := embedding.FromRat(stop)
		if err != nil {
			return found, err
		}
		to := m.d.Add(a, m.d.Mul(share, m.d.Sub(b, a)))
		part, err := m.between(from, to)
		if err != nil {
			return found, err
		}
		found, from = quad.Sum(m.d, part, found), to
		m.MaxSteps = max(allowed-found.Evaluations, 1)
	}
	last, err := m.between(from, b)
	return quad.Sum(m.d, last, found), err
}

func (m method[E]) between(a, b E) (found quad.Result[E], err error) {
	var adaptive func(context.Context, domain.Field[E], func(E) (E, error), E, E, budget.Limits) (quad.Result[E], error)
	var rule quad.Rule[E]
	switch points := cmp.Or(m.points, usualPoints); {
	case m.Method == auto && m.name() == auto:
		adaptive = quad.Integrate[E]
	case m.Method == romberg:
		adaptive = quad.Romberg[E]
	case m.Method == tanhSinh:
		adaptive = quad.TanhSinh[E]
	case m.Method == gauss && m.steps == 0 && m.points == 0:
		adaptive = quad.Adaptive[E]
	case m.Method == gauss:
		m.steps = cmp.Or(m.steps, 1)
		rule, err = quad.GaussLegendre(m.ctx, m.d, points)
	default:
		rule, err = quad.NewtonCotes(m.ctx, m.d, map[string]int{auto: m.exactPoints(), rectangle: 1, trapezoid: 2, simpson: 3, newtonCotes: points}[m.Method])
	}
	switch {
	case err != nil:
	case adaptive == nil && (m.steps > 0 || m.degree >= 0 && m.degree <= rule.Degree):
		return quad.Composite(m.ctx, m.d, m.f, a, b, rule, cmp.Or(m.steps, 1))
	case domain.CoordinatesIn(m.d) == nil:
		err = fmt.Errorf("%w: in %v nothing converges\ngive a rule and --steps", errors.ErrUnsupported, m.d)
	case adaptive != nil:
		return adaptive(m.ctx, m.d, m.f, a, b, m.Limits())
	default:
		return quad.Doubling(m.ctx, m.d, m.f, a, b, rule, m.Limits())
	}
	return found, err
}
