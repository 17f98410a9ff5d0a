package exact_test

import (
	"math/rand"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/algorithms/exact"
	"github.com/uninum/uninum/domain/rational"
	"github.com/uninum/uninum/matrix"
)

func upToAMillion(n int) matrix.Dense[rational.Rat] {
	rng := rand.New(rand.NewSource(1))
	return matrix.Generate(n, n, func(int, int) rational.Rat { return rational.FromInt64(rng.Int63n(2e6+1) - 1e6) })
}

func BenchmarkDet500(b *testing.B) {
	a := upToAMillion(500)
	for b.Loop() {
		_, err := exact.Det(b.Context(), q, a)
		require.NoError(b, err)
	}
}

func BenchmarkInverse100(b *testing.B) {
	a := upToAMillion(100)
	for b.Loop() {
		_, err := exact.Inverse(b.Context(), q, a)
		require.NoError(b, err)
	}
}

func BenchmarkCharPoly100(b *testing.B) {
	a := upToAMillion(100)
	for b.Loop() {
		_, err := exact.CharPoly(b.Context(), q, a)
		require.NoError(b, err)
	}
}
