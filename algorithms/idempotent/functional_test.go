package idempotent_test

import (
	"context"
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uninum/uninum/algorithms/bellman"
	"github.com/uninum/uninum/algorithms/idempotent"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/internal/testkit"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

// Small whole numbers are exact in floats.
func drawFunction(t *rapid.T, least, most int, zero float64) []float64 {
	values := []float64{zero, 1, 2, 3, 5, 8, 9, 14}
	return rapid.SliceOfN(rapid.SampledFrom(values), least, most).Draw(t, "f")
}

func convolvedByDefinition[E any](s domain.Semiring[E], f, g []E) []E {
	h := slices.Repeat([]E{s.Zero()}, len(f)+len(g)-1)
	for i := range f {
		for j := range g {
			h[i+j] = s.Add(h[i+j], s.Mul(f[i], g[j]))
		}
	}
	return h
}

func TestOperatorsHaveAdjointsAndMeasuresAreMaxitive(t *testing.T) {
	ctx, s := t.Context(), semiring.MaxPlus(machine.Float64())
	rapid.Check(t, func(t *rapid.T) {
		f, g := drawFunction(t, 3, 3, s.Zero()), drawFunction(t, 4, 4, s.Zero())
		k := matrix.Wrap(3, 4, drawFunction(t, 12, 12, s.Zero()))
		kg, err := idempotent.Apply(ctx, s, k, g)
		require.NoError(t, err)
		kf, err := idempotent.Apply(ctx, s, matrix.ToSparse(k.Transposed(), s.IsZero), f)
		require.NoError(t, err)
		want := testkit.Product(s, testkit.Product(s, matrix.Wrap(1, 3, f), k), matrix.Column(g...)).At(0, 0)
		left, _ := idempotent.ScalarProduct(ctx, s, f, kg)
		right, _ := idempotent.ScalarProduct(ctx, s, kf, g)
		whole, _ := idempotent.Integral(ctx, s, g)
		part, _ := idempotent.Measure(ctx, s, g, []int{3, 1, 3})
		require.Equal(t, []float64{want, want, slices.Max(g), max(g[1], g[3])}, []float64{left, right, whole, part})
	})
}

func TestConvolveMeetsItsDefinition(t *testing.T) {
	d := machine.Float64()
	semirings := []domain.Semiring[float64]{semiring.MaxPlus(d), semiring.MinPlus(d), semiring.MaxTimes(d), semiring.MaxMin(d), d}
	rapid.Check(t, func(t *rapid.T) {
		s := rapid.SampledFrom(semirings).Draw(t, "semiring")
		most := rapid.SampledFrom([]int{3, 8, 40, 700}).Draw(t, "most")
		f, g := drawFunction(t, most/3, most, s.Zero()), drawFunction(t, 1, most, s.Zero())
		if rapid.Bool().Draw(t, "swap") {
			f, g = g, f
		}
		h, err := idempotent.Convolve(t.Context(), s, f, g)
		require.NoError(t, err)
		require.Equal(t, convolvedByDefinition(s, f, g), h.Values)
	})
}

func TestConcaveSequencesTakeTheFastMethodsAndKeepEveryBit(t *testing.T) {
	d := machine.Float64()
	rapid.Check(t, func(t *rapid.T) {
		s, sign := semiring.MaxPlus(d), 1.0
		if rapid.Bool().Draw(t, "min-plus") {
			s, sign = semiring.MinPlus(d), -1
		}
		// Sums of the two round heavily, which makes false ties.
		concave := func(start, unit float64) []float64 {
			steps := rapid.SliceOfN(rapid.IntRange(-9, 9), 0, 30).Draw(t, "steps")
			slices.Sort(steps)
			f := []float64{s.Zero(), start}
			for _, step := range steps {
				f = append(f, f[len(f)-1]-sign*unit*float64(step))
			}
			return f
		}
		f, g := concave(1<<52, 1), concave(0, 1.0/16)
		rough := slices.Concat([]float64{1, s.Zero(), 1}, drawFunction(t, 0, 40, s.Zero()))
		for _, c := range []struct {
			f, g   []float64
			method string
		}{{f, g, "merge"}, {rough, g, "monotone"}, {f, rough, "monotone"}} {
			h, err := idempotent.Convolve(t.Context(), s, c.f, c.g)
			require.NoError(t, err)
			require.Equal(t, idempotent.Convolution[float64]{Values: convolvedByDefinition(s, c.f, c.g), Method: c.method}, h)
		}
	})
}

func fractionsOf(values ...float64) []rational.Rat {
	fractions := make([]rational.Rat, len(values))
	for i, value := range values {
		if fractions[i] = rational.Field().Inf(int(math.Copysign(1, value))); !math.IsInf(value, 0) {
			fractions[i] = rational.FromBig(new(big.Rat).SetFloat64(value))
		}
	}
	return fractions
}

func drawGrid(t *rapid.T, n int) (x []float64) {
	for _, k := range rapid.SliceOfN(rapid.IntRange(-12, 12), n, n).Draw(t, "grid") {
		x = append(x, float64(k)/2)
	}
	return x
}

func conjugateByDefinition(x, f []float64, p float64) float64 {
	best := math.Inf(-1)
	for i := range x {
		best = max(best, p*x[i]-f[i])
	}
	return best
}

func TestLegendreMeetsItsDefinition(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f := drawFunction(t, 0, 12, math.Inf(rapid.SampledFrom([]int{1, 1, 1, -1}).Draw(t, "sign")))
		x, slopes := drawGrid(t, len(f)), drawGrid(t, 6)
		got, err := idempotent.Legendre(t.Context(), machine.Float64(), x, f, slopes)
		require.NoError(t, err)
		for k, p := range slopes {
			require.Equal(t, conjugateByDefinition(x, f, p), got.Values[k])
			if i := got.At[k]; i >= 0 {
				require.Equal(t, p*x[i]-f[i], got.Values[k])
			}
		}
	})
}

