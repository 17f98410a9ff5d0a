package problem

import (
	"context"
	"errors"

	"github.com/uninum/uninum/conformance/precision"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/formats"
	"github.com/uninum/uninum/internal/arithmetic"
	"github.com/uninum/uninum/internal/complextext"
)

// ideal returns the oracle for the true answer to the input as a holds it, or nil if
// a does not round. The methods of one arithmetic share it.
func (c *comparer) ideal(a Arithmetic) precision.Oracle {
	if a.Properties().Accuracy != domain.Rounded || domain.CoordinatesIn(a.Domain) == nil {
		return nil
	}
	if known, ok := c.ideals[a.String()]; ok {
		return known
	}
	var last precision.Answer
	var lastDigits int
	c.ideals[a.String()] = func(ctx context.Context, digits int) (precision.Answer, error) {
		if c.ambiguous {
			return last, errors.ErrUnsupported
		}
		if digits <= lastDigits {
			return last, nil
		}
		held, err := c.heldBy(ctx, a)
		if err != nil {
			return last, err
		}
		truth, _, err := c.trueAnswer(c.naming(ctx, a.String()+" input"), held, digits, false, false)
		if rows, cols := truth.Answer.Dims(); err == nil && len(c.methods) > 1 && rows*cols < 1<<14 {
			last, lastDigits = truth.Answer, digits
		}
		return truth.Answer, err
	}
	return c.ideals[a.String()]
}

// heldBy returns the request with each number rounded into a and written exactly, or
// [precision.ErrSameInput] if that changes none.
func (r Request) heldBy(ctx context.Context, a Arithmetic) (_ Request, err error) {
	kin, err := ParseDomain(arithmetic.ExactKin(a.String()))
	if err != nil {
		return r, err
	}
	rounding, _ := domain.AsText(a.Domain)
	exact, _ := domain.AsText(kin.Domain)
	coordinates, exactCoordinates := domain.CoordinatesIn(a.Domain), domain.CoordinatesIn(kin.Domain)
	changed := false
	round := func(text string) (string, error) {
		if domain.InfinitySign(text) != 0 || ctx.Err() != nil {
			return text, ctx.Err()
		}
		x, err := rounding.Parse(text)
		if err != nil {
			return "", err
		}
		rounded, ok := exactText(coordinates(x))
		if !ok {
			return "", errors.ErrUnsupported
		}
		if !changed {
			given, err := exact.Parse(text)
			if err != nil {
				return "", err
			}
			text, _ = exactText(exactCoordinates(given))
			changed = text != rounded
		}
		return rounded, nil
	}
	if r.Expression != nil {
		r.Expression, err = r.Expression.Rewritten(round)
	}
	if r.Spec != nil {
		r.Arguments, err = r.Arguments.rewritten(round)
	}
	for _, table := range []**formats.Table{&r.A, &r.B} {
		if *table != nil && err == nil {
			*table, err = (*table).Rewritten(round)
		}
	}
	if err == nil && !changed {
		err = precision.ErrSameInput
	}
	return r, err
}

// exactText reports false unless the coordinates are those of one real or complex number.
func exactText(coordinates []domain.Coordinate) (string, bool) {
	re, im, ok := partsOf(coordinates)
	if !ok {
		return "", false
	}
	return complextext.Join(re.RatString(), im.RatString()), true
}
