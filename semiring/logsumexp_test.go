package semiring_test

import (
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/semiring"
)

func TestLogSumExpIsTheImageOfSums(t *testing.T) {
	const h = 0.1
	s, err := semiring.LogSumExp(machine.Float64(), big.NewRat(1, 10))
	require.NoError(t, err)
	lower, _ := s.Rounding(-1)
	upper, _ := s.Rounding(1)
	rapid.Check(t, func(t *rapid.T) {
		u, v := rapid.Float64Range(0.01, 0.99).Draw(t, "u"), rapid.Float64Range(0.01, 100).Draw(t, "v")
		a, b := h*math.Log(u), h*math.Log(v)
		require.InDelta(t, h*math.Log(u+v), s.Add(a, b), 1e-14)
		require.True(t, lower.Add(a, b) <= s.Add(a, b) && s.Add(a, b) <= upper.Add(a, b))
		var stars [3]float64
		for i, rounded := range []semiring.Numeric[float64]{lower, s, upper} {
			stars[i], err = rounded.Star(a)
			require.NoError(t, err)
			require.InDelta(t, -h*math.Log(1-u), stars[i], 1e-13)
		}
		require.True(t, stars[0] <= stars[1] && stars[1] <= stars[2] && stars[0] < stars[2])
	})
	_, err = s.Star(0)
	assert.ErrorIs(t, err, domain.ErrNoClosure)
}

func TestLogSumExpIsStableForTinyH(t *testing.T) {
	s, err := semiring.LogSumExp(machine.Float64(), new(big.Rat).SetFloat64(0x1p-1000))
	require.NoError(t, err)
	assert.Equal(t, 1e300, s.Add(1e300, -1e300))
	assert.Equal(t, 0x1p-1000*math.Ln2, s.Add(0, 0))
	star, err := s.Star(-1e200)
	require.NoError(t, err)
	assert.Zero(t, star)
}

func TestOnlyTheWeakExtensionHasIntervalsThatReachZero(t *testing.T) {
	weak, _ := semiring.WeakIntervals(semiring.MinPlus(machine.Float64()))
	strong, _ := semiring.StrongIntervals(semiring.MinPlus(machine.Float64()))
	a, err := weak.Parse("[0.1,inf]")
	require.NoError(t, err)
	assert.Equal(t, semiring.Interval[float64]{Lo: math.Nextafter(0.1, 0), Hi: math.Inf(1)}, a)
	assert.ErrorIs(t, strong.Check(a), domain.ErrNotElement)
	_, err = semiring.WeakIntervals(semiring.PlusTimes(machine.Float64()))
	assert.Error(t, err)
}
