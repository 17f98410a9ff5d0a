package idempotent_test

import (
	"context"
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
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
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

type exactPaths = semiring.Path[rational.Rat]

func drawPaths(t *rapid.T) exactPaths {
	return semiring.ForOp(rational.Field(), rapid.SampledFrom([]domain.PathOp{domain.MaxPlus, domain.MinPlus, domain.MaxTimes}).Draw(t, "op"))
}

// drawWeights has few values, up to top, so that cycles often tie.
func drawWeights(t *rapid.T, s exactPaths, rows, cols, top int) matrix.Dense[rational.Rat] {
	_, op := s.Line()
	gaps := rapid.IntRange(0, 3).Draw(t, "gaps")
	return matrix.Generate(rows, cols, func(_, _ int) rational.Rat {
		if rapid.IntRange(0, gaps).Draw(t, "gap") != gaps {
			return s.Zero()
		}
		switch k := int64(top - rapid.IntRange(0, 3).Draw(t, "weight")); op {
		case domain.MaxTimes:
			return rational.FromBig(big.NewRat(k+4, 4))
		case domain.MinPlus:
			return rational.FromBig(big.NewRat(-k, 10))
		default:
			return rational.FromBig(big.NewRat(k, 10))
		}
	})
}

type simpleCycle struct {
	nodes  []int
	weight rational.Rat
}

func simpleCycles(s exactPaths, a matrix.Dense[rational.Rat]) (cycles []simpleCycle) {
	var extend func(nodes []int, weight rational.Rat)
	extend = func(nodes []int, weight rational.Rat) {
		for next, x := range a.Row(nodes[len(nodes)-1]) {
			switch {
			case s.IsZero(x):
			case next == nodes[0]:
				cycles = append(cycles, simpleCycle{slices.Clone(nodes), s.Mul(weight, x)})
			case next > nodes[0] && !slices.Contains(nodes, next):
				extend(append(nodes, next), s.Mul(weight, x))
			}
		}
	}
	for first := range a.Rows() {
		extend([]int{first}, s.One())
	}
	return cycles
}

func rankCycles(s exactPaths, a, b simpleCycle) domain.Order {
	x, _ := domain.Power(s, a.weight, big.NewInt(int64(len(b.nodes))))
	y, _ := domain.Power(s, b.weight, big.NewInt(int64(len(a.nodes))))
	return semiring.Ranking(s)(x, y)
}

// spectralCycles returns those to which no better cycle leads, from the best down.
func spectralCycles(s exactPaths, a matrix.Dense[rational.Rat]) []simpleCycle {
	n, all := a.Rows(), simpleCycles(s, a)
	leads := matrix.Generate(n, n, func(i, j int) bool { return !s.IsZero(a.At(i, j)) })
	for k := range n * n * n {
		via, i, j := k/n/n, k/n%n, k%n
		leads.Set(i, j, leads.At(i, j) || leads.At(i, via) && leads.At(via, j))
	}
	slices.SortFunc(all, func(x, y simpleCycle) int { return int(rankCycles(s, y, x)) })
	return slices.DeleteFunc(slices.Clone(all), func(c simpleCycle) bool {
		return slices.ContainsFunc(all, func(o simpleCycle) bool {
			return leads.At(o.nodes[0], c.nodes[0]) && rankCycles(s, o, c) == domain.Greater
		})
	})
}

func applyMatrix[E any](s domain.Semiring[E], a matrix.Matrix[E], x []E) []E {
	y := slices.Repeat([]E{s.Zero()}, len(x))
	for i := range y {
		for j, weight := range a.Stored(i) {
			y[i] = s.Add(y[i], s.Mul(weight, x[j]))
		}
	}
	return y
}

func TestSpectrumAgreesWithAllSimpleCycles(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s, n := drawPaths(t), rapid.IntRange(1, 6).Draw(t, "n")
		a := drawWeights(t, s, n, n, 2)
		spectral := spectralCycles(s, a)
		for _, method := range []idempotent.CycleMethod{idempotent.Howard, idempotent.Karp} {
			spectrum, err := idempotent.SpectrumOf(t.Context(), s, a, method)
			require.NoError(t, err)
			rest := spectral
			for _, e := range spectrum.Eigenvalues {
				checkEigenvectors(t, s, a, e)
				if e.Value.IsZero() {
					continue
				}
				tied := 1
				for tied < len(rest) && rankCycles(s, rest[0], rest[tied]) == domain.Equal {
					tied++
				}
				checkCriticalGraph(t, e, rest[:tied])
				rest = rest[tied:]
			}
			require.Empty(t, rest)
		}
	})
}

