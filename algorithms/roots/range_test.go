package roots_test

import (
	"context"
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/algorithms/budget"
	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/algorithms/roots"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/domain/interval"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/domain/rational"
)

type bracketing[E any] func(context.Context, domain.Field[E], func(E) (E, error), E, E, budget.Limits) (roots.Result[E], error)

func TestBracketsInFloat64(t *testing.T) {
	for _, method := range []bracketing[float64]{roots.Bisection[float64], roots.Brent[float64]} {
		solve := func(f func(float64) float64, a, b float64) (float64, error) {
			result, err := method(t.Context(), machine.Float64(), func(x float64) (float64, error) { return f(x), nil }, a, b, budget.Limits{})
			return result.Value, err
		}
		for _, c := range []struct {
			f          func(float64) float64
			a, b, want float64
		}{
			{math.Sin, 4, 3, math.Pi}, {math.Sin, -1, 2, 0}, {math.Log, 1, 2, 1},
			{func(x float64) float64 { return math.Cbrt(x*x - 2) }, 0, 2, math.Sqrt2},
			{func(x float64) float64 { return math.Pow(x*x-2, 9) }, 0, 2, math.Sqrt2},
			{func(x float64) float64 { return x - 1e-200 }, -1e308, 1e308, 1e-200},
			{func(x float64) float64 { return (x*x - 2) * math.Exp(-x*x) }, 0, 20, math.Sqrt2},
			{func(x float64) float64 { return x * math.Exp(-x*x) }, -1, 1e5, 0},
			{func(x float64) float64 { return (x*x - 2) * math.Exp(-x*x) }, 1e100, 0, math.Sqrt2},
			{func(x float64) float64 { return (x-1)*math.Exp(-x*x) + math.Exp(-(x-200)*(x-200)) }, 0, 200, 1},
			{func(x float64) float64 { return x * math.Exp(-x*x) }, 100, 0, 0},
			{func(x float64) float64 { return x * x * x }, -1, 2, 0},
			{func(x float64) float64 { return math.Cos(x) - 1 }, 0, 1, 0},
		} {
			x, err := solve(c.f, c.a, c.b)
			require.NoError(t, err, c.want)
			assert.InDelta(t, c.want, x, 4e-15*c.want)
		}
		for want, f := range map[string]func(float64) float64{
			"same sign": math.Exp, "a pole": math.Tan,
			"a jump": func(x float64) float64 { return 100*(x-1.3) + math.Copysign(1, x-1.3) },
		} {
			_, err := solve(f, 1, 2)
			require.ErrorIs(t, err, domain.ErrNoSolution)
			assert.ErrorContains(t, err, want)
		}
		bell := func(x float64) float64 { return math.Exp(-x * x) }
		for i, c := range []struct {
			f    func(float64) float64
			a, b float64
		}{
			{bell, 0, 100}, {bell, 0, 27.3}, {bell, -100, 100}, {bell, 100, 100},
			{func(x float64) float64 { return math.Tanh(x) - 1 }, 0, 100},
			{func(x float64) float64 { return bell(x) - bell(x-100) }, 0, 110},
			{func(x float64) float64 { return math.Pow(x-1, 201) }, 0, 3},
		} {
			_, err := solve(c.f, c.a, c.b)
			require.ErrorIs(t, err, domain.ErrUndecidable, i)
		}
	}
}

func TestBracketsInFractions(t *testing.T) {
	d := rational.Field()
	for _, method := range []bracketing[rational.Rat]{roots.Bisection[rational.Rat], roots.Brent[rational.Rat]} {
		root := func(square string) roots.Result[rational.Rat] {
			c, _ := d.Parse(square)
			result, err := method(t.Context(), d, func(x rational.Rat) (rational.Rat, error) { return d.Sub(d.Mul(x, x), c), nil }, d.Zero(), d.One(), budget.Limits{})
			require.NoError(t, err)
			return result
		}
		exact, near := root("9/49"), root("1/2")
		assert.Equal(t, "3/7 exact", exact.Value.String()+" "+string(exact.Kind))
		assert.Equal(t, "0.7071067811865475244008443621 estimated", near.Value.Big(nil).FloatString(28)+" "+string(near.Kind))
	}
}

