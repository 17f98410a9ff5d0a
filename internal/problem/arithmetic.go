package problem

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/uninum/uninum/algorithms/square"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/domain/integer"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/internal/arithmetic"
	"github.com/uninum/uninum/internal/erased"
	"github.com/uninum/uninum/internal/names"
	"github.com/uninum/uninum/semiring"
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

// Run solves the request in this arithmetic.
func (a Arithmetic) Run(ctx context.Context, r Request) (Result, error) {
	result, err := a.run(ctx, r)
	result.Domain, result.Semiring, result.Kind = a.String(), r.Semiring, cmp.Or(result.Kind, a.Properties().Accuracy.Claim())
	return result, err
}

func (a Arithmetic) run(ctx context.Context, r Request) (Result, error) {
	if r.Spec != nil {
		return r.Spec.Run(ctx, a, r)
	}
	if r.Semiring == "" {
		return runUnboxed(ctx, a.Domain, recipe{}, r)
	}
	d, how, err := a.recipe(r.Semiring)
	if err != nil {
		return Result{}, err
	}
	switch {
	case len(how.layers) > 0 || how.block > 0:
		result, err := runExtended(ctx, d, how, r.again())
		if _, named := errors.AsType[*domain.CycleError](err); !named && errors.Is(err, domain.ErrNoClosure) && how.base != boolean {
			// The weights alone have the same cycle, and can name it.
			r.Method = DefaultMethod
			_, plain := runUnboxed(ctx, d, how, r)
			if _, named := errors.AsType[*domain.CycleError](plain); named {
				err = plain
			}
		}
		return result, err
	case how.base == boolean:
		return runOn(ctx, semiring.BooleanOver(d), r, overSemirings[bool]())
	}
	return runUnboxed(ctx, d, how, r)
}

// recipe returns that of a semiring, and the domain to build it on. The intervals of a
// domain carry a positive semiring as its interval extension.
func (a Arithmetic) recipe(name string) (d erased.Domain, how recipe, err error) {
	how, err = parseSemiring(name)
	bounds, ok := strings.CutPrefix(a.String(), "interval/")
	if err != nil || !ok || how.base == plusTimes || how.base == boolean {
		return a.Domain, how, err
	}
	if d, err = arithmetic.Parse(bounds); err == nil && !strings.Contains(name, "interval/") {
		how, err = parseSemiring("interval/" + name)
	}
	return d, how, err
}

// runUnboxed gives the base element types their own copy of every algorithm. Each
// lengthens the build, so the others share one.
func runUnboxed(ctx context.Context, d erased.Domain, how recipe, r Request) (Result, error) {
	for _, run := range []func(context.Context, erased.Domain, recipe, Request) (Result, bool, error){
		runTyped[float64], runTyped[float32], runTyped[uint64], runTyped[integer.Int], runTyped[rational.Rat], runTyped[bigfloat.Float],
	} {
		if result, ran, err := run(ctx, d, how, r); ran {
			return result, err
		}
	}
	return runIn(ctx, d, how, r)
}

func runTyped[E any](ctx context.Context, hidden erased.Domain, how recipe, r Request) (_ Result, ran bool, _ error) {
	d, ok := erased.Typed[E](hidden)
	if !ok {
		return Result{}, false, nil
	}
	result, err := runIn(ctx, d, how, r)
	return result, true, err
}

func runIn[E any](ctx context.Context, d domain.Semiring[E], how recipe, r Request) (Result, error) {
	if how.base == "" {
		return runOn(ctx, d, r, overDomains[E]())
	}
	s, err := build(d, how)
	if err != nil {
		return Result{}, err
	}
	return runOn(ctx, s, r, overSemirings[E]())
}

func runOn[S any](ctx context.Context, s S, r Request, catalog []entry[S]) (Result, error) {
	e, err := names.Find("problem", r.Problem, catalog)
	if err != nil {
		return Result{}, err
	}
	return e.run(ctx, s, r)
}

func runExtended(ctx context.Context, d erased.Domain, how recipe, r Request) (Result, error) {
	s, err := extend(d, how)
	if err == nil && how.block > 0 {
		r.blocks = &blocks{base: s}
		if r.blocks.Semiring, err = square.Over(s, how.block); err == nil {
			s, _ = semiring.AsClosed(erased.Erase(r.blocks.Semiring))
		}
	}
	if err != nil {
		return Result{}, err
	}
	return runOn(ctx, s, r, overSemirings[erased.Element]())
}

// extend returns the semiring of a recipe, without its blocks.
func extend(d erased.Domain, how recipe) (s semiring.Closed[erased.Element], err error) {
	if how.base == boolean {
		s, _ = semiring.AsClosed(erased.Erase(semiring.BooleanOver(d)))
	} else if s, err = build(d, how); err != nil {
		return nil, err
	}
	for _, l := range how.layers {
		extended, err := l.over(s, l.size)
		if err != nil {
			return nil, err
		}
		s, _ = semiring.AsClosed(extended)
	}
	// Zero and one are points, so an enclosure cannot round them.
	if text, ok := domain.AsText(s); ok && how.base == "max-min" && len(how.parameters) == 2 && s.Properties().Accuracy == domain.Enclosing {
		for i, want := range []erased.Element{s.Zero(), s.One()} {
			if end, err := text.Parse(how.parameters[i]); err != nil || !s.Equal(end, want) {
				return nil, fmt.Errorf("the end %s is %w of %v, and intervals need it exactly", how.parameters[i], domain.ErrNotElement, d)
			}
		}
	}
	return s, nil
}

// Closed returns the named semiring on this arithmetic, with all its extensions but blocks.
// On intervals, a positive semiring is its interval extension.
func (a Arithmetic) Closed(name string) (semiring.Closed[erased.Element], error) {
	d, how, err := a.recipe(name)
	if err != nil {
		return nil, err
	}
	if how.block > 0 {
		return nil, fmt.Errorf("%w: this problem takes no blocks", errors.ErrUnsupported)
	}
	return extend(d, how)
}

// Semiring returns the named semiring on this arithmetic.
func (a Arithmetic) Semiring(name string) (semiring.Closed[erased.Element], error) {
	how, err := parseSemiring(name)
	if err != nil {
		return nil, err
	}
	if len(how.layers) > 0 || how.block > 0 || how.base == boolean {
		return nil, fmt.Errorf("%w: the elements of %s are not numbers", errors.ErrUnsupported, name)
	}
	return build(a.Domain, how)
}
