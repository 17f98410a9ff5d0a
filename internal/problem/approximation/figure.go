package approximation

import (
	"context"
	"errors"
	"math"
	"math/big"
	"slices"

	"github.com/uninum/uninum/algorithms/interp"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/internal/problem"
	"github.com/uninum/uninum/internal/problem/command"
)

// curveSteps is about the width of a plot in pixels.
const curveSteps = 600

// trace follows f from lo to hi, also through the given x. It breaks where f has no value.
func trace[E any](ctx context.Context, d domain.Field[E], label string, f func(E) (E, error), lo, hi float64, through ...float64) problem.Trace {
	t := problem.Trace{Label: label, X: slices.Clone(through)}
	for k := range curveSteps + 1 {
		share := float64(k) / curveSteps
		t.X = append(t.X, lo*(1-share)+hi*share)
	}
	slices.Sort(t.X)
	embedding, embeds := domain.AsEmbedding(d)
	plots := problem.PlotsIn(d)
	for _, place := range t.X {
		y := math.NaN()
		if exact := new(big.Rat).SetFloat64(place); exact != nil && embeds && ctx.Err() == nil {
			x, err := embedding.FromRat(exact)
			if err == nil {
				x, err = f(x)
			}
			if err == nil {
				y = plots(x)
			}
		}
		t.Y = append(t.Y, y)
	}
	return t
}

// clipped breaks a trace where it strays far from the usual values, as it does at a pole.
func clipped(t problem.Trace, usual []float64) problem.Trace {
	lo, hi := slices.Min(usual), slices.Max(usual)
	for i, y := range t.Y {
		if lo < hi && (y < lo-(hi-lo) || y > hi+(hi-lo)) {
			t.Y[i] = math.NaN()
		}
	}
	return t
}

// figure has the data, the curve, and its values at some places.
func (p points[E]) figure(ctx context.Context, d domain.Field[E], label string, curve interp.Curve[E], at, values []E) (problem.Figure, error) {
	if !areReal(d, slices.Concat(p.x, p.y, at)) {
		return problem.Figure{}, errComplex
	}
	data := problem.Trace{Label: "data", Marks: true, X: command.Floats(d, p.x), Y: command.Floats(d, p.y)}
	asked := problem.Trace{Label: "values", Marks: true, X: command.Floats(d, at), Y: command.Floats(d, values[:len(at)])}
	x := slices.Concat(data.X, asked.X)
	line := trace(ctx, d, label, curve.At, slices.Min(x), slices.Max(x), x...)
	if label == thiele {
		line = clipped(line, slices.Concat(data.Y, asked.Y))
	}
	f := problem.Figure{Title: p.yLabel + " against " + p.xLabel, XLabel: p.xLabel, YLabel: p.yLabel, Traces: []problem.Trace{line, data}}
	if at != nil {
		f.Traces = append(f.Traces, asked)
	}
	return f, ctx.Err()
}

var errComplex = errors.New("only a real curve can be plotted")

func areReal[E any](d domain.Field[E], values []E) bool {
	coordinates := domain.CoordinatesIn(d)
	return !slices.ContainsFunc(values, func(a E) bool {
		return slices.ContainsFunc(coordinates(a), func(c domain.Coordinate) bool {
			return c.Imaginary && c.Lo != nil && c.Hi != nil && c.Lo.Sign()*c.Hi.Sign() > 0
		})
	})
}
