package optimize_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uninum/uninum/algorithms/budget"
	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/algorithms/optimize"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/domain/series"
	"github.com/uninum/uninum/matrix"
)

type rat = rational.Rat

var (
	q        = rational.Field()
	floats   = machine.Float64()
	defaults budget.Limits
)

func rats(texts ...string) []rat {
	values := make([]rat, len(texts))
	for i, text := range texts {
		values[i], _ = q.Parse(text)
	}
	return values
}

func expansion[E any](t require.TestingT, text string, variables ...string) series.Func[E] {
	f, err := formula.Parse(text)
	require.NoError(t, err)
	return formula.Expansion[E](context.Background(), f, variables...)
}

// bitsOf returns −log₂|x|.
func bitsOf(x rat) float64 {
	mantissa := new(big.Float).SetRat(x.Big(nil))
	exponent := mantissa.MantExp(mantissa)
	m, _ := mantissa.Float64()
	return -math.Log2(math.Abs(m)) - float64(exponent)
}

var fine = budget.Limits{Tolerance: new(big.Rat).SetFrac(big.NewInt(1), new(big.Int).Lsh(big.NewInt(1), 600))}

// bestBits returns how close the best point is to the minimiser 0 of 1 + x² + x³ + x⁴, after each evaluation.
func bestBits(t *testing.T, method func(context.Context, domain.Field[rat], func(rat) (rat, error), rat, rat, budget.Limits) (optimize.Result[rat], error)) []float64 {
	var bits []float64
	_, err := method(t.Context(), q, func(x rat) (rat, error) {
		if bits = append(bits, bitsOf(x)); len(bits) > 1 {
			bits[len(bits)-1] = max(bitsOf(x), bits[len(bits)-2])
		}
		return q.Add(q.One(), q.Mul(q.Mul(x, x), q.Add(q.One(), q.Mul(x, q.Add(q.One(), x))))), nil
	}, rational.FromInt64(-1), rational.FromInt64(2), fine)
	require.NoError(t, err)
	return bits
}

func TestGoldenSectionGainsTheGoldenRatioInEachStep(t *testing.T) {
	bits := bestBits(t, optimize.Golden[rat])
	assert.InDelta(t, math.Log2(math.Phi), (bits[400]-bits[20])/380, 0.02)
}

func TestBrentConvergesWithThePlasticNumberForItsOrder(t *testing.T) {
	bits := bestBits(t, optimize.Brent[rat])
	last := 0
	for bits[last+1] < 280 {
		last++
	}
	assert.InDelta(t, 1.3247, math.Pow(bits[last]/bits[last-6], 1.0/6), 0.04)
}

func TestBrentFindsTheVertexOfAQuadraticExactly(t *testing.T) {
	vertex := rats("22/7")[0]
	found, err := optimize.Brent(t.Context(), q, func(x rat) (rat, error) {
		return q.Mul(q.Sub(x, vertex), q.Sub(x, vertex)), nil
	}, q.Zero(), rational.FromInt64(9), defaults)
	require.NoError(t, err)
	assert.Equal(t, "0 [22/7]", fmt.Sprint(found.Value, found.At))
}

func TestSectionsReachEndsAndKinksAndNoticePoles(t *testing.T) {
	for _, method := range []func(context.Context, domain.Field[float64], func(float64) (float64, error), float64, float64, budget.Limits) (optimize.Result[float64], error){
		optimize.Golden[float64], optimize.Brent[float64],
	} {
		run := func(f func(float64) float64, a, b float64, limits budget.Limits) (optimize.Result[float64], error) {
			return method(t.Context(), floats, func(x float64) (float64, error) { return f(x), nil }, a, b, limits)
		}
		found, err := run(math.Exp, 0, 3, defaults)
		require.NoError(t, err)
		assert.Equal(t, []float64{0}, found.At)
		assert.Equal(t, domain.ClaimRounded, found.Kind)
		assert.False(t, found.Flat)

		found, err = run(func(x float64) float64 { return 1 + 1e-20*x }, 0, 3, defaults)
		require.NoError(t, err)
		assert.True(t, found.Flat)

		found, err = run(func(x float64) float64 { return math.Abs(x - 0.7) }, 0, 3, defaults)
		require.NoError(t, err)
		assert.InDelta(t, 0, found.Value, 1e-14)

		_, err = run(func(x float64) float64 { return -1 / math.Abs(x*x-2) }, 0, 3, defaults)
		require.ErrorContains(t, err, "pole near 1.41421")
		_, err = run(math.Cos, 0, 6, budget.Limits{MaxEvaluations: 4})
		require.ErrorIs(t, err, domain.ErrNotConverged)
		_, err = run(math.Cos, 6, 0, defaults)
		require.ErrorContains(t, err, "above its upper bound")
	}
}

