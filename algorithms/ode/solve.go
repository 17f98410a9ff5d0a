package ode

import (
	"context"
	"errors"

	"github.com/uninum/uninum/algorithms/budget"
	"github.com/uninum/uninum/domain"
)

// Solve chooses a method. It is [Taylor] for as long as there is a series and the problem is
// not stiff, and [Radau] from there on. In an exact domain it finds a polynomial solution, or
// fails with [domain.ErrInexact]. On a fixed grid it is the [Classical] method.
func Solve[E any](ctx context.Context, d domain.Field[E], p Problem[E], limits budget.Limits) (result Result[E], err error) {
	if p.Steps > 0 {
		result, err = RungeKutta(ctx, d, p, Classical(), limits)
		result.Method = "rk4"
		return result, err
	}
	r, err := newRun(ctx, d, p, limits)
	if err != nil {
		return result, err
	}
	a := &automatic[E]{stiff: p.Series == nil && !r.exact()}
	if r.exact() {
		result, err = r.solveExactly()
	} else {
		a.taylor = newTaylor(newControl(r))
		result, err = r.finish(a.drive(a.step))
	}
	if result.Method = "taylor"; a.stiff {
		result.Method = "radau"
	}
	return result, err
}

type automatic[E any] struct {
	*taylor[E]
	stiff bool
	// tried is the step at which the implicit method was last tried.
	tried int
}

// step takes a problem for stiff if an implicit step succeeds that is so much longer as to
// be cheaper. It tries at ever longer intervals, and only while there is far to go.
func (a *automatic[E]) step() error {
	const firstTrial, longer, far = 48, 3, 8
	if !a.stiff && a.taken >= firstTrial+a.tried*3/2 && a.remaining() > a.next+far && a.next+longer < a.longest {
		a.tried = a.taken
		if t, h, shortened := a.reachWithin(a.lookAtTime(), a.next+longer); !shortened {
			if y, excess, err := a.radau().attempt(h); err == nil && excess <= 0 && !a.tooLong(t, y) {
				a.accept(t, y)
				a.stiff, a.next = true, a.next+longer
			}
		}
	}
	if !a.stiff {
		err := a.taylor.step()
		if a.stiff = errors.Is(err, errors.ErrUnsupported); !a.stiff {
			return err
		}
	}
	return a.radau().step()
}
