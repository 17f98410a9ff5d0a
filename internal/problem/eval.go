package problem

import (
	"context"
	"errors"
	"time"

	"github.com/uninum/uninum/algorithms/certify"
	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/formats"
	"github.com/uninum/uninum/internal/names"
	"github.com/uninum/uninum/matrix"
)

func evalSpec() Spec {
	return Spec{
		Item:     names.Item{Name: "eval", Summary: "Evaluate an expression"},
		Operands: "EXPR [NAME=VALUE...]",
		Details: "An expression has + - * / ^, pi, e, i and functions such as sqrt, log and atan2(y,x).\n" +
			"Without -d the value is exact if that takes only fractions, and otherwise has 30 proved digits.",
		Examples: []string{"'1/3+1/7'", "'sqrt(a^2+b^2)' a=0.1 b=1/3 -d bigfloat:100", "'exp(pi*sqrt(163))'"},
		Input:    Expression,
		Methods:  []names.Item{names.New(DefaultMethod, "each operation as written, rounded as the domain rounds", "any domain")},
		Certify:  certifyEval,
	}
}

func eval[E any](ctx context.Context, d domain.Semiring[E], r Request) (Result, error) {
	var warnings []string
	result, err := timed(d, r, func(d domain.Semiring[E]) (outcome[E], error) {
		value, err := formula.Evaluate(ctx, d, r.Expression)
		if errors.Is(err, domain.ErrPartial) && !errors.Is(err, domain.ErrUndefined) && domain.Check(d, value) == nil {
			warnings, err = []string{err.Error() + "\nthe result encloses the values that exist"}, nil
		}
		return outcome[E]{x: matrix.Column(value)}, err
	})
	result.Shape, result.Answer.Scalar, result.Warnings = Scalar, true, warnings
	return result, err
}

func certifyEval(ctx context.Context, r Request, digits int) (Result, error) {
	start := time.Now()
	value, err := certifyFormula(ctx, r.Expression, digits)
	return Result{
		Grid:  formats.Grid{Rows: 1, Cols: 1, Text: func(int, int) string { return value.Text }},
		Shape: Scalar, Numeric: true, Kind: domain.ClaimCertified, Digits: digits,
		Domain: value.Domain, Method: r.Method, Elapsed: time.Since(start), Answer: value.Answer, doubts: doubtsOf([]certify.Value{value.Value}),
	}, err
}