func TestFourierTurnsConvolutionIntoProduct(t *testing.T) {
	q := rational.Field()
	s := semiring.MaxPlus(q)
	rapid.Check(t, func(t *rapid.T) {
		transform := func(f, slopes []rational.Rat) idempotent.Transform[rational.Rat] {
			x := make([]rational.Rat, len(f))
			for i := range x {
				x[i] = rational.FromInt64(int64(i))
			}
			got, err := idempotent.Fourier(t.Context(), q, x, f, slopes)
			require.NoError(t, err)
			return got
		}
		f, g := fractionsOf(drawFunction(t, 1, 12, math.Inf(-1))...), fractionsOf(drawFunction(t, 1, 12, math.Inf(-1))...)
		h, err := idempotent.Convolve(t.Context(), s, f, g)
		require.NoError(t, err)
		slopes := slices.Concat(transform(h.Values, nil).Slopes, fractionsOf(drawGrid(t, 5)...))
		ofF, ofG := transform(f, slopes), transform(g, slopes)
		for k, value := range transform(h.Values, slopes).Values {
			require.True(t, s.Equal(value, s.Mul(ofF.Values[k], ofG.Values[k])))
		}
	})
}

func TestLegendreRangeIsThatOfTheCorners(t *testing.T) {
	const n = 3
	q := rational.Field()
	rapid.Check(t, func(t *rapid.T) {
		ends, p := drawGrid(t, 4*n), drawGrid(t, 1)[0]
		var data []semiring.Interval[rational.Rat]
		for pair := range slices.Chunk(ends, 2) {
			bounds := fractionsOf(slices.Min(pair), slices.Max(pair))
			data = append(data, semiring.Interval[rational.Rat]{Lo: bounds[0], Hi: bounds[1]})
		}
		var values []float64
		for corner := range 1 << (2 * n) {
			var picked [2 * n]float64
			for i := range picked {
				picked[i] = ends[2*i+corner>>i&1]
			}
			values = append(values, conjugateByDefinition(picked[:n], picked[n:], p))
		}
		_, got, err := idempotent.LegendreRange(t.Context(), q, data[:n], data[n:], fractionsOf(p))
		require.NoError(t, err)
		require.True(t, slices.EqualFunc(fractionsOf(slices.Min(values), slices.Max(values)), []rational.Rat{got[0].Lo, got[0].Hi}, q.Equal))
	})
}

