package autoregression_test

import (
	"context"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/matrix"
	"github.com/uninum/uninum/models/autoregression"
)

func Example() {
	m, _ := autoregression.FromCovariances(context.Background(), machine.Float64(), []float64{4, 2, 3, 1})
	fmt.Printf("%.4g %.4g %.4g\n", m.Coefficients, m.Reflection, m.Variance)
	// Output: [0.5 0.75 -0.5] [0.5 0.6667 -0.5] 1.25
}

func TestFitsSolveTheYuleWalkerEquations(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		x := append(rapid.SliceOfN(rapid.Float64Range(-9, 9), 5, 30).Draw(t, "x"), 20)
		order := rapid.IntRange(1, 5).Draw(t, "order")
		m, err := autoregression.Fit(t.Context(), machine.Float64(), x, order)
		require.NoError(t, err)
		covariance := func(lag int) (sum float64) {
			for i, lag := 0, max(lag, -lag); i+lag < len(x); i++ {
				sum += (x[i] - m.Mean) * (x[i+lag] - m.Mean) / float64(len(x))
			}
			return sum
		}
		for lag := range order + 1 {
			rest := covariance(lag)
			for k, phi := range m.Coefficients {
				rest -= phi * covariance(lag-k-1)
			}
			if lag == 0 {
				rest -= m.Variance
			}
			require.InDelta(t, 0, rest, 1e-10)
		}
		require.Equal(t, m.Coefficients[order-1], m.Reflection[order-1])
	})
}

func TestRefusals(t *testing.T) {
	_, err := autoregression.Fit(t.Context(), machine.Float64(), []float64{2, 2, 2}, 1)
	assert.ErrorIs(t, err, domain.ErrUndefined)
	_, err = autoregression.Fit(t.Context(), machine.Float64(), []float64{1, 2}, 2)
	assert.ErrorIs(t, err, matrix.ErrShape)
	_, err = autoregression.FromCovariances(t.Context(), machine.Float64(), []float64{1, 2})
	assert.ErrorIs(t, err, domain.ErrUndefined)
}
