package interp_test

import (
	"context"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"pgregory.net/rapid"

	"github.com/uninum/uninum/algorithms/interp"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/internal/testkit"
	"github.com/uninum/uninum/matrix"
)

type rat = rational.Rat

var q, f64 = rational.Field(), machine.Float64()

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func fractions(t *testing.T, text string) []rat { return testkit.Matrix(t, q, text).Row(0) }

func literal(values ...rat) string { return testkit.Literal(q, matrix.Column(values...).Transposed()) }

func mapped[E any](x []E, f func(E) E) (y []E) {
	for _, value := range x {
		y = append(y, f(value))
	}
	return y
}

func valuesOf[E any](curve interp.Curve[E], x []E) []E {
	return mapped(x, func(x E) E { return must(curve.At(x)) })
}

func polynomial(coefficients []rat) func(rat) rat {
	return func(x rat) rat {
		sum := q.Zero()
		for _, c := range slices.Backward(coefficients) {
			sum = q.Add(q.Mul(sum, x), c)
		}
		return sum
	}
}

func derivative(coefficients []rat) (slopes []rat) {
	for k, c := range coefficients[1:] {
		slopes = append(slopes, q.Mul(c, rational.FromInt64(int64(k+1))))
	}
	return slopes
}

// thirds draws multiples of 1/3 from −reach/3 to reach/3.
func thirds(reach int64) *rapid.Generator[rat] {
	return rapid.Map(rapid.Int64Range(-reach, reach), func(n int64) rat {
		return must(q.Div(rational.FromInt64(n), rational.FromInt64(3)))
	})
}

func drawList(t *rapid.T, n int, reach int64) []rat {
	return rapid.SliceOfN(thirds(reach), n, n).Draw(t, "list")
}

// drawPlaces returns distinct x in no order.
func drawPlaces(t *rapid.T, least, most int) []rat {
	return rapid.SliceOfNDistinct(thirds(30), least, most, q.Format).Draw(t, "x")
}

// evenly returns the ends of n equal steps from a to b.
func evenly(a, b float64, n int) (x []float64) {
	for k := range n + 1 {
		x = append(x, a+(b-a)*float64(k)/float64(n))
	}
	return x
}

func greatestError(curve interp.Curve[float64], f func(float64) float64, a, b float64) (worst float64) {
	for _, x := range evenly(a, b, 997) {
		worst = max(worst, math.Abs(must(curve.At(x))-f(x)))
	}
	return worst
}

func runge(x float64) float64 { return 1 / (1 + 25*x*x) }

type method func(ctx context.Context, x, y []float64) (interp.Curve[float64], error)

func plain[C interp.Curve[float64]](build func(context.Context, domain.Field[float64], []float64, []float64) (C, error)) method {
	return func(ctx context.Context, x, y []float64) (interp.Curve[float64], error) { return build(ctx, f64, x, y) }
}

func clamped(left, right float64) method {
	return func(ctx context.Context, x, y []float64) (interp.Curve[float64], error) {
		return interp.ClampedSpline(ctx, f64, x, y, left, right)
	}
}

var interpolants = map[string]method{
	"newton": plain(interp.Newton[float64]), "lagrange": plain(interp.Lagrange[float64]), "thiele": plain(interp.Thiele[float64]),
	"natural": plain(interp.NaturalSpline[float64]), "clamped": clamped(2, -1),
	"not-a-knot": plain(interp.NotAKnotSpline[float64]), "periodic": plain(interp.PeriodicSpline[float64]),
}

// The values are those of SciPy 1.10's BarycentricInterpolator, CubicSpline, make_lsq_spline and
// make_smoothing_spline, and of NumPy's polyfit.
func TestCurvesAgreeWithSciPy(t *testing.T) {
	x, y := []float64{2, 0, 6, 0.5, 4, 1.25, 3.5, 5.5}, []float64{0.25, 1, 1, 2.5, 2, -1, 3, -0.5}
	at, ctx := []float64{-0.5, 0.3, 1.7, 5.9, 7.25}, t.Context()
	through := []float64{-23.202727741814495, 3.0822941608080803, -0.7305410981818181, 0.3851116166844938, 70.56652615582252}
	for name, want := range map[string][]float64{
		"newton": through, "lagrange": through,
		"natural":    {-0.5, 2.2856327764759237, -0.803405548416358, 0.6387902335777472, 0.565738623478719},
		"clamped":    {4.56321602524525, 2.072551553817658, -0.8295229471084582, 0.9639297523495923, -51.07927085477121},
		"not-a-knot": {-9.935704158011013, 2.6828972994361466, -0.75111520427342, 0.5427592046691082, 15.832352359283805},
		"periodic":   {-0.5, 2.2380094763092266, -0.8101007481296761, 0.5897891936824619, -1},
	} {
		assert.InEpsilonSlice(t, want, valuesOf(must(interpolants[name](ctx, x, y)), at), 1e-12, name)
	}
	assert.InEpsilonSlice(t, []float64{-3.0637586471241316, 1.904864180000261, -0.6144808535146306, 0.5153744269342624, 22.132052019933106},
		valuesOf(must(interp.LeastSquaresSpline(ctx, f64, x, y, []float64{3.75, 1.5})), at), 1e-12)
	assert.InEpsilonSlice(t, []float64{1.6426448474500197, 1.1258215881285232, 0.5568335616214274, 0.43722681479381764, -0.7102264818426889},
		valuesOf(must(interp.SmoothingSpline(ctx, f64, x, y, 0.5)), at), 1e-12)
	assert.InEpsilonSlice(t, []float64{2.8945531691575015, 1.068401871976734, 0.46399774434014485, 0.24715795126529305, -5.6073173176469036},
		valuesOf(must(interp.Fit(ctx, f64, x, y, 3)), at), 1e-12)
}

func TestInterpolantsRefuseUnsuitablePoints(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for name, build := range interpolants {
		_, err := build(t.Context(), []float64{3, 1, 2, 1}, []float64{0, 0, 5, 7})
		assert.Equal(t, &interp.RepeatError{First: 1, Second: 3}, err, name)
		_, err = build(t.Context(), nil, nil)
		assert.ErrorIs(t, err, interp.ErrPoints, name)
		_, err = build(t.Context(), []float64{1, 2}, []float64{1})
		assert.ErrorIs(t, err, matrix.ErrShape, name)
		_, err = build(t.Context(), []float64{1, 2, 3}, []float64{1, math.NaN(), 1})
		assert.ErrorContains(t, err, "point 2", name)
		_, err = build(cancelled, []float64{1, 2}, []float64{1, 1})
		assert.ErrorIs(t, err, context.Canceled, name)
	}
}
