package optimization

import (
	"context"
	"math"
	"slices"

	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/domain/interval"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/internal/problem"
)

// plot draws the function along each axis through the minimiser, and marks that.
func (t task) plot(at []string) func(context.Context) (problem.Figure, error) {
	return func(ctx context.Context) (problem.Figure, error) {
		const samples = 800
		c := converter[float64]{d: machine.Float64()}
		f, err := formula.Compile(ctx, c.d, t.F, t.Variables...)
		if err != nil {
			return problem.Figure{}, err
		}
		height := func(x []float64) float64 {
			if y, err := f(x...); err == nil {
				return y
			}
			return math.NaN()
		}
		line, _ := interval.Over(c.d) // float64 has intervals
		best := make([]float64, len(at))
		for i, text := range at {
			x, err := line.Parse(text)
			best[i] = c.keep(line.Mid(x), err)
		}
		figure := problem.Figure{Title: "minimize", XLabel: "each variable in turn", YLabel: "f"}
		if len(at) == 1 {
			figure.XLabel = t.Variables[0]
		}
		for i, name := range t.Variables {
			a, b := c.keep(formula.Evaluate(ctx, c.d, t.Lower[i])), c.keep(formula.Evaluate(ctx, c.d, t.Upper[i]))
			// The minimiser is among the samples, however narrow its well.
			trace, x := problem.Trace{Label: "along " + name, X: []float64{best[i]}}, slices.Clone(best)
			for k := range samples + 1 {
				trace.X = append(trace.X, a+(b-a)*float64(k)/samples)
			}
			slices.Sort(trace.X)
			for _, x[i] = range trace.X {
				trace.Y = append(trace.Y, height(x))
			}
			figure.Traces = append(figure.Traces, trace)
		}
		figure.Traces = append(figure.Traces, problem.Trace{Label: "minimum", Marks: true, X: best, Y: slices.Repeat([]float64{height(best)}, len(best))})
		return figure, c.err
	}
}
