package tropical

import (
	"cmp"
	"context"
	"time"

	"github.com/uninum/uninum/algorithms/idempotent"
	"github.com/uninum/uninum/internal/erased"
	"github.com/uninum/uninum/internal/names"
	"github.com/uninum/uninum/internal/problem"
	"github.com/uninum/uninum/internal/problem/command"
	"github.com/uninum/uninum/matrix"
)

func convolveSpec() problem.Spec {
	return problem.Spec{
		Item:  names.New("convolve", "Convolve two sequences in a semiring", ""),
		Input: problem.Declared, Operands: "F G", Semiring: "max-plus",
		Details: "F and G are each one row or one column, of values at 0, 1, 2, … The result is h(k) = ⊕ f(i) ⊙ g(k − i):\n" +
			"the sup-convolution in max-plus, and the inf-convolution in min-plus.",
		Examples:   []string{"'0 5 8 9' '0 4 6'", "'0 inf 3' '0 2 5' -s min-plus"},
		Methods:    []names.Item{names.New(problem.DefaultMethod, "in linear time if both are concave, n log n if one is, and else by the definition", "any semiring")},
		Parameters: []problem.Parameter{{Name: "f", Kind: problem.Table, Required: true}, {Name: "g", Kind: problem.Table, Required: true}},
		Run:        convolve,
	}
}

func convolve(ctx context.Context, a problem.Arithmetic, r problem.Request) (problem.Result, error) {
	s, err := a.Closed(r.Semiring)
	if err != nil {
		return problem.Result{}, err
	}
	f, fErr := command.LoadVector(s, r.Arguments.Get("f").Table, "F")
	g, gErr := command.LoadVector(s, r.Arguments.Get("g").Table, "G")
	if err := cmp.Or(fErr, gErr); err != nil {
		return problem.Result{}, err
	}
	start := time.Now()
	h, err := idempotent.Convolve(ctx, s, f, g)
	if err != nil {
		return problem.Result{}, err
	}
	return problem.Present(s, r, start, problem.Finding[erased.Element]{
		Values: matrix.Column(h.Values...), Shape: problem.List, Kind: s.Properties().Accuracy.Claim(), Method: h.Method,
	}), nil
}
