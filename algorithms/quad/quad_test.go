package quad_test

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/algorithms/budget"
	"github.com/uninum/uninum/algorithms/quad"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/semiring"
)

var (
	q      = rational.Field()
	floats = machine.Float64()
)

func plain(f func(float64) float64) func(float64) (float64, error) {
	return func(x float64) (float64, error) { return f(x), nil }
}

func Example() {
	ctx := context.Background()
	simpson, _ := quad.NewtonCotes(ctx, q, 3)
	exact, _ := quad.Composite(ctx, q, q.Inv, q.One(), rational.FromInt64(2), simpson, 2)
	near, _ := quad.Integrate(ctx, floats, floats.Inv, 1, 2, budget.Limits{})
	fmt.Printf("%v %v %.14f %s\n", simpson.Weights, exact.Value, near.Value, near.Kind)
	// Output: [1/3 4/3 1/3] 1747/2520 0.69314718055995 estimated
}

func ExampleRectangle() {
	s := semiring.MaxPlus(floats)
	hump := plain(func(x float64) float64 { return x * (3 - x) })
	fmt.Println(quad.Rectangle(context.Background(), s, hump, slices.Values([]float64{0, 0.5, 1, 1.5, 2}), func(float64) float64 { return s.One() }))
	// Output: 2.25 <nil>
}

func TestRulesAreExactUpToTheirDegreeAndNoFurther(t *testing.T) {
	a, b := rational.FromBig(big.NewRat(-1, 3)), rational.FromInt64(2)
	power := func(n int) func(rational.Rat) (rational.Rat, error) {
		return func(x rational.Rat) (rational.Rat, error) { return domain.Power(q, x, big.NewInt(int64(n))) }
	}
	area := func(n int) rational.Rat {
		above, _ := power(n + 1)(b)
		below, _ := power(n + 1)(a)
		value, _ := q.Div(q.Sub(above, below), rational.FromInt64(int64(n+1)))
		return value
	}
	for points := 1; points <= 12; points++ {
		rule, err := quad.NewtonCotes(t.Context(), q, points)
		require.NoError(t, err)
		for n := 0; n <= rule.Degree+1; n++ {
			got, err := quad.Composite(t.Context(), q, power(n), a, b, rule, 3)
			require.NoError(t, err)
			assert.Equal(t, n <= rule.Degree, q.Equal(area(n), got.Value), "%d points, degree %d", points, n)
		}
	}
	got, err := quad.Romberg(t.Context(), q, power(13), a, b, budget.Limits{})
	require.NoError(t, err)
	assert.True(t, q.Equal(area(13), got.Value) && got.Degree >= 13)
}

func TestOrdersOfConvergence(t *testing.T) {
	rule := func(r quad.Rule[float64], err error) quad.Rule[float64] {
		require.NoError(t, err)
		return r
	}
	ctx := t.Context()
	for i, c := range []struct {
		rule  quad.Rule[float64]
		order float64
	}{
		{rule(quad.NewtonCotes(ctx, floats, 1)), 2}, {rule(quad.NewtonCotes(ctx, floats, 2)), 2}, {rule(quad.NewtonCotes(ctx, floats, 3)), 4},
		{rule(quad.NewtonCotes(ctx, floats, 5)), 6}, {rule(quad.GaussLegendre(ctx, floats, 2)), 4}, {rule(quad.GaussLegendre(ctx, floats, 4)), 8},
	} {
		miss := func(panels int) float64 {
			got, err := quad.Composite(ctx, floats, plain(math.Exp), 0, 4, c.rule, panels)
			require.NoError(t, err)
			return math.Abs(got.Value - math.Expm1(4))
		}
		assert.InDelta(t, c.order, math.Log2(miss(4)/miss(8)), 0.1, i)
	}
}

func TestWorkGrowsSlowlyWithTheDigits(t *testing.T) {
	for name, c := range map[string]struct {
		method func(context.Context, domain.Field[float64], func(float64) (float64, error), float64, float64, budget.Limits) (quad.Result[float64], error)
		most   int
	}{"romberg": {quad.Romberg[float64], 300}, "adaptive": {quad.Adaptive[float64], 100}, "tanh-sinh": {quad.TanhSinh[float64], 250}} {
		got, err := c.method(t.Context(), floats, floats.Inv, 1, 2, budget.Limits{})
		require.NoError(t, err, name)
		assert.InDelta(t, math.Ln2, got.Value, 2e-15, name)
		assert.Less(t, got.Evaluations, c.most, name)
	}
}

func TestErrorEstimatesHoldOnHardIntegrands(t *testing.T) {
	check := func(name string, f func(float64) (float64, error), a, b, want, within float64) {
		got, err := quad.Integrate(t.Context(), floats, f, a, b, budget.Limits{})
		require.NoError(t, err, name)
		assert.InDelta(t, want, got.Value, min(within, 32*math.Exp2(got.Log2Error)), name)
	}
	for k := range 100 {
		kink := (float64(k) + 0.37) / 101
		check(fmt.Sprint("kink at ", kink), plain(func(x float64) float64 { return math.Abs(x - kink) }), 0, 1, kink*kink-kink+0.5, 1e-13)
	}
	check("log", plain(math.Log), 0, 1, -1, 1e-14)
	check("strong", plain(func(x float64) float64 { return math.Pow(x, -0.9) }), 0, 1, 10, 1e-12)
	check("both ends", plain(func(x float64) float64 { return 1 / math.Sqrt(1-x*x) }), -1, 1, math.Pi, 1e-6)
	check("inside", plain(func(x float64) float64 { return math.Log(math.Abs(x)) }), -1, 1, -2, 1e-14)
	check("tail", quad.Tail(floats, plain(func(x float64) float64 { return math.Exp(-x) }), 0, 1), 0, 1, 1/math.E, 1e-14)

	peak := quad.Tail(floats, plain(func(x float64) float64 { return math.Exp(-(x - 200) * (x - 200)) }), 0, 1)
	got, err := quad.TanhSinh(t.Context(), floats, peak, 0, 1, budget.Limits{})
	require.NoError(t, err)
	assert.InDelta(t, math.SqrtPi, got.Value, 1e-12)
}

func TestWhatDoesNotConvergeSaysSo(t *testing.T) {
	for name, f := range map[string]func(float64) (float64, error){
		"at an end": floats.Inv, "inside": plain(func(x float64) float64 { return 1 / (x - 0.3) }),
		"oscillating": quad.Tail(floats, plain(math.Sin), 0, 1), "slow": quad.Tail(floats, floats.Inv, 0, 1),
	} {
		_, err := quad.Integrate(t.Context(), floats, f, 0, 1, budget.Limits{})
		require.ErrorIs(t, err, domain.ErrNotConverged, name)
	}
	trapezoid, _ := quad.NewtonCotes(t.Context(), floats, 2)
	_, err := quad.Doubling(t.Context(), floats, plain(math.Exp), 0, 1, trapezoid, budget.Limits{Tolerance: big.NewRat(1, 1e15)})
	require.ErrorContains(t, err, "order 2 would need")
	_, err = quad.Romberg(t.Context(), floats, plain(math.Sqrt), 0, 1, budget.Limits{MaxEvaluations: 1000})
	assert.ErrorContains(t, err, "in 1000 evaluations")
}