// From 100 to 6400 bits, a method of order q needs log 64 / log q more steps.
func TestOrdersOfConvergence(t *testing.T) {
	f, err := formula.Parse("x^3-2*x-5")
	require.NoError(t, err)
	extra := func(evaluations func(d bigfloat.Domain, two, three bigfloat.Float) int) float64 {
		count := func(d bigfloat.Domain) int { return evaluations(d, d.FromInt(big.NewInt(2)), d.FromInt(big.NewInt(3))) }
		return float64(count(bigfloat.New(6400)) - count(bigfloat.New(100)))
	}
	bracketed := func(method bracketing[bigfloat.Float]) float64 {
		return extra(func(d bigfloat.Domain, a, b bigfloat.Float) int {
			cubic := func(x bigfloat.Float) (bigfloat.Float, error) {
				return d.Sub(d.Mul(x, d.Sub(d.Mul(x, x), a)), d.Add(a, b)), nil
			}
			result, err := method(t.Context(), d, cubic, a, b, budget.Limits{})
			require.NoError(t, err)
			return result.Evaluations
		})
	}
	assert.InDelta(t, 6300, bracketed(roots.Bisection[bigfloat.Float]), 3)
	assert.InDelta(t, math.Log(64)/math.Log(1.7), bracketed(roots.Brent[bigfloat.Float]), 2)
	// A step takes a value and a slope.
	assert.InDelta(t, 6, extra(func(d bigfloat.Domain, a, b bigfloat.Float) int {
		result, err := census(t, d, f, a, b)
		require.NoError(t, err)
		return result.Evaluations
	})/2, 1)
}

func census(t *testing.T, d bigfloat.Domain, f *formula.Formula, a, b bigfloat.Float) (roots.Result[roots.Census[bigfloat.Float]], error) {
	type enclosure = interval.Interval[bigfloat.Float]
	line, _ := interval.Over(d)
	value, err := formula.Compile(t.Context(), line, f, "x")
	require.NoError(t, err)
	in, _ := line.New(a, b)
	return roots.IntervalNewton(t.Context(), line, roots.Function[enclosure]{
		Value:  func(x enclosure) (enclosure, error) { return value(x) },
		Series: formula.Expansion[enclosure](t.Context(), f, "x"),
	}, in, budget.Limits{})
}

func TestIntervalNewtonAccountsForTheRange(t *testing.T) {
	d := bigfloat.New(64)
	search := func(source string, a, b int64) (roots.Census[bigfloat.Float], error) {
		f, err := formula.Parse(source)
		require.NoError(t, err)
		result, err := census(t, d, f, d.FromInt(big.NewInt(a)), d.FromInt(big.NewInt(b)))
		return result.Value, err
	}
	for _, c := range []struct {
		f     string
		a, b  int64
		want  []float64
		poles int
	}{
		{"sin(x)", 0, 10, []float64{0, math.Pi, 2 * math.Pi, 3 * math.Pi}, 0},
		{"sin(pi*x)", -1, 1, []float64{-1, 0, 1}, 0},
		{"tan(x)", 1, 5, []float64{math.Pi}, 2},
		{"1/x", -1, 1, nil, 1},
		{"log(x)", -3, 3, []float64{1}, 0},
		{"abs(x)-1/3", -1, 1, []float64{-1.0 / 3, 1.0 / 3}, 0},
		{"(x-1)^2-1e-20", 0, 2, []float64{1 - 1e-10, 1 + 1e-10}, 0},
		{"x-sin(x)", -1, 2, []float64{0, 0, 0}, 0},
		{"(x-3/2)^2*exp(x)", 0, 2, []float64{1.5, 1.5}, 0},
		{"x^2*exp(x)", 0, 2, []float64{0, 0}, 0},
		{"x^2*exp(x)", -2, 0, []float64{0, 0}, 0},
	} {
		found, err := search(c.f, c.a, c.b)
		require.NoError(t, err, c.f)
		require.Len(t, found.Roots, len(c.want), c.f)
		assert.Len(t, found.Poles, c.poles, c.f)
		for i, want := range c.want {
			for _, bound := range []bigfloat.Float{found.Roots[i].X.Lo(), found.Roots[i].X.Hi()} {
				got, _ := bound.Big(nil).Float64()
				assert.InDelta(t, want, got, 1e-14, c.f)
			}
		}
	}
	for _, f := range []string{"sqrt(1-x^2)", "abs(x^2-1)"} {
		found, err := search(f, -1, 3)
		require.NoError(t, err, f)
		require.Len(t, found.Roots, 2, f)
		assert.True(t, found.Roots[0].Unsure && found.Roots[1].Unsure, f)
	}
	_, err := search("sin(x)-sin(x)", 0, 1)
	require.ErrorIs(t, err, domain.ErrUndecidable)
	_, err = search("sin(x)^2", 3, 4)
	require.ErrorIs(t, err, domain.ErrUndecidable)
	assert.ErrorContains(t, err, "3.14159")
}
