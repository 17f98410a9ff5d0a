package interp_test

import (
	"context"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uninum/uninum/algorithms/interp"
	"github.com/uninum/uninum/domain"
)

func ascending(x []rat) []rat {
	return slices.SortedFunc(slices.Values(x), func(a, b rat) int { return a.Big(nil).Cmp(b.Big(nil)) })
}

// jets returns for each piece the value and three derivatives at its start and its end.
func jets(s *interp.Spline[rat]) (starts, ends [][]rat) {
	knots := s.Knots()
	for k, piece := range s.Pieces() {
		var start, end []rat
		for p := piece[:]; len(p) > 0; p = derivative(p) {
			start, end = append(start, p[0]), append(end, polynomial(p)(q.Sub(knots[k+1], knots[k])))
		}
		starts, ends = append(starts, start), append(ends, end)
	}
	return starts, ends
}

func TestSplinesMeetTheirDefinitions(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		x, slopes, ctx := ascending(drawPlaces(t, 2, 7)), drawList(t, 2, 9), t.Context()
		y, last := drawList(t, len(x), 20), len(x)-2
		smooth := func(s *interp.Spline[rat]) (starts, ends [][]rat) {
			require.Equal(t, literal(y...), literal(valuesOf(s, x)...))
			starts, ends = jets(s)
			for k := range last {
				require.Equal(t, literal(ends[k][:3]...), literal(starts[k+1][:3]...))
			}
			return starts, ends
		}
		starts, ends := smooth(must(interp.NaturalSpline(ctx, q, x, y)))
		require.Equal(t, "0 0", literal(starts[0][2], ends[last][2]))
		starts, ends = smooth(must(interp.ClampedSpline(ctx, q, x, y, slopes[0], slopes[1])))
		require.Equal(t, literal(slopes...), literal(starts[0][1], ends[last][1]))
		if starts, ends = smooth(must(interp.NotAKnotSpline(ctx, q, x, y))); last > 0 {
			require.Equal(t, literal(ends[0][3], ends[last-1][3]), literal(starts[1][3], starts[last][3]))
		}
		y[last+1] = y[0]
		periodic := must(interp.PeriodicSpline(ctx, q, x, y))
		starts, ends = smooth(periodic)
		require.Equal(t, literal(starts[0][:3]...), literal(ends[last][:3]...))
		shifted := mapped(slopes, func(at rat) rat { return q.Sub(at, q.Sub(x[last+1], x[0])) })
		require.Equal(t, literal(valuesOf(periodic, slopes)...), literal(valuesOf(periodic, shifted)...))
	})
}

func TestSplinesReproduceCubicsOrLines(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		x, at, c, ctx := drawPlaces(t, 5, 8), drawList(t, 3, 60), drawList(t, 4, 9), t.Context()
		sorted, cubic, line, slope := ascending(x), polynomial(c), polynomial(c[:2]), polynomial(derivative(c))
		same := func(f func(rat) rat, s *interp.Spline[rat]) {
			require.Equal(t, literal(mapped(at, f)...), literal(valuesOf(s, at)...))
		}
		same(cubic, must(interp.NotAKnotSpline(ctx, q, x, mapped(x, cubic))))
		same(cubic, must(interp.ClampedSpline(ctx, q, x, mapped(x, cubic), slope(sorted[0]), slope(sorted[len(x)-1]))))
		same(cubic, must(interp.LeastSquaresSpline(ctx, q, x, mapped(x, cubic), sorted[2:3])))
		same(line, must(interp.NaturalSpline(ctx, q, x, mapped(x, line))))
		same(line, must(interp.SmoothingSpline(ctx, q, x, mapped(x, line), q.One())))
	})
}

