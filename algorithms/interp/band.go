package interp

import (
	"context"
	"fmt"

	"github.com/uninum/uninum/algorithms/bellman"
	"github.com/uninum/uninum/algorithms/linear"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

// A system is banded linear equations that need no pivoting, being diagonally dominant
// or positive definite.
type system[E any] struct {
	d     domain.Field[E]
	a     matrix.Band[E]
	right []E
}

func newSystem[E any](d domain.Field[E], n, width int) system[E] {
	s := system[E]{d, matrix.NewBand(n, width, width, d.Zero()), make([]E, n)}
	for i := range s.right {
		s.right[i] = d.Zero()
	}
	return s
}

func (s system[E]) add(i, j int, value E) { s.a.Set(i, j, s.d.Add(s.a.At(i, j), value)) }

// solve takes the equations as a Bellman equation.
func (s system[E]) solve(ctx context.Context) (_ []E, err error) {
	if len(s.right) == 0 {
		return nil, nil
	}
	defer func() {
		if err != nil {
			err = fmt.Errorf("the equations of the spline: %w", err)
		}
	}()
	form, err := linear.BellmanForm(s.d, s.a, matrix.Column(s.right...), linear.KeepZeros, func(a E) (E, error) { return checked(s.d, a) })
	if err != nil {
		return nil, err
	}
	factors, err := bellman.BandLDM(ctx, semiring.PlusTimes(s.d), form.G)
	if err != nil {
		return nil, err
	}
	x, err := factors.Solve(ctx, form.H)
	if err != nil {
		return nil, err
	}
	return x.Transposed().Row(0), nil
}
