package approximation

import (
	"context"
	"errors"
	"time"

	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/internal/problem"
	"github.com/uninum/uninum/internal/problem/command"
)

// Up to this many rows, fractions are cheaper than intervals of rising precision.
const fewRows = 40

// prove rounds the exact result, or where that is irrational encloses it, or where intervals
// cannot decide estimates it.
func prove(ctx context.Context, r problem.Request, digits int) (problem.Result, error) {
	result, err := command.RunAndRound(ctx, r.ExactDomain(), r, digits)
	if r.Needs()&formula.Functions == 0 || !errors.Is(err, domain.ErrInexact) && !errors.Is(err, errors.ErrUnsupported) {
		return result, err
	}
	if result, err = enclose(ctx, r, digits); errors.Is(err, errUndecided) {
		return problem.Estimate(ctx, r, digits)
	}
	return result, err
}

// proveOnTable tries intervals first on a long table, whose fractions grow with its length.
func proveOnTable(ctx context.Context, r problem.Request, digits int) (problem.Result, error) {
	if rows, _ := r.Arguments.Get("table").Table.Dims(); rows > fewRows {
		if result, err := enclose(ctx, r, digits); err == nil || ctx.Err() != nil {
			return result, err
		}
	}
	return prove(ctx, r, digits)
}

var errUndecided = errors.New("intervals do not decide")

// enclose proves the digits of the result, and of what stands beside it.
func enclose(ctx context.Context, r problem.Request, digits int) (problem.Result, error) {
	start := time.Now()
	result, err := encloseSoon(ctx, r, digits)
	for i := 0; i < len(result.Details) && err == nil; i++ {
		var aside problem.Result
		aside, err = encloseSoon(ctx, with(r, asideAlone, result.Details[i].Key), digits)
		result.Details[i].Grid = aside.Grid
	}
	result.Elapsed = time.Since(start)
	return result, err
}

// encloseSoon gives up after a few doublings. What is undecided then is usually an exact zero.
func encloseSoon(ctx context.Context, r problem.Request, digits int) (problem.Result, error) {
	const mostRuns = 6
	spec, run, runs := *r.Spec, r.Spec.Run, 0
	spec.Run = func(ctx context.Context, a problem.Arithmetic, r problem.Request) (problem.Result, error) {
		if runs++; runs > mostRuns {
			return problem.Result{}, errUndecided
		}
		return run(ctx, a, r)
	}
	r.Spec = &spec
	result, err := problem.Enclose(ctx, r, digits)
	if errors.Is(err, domain.ErrUndecidable) {
		err = errUndecided
	}
	return result, err
}