// The minimum is the natural spline whose third derivative jumps by the residuals over λ.
func TestSmoothingSplineIsStationary(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		x, root := drawPlaces(t, 2, 6), thirds(5).Draw(t, "root")
		x = append(x, x[0])
		y, lambda := drawList(t, len(x), 20), q.Mul(root, root)
		s := must(interp.SmoothingSpline(t.Context(), q, x, y, lambda))
		starts, ends := jets(s)
		starts, ends = append(starts, make([]rat, 4)), slices.Insert(ends, 0, make([]rat, 4))
		for k, knot := range s.Knots() {
			residual := q.Zero()
			for i := range x {
				if q.Equal(x[i], knot) {
					residual = q.Add(residual, q.Sub(y[i], must(s.At(knot))))
				}
			}
			require.Equal(t, literal(residual, ends[k][2]), literal(q.Mul(lambda, q.Sub(starts[k][3], ends[k][3])), starts[k][2]))
		}
	})
}

func TestOrdersOfSplines(t *testing.T) {
	wave := func(x float64) float64 { return math.Exp(math.Sin(2 * math.Pi * math.Mod(x, 1))) }
	leastSquares := func(ctx context.Context, x, y []float64) (interp.Curve[float64], error) {
		return interp.LeastSquaresSpline(ctx, f64, x, y, must(interp.EvenKnots(ctx, f64, x, len(x)/4)))
	}
	for name, c := range map[string]struct {
		build         method
		f             func(float64) float64
		margin, order float64
	}{
		"natural":        {interpolants["natural"], math.Exp, 0, 2},
		"natural inside": {interpolants["natural"], math.Exp, 0.3, 4},
		"clamped":        {clamped(1, math.E), math.Exp, 0, 4},
		"not-a-knot":     {interpolants["not-a-knot"], math.Exp, 0, 4},
		"periodic":       {interpolants["periodic"], wave, -2, 4},
		"least squares":  {leastSquares, math.Exp, 0, 4},
	} {
		errorOf := func(n int) float64 {
			x := evenly(0, 1, n)
			return greatestError(must(c.build(t.Context(), x, mapped(x, c.f))), c.f, c.margin, 1-c.margin)
		}
		assert.InDelta(t, c.order, math.Log2(errorOf(64)/errorOf(128)), 0.15, name)
	}
}

func TestSplinesOnManyKnots(t *testing.T) {
	if testing.Short() {
		t.Skip("10⁵ knots")
	}
	wave := func(x float64) float64 { return math.Sin(2 * math.Pi * math.Mod(x, 1)) }
	x := evenly(0, 1, 100_000)
	for _, name := range []string{"natural", "periodic"} {
		assert.Less(t, greatestError(must(interpolants[name](t.Context(), x, mapped(x, wave))), wave, 0, 1), 1e-14, name)
	}
}

func TestSplinesRefuseWhatTheyCannotDetermine(t *testing.T) {
	x, ctx := evenly(0, 6, 6), t.Context()
	_, err := interp.PeriodicSpline(ctx, f64, x, x)
	assert.ErrorContains(t, err, "same y at both ends, not 0 and 6")
	_, err = interp.NaturalSpline(ctx, f64, x[:1], x[:1])
	assert.ErrorIs(t, err, interp.ErrPoints)
	_, err = interp.SmoothingSpline(ctx, f64, x, x, -1)
	assert.ErrorContains(t, err, "0 or more")
	_, err = interp.SmoothingSpline(ctx, f64, []float64{1, 1}, x[:2], 1)
	assert.ErrorIs(t, err, interp.ErrPoints)
	for _, knots := range [][]float64{{0}, {7}, {3, 3}, {0.1, 0.2}, {1, 2, 3, 4}} {
		_, err = interp.LeastSquaresSpline(ctx, f64, x, x, knots)
		assert.ErrorIs(t, err, interp.ErrPoints, knots)
	}
	_, err = must(interp.PeriodicSpline(ctx, f64, x[:3], []float64{0, 1, 0})).At(1e30)
	assert.ErrorIs(t, err, domain.ErrUndecidable)
}
