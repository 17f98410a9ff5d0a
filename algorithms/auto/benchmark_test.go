package auto_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/algorithms/auto"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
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

func BenchmarkClosureMinPlus(b *testing.B) {
	s := semiring.MinPlus(machine.Float64())
	a := matrix.Map(testkit.Matrix(b, s, "random:2048"), func(x float64) float64 { return x + 1e6 })
	for b.Loop() {
		_, err := auto.Closure(b.Context(), s, a)
		require.NoError(b, err)
	}
}
