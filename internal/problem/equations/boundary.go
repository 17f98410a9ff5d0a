package equations

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"time"

	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/algorithms/ode"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/internal/erased"
	"github.com/uninum/uninum/internal/problem"
	"github.com/uninum/uninum/internal/problem/command"
	"github.com/uninum/uninum/internal/survey"
)

const differences = "differences"

// boundaryRun also notes the size of the whole solution, if there is a place for it.
func boundaryRun(peak *int) func(context.Context, problem.Arithmetic, problem.Request) (problem.Result, error) {
	return problem.InFields(boundaryNoting[float64](peak), boundaryNoting[bigfloat.Float](peak), boundaryNoting[erased.Element](peak))
}

func boundaryNoting[E any](peak *int) problem.Solver[E] {
	return func(ctx context.Context, d domain.Field[E], r problem.Request) (problem.Result, error) {
		return boundary(ctx, d, r, peak)
	}
}

func boundaryDigits(ctx context.Context, r problem.Request, digits int) (problem.Result, error) {
	peak := new(none)
	r.Spec = &problem.Spec{Run: boundaryRun(peak)}
	return estimate(ctx, r, digits, peak)
}

func boundary[E any](ctx context.Context, d domain.Field[E], r problem.Request, peak *int) (problem.Result, error) {
	const usualPieces, plottedPieces = 10, 500
	start, in := time.Now(), &reader[E]{ctx: ctx, d: d, arguments: r.Arguments}
	b := ode.Boundary[E]{
		P: in.coefficient("p"), Q: in.coefficient("q"), R: in.coefficient("r"), From: in.number("from"), To: in.number("to"),
		AtFrom: in.condition("left"), AtTo: in.condition("right"), Steps: r.Arguments.Get("steps").Whole,
	}
	points := in.numbers("at")
	if points == nil {
		points = in.spaced(b.From, b.To, usualPieces)
	}
	if in.err != nil {
		return problem.Result{}, in.err
	}
	get := r.Arguments.Get
	mesh := in.mesh(survey.Subject{Formulas: []*formula.Formula{get("p").Formula, get("q").Formula, get("r").Formula}, Variables: []string{"t"}, Kinks: true, Waves: true})
	b.Stops = mesh.Stops
	found, err := ode.Differences(ctx, d, b, points, r.Limits())
	if errors.Is(err, domain.ErrDivisionByZero) && b.Stops != nil {
		// The nodes between round stops are round too, so all of those move.
		b.Stops = sidestepped(b.Stops, func(*big.Rat) bool { return true })
		if again, failure := ode.Differences(ctx, d, b, points, r.Limits()); failure == nil || ctx.Err() != nil {
			found, err = again, failure
		}
	}
	if err != nil {
		return problem.Result{}, err
	}
	if peak != nil {
		*peak = int(max(found.Log2Peak, none))
	}
	finding := findingOf(found, r, mesh)
	finding.Method = differences
	if !r.Arguments.Has("at") {
		finding.Beside = []problem.Aside[E]{command.List("at", points)}
	}
	finding.Plot = func(ctx context.Context) (problem.Figure, error) {
		b.Steps = found.Steps
		points := in.spaced(b.From, b.To, min(cmp.Or(r.Arguments.Get("steps").Whole, plottedPieces), plottedPieces))
		traced, err := ode.Differences(ctx, d, b, points, r.Limits())
		path := make([]ode.Point[E], len(traced.State))
		for k := range path {
			path[k] = ode.Point[E]{T: points[k], Y: traced.State[k:]}
		}
		return figureOf(d, path, []string{"y"}), err
	}
	return problem.Present(d, r, start, finding), nil
}

func (in *reader[E]) coefficient(name string) func(E) (E, error) {
	f := in.function(in.arguments.Get(name).Formula, "t")
	return func(t E) (E, error) { return f(t) }
}

func (in *reader[E]) condition(end string) ode.Condition[E] {
	slope := end + "-slope"
	if in.arguments.Has(end) == in.arguments.Has(slope) {
		in.err = cmp.Or(in.err, fmt.Errorf("boundary needs one of --%s and --%s", end, slope))
	}
	if in.arguments.Has(slope) {
		return ode.Condition[E]{Value: in.d.Zero(), Slope: in.d.One(), Equals: in.number(slope)}
	}
	return ode.Condition[E]{Value: in.d.One(), Slope: in.d.Zero(), Equals: in.number(end)}
}

// spaced returns the ends of that many equal pieces.
func (in *reader[E]) spaced(from, to E, pieces int) []E {
	d, points := in.d, []E{from}
	embedding, ok := domain.AsEmbedding(d)
	if !ok {
		in.err = cmp.Or(in.err, domain.Lacks(d, domain.AbilityEmbedding))
	}
	for k := 1; k < pieces && in.err == nil; k++ {
		var share E
		share, in.err = embedding.FromRat(big.NewRat(int64(k), int64(pieces)))
		points = append(points, d.Add(from, d.Mul(share, d.Sub(to, from))))
	}
	return append(points, to)
}
