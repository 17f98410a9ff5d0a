package roots_test

import (
	"fmt"
	"math"
	"math/big"
	"math/cmplx"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uninum/uninum/algorithms/budget"
	"github.com/uninum/uninum/algorithms/roots"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/domain/complexes"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/domain/modular"
	"github.com/uninum/uninum/domain/rational"
)

func inFloat64(t *testing.T, coefficients ...float64) (found []complex128) {
	p := make([]complexes.Number[float64], len(coefficients))
	for k, a := range coefficients {
		p[k].Re = a
	}
	result, err := roots.Aberth(t.Context(), machine.Float64(), p, budget.Limits{})
	require.NoError(t, err)
	for _, z := range result.Value {
		found = append(found, complex(z.Re, z.Im))
	}
	return found
}

func TestAberthInFloat64(t *testing.T) {
	for _, c := range []struct {
		coefficients []float64
		want         []complex128
		tolerance    float64
	}{
		{[]float64{-1, 0, 0, 0, 1, 0}, []complex128{-1, -1i, 1i, 1}, 1e-15},
		{[]float64{0, 0, 5, -2, 1}, []complex128{0, 0, 1 - 2i, 1 + 2i}, 1e-15},
		{[]float64{1, -1e200, 1}, []complex128{1e-200, 1e200}, 1e-15},
		{[]float64{-1e300, 0, 1e-300}, []complex128{-1e300, 1e300}, 1e-15},
		{[]float64{-54, 81, -18, -20, 8}, []complex128{-2, 1.5, 1.5, 1.5}, 1e-4},
		{[]float64{7}, nil, 0},
	} {
		found := inFloat64(t, c.coefficients...)
		require.Len(t, found, len(c.want))
		for i, want := range c.want {
			assert.LessOrEqual(t, cmplx.Abs(found[i]-want), c.tolerance*cmplx.Abs(want), "%v: %v", c.coefficients, found)
		}
	}
	_, err := roots.Aberth(t.Context(), machine.Float64(), make([]complexes.Number[float64], 2), budget.Limits{})
	assert.ErrorIs(t, err, roots.ErrEverywhere)
}

// 81 times the bits cost a cubic method four more sweeps, and a quadratic one over six.
func TestAberthIsCubic(t *testing.T) {
	sweeps := func(bits int) float64 {
		d := bigfloat.New(bits)
		var p []complexes.Number[bigfloat.Float]
		for _, a := range []int64{-1, -1, 0, 0, 0, 1} {
			p = append(p, complexes.Number[bigfloat.Float]{Re: d.FromInt(big.NewInt(a))})
		}
		result, err := roots.Aberth(t.Context(), d, p, budget.Limits{})
		require.NoError(t, err)
		return float64(result.Evaluations) / 5
	}
	assert.InDelta(t, 3.5, sweeps(81*100)-sweeps(100), 0.9)
}

func TestTropicalRootsFactorThePolynomialFunction(t *testing.T) {
	d := rational.Field()
	rapid.Check(t, func(rt *rapid.T) {
		weights := rapid.SliceOfN(rapid.Int64Range(-9, 9), 1, 8).Draw(rt, "weights")
		op, best, sign := domain.MaxPlus, math.Max, -1
		if rapid.Bool().Draw(rt, "min") {
			op, best, sign = domain.MinPlus, math.Min, 1
		}
		x, want := float64(rapid.IntRange(-40, 40).Draw(rt, "x"))/2, math.Inf(sign)
		coefficients := make([]rational.Rat, len(weights))
		for k, w := range weights {
			if coefficients[k] = d.Inf(sign); w%3 != 0 || k == len(weights)-1 {
				coefficients[k], want = rational.FromInt64(w), best(want, float64(w)+float64(k)*x)
			}
		}
		result, err := roots.Tropical(t.Context(), d, op, coefficients)
		require.NoError(rt, err)
		assert.True(rt, slices.IsSortedFunc(result.Value, func(a, b rational.Rat) int { return int(d.Cmp(a, b)) }))
		got := float64(weights[len(weights)-1])
		for _, root := range result.Value {
			r := math.Inf(sign)
			if root.IsFinite() {
				r, _ = root.Big(nil).Float64()
			}
			got += best(x, r)
		}
		assert.InDelta(rt, want, got, 1e-9)
	})
}

func TestResiduesAreThoseFoundByTrial(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		p := rapid.SampledFrom([]uint64{2, 3, 5, 13}).Draw(rt, "p")
		coefficients := append(rapid.SliceOfN(rapid.Uint64Range(0, p-1), 0, 9).Draw(rt, "coefficients"), 1)
		var want []uint64
		for x := range p {
			var y uint64
			for _, a := range slices.Backward(coefficients) {
				y = (y*x + a) % p
			}
			if y == 0 {
				want = append(want, x)
			}
		}
		result, err := roots.Residues(t.Context(), modular.New(p), coefficients)
		require.NoError(rt, err)
		assert.Equal(rt, fmt.Sprint(want), fmt.Sprint(slices.Compact(result.Value)))
	})
	cube, err := roots.Residues(t.Context(), modular.New(3), []uint64{1, 0, 0, 1})
	require.NoError(t, err)
	assert.Equal(t, []uint64{2, 2, 2}, cube.Value)
}
