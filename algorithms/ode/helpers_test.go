package ode_test

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/algorithms/budget"
	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/algorithms/ode"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/domain/rational"
)

var (
	doubles   domain.Field[float64]        = machine.Float64()
	long      domain.Field[bigfloat.Float] = bigfloat.New(128)
	fractions domain.Field[rational.Rat]   = rational.Field()
	defaults  budget.Limits
)

// A system is formulas in t, y1, y2…, and numbers. Its lists are separated by spaces.
type system struct{ slopes, start, from, to string }

var (
	robertson = system{"-0.04*y1+1e4*y2*y3 0.04*y1-1e4*y2*y3-3e7*y2^2 3e7*y2^2", "1 0 0", "0", "40"}
	vanDerPol = system{"y2 1000*(1-y1^2)*y2-y1", "2 0", "0", "3000"}
)

func parse(t testing.TB, text string) *formula.Formula {
	f, err := formula.Parse(text)
	require.NoError(t, err)
	return f
}

func numbers[E any](t testing.TB, d domain.Field[E], list string) (values []E) {
	for text := range strings.FieldsSeq(list) {
		value, err := formula.Evaluate(t.Context(), d, parse(t, text))
		require.NoError(t, err)
		values = append(values, value)
	}
	return values
}

func problemIn[E any](t testing.TB, d domain.Field[E], s system) ode.Problem[E] {
	p := ode.Problem[E]{From: numbers(t, d, s.from)[0], To: numbers(t, d, s.to)[0], Start: numbers(t, d, s.start), Degree: 1}
	variables := []string{"t"}
	for i := range p.Start {
		variables = append(variables, fmt.Sprint("y", i+1))
	}
	var compiled []func(...E) (E, error)
	for text := range strings.FieldsSeq(s.slopes) {
		f := parse(t, text)
		g, err := formula.Compile(t.Context(), d, f, variables...)
		require.NoError(t, err)
		compiled, p.Series = append(compiled, g), append(p.Series, formula.Expansion[E](t.Context(), f, variables...))
		for _, mark := range f.Landmarks() {
			ofTime := slices.Equal(mark.Variables(), variables[:1])
			p.Landmarks = append(p.Landmarks, ode.Landmark[E]{Series: formula.Expansion[E](t.Context(), mark, variables...), OfTime: ofTime})
		}
		degree, _ := f.Degree(variables...)
		p.Degree = max(p.Degree, degree)
	}
	p.Slope = func(t E, y []E) (_ []E, err error) {
		slopes, args := make([]E, len(y)), append([]E{t}, y...)
		for i := 0; i < len(y) && err == nil; i++ {
			slopes[i], err = compiled[i](args...)
		}
		return slopes, err
	}
	return p
}

func methodsIn[E any]() map[string]ode.Method[E] {
	methods := map[string]ode.Method[E]{"auto": ode.Solve[E], "adams": ode.Adams[E], "radau": ode.Radau[E], "taylor": ode.Taylor[E]}
	for name, tableau := range map[string]ode.Tableau{"euler": ode.Euler(), "euler-cauchy": ode.EulerCauchy(), "rk4": ode.Classical(), "rk45": ode.DormandPrince()} {
		methods[name] = func(ctx context.Context, d domain.Field[E], p ode.Problem[E], limits budget.Limits) (ode.Result[E], error) {
			return ode.RungeKutta(ctx, d, p, tableau, limits)
		}
	}
	return methods
}

// correctDigits is that of the worst entry, against formulas for the true ones. A 0 counts absolutely.
func correctDigits[E any](t testing.TB, d domain.Field[E], want string, got []E) float64 {
	wide, digits := bigfloat.New(512), math.Inf(1)
	truths := numbers(t, domain.Field[bigfloat.Float](wide), want)
	require.Len(t, got, len(truths))
	for i, truth := range truths {
		exact := wide.Rat(truth, nil)
		gap := new(big.Rat).Sub(domain.CoordinatesIn(d)(got[i])[0].Lo, exact)
		if exact.Sign() != 0 {
			gap.Quo(gap, exact)
		}
		size, _ := gap.Float64()
		digits = min(digits, -math.Log10(math.Abs(size)))
	}
	return digits
}

func assertSolves[E any](t *testing.T, d domain.Field[E], method string, s system, want string, digits float64) ode.Result[E] {
	t.Helper()
	result, err := methodsIn[E]()[method](t.Context(), d, problemIn(t, d, s), defaults)
	if assert.NoError(t, err, "%s on %v in %v", method, s, d) {
		assert.GreaterOrEqual(t, correctDigits(t, d, want, result.State), digits, "%s on %v in %v", method, s, d)
	}
	return result
}

func skipIfShort(t *testing.T) {
	if testing.Short() {
		t.Skip("takes many steps")
	}
}