// The candidates hold every residual of the entries, and something below each.
func TestResiduateAgreesWithASearch(t *testing.T) {
	d, inf := machine.Float64(), math.Inf(1)
	sums := []float64{-inf, -3, -2, -1, 0, 1, 2, 3, inf}
	two, _ := semiring.MaxMinOn(d, 0, 1)
	cases := []struct {
		s                   semiring.Numeric[float64]
		entries, candidates []float64
	}{
		{semiring.MaxPlus(d), []float64{-inf, 0, 1, 2}, sums},
		{semiring.Complete(semiring.MaxPlus(d)), []float64{-inf, 0, 1, inf}, sums},
		{semiring.Complete(semiring.MinPlus(d)), []float64{-inf, 0, 1, 2, inf}, sums},
		{semiring.Complete(semiring.MaxTimes(d)), []float64{0, 1, 2, inf}, []float64{0, 0.25, 0.5, 1, 2, inf}},
		{semiring.MaxMin(d), []float64{-inf, 0, 1, inf}, sums},
		{two, []float64{0, 1}, []float64{0, 1}},
	}
	for _, c := range cases {
		s := semiring.Complete(c.s)
		rapid.Check(t, func(t *rapid.T) {
			rows := rapid.IntRange(1, 3).Draw(t, "rows")
			entries := rapid.SliceOfN(rapid.SampledFrom(c.entries), 3*rows, 3*rows).Draw(t, "entries")
			a, b := matrix.Wrap(rows, 2, entries[rows:]), entries[:rows]
			greatest, solutions := matrix.Filled(2, 1, s.Zero()), 0
			for k := range len(c.candidates) * len(c.candidates) {
				x := matrix.Column(c.candidates[k/len(c.candidates)], c.candidates[k%len(c.candidates)])
				image := testkit.Product(s, a, x).Transposed().Row(0)
				if slices.EqualFunc(image, b, func(y, b float64) bool { return s.Add(y, b) == b }) {
					greatest = testkit.Sum(s, greatest, x)
				}
				if slices.Equal(image, b) {
					solutions++
				}
			}
			got, err := idempotent.Residuate(t.Context(), c.s, matrix.ToSparse(a, s.IsZero), matrix.Column(b...))
			require.NoError(t, err)
			testkit.RequireEqual(t, s, greatest, got.X)
			require.Equal(t, [2]bool{solutions > 0, solutions == 1}, [2]bool{got.Solvable(), got.Unique()})
			for _, entry := range got.Uncovered {
				require.NotEqual(t, b[entry.Row], testkit.Product(s, a, greatest).At(entry.Row, 0))
			}
		})
	}
}

func TestResiduateRoundsSoThatTheInequalityHolds(t *testing.T) {
	got, err := idempotent.Residuate(t.Context(), semiring.MaxPlus(machine.Float64()), matrix.Column(1e-30), matrix.Column(1.0))
	require.NoError(t, err)
	assert.Equal(t, math.Nextafter(1, 0), got.X.At(0, 0))
	assert.True(t, got.Unique())
}

