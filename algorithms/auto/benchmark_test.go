package auto_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/algorithms/auto"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/domain/integer"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/internal/testkit"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/semiring"
)

// These are for profiling. The comparisons with peers are in the bench module.

func benchmarkSolve[E any](b *testing.B, ring domain.Ring[E], n int) {
	a, right := testkit.Matrix(b, ring, fmt.Sprintf("random:%d", n)), testkit.Matrix(b, ring, fmt.Sprintf("random:%dx1:2", n))
	for b.Loop() {
		_, err := auto.Solve(b.Context(), ring, a, right)
		require.NoError(b, err)
	}
}

func BenchmarkSolveRational(b *testing.B) { benchmarkSolve(b, rational.Field(), 500) }
func BenchmarkSolveBigFloat(b *testing.B) { benchmarkSolve(b, bigfloat.New(256), 500) }
func BenchmarkSolveFloat64(b *testing.B)  { benchmarkSolve(b, machine.Float64(), 2000) }

func benchmarkClosure[E any](b *testing.B, name string, s semiring.Closed[E], n int, weight func(i, j int) E) {
	b.Run(name, func(b *testing.B) {
		a := matrix.Generate(n, n, weight)
		for b.Loop() {
			_, err := auto.Closure(b.Context(), s, a)
			require.NoError(b, err)
		}
	})
}

func BenchmarkClosure(b *testing.B) {
	const n = 2048
	f, q := machine.Float64(), rational.Field()
	draw := func() int64 { return 1 + rand.Int64N(1_000_000) }
	share := func(int, int) float64 { return float64(draw()) / 1e6 }
	benchmarkClosure(b, "min-plus", semiring.MinPlus(f), n, share)
	benchmarkClosure(b, "max-plus", semiring.MaxPlus(f), n, func(i, j int) float64 { return -share(i, j) })
	benchmarkClosure(b, "max-min", semiring.MaxMin(f), n, share)
	benchmarkClosure(b, "max-times", semiring.MaxTimes(f), n, share)
	benchmarkClosure(b, "int64", semiring.MinPlus(integer.Int64()), n, func(int, int) integer.Int { return integer.FromInt64(draw()) })
	benchmarkClosure(b, "rational", semiring.MinPlus(q), n, func(int, int) rational.Rat {
		w, _ := q.FromFraction(draw(), 1000)
		return w
	})
	rank := rand.Perm(4 * n)
	benchmarkClosure(b, "boolean", semiring.Boolean(), 4*n, func(i, j int) bool { return rank[i] < rank[j] && draw()%2 == 0 })
	const side = 58
	benchmarkClosure(b, "grid", semiring.MinPlus(q), side*side, func(i, j int) rational.Rat {
		if gap := max(i-j, j-i); gap == side || gap == 1 && i/side == j/side {
			return rational.FromInt64(draw())
		}
		return q.Inf(1)
	})
}
