package approximation

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"github.com/uninum/uninum/algorithms/interp"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/internal/erased"
	"github.com/uninum/uninum/internal/names"
	"github.com/uninum/uninum/internal/problem"
	"github.com/uninum/uninum/internal/problem/command"
)

func fitSpec() problem.Spec {
	return problem.Spec{
		Item:  names.Item{Name: "fit", Summary: "Find the polynomial of least squares for the points of a table"},
		Input: problem.Declared, Operands: "TABLE --degree N", Plots: true,
		Details: "TABLE has columns x and y. The result lists the coefficients from the constant term up, with\n" +
			"the sum of the squared residuals beside it. For splines, see interpolate.",
		Examples: []string{"'0 1; 1 3; 2 4; 3 8' --degree 1"},
		Methods:  []names.Item{{Name: problem.DefaultMethod, Summary: "QR in floats, and otherwise the normal equations"}},
		Parameters: tableParameters(
			problem.Parameter{Name: "degree", Kind: problem.Whole, Required: true, Most: interp.MaxDegree, Flag: "the `degree` of the polynomial"},
		),
		Run: problem.InFields(fit[float64], fit[bigfloat.Float], fit[erased.Element]), Certify: proveOnTable,
	}
}

func fit[E any](ctx context.Context, d domain.Field[E], r problem.Request) (problem.Result, error) {
	p, err := readPoints(d, r)
	if err != nil {
		return problem.Result{}, err
	}
	start, degree := time.Now(), r.Arguments.Get("degree").Whole
	curve, err := interp.Fit(ctx, d, p.x, p.y, degree)
	if err != nil {
		return problem.Result{}, err
	}
	coefficients, overflow := curve.Coefficients()
	residual, err := interp.Residual(ctx, d, curve, p.x, p.y)
	if err := cmp.Or(overflow, err); err != nil {
		return problem.Result{}, err
	}
	return present(d, r, start, coefficients, problem.Finding[E]{
		Beside: []problem.Aside[E]{command.Scalar("residual", residual)},
		Plot: func(ctx context.Context) (problem.Figure, error) {
			return p.figure(ctx, d, fmt.Sprint("fit of degree ", degree), curve, nil, nil)
		},
	}), nil
}