func TestLogSumExpApproachesMaxPlusWithinTheBound(t *testing.T) {
	const n, rounding = 4, 1e-12
	d := machine.Float64()
	hard := semiring.Complete(semiring.MaxPlus(d))
	rapid.Check(t, func(t *rapid.T) {
		weights, b := drawFunction(t, n*n, n*n, math.Inf(1)), drawFunction(t, n, n, math.Inf(-1))
		a := matrix.Map(matrix.Wrap(n, n, weights), d.Neg)
		limit, err := bellman.GaussJordan(t.Context(), hard, a, matrix.Column(b...))
		require.NoError(t, err)
		entries, _ := a.Raw()
		before := math.Inf(1)
		for _, steps := range []int64{2, 8, 64, 4096} {
			soft, _ := semiring.LogSumExp(d, big.NewRat(1, steps))
			x, err := bellman.GaussJordan(t.Context(), soft, a, matrix.Column(b...))
			require.NoError(t, err)
			distance := 0.0
			for i := range n {
				if require.GreaterOrEqual(t, x.At(i, 0), limit.At(i, 0)); !hard.IsZero(x.At(i, 0)) {
					distance = max(distance, x.At(i, 0)-limit.At(i, 0))
				}
			}
			gap, err := idempotent.Correspond(t.Context(), soft, hard, matrix.Wrap(n, n, fractionsOf(entries...)), matrix.Column(fractionsOf(b...)...))
			require.NoError(t, err)
			require.InDelta(t, distance, gap.Distance, rounding)
			require.LessOrEqual(t, gap.Distance, min(before, gap.Bound)+rounding)
			require.LessOrEqual(t, gap.Bound, n*math.Log(n+1)/float64(steps)+rounding)
			before = gap.Distance
		}
	})
}

func TestFunctionsRefuseBadInput(t *testing.T) {
	ctx, d := t.Context(), machine.Float64()
	s, one, huge := semiring.MaxPlus(d), []float64{1}, []float64{1e308}
	ended, cancel := context.WithCancel(ctx)
	cancel()
	failure := func(_ any, err error) error { return err }
	for want, errs := range map[error][]error{
		matrix.ErrShape: {
			failure(idempotent.ScalarProduct(ctx, s, one, nil)), failure(idempotent.Measure(ctx, s, one, []int{1})),
			failure(idempotent.Apply(ctx, s, matrix.Column(1.0), nil)), failure(idempotent.Legendre(ctx, d, one, nil, nil)),
			failure(idempotent.Residuate(ctx, s, matrix.Column(1.0), matrix.Column(1.0, 2))),
		},
		domain.ErrOverflow: {
			failure(idempotent.Convolve(ctx, s, huge, huge)), failure(idempotent.Legendre(ctx, d, huge, one, huge)),
			failure(idempotent.Residuate(ctx, s, matrix.Column(-1e308), matrix.Column(1e308))),
		},
		domain.ErrNotElement: {failure(idempotent.Legendre(ctx, d, []float64{math.Inf(1)}, one, nil))},
		context.Canceled: {
			failure(idempotent.Convolve(ended, s, one, one)), failure(idempotent.Legendre(ended, d, one, one, one)),
			failure(idempotent.Residuate(ended, s, matrix.Column(1.0), matrix.Column(1.0))),
		},
	} {
		for i, err := range errs {
			assert.ErrorIs(t, err, want, "case %d", i)
		}
	}
}

func TestExactConvolutionKeepsFractionsOfAnyLength(t *testing.T) {
	q := rational.Field()
	rapid.Check(t, func(t *rapid.T) {
		s := semiring.ForOp(q, rapid.SampledFrom([]domain.PathOp{domain.MaxPlus, domain.MinPlus}).Draw(t, "op"))
		most := rapid.SampledFrom([]int64{9, 1 << 46, 1 << 52, 1 << 60}).Draw(t, "most")
		sequence := rapid.SliceOfN(rapid.Custom(func(t *rapid.T) rational.Rat {
			if below := rapid.Int64Range(0, 5).Draw(t, "denominator"); below > 0 {
				return rational.FromBig(big.NewRat(rapid.Int64Range(-most, most).Draw(t, "numerator"), below))
			}
			return s.Zero()
		}), 4, 12)
		f, g := sequence.Draw(t, "f"), sequence.Draw(t, "g")
		h, err := idempotent.Convolve(t.Context(), s, f, g)
		require.NoError(t, err)
		require.True(t, slices.EqualFunc(convolvedByDefinition(s, f, g), h.Values, s.Equal))
	})
}
