package problem

import (
	"context"
	"errors"

	"github.com/uninum/uninum/algorithms/certify"
	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/conformance/precision"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/complexes"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/matrix"
)

// A certifiedValue is the value of an expression, with proved digits.
type certifiedValue struct {
	certify.Value
	// Domain names the intervals that proved them.
	Domain string
	Answer precision.Answer
}

// certifyFormula returns that many significant digits of e, as [certify.Digits] does.
func certifyFormula(ctx context.Context, e *formula.Formula, digits int) (certifiedValue, error) {
	// Intervals cannot show that 0.1 + 0.2 − 0.3 is zero, but fractions can.
	exactPlane, _ := complexes.Over(rational.Field())
	exact, exactErr := evaluateInPlane(ctx, exactPlane, e)
	if errors.Is(exactErr, domain.ErrUndefined) && !errors.Is(exactErr, domain.ErrInexact) {
		return certifiedValue{}, exactErr
	}
	var plane complexes.Domain[certify.Interval]
	enclose := func(ctx context.Context, line certify.Line) (_ []certify.Box, err error) {
		var box certify.Box
		if plane, _ = complexes.Over(line); exactErr != nil {
			box, err = evaluateInPlane(ctx, plane, e)
		} else {
			box.Re, _ = line.FromRat(exact.Re.Big(nil))
			box.Im, _ = line.FromRat(exact.Im.Big(nil))
		}
		return []certify.Box{box}, err
	}
	var values []certify.Value
	var err error
	if e.HasSpecial() {
		const top = 1 << 14 // Γ takes a second there, and half a minute at the usual top
		values, _, err = certify.DigitsWithin(ctx, digits, top, enclose)
	} else {
		values, _, err = certify.Digits(ctx, digits, enclose)
	}
	if err != nil {
		return certifiedValue{}, err
	}
	if exactErr == nil && values[0].Doubt != "" {
		rounded, _ := certify.Round(exact.Re.Big(nil), exact.Im.Big(nil), digits) // the digits were checked
		values[0].Text, values[0].Doubt = rounded.Text, ""
	}
	c := certifiedValue{values[0], plane.Base().String(), precision.NewAnswer(plane, matrix.Column(values[0].Enclosure), 0)}
	if e.Needs()&formula.Complex != 0 {
		c.Domain = plane.String()
	}
	return c, nil
}

// evaluateInPlane keeps to the real line unless the expression leaves it.
func evaluateInPlane[E any](ctx context.Context, plane complexes.Domain[E], e *formula.Formula) (complexes.Number[E], error) {
	if e.Needs()&formula.Complex != 0 {
		return formula.Evaluate(ctx, plane, e)
	}
	x, err := formula.Evaluate(ctx, plane.Base(), e)
	return plane.FromReal(x), err
}
