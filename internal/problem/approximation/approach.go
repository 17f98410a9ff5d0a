package approximation

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/algorithms/interp"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/series"
	"github.com/uninum/uninum/internal/problem"
	"github.com/uninum/uninum/internal/problem/command"
	"github.com/uninum/uninum/internal/survey"
)

// compile returns f as a function, which takes its limit at a removable singularity.
func compile[E any](ctx context.Context, d domain.Field[E], f *formula.Formula) (func(E) (E, error), error) {
	plain, err := formula.Compile(ctx, d, f, variable)
	expansion := formula.Expansion[E](ctx, f, variable)
	return func(x E) (E, error) {
		y, err := plain(x)
		if errors.Is(err, domain.ErrDivisionByZero) {
			if limit, err := series.Expand(d, expansion, x, 1); err == nil {
				return limit[0], nil
			}
		}
		return y, err
	}, err
}

// byAlgebra lowers the degree of a polynomial, which has at most its own.
func byAlgebra[E any](ctx context.Context, d domain.Field[E], r problem.Request, own int, a, b E) (found approach[E], err error) {
	coefficients, err := series.Expand(d, formula.Expansion[E](ctx, r.Arguments.Get("expr").Formula, variable), d.Zero(), own+1)
	if err != nil {
		return found, err
	}
	whole, err := interp.SeriesOf(ctx, d, coefficients, a, b)
	if err != nil {
		return found, err
	}
	if r.Arguments.Has("degree") {
		own = r.Arguments.Get("degree").Whole
	}
	lowered, difference := whole.Lowered(own)
	functions, ok := domain.AsElementary(d)
	if !ok {
		return found, domain.Lacks(d, domain.AbilityElementary)
	}
	// No |Tₖ| exceeds 1, and each reaches it.
	key, sum, difference := "error", d.Zero(), slices.DeleteFunc(difference, d.IsZero)
	for _, term := range difference {
		size, err := functions.Apply(domain.Abs, term)
		if err != nil {
			return found, err
		}
		sum = d.Add(sum, size)
	}
	if len(difference) > 1 {
		key = "error_at_most"
	}
	found.series, found.error, found.Beside = lowered, sum, []problem.Aside[E]{command.Scalar(key, sum)}
	return found, domain.Check(d, sum)
}

func bySampling[E any](ctx context.Context, d domain.Field[E], r problem.Request, f func(E) (E, error), a, b E) (found approach[E], err error) {
	get := r.Arguments.Get
	subject := survey.Subject{Formulas: []*formula.Formula{get("expr").Formula}, Variables: []string{variable}, Kinks: true}
	mesh := subject.Mesh(ctx, get("a").Formula, get("b").Formula)
	var stops []E
	if embedding, ok := domain.AsEmbedding(d); ok {
		for _, stop := range mesh.Stops {
			if share, err := embedding.FromRat(stop); err == nil {
				stops = append(stops, d.Add(a, d.Mul(share, d.Sub(b, a))))
			}
		}
	}
	found.Warnings = mesh.Warnings()
	var near interp.Approximation[E]
	switch degree := r.Arguments.Get("degree").Whole; {
	case r.Method == remez:
		near, err = interp.Remez(ctx, d, f, a, b, degree, r.Limits(), stops...)
	case r.Arguments.Has("degree"):
		near, err = interp.Chebyshev(ctx, d, f, a, b, degree, r.Limits(), stops...)
	default:
		near, err = interp.ChebyshevWithin(ctx, d, f, a, b, r.Limits(), stops...)
	}
	if err != nil {
		return found, err
	}
	// Two runs could agree that a term is noise, and take it for 0, while it is merely small.
	if r.Arguments.Has(resolving) && near.Resolved < -math.Log2(roundoff(d))/4 {
		return found, fmt.Errorf("the error is %w: it is lost in the roundings of %v\nlower the degree, or name a domain", domain.ErrUndecidable, d)
	}
	key := "error"
	if near.Kind == domain.ClaimCertified {
		key = "error_at_least"
	}
	found.series, found.error, found.Beside = near.Series, near.Error, []problem.Aside[E]{command.Scalar(key, near.Error)}
	return found, nil
}

// roundoff returns the relative error of an operation, or at least 2⁻¹⁰⁰⁰. It is 0 unless d rounds.
func roundoff[E any](d domain.Field[E]) float64 {
	rounder, ok := domain.AsRounder(d)
	if !ok || d.Properties().Accuracy != domain.Rounded {
		return 0
	}
	bound, _ := rounder.ErrorBound(big.NewRat(1, 1)).Float64()
	return max(bound, 0x1p-1000)
}

// spoiledByRounding warns if rounding the coefficients of powers can add much to the error.
func spoiledByRounding[E any](d domain.Field[E], r problem.Request, coefficients, ends []E, worst E) []string {
	const tolerated = 100
	if r.Arguments.Has(resolving) || roundoff(d) == 0 {
		return nil
	}
	x, sum := command.Floats(d, ends), 0.0
	for _, c := range slices.Backward(command.Floats(d, coefficients)) {
		sum = sum*max(math.Abs(x[0]), math.Abs(x[1])) + math.Abs(c)
	}
	if e := problem.PlotsIn(d)(worst); e > 0 && sum*roundoff(d) > tolerated*e {
		return []string{fmt.Sprintf("the error is that of the Chebyshev series; in powers of x, rounding may raise it to %.1g\ntry --basis chebyshev", sum*roundoff(d))}
	}
	return nil
}

// waves returns places that are as dense as the waves of a Chebyshev polynomial.
func waves(a, b float64, degree int) []float64 {
	const perWave = 8
	x := make([]float64, min(perWave*degree, 4*curveSteps))
	for k := range x {
		share := (1 - math.Cos(math.Pi*float64(k)/float64(len(x)))) / 2
		x[k] = a*(1-share) + b*share
	}
	return x
}
