package problem

import (
	"cmp"
	"context"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/domain/integer"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/internal/arithmetic"
	"github.com/uninum/uninum/internal/erased"
	"github.com/uninum/uninum/internal/names"
)

// Arithmetic is a domain with its element type hidden.
type Arithmetic struct{ erased.Domain }

// ParseDomain returns the arithmetic of a name such as "complex/bigfloat:256".
func ParseDomain(name string) (Arithmetic, error) {
	d, err := arithmetic.Parse(name)
	return Arithmetic{d}, err
}

// HasVariable reports whether a word such as x may be an element.
func (a Arithmetic) HasVariable() bool {
	symbolic, ok := domain.AsSymbolic(a.Domain)
	if ok {
		_, ok = symbolic.Symbol(arithmetic.Variables[:1])
	}
	return ok
}

// Run solves the request in this arithmetic. The base element types run unboxed.
// Each costs a copy of every algorithm at compile time, so the others share one.
func (a Arithmetic) Run(ctx context.Context, r Request) (Result, error) {
	for _, run := range []func(context.Context, erased.Domain, Request) (Result, bool, error){
		runTyped[float64], runTyped[float32], runTyped[uint64], runTyped[integer.Int], runTyped[rational.Rat], runTyped[bigfloat.Float],
	} {
		if result, ran, err := run(ctx, a.Domain, r); ran {
			return result, err
		}
	}
	return runIn(ctx, a.Domain, r)
}

func runTyped[E any](ctx context.Context, hidden erased.Domain, r Request) (_ Result, ran bool, _ error) {
	d, ok := erased.Typed[E](hidden)
	if !ok {
		return Result{}, false, nil
	}
	result, err := runIn(ctx, d, r)
	return result, true, err
}

func runIn[E any](ctx context.Context, d domain.Semiring[E], r Request) (Result, error) {
	e, err := names.Find("problem", r.Problem, catalog[E]())
	if err != nil {
		return Result{}, err
	}
	result, err := e.run(ctx, d, r)
	result.Domain, result.Kind = d.String(), cmp.Or(result.Kind, d.Properties().Accuracy.Claim())
	return result, err
}
