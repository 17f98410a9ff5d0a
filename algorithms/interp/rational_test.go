package interp_test

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uninum/uninum/algorithms/interp"
	"github.com/uninum/uninum/algorithms/linear"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/matrix"
)

func TestThieleReproducesRationalFunctions(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		x := drawPlaces(t, 6, 10)
		above, root := polynomial(drawList(t, 3, 4)), polynomial(drawList(t, 2, 4))
		f := func(x rat) rat { return must(q.Div(above(x), q.Add(q.One(), q.Mul(root(x), root(x))))) }
		curve := must(interp.Thiele(t.Context(), q, x[1:], mapped(x[1:], f)))
		require.Equal(t, literal(mapped(x, f)...), literal(valuesOf(curve, x)...))
	})
}

// A point is unattainable if and only if Q vanishes there in every solution of P − yQ = 0.
// So few values of y make most tables degenerate.
func TestThieleMeetsAllPointsOrNamesTheUnattainable(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		x := drawPlaces(t, 1, 7)
		y, m := drawList(t, len(x), 1), len(x)/2
		equations := matrix.Generate(len(x), len(x)+1, func(i, j int) rat {
			if j <= m {
				return polynomial(append(make([]rat, j), q.One()))(x[i])
			}
			return polynomial(append(make([]rat, j-m-1), y[i]))(x[i])
		})
		least := must(must(linear.LU(t.Context(), q, equations)).Nullspace(t.Context())).Transposed().Row(0)
		var want []int
		for i, below := range mapped(x, polynomial(least[m+1:])) {
			if q.IsZero(below) {
				want = append(want, i)
			}
		}
		curve, err := interp.Thiele(t.Context(), q, x, y)
		if want != nil {
			require.Equal(t, &interp.UnattainableError{Points: want, Numerator: m, Denominator: (len(x) - 1) / 2}, err)
			return
		}
		require.NoError(t, err)
		require.Equal(t, literal(y...), literal(valuesOf(curve, x)...))
	})
}

func TestThieleInFloats(t *testing.T) {
	x := evenly(-1, 1, 40)
	assert.Less(t, greatestError(must(interp.Thiele(t.Context(), f64, x, mapped(x, runge))), runge, -1, 1), 1e-14)
	assert.Less(t, greatestError(must(interp.Thiele(t.Context(), f64, x, mapped(x, math.Exp))), math.Exp, -1, 1), 1e-13)

	_, err := interp.Thiele(t.Context(), f64, []float64{0.1, 0.2, 0.3}, []float64{0.7, 0.3, 0.3})
	assert.ErrorIs(t, err, domain.ErrNoSolution)
	_, err = must(interp.Thiele(t.Context(), f64, []float64{1, 2, 4}, []float64{4, 2, 1})).At(0)
	assert.ErrorIs(t, err, domain.ErrDivisionByZero)
}

func TestPadeTables(t *testing.T) {
	const exp, cos = "1 1 1/2 1/6 1/24 1/120 1/720", "1 0 -1/2 0 1/24 0"
	for _, c := range []struct {
		series        string
		m, n, matched int
		above, below  string
	}{
		{exp, 3, 3, 7, "1 1/2 1/10 1/120", "1 -1/2 1/10 -1/120"},
		{exp, 0, 2, 3, "1", "1 -1 1/2"},
		{exp, 2, 0, 3, "1 1 1/2", "1"},
		{cos, 2, 2, 5, "1 0 -5/12", "1 0 1/12"},
		{cos, 3, 2, 6, "1 0 -5/12 0", "1 0 1/12"},
		{cos, 1, 1, 2, "1 0", "1 0"},
		{"1 1 1 1 1 1 1", 3, 3, 7, "1 0 0 0", "1 -1 0 0"},
		{"0 0 0 1", 1, 2, 3, "0 0", "1 0 0"},
		{"0 0 0", 1, 1, 3, "0 0", "1 0"},
	} {
		r := must(interp.Pade(t.Context(), q, fractions(t, c.series), c.m, c.n))
		assert.Equal(t, []any{c.above, c.below, c.matched}, []any{literal(r.Numerator...), literal(r.Denominator...), r.Matched}, c)
	}
	_, err := interp.Pade(t.Context(), q, fractions(t, cos), 3, 3)
	assert.ErrorIs(t, err, matrix.ErrShape)
}

func TestPadeMatchesAsManyTermsAsItSays(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m, n := rapid.IntRange(0, 4).Draw(t, "m"), rapid.IntRange(0, 4).Draw(t, "n")
		taylor := drawList(t, m+n+1, 1)
		r := must(interp.Pade(t.Context(), q, taylor, m, n))
		rest := append(slices.Clone(r.Numerator), make([]rat, n+1)...)
		for k := range taylor {
			for j := range min(k, n) + 1 {
				rest[k] = q.Sub(rest[k], q.Mul(r.Denominator[j], taylor[k-j]))
			}
		}
		rest[m+n+1] = q.One()
		require.Equal(t, r.Matched, slices.IndexFunc(rest, func(a rat) bool { return !q.IsZero(a) }))
	})
}

func TestOrderOfPadeIsOneAboveItsDegrees(t *testing.T) {
	for _, degrees := range [][2]int{{1, 1}, {1, 2}, {2, 2}} {
		r := must(interp.Pade(t.Context(), f64, []float64{1, 1, 1. / 2, 1. / 6, 1. / 24}, degrees[0], degrees[1]))
		order := math.Log2(greatestError(r, math.Exp, 0, 0.1) / greatestError(r, math.Exp, 0, 0.05))
		assert.InDelta(t, degrees[0]+degrees[1]+1, order, 0.15)
	}
}
