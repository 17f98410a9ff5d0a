package expr

import (
	"context"
	"errors"

	"github.com/uninum/uninum/algorithms/certify"
	"github.com/uninum/uninum/conformance/precision"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/complexes"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/matrix"
)

// Certified is the value of an expression, with proved digits.
type Certified struct {
	Text string
	// Domain names the intervals that proved them.
	Domain    string
	Enclosure precision.Answer
}

// Certify returns that many significant digits of e, as [certify.Digits] does.
func Certify(ctx context.Context, e *Expr, digits int) (Certified, error) {
	// Intervals cannot show that 0.1 + 0.2 − 0.3 is zero, but fractions can.
	exactPlane, _ := complexes.Over(rational.Field())
	exact, exactErr := evaluateInPlane(ctx, exactPlane, e)
	if errors.Is(exactErr, domain.ErrUndefined) && !errors.Is(exactErr, domain.ErrInexact) {
		return Certified{}, exactErr
	}
	var plane complexes.Domain[certify.Interval]
	values, _, err := certify.Digits(ctx, digits, func(ctx context.Context, line certify.Line) (_ []certify.Box, err error) {
		var box certify.Box
		if plane, _ = complexes.Over(line); exactErr != nil {
			box, err = evaluateInPlane(ctx, plane, e)
		} else {
			box.Re, _ = line.FromRat(exact.Re.Big(nil))
			box.Im, _ = line.FromRat(exact.Im.Big(nil))
		}
		return []certify.Box{box}, err
	})
	if err != nil {
		return Certified{}, err
	}
	c := Certified{values[0].Text, plane.Base().String(), precision.NewAnswer(plane, matrix.Column(values[0].Enclosure), 0)}
	if e.needs&Complex != 0 {
		c.Domain = plane.String()
	}
	return c, nil
}

// evaluateInPlane keeps to the real line unless the expression leaves it.
func evaluateInPlane[E any](ctx context.Context, plane complexes.Domain[E], e *Expr) (complexes.Number[E], error) {
	if e.needs&Complex != 0 {
		return Evaluate(ctx, plane, e)
	}
	x, err := Evaluate(ctx, plane.Base(), e)
	return plane.FromReal(x), err
}
