// Package approximation has the commands that interpolate, fit and approximate.
package approximation

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/internal/problem"
	"github.com/uninum/uninum/matrix"
)

const variable = "x"

// Specs describes the commands.
func Specs() []problem.Spec {
	return []problem.Spec{interpolateSpec(), fitSpec(), padeSpec(), approximateSpec()}
}

// number evaluates a parameter. In a domain of rational functions it may have their variable.
func number[E any](ctx context.Context, d domain.Field[E], f *formula.Formula) (E, error) {
	value, err := formula.Evaluate(ctx, d, f)
	if err != nil {
		return value, cmp.Or(problem.CheckVariables(f), err)
	}
	return value, nil
}

// numbers evaluates those of the named parameters that were given.
func numbers[E any](ctx context.Context, d domain.Field[E], r problem.Request, names ...string) (values []E, err error) {
	for _, name := range names {
		for _, f := range r.Arguments.Formulas(name) {
			value, err := number(ctx, d, f)
			if err != nil {
				return nil, err
			}
			values = append(values, value)
		}
	}
	return values, nil
}

// present returns a list that is as good as the arithmetic, or what [asideAlone] picks.
func present[E any](d domain.Field[E], r problem.Request, start time.Time, values []E, f problem.Finding[E]) problem.Result {
	f.Values, f.Shape, f.Kind = matrix.Column(values...), problem.List, d.Properties().Accuracy.Claim()
	for _, aside := range f.Beside {
		if aside.Key == r.Arguments.Get(asideAlone).Word {
			f.Values = aside.Values
		}
	}
	return problem.Present(d, r, start, f)
}

// Arguments that no user can give, by which --digits steers its runs.
const (
	// asideAlone asks for what stands beside the result under a key, in place of the result.
	asideAlone = " aside"
	// resolving refuses an approximation whose error is too near the roundings.
	resolving = " resolving"
)

func with(r problem.Request, name, word string) problem.Request {
	r.Arguments = maps.Clone(r.Arguments)
	r.Arguments[name] = []problem.Argument{{Word: word}}
	return r
}

// sameResult returns the [problem.Spec.Reference] of methods that define different results.
// Those in the list define one.
func sameResult(alike ...string) func(methods []string) (string, error) {
	return func(methods []string) (string, error) {
		for _, method := range methods {
			if method != methods[0] && (!slices.Contains(alike, method) || !slices.Contains(alike, methods[0])) {
				return "", fmt.Errorf("%s and %s define different curves, so no one answer is true of both\ncompare them one at a time", methods[0], method)
			}
		}
		return methods[0], nil
	}
}
