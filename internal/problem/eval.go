package problem

import (
	"context"
	"errors"
	"time"

	"github.com/uninum/uninum/algorithms/certify"
	"github.com/uninum/uninum/conformance/precision"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/domain/complexes"
	"github.com/uninum/uninum/domain/interval"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/formats"
	"github.com/uninum/uninum/internal/expr"
	"github.com/uninum/uninum/matrix"
)

func evalSpec() Spec {
	return Spec{
		Item:     Item{Name: "eval", Summary: "Evaluate an expression"},
		Operands: "EXPR [NAME=VALUE...]",
		Details: "An expression has + - * / ^, pi, e, i and functions such as sqrt, log and atan2(y,x).\n" +
			"Without -d the value is exact if that takes only fractions, and otherwise has 30 proved digits.",
		Examples:        []string{"'1/3+1/7'", "'sqrt(a^2+b^2)' a=0.1 b=1/3 -d bigfloat:100", "'exp(pi*sqrt(163))'"},
		TakesExpression: true,
		Methods:         []Item{{DefaultMethod, "each operation as written, rounded as the domain rounds", "any domain"}},
		certify:         certifyEval,
	}
}

func eval[E any](ctx context.Context, d domain.Semiring[E], r Request) (Result, error) {
	var warnings []string
	result, err := timed(d, r.Method, func() (outcome[E], error) {
		value, err := expr.Evaluate(ctx, d, r.Expression)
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
	// Intervals cannot show that 0.1 + 0.2 − 0.3 is zero, but fractions can.
	exactPlane, _ := complexes.Over(rational.Field())
	exact, exactErr := evaluateInPlane(ctx, exactPlane, r.Expression)
	if errors.Is(exactErr, domain.ErrUndefined) && !errors.Is(exactErr, domain.ErrInexact) {
		return Result{}, exactErr
	}
	var plane complexes.Domain[certify.Interval]
	values, bits, err := certify.Digits(ctx, digits, func(ctx context.Context, line certify.Line) (_ []certify.Box, err error) {
		var box certify.Box
		if plane, _ = complexes.Over(line); exactErr != nil {
			box, err = evaluateInPlane(ctx, plane, r.Expression)
		} else {
			box.Re, _ = line.FromRat(exact.Re.Big(nil))
			box.Im, _ = line.FromRat(exact.Im.Big(nil))
		}
		return []certify.Box{box}, err
	})
	if err != nil {
		return Result{}, err
	}
	line, _ := interval.Over(bigfloat.New(bits))
	result := Result{
		Grid:  formats.Grid{Rows: 1, Cols: 1, Text: func(int, int) string { return values[0].Text }},
		Shape: Scalar, Numeric: true, Kind: domain.ClaimCertified, Digits: digits,
		Domain: line.String(), Method: r.Method, Elapsed: time.Since(start),
	}
	if r.Expression.Needs()&expr.Complex != 0 {
		result.Domain = plane.String()
	}
	result.Answer = precision.NewAnswer(plane, matrix.Column(values[0].Enclosure), result.Elapsed)
	return result, nil
}

// evaluateInPlane keeps to the real line unless the expression leaves it.
func evaluateInPlane[E any](ctx context.Context, plane complexes.Domain[E], e *expr.Expr) (complexes.Number[E], error) {
	if e.Needs()&expr.Complex != 0 {
		return expr.Evaluate(ctx, plane, e)
	}
	x, err := expr.Evaluate(ctx, plane.Base(), e)
	return plane.FromReal(x), err
}