// iterates returns how close each point with a gradient is to the minimiser (0, 0).
func iterates(t *testing.T, method func(context.Context, domain.Field[rat], series.Func[rat], optimize.Box[rat], []rat, budget.Limits) (optimize.Result[rat], error)) (bits []float64) {
	f := expansion[rat](t, "x^2+x*y+2*y^2+x^3+x*y^2+y^4+x^4", "x", "y")
	_, err := method(t.Context(), q, func(d series.Domain[rat], args ...series.Series[rat]) (series.Series[rat], error) {
		if x, y := d.Coefficients(args[0]), d.Coefficients(args[1]); d.Terms() == 2 && y[1].Sign() == 0 {
			if b := min(bitsOf(x[0]), bitsOf(y[0])); b < 500 && (len(bits) == 0 || math.Abs(b-bits[len(bits)-1]) > 1e-6) {
				bits = append(bits, b)
			}
		}
		return f(d, args...)
	}, optimize.Box[rat]{}, rats("1/3", "1/5"), budget.Limits{Tolerance: new(big.Rat).SetFrac(big.NewInt(1), new(big.Int).Lsh(big.NewInt(1), 260))})
	require.NoError(t, err)
	return bits
}

func TestNewtonConvergesQuadratically(t *testing.T) {
	bits := iterates(t, optimize.Newton[rat])
	assert.InDelta(t, 2, bits[len(bits)-1]/bits[len(bits)-2], 0.05)
}

func TestBFGSConvergesSuperlinearly(t *testing.T) {
	bits := iterates(t, optimize.BFGS[rat])
	third := len(bits) / 3
	early, late := bits[third]-bits[0], bits[len(bits)-1]-bits[len(bits)-1-third]
	assert.Greater(t, late, 4*early, "a linear method gains as many bits late as early")
	assert.Greater(t, bits[len(bits)-1], 300.0)
}

func TestNewtonIsExactInOneStepOnAQuadratic(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		draw := func() string {
			return fmt.Sprintf("%d/%d", rapid.Int64().Draw(t, "numerator"), rapid.Int64Min(1).Draw(t, "denominator"))
		}
		a, b, c, shear := draw(), draw(), draw(), draw()
		f := expansion[rat](t, fmt.Sprintf("(x-(%s)+(%s)*(y-(%s)))^2+3*(y-(%[3]s))^2+(%s)", a, shear, b, c), "x", "y")
		found, err := optimize.Newton(context.Background(), q, f, optimize.Box[rat]{}, rats("1/7", "2/7"), defaults)
		require.NoError(t, err)
		assert.Equal(t, fmt.Sprint(rats(a, b, c)), fmt.Sprint(append(found.At, found.Value)))
		assert.Equal(t, domain.ClaimExact, found.Kind)
		assert.LessOrEqual(t, found.Evaluations, 2*(1+2+3), "a value, a gradient and a Hessian at two points")
	})
}

func TestDescents(t *testing.T) {
	const rosenbrock = "100*(y-x^2)^2+(1-x)^2"
	for name, method := range map[string]func(context.Context, domain.Field[float64], series.Func[float64], optimize.Box[float64], []float64, budget.Limits) (optimize.Result[float64], error){
		"newton": optimize.Newton[float64], "bfgs": optimize.BFGS[float64],
	} {
		run := func(text string, right float64, start ...float64) (optimize.Result[float64], error) {
			box := optimize.Box[float64]{Lower: []float64{-2, -2}, Upper: []float64{right, 2}}
			return method(t.Context(), floats, expansion[float64](t, text, "x", "y"), box, start, defaults)
		}
		for _, c := range []struct {
			f           string
			right, want float64
			start       []float64
		}{
			{rosenbrock, 2, 0, []float64{-1.2, 1}},
			{rosenbrock, 0.5, 0.25, nil},
			{"x*y", 2, -4, nil},
			{"cos(2*x)+y^2", 2, -1, nil},
			{"x^3+y^4", 2, -8, nil},
			{"(x-y)^2+7", 1, 7, nil},
			{"x-log(x)+y^2", 9, 1, nil},
		} {
			found, err := run(c.f, c.right, c.start...)
			require.NoError(t, err, "%s on %s", name, c.f)
			assert.InDelta(t, c.want, found.Value, 1e-14, "%s on %s", name, c.f)
			assert.LessOrEqual(t, found.At[0], c.right)
		}
		_, err := run("log(x)+y^2", 2, 1, 0)
		require.ErrorIs(t, err, domain.ErrNotConverged, name)
		_, err = run("log(x)", 2)
		require.ErrorIs(t, err, domain.ErrUndefined)
		_, err = run("x", 2, 3, 0)
		require.ErrorContains(t, err, "outside its bounds")
		_, err = run("x", 2, 0)
		require.ErrorIs(t, err, matrix.ErrShape)
		_, err = method(t.Context(), floats, expansion[float64](t, "x", "x"), optimize.Box[float64]{}, []float64{0}, defaults)
		assert.True(t, errors.Is(err, domain.ErrNotConverged) || errors.Is(err, domain.ErrOverflow), "%s without a bound: %v", name, err)
	}
}
