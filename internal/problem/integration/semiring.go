package integration

import (
	"cmp"
	"context"
	"math/big"
	"strings"
	"time"

	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/algorithms/quad"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/internal/erased"
	"github.com/uninum/uninum/internal/problem"
	"github.com/uninum/uninum/matrix"
)

// inSemiring is the rectangle rule. An idempotent semiring gives every cell the measure 1, and
// loses nothing by also taking their ends.
func (t task) inSemiring(ctx context.Context, a problem.Arithmetic) (problem.Result, error) {
	const usualSteps = 1000
	start, steps := time.Now(), cmp.Or(t.steps, usualSteps)
	s, err := a.Semiring(t.Semiring)
	d, isField := domain.AsField(a.Domain)
	numbers, embeds := domain.AsEmbedding(a.Domain)
	if err != nil || !isField || !embeds {
		return problem.Result{}, cmp.Or(err, domain.Lacks(a, domain.AbilityField))
	}
	from, errA := formula.Evaluate(ctx, d, t.a)
	to, errB := formula.Evaluate(ctx, d, t.b)
	f, errF := formula.Compile(ctx, d, t.f, variable)
	if err := cmp.Or(errA, errB, errF); err != nil {
		return problem.Result{}, err
	}
	along := func(halves int) erased.Element {
		share, failure := numbers.FromRat(big.NewRat(int64(halves), int64(2*steps)))
		if err = cmp.Or(err, failure); failure != nil {
			return d.Zero()
		}
		return d.Mul(share, d.Sub(to, from))
	}
	measure, first, stride := s.One(), 0, 1
	if !s.Properties().Idempotent {
		if measure, errF = t.measureOf(ctx, d, along(2)); errF != nil {
			return problem.Result{}, errF
		}
		first, stride = 1, 2
	}
	points := func(yield func(erased.Element) bool) {
		for k := first; k < 2*steps; k += stride {
			if !yield(d.Add(from, along(k))) {
				return
			}
		}
		if first == 0 {
			yield(to)
		}
	}
	value, errF := quad.Rectangle(ctx, s, func(x erased.Element) (erased.Element, error) {
		y, err := f(x)
		if err == nil {
			err = domain.Check(s, y)
		}
		return y, err
	}, points, func(erased.Element) erased.Element { return measure })
	if err := cmp.Or(err, errF); err != nil {
		return problem.Result{}, err
	}
	return problem.Present(s, t.Request, start, problem.Finding[erased.Element]{
		Values: matrix.Column(value), Shape: problem.Scalar, Kind: domain.ClaimRounded, Method: rectangle,
		Counts: []problem.Count{{Key: "steps", Value: steps}},
	}), nil
}

// measureOf returns the element that a cell of that length weighs: h log|length| in log-sum-exp.
func (t task) measureOf(ctx context.Context, d erased.Domain, length erased.Element) (erased.Element, error) {
	source := "abs(x)"
	if h, ok := strings.CutPrefix(t.Semiring, "log-sum-exp:"); ok {
		source = "(" + h + ")*log(abs(x))"
	}
	parsed, err := formula.Parse(source)
	if err != nil {
		return nil, err
	}
	measure, err := formula.Compile(ctx, d, parsed, variable)
	if err != nil {
		return nil, err
	}
	return measure(length)
}