func checkCriticalGraph(t *rapid.T, e idempotent.Eigenvalue, cycles []simpleCycle) {
	want, got := map[[2]int]bool{}, map[[2]int]bool{}
	for _, c := range e.Critical {
		for _, arc := range c.Arcs {
			got[arc] = true
		}
		divisor := new(big.Int)
		for _, cycle := range cycles {
			if slices.Contains(c.Nodes, cycle.nodes[0]) {
				divisor.GCD(nil, nil, divisor, big.NewInt(int64(len(cycle.nodes))))
			}
		}
		require.EqualValues(t, divisor.Int64(), c.Cyclicity)
		require.True(t, slices.ContainsFunc(cycles, func(o simpleCycle) bool { return slices.Equal(append(o.nodes, o.nodes[0]), c.Cycle) }))
	}
	for _, cycle := range cycles {
		for k, node := range cycle.nodes {
			want[[2]int{node, cycle.nodes[(k+1)%len(cycle.nodes)]}] = true
		}
	}
	require.Equal(t, want, got)
}

// checkEigenvectors tests Ax = λx exactly, or in floats where λ is irrational.
func checkEigenvectors(t *rapid.T, s exactPaths, a matrix.Dense[rational.Rat], e idempotent.Eigenvalue) {
	for k, node := range e.Generators {
		vector, err := e.Vector(t.Context(), k)
		require.NoError(t, err)
		x, err := idempotent.RoundRadicals(t.Context(), s, append(vector, e.Value)...)
		if errors.Is(err, domain.ErrInexact) {
			floats := semiring.MaxTimes(machine.Float64())
			x, err := idempotent.RoundRadicals(t.Context(), floats, append(vector, e.Value)...)
			require.NoError(t, err)
			near := matrix.Map(a, func(x rational.Rat) float64 { f, _ := x.Big(nil).Float64(); return f })
			for i, y := range applyMatrix(floats, near, x[:len(vector)]) {
				require.InDelta(t, x[len(vector)]*x[i], y, 1e-15*y)
			}
			continue
		}
		require.NoError(t, err)
		require.True(t, s.Equal(s.One(), x[node]))
		for i, y := range applyMatrix(s, a, x[:len(vector)]) {
			require.True(t, s.Equal(s.Mul(x[len(vector)], x[i]), y))
		}
	}
}

func TestForecastAndGeneralSolutionAgreeWithTheIteration(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s, n, scheme := drawPaths(t), rapid.IntRange(1, 5).Draw(t, "n"), idempotent.Scheme(rapid.IntRange(0, 1).Draw(t, "seidel"))
		a, b, start := drawWeights(t, s, n, n, rapid.IntRange(0, 1).Draw(t, "top")), drawWeights(t, s, n, 1, 1), drawWeights(t, s, n, 1, 3)
		spectrum, err := idempotent.SpectrumOf(t.Context(), s, a, idempotent.Howard)
		require.NoError(t, err)
		f, err := idempotent.ExplainIteration(t.Context(), s, spectrum, b, start, scheme)
		require.NoError(t, err)
		iterate := bellman.Jacobi[rational.Rat]
		if scheme == idempotent.GaussSeidel {
			iterate = bellman.GaussSeidel[rational.Rat]
		}
		end, err := iterate(t.Context(), s, a, b, bellman.Iteration[rational.Rat]{Start: start, MaxSteps: 200})
		least, noLeast := bellman.Ford(t.Context(), s, a, b)
		all, noSolution := idempotent.GeneralSolution(t.Context(), s, spectrum, b)
		require.Equal(t, noLeast == nil, noSolution == nil)
		if failure, ok := errors.AsType[*bellman.IterationError](err); ok {
			require.Equal(t, failure.Ending == bellman.Diverged, f.Fate == idempotent.Diverges)
			require.GreaterOrEqual(t, f.Fate, idempotent.Fades)
			if failure.Ending == bellman.Periodic {
				require.Zero(t, f.Period.Int64()%int64(failure.Period))
			}
			return
		}
		require.NotContains(t, []idempotent.Fate{idempotent.Fades, idempotent.Diverges}, f.Fate)
		x := slices.Concat(end.X.ToRows()...)
		require.Equal(t, slices.EqualFunc(x, slices.Concat(least.ToRows()...), s.Equal), f.Fate == idempotent.ReachesLeast)
		// The solution that it reached is the least one plus a combination of the generators.
		sum, err := idempotent.RoundRadicals(t.Context(), s, all.Least...)
		require.NoError(t, err)
		for k, node := range all.Free.Generators {
			vector, _ := all.Free.Vector(t.Context(), k)
			v, err := idempotent.RoundRadicals(t.Context(), s, vector...)
			require.NoError(t, err)
			for i := range sum {
				sum[i] = s.Add(sum[i], s.Mul(x[node], v[i]))
			}
		}
		require.True(t, slices.EqualFunc(x, sum, s.Equal))
	})
}

