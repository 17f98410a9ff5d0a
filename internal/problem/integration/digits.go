package integration

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/uninum/uninum/algorithms/certify"
	"github.com/uninum/uninum/algorithms/certify/integral"
	"github.com/uninum/uninum/algorithms/certify/minimum"
	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/internal/arithmetic"
	"github.com/uninum/uninum/internal/problem"
	"github.com/uninum/uninum/internal/problem/command"
	"github.com/uninum/uninum/internal/problem/optimization"
	"github.com/uninum/uninum/internal/survey"
	"github.com/uninum/uninum/matrix"
)

func (t task) integral() integral.Problem {
	return integral.Problem{F: t.f, From: t.a, To: t.b, Variable: variable, MaxEvaluations: t.MaxSteps}
}

func withDigits(ctx context.Context, r problem.Request, digits int) (problem.Result, error) {
	t, start := newTask(r), time.Now()
	if err := t.check(); err != nil {
		return problem.Result{}, err
	}
	switch {
	case t.isExtremum():
		return t.extremum(ctx, func(p minimum.Problem) (problem.Result, error) { return optimization.ExtremumDigits(ctx, r, p, digits) })
	case t.Semiring != plusTimes:
		return problem.Result{}, fmt.Errorf("%w: the rectangle rule in %s proves no digits\ngive --steps, or name a domain, as in -d float64", errors.ErrUnsupported, t.Semiring)
	}
	if r.Needs()&formula.Functions == 0 {
		if result, err := command.RunIn(ctx, r.ExactDomain(), r); err == nil && result.Kind == domain.ClaimExact {
			return problem.RoundExact(ctx, result, digits)
		}
	}
	if t.Method == auto {
		found, err := integral.Digits(ctx, t.integral(), digits)
		if !errors.Is(err, errors.ErrUnsupported) {
			if err != nil {
				return problem.Result{}, err
			}
			result := problem.FromValues(r, start, problem.Scalar, []certify.Value{found.Value}, digits, found.Bits)
			if result.Method = gauss; found.Kind != domain.ClaimCertified {
				result = result.Weakened()
				result.Method, result.Warnings = gauss+"+"+tanhSinh, []string{unproved}
			}
			return result, nil
		}
	}
	return t.mending(ctx, func(t task) (problem.Result, bool, error) {
		result, err := t.estimate(ctx, digits)
		return result, errors.Is(err, errMissed) || slices.Contains(result.Warnings, survey.Unfinished), err
	})
}

const unproved = "the digits are estimated, not proved: the range is infinite, or intervals cannot bound the integrand at some point"

// enclosed integrates in a domain of intervals.
func enclosed[E any](ctx context.Context, d domain.Field[E], t task) (problem.Result, error) {
	huller, hulls := domain.AsHuller(d)
	embedding, embeds := domain.AsEmbedding(d)
	if !hulls || !embeds {
		return problem.Result{}, fmt.Errorf("%w: in %v only a polynomial has an integral", errors.ErrUnsupported, d)
	}
	if t.offLine() {
		return problem.Result{}, fmt.Errorf("%w: no digits are proved between complex limits", errors.ErrUnsupported)
	}
	const bitsIfExact = 128
	start, bits := time.Now(), bitsIfExact
	if _, own, ok := arithmetic.FamilyOf(d.String()); ok {
		bits = int(math.Ceil(own))
	}
	found, err := integral.Enclose(ctx, t.integral(), bits)
	if err != nil {
		return problem.Result{}, err
	}
	floats := bigfloat.New(found.Bits)
	convert := func(x certify.Interval) E {
		var ends [2]E
		for i, bound := range [2]bigfloat.Float{x.Lo(), x.Hi()} {
			failure := floats.Check(bound)
			if failure == nil {
				ends[i], failure = embedding.FromRat(floats.Rat(bound, nil))
			}
			if err = cmp.Or(err, failure); err != nil {
				return d.Zero()
			}
		}
		return huller.Hull(ends[0], ends[1])
	}
	value := convert(found.Enclosure.Re)
	if t.f.Needs()&formula.Complex != 0 {
		unit, failure := formula.Evaluate(ctx, d, imaginaryUnit())
		if failure != nil {
			return problem.Result{}, failure
		}
		value = d.Add(value, d.Mul(unit, convert(found.Enclosure.Im)))
	}
	finding := problem.Finding[E]{Values: matrix.Column(value), Shape: problem.Scalar, Kind: found.Kind, Method: gauss}
	if found.Kind != domain.ClaimCertified {
		finding.Warnings = []string{unproved}
	}
	return problem.Present(d, t.Request, start, finding), err
}

func imaginaryUnit() *formula.Formula {
	i, _ := formula.Parse("i")
	return i
}