func TestFloatsKeepTheirCriticalGraph(t *testing.T) {
	s, o := semiring.MaxPlus(machine.Float64()), math.Inf(-1)
	// In floats the first cycle sums to 0 or to 1, by the order, and the second overflows.
	for want, weights := range map[float64][3]float64{1.0 / 3: {1e300, 1, -1e300}, 1.5e308: {1.5e308, 1.5e308, 1.5e308}, 5e-324: {5e-324, 1e-323, 0}} {
		a := matrix.Filled(3, 3, o)
		for i, w := range weights {
			a.Set(i, (i+1)%3, w)
		}
		a.Set(0, 0, 0)
		for _, method := range []idempotent.CycleMethod{idempotent.Howard, idempotent.Karp} {
			spectrum, err := idempotent.SpectrumOf(t.Context(), s, a, method)
			require.NoError(t, err)
			got, err := idempotent.RoundRadicals(t.Context(), s, spectrum.Eigenvalues[0].Value)
			require.NoError(t, err)
			assert.Equal(t, []float64{want}, got)
			assert.Equal(t, []int{0, 1, 2, 0}, spectrum.Eigenvalues[0].Critical[0].Cycle)
		}
	}
}

func TestSpectrumRefuses(t *testing.T) {
	floats, one := machine.Float64(), matrix.Filled(1, 1, 1.0)
	_, err := idempotent.SpectrumOf(t.Context(), semiring.MaxMin(floats), one, idempotent.Howard)
	require.ErrorIs(t, err, errors.ErrUnsupported)
	for _, a := range []matrix.Dense[float64]{matrix.Filled(1, 2, 1.0), matrix.Filled(0, 0, 1.0)} {
		_, err = idempotent.SpectrumOf(t.Context(), semiring.MaxPlus(floats), a, idempotent.Howard)
		require.ErrorIs(t, err, matrix.ErrShape)
	}
	for _, x := range []float64{-1, math.NaN(), math.Inf(1)} {
		_, err = idempotent.SpectrumOf(t.Context(), semiring.MaxTimes(floats), matrix.Filled(1, 1, x), idempotent.Howard)
		require.ErrorAs(t, err, new(*domain.EntryError))
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = idempotent.SpectrumOf(ctx, semiring.MaxPlus(floats), one, idempotent.Karp)
	require.ErrorIs(t, err, context.Canceled)
}

// largeGraph joins each node to those that the steps lead to, and a step of 0 to a random one.
func largeGraph(n int, steps ...int) matrix.Sparse[rational.Rat] {
	random := rand.New(rand.NewPCG(1, 2))
	var entries []matrix.Entry[rational.Rat]
	for i := range n {
		for _, step := range steps {
			j := i + step
			if step == 0 {
				j = random.IntN(n)
			}
			if j >= 0 && j < n {
				entries = append(entries, matrix.Entry[rational.Rat]{Row: i, Col: j, Value: rational.FromInt64(random.Int64N(1_000_000))})
			}
		}
	}
	a, _ := matrix.NewSparse(n, n, entries, semiring.MaxPlus(rational.Field()).Add)
	return a
}

var largeShapes = map[string][]int{"random": {0, 0, 0, 0, 0}, "chain": {-1, 1}, "band": {-2, -1, 1, 2}, "grid": {-316, -1, 1, 316}, "acyclic": {1, 2, 3}}

func firstEigenpair(tb testing.TB, s exactPaths, a matrix.Matrix[rational.Rat]) (rational.Rat, []rational.Rat) {
	spectrum, err := idempotent.SpectrumOf(tb.Context(), s, a, idempotent.Howard)
	require.NoError(tb, err)
	vector, err := spectrum.Eigenvalues[0].Vector(tb.Context(), 0)
	require.NoError(tb, err)
	x, err := idempotent.RoundRadicals(tb.Context(), s, append(vector, spectrum.Eigenvalues[0].Value)...)
	require.NoError(tb, err)
	return x[len(vector)], x[:len(vector)]
}

func TestEigenvectorsOfLargeGraphs(t *testing.T) {
	s := semiring.MaxPlus(rational.Field())
	for name, steps := range largeShapes {
		a := largeGraph(2000, steps...)
		value, x := firstEigenpair(t, s, a)
		assert.True(t, slices.EqualFunc(applyMatrix(s, a, x), x, func(y, x rational.Rat) bool { return s.Equal(y, s.Mul(value, x)) }), name)
	}
}

func BenchmarkHoward(b *testing.B) {
	for name, steps := range largeShapes {
		b.Run(name, func(b *testing.B) {
			a := largeGraph(100_000, steps...)
			for b.Loop() {
				firstEigenpair(b, semiring.MaxPlus(rational.Field()), a)
			}
		})
	}
}
