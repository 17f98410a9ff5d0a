package bigmath_test

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat/bigmath"
)

var points = []float64{0, math.Copysign(0, -1), math.Inf(1), math.Inf(-1), 1, -1, 0.5, -0.75, 2, -2, 3, -3, 2.5}

// expectLikeMath holds a result to package math's, which follows IEEE 754.
func expectLikeMath(t *testing.T, name string, got *big.Float, err error, want float64, pole bool) {
	if math.IsNaN(want) || pole {
		assert.ErrorIs(t, err, domain.ErrUndefined, name)
		assert.Nil(t, got, name)
		return
	}
	require.NoError(t, err, name)
	value, _ := got.Float64()
	assert.Equal(t, math.Signbit(want), got.Signbit(), name)
	if want == 0 || math.IsInf(want, 0) {
		assert.Equal(t, want, value, name)
	} else {
		assert.InEpsilon(t, want, value, 1e-14, name)
	}
}

func TestUnaryFunctionsFollowIEEE(t *testing.T) {
	for i, c := range []struct {
		ours func(z, x *big.Float) (*big.Float, error)
		math func(float64) float64
	}{
		{bigmath.Abs, math.Abs}, {bigmath.Sqrt, math.Sqrt}, {bigmath.Cbrt, math.Cbrt}, {bigmath.Exp, math.Exp},
		{bigmath.Expm1, math.Expm1}, {bigmath.Log, math.Log}, {bigmath.Log1p, math.Log1p}, {bigmath.Log2, math.Log2},
		{bigmath.Log10, math.Log10}, {bigmath.Sin, math.Sin}, {bigmath.Cos, math.Cos}, {bigmath.Tan, math.Tan},
		{bigmath.Asin, math.Asin}, {bigmath.Acos, math.Acos}, {bigmath.Atan, math.Atan}, {bigmath.Sinh, math.Sinh},
		{bigmath.Cosh, math.Cosh}, {bigmath.Tanh, math.Tanh}, {bigmath.Asinh, math.Asinh}, {bigmath.Acosh, math.Acosh},
		{bigmath.Atanh, math.Atanh},
	} {
		for _, x := range points {
			z, want := big.NewFloat(x), c.math(x)
			got, err := c.ours(z, z)
			expectLikeMath(t, fmt.Sprintf("function %d at %v", i, x), got, err, want, math.IsInf(want, 0) && !math.IsInf(x, 0))
		}
	}
}

func TestBinaryFunctionsFollowIEEE(t *testing.T) {
	for _, x := range points {
		for _, y := range points {
			a, b := big.NewFloat(x), big.NewFloat(y)
			got, err := bigmath.Pow(nil, a, b)
			expectLikeMath(t, fmt.Sprint("pow ", x, y), got, err, math.Pow(x, y), x == 0 && y < 0)
			got, err = bigmath.Hypot(nil, a, b)
			expectLikeMath(t, fmt.Sprint("hypot ", x, y), got, err, math.Hypot(x, y), false)
			got, err = bigmath.Atan2(b, a, b)
			expectLikeMath(t, fmt.Sprint("atan2 ", x, y), got, err, math.Atan2(x, y), false)
		}
	}
}

func TestResultTakesPrecisionAndModeFromZ(t *testing.T) {
	x := new(big.Float).SetPrec(100).SetMode(big.ToPositiveInf).SetInt64(9)
	z := new(big.Float).SetMode(big.ToNegativeInf)
	got, err := bigmath.Sqrt(z, x)
	require.NoError(t, err)
	assert.Same(t, z, got)
	assert.Equal(t, "3 100 ToNegativeInf Exact", fmt.Sprint(z, z.Prec(), z.Mode(), z.Acc()))

	// −π lies between −3.25 and −3.
	z.SetPrec(4)
	_, err = bigmath.Atan2(z, new(big.Float).Neg(new(big.Float)), big.NewFloat(-1))
	require.NoError(t, err)
	assert.Equal(t, "-3.25 Below", z.Text('f', 2)+" "+z.Acc().String())

	got, err = bigmath.Hypot(nil, big.NewFloat(1), x)
	require.NoError(t, err)
	assert.EqualValues(t, 100, got.Prec())
	got, err = bigmath.Exp(nil, new(big.Float))
	require.NoError(t, err)
	assert.Equal(t, "1 64", fmt.Sprint(got, got.Prec()))
	got, err = bigmath.E(new(big.Float).SetPrec(53))
	require.NoError(t, err)
	assert.Zero(t, got.Cmp(big.NewFloat(math.E)))
}

func TestEndsOfTheRange(t *testing.T) {
	z, err := bigmath.Sinh(new(big.Float).SetMode(big.ToZero), big.NewFloat(-1e30))
	assert.ErrorIs(t, err, domain.ErrOverflow)
	assert.Equal(t, "-Inf Below", fmt.Sprint(z, z.Acc()))
	z, err = bigmath.Exp(nil, big.NewFloat(-1e30))
	require.NoError(t, err)
	assert.Equal(t, "0 Below", fmt.Sprint(z, z.Acc()))
	for _, exp := range []int{big.MinExp, big.MaxExp} {
		x := new(big.Float).SetMantExp(big.NewFloat(0.5), exp)
		z, err = bigmath.Log2(nil, x)
		require.NoError(t, err)
		assert.Zero(t, z.Cmp(big.NewFloat(float64(exp)-1)))
		z, err = bigmath.Pow(z, big.NewFloat(2), z)
		require.NoError(t, err)
		assert.Zero(t, z.Cmp(x))
	}
	z, err = bigmath.Exp(new(big.Float).SetMode(big.ToPositiveInf), big.NewFloat(-1e30))
	require.NoError(t, err)
	assert.Zero(t, z.Cmp(new(big.Float).SetMantExp(big.NewFloat(0.5), big.MinExp)))
}

func TestRefusalsLeaveZAlone(t *testing.T) {
	z := big.NewFloat(7)
	_, err := bigmath.Log(z, big.NewFloat(-1))
	assert.ErrorIs(t, err, domain.ErrUndefined)
	_, err = bigmath.Log(z, nil)
	assert.ErrorIs(t, err, domain.ErrUndefined)
	_, err = bigmath.Apply(z, domain.Pow, z)
	assert.ErrorIs(t, err, errors.ErrUnsupported)
	_, err = bigmath.Pi(z.SetPrec(big.MaxPrec))
	assert.ErrorIs(t, err, domain.ErrLimit)
	assert.Zero(t, z.Cmp(big.NewFloat(7)))
}

func Example() {
	pi, _ := bigmath.Pi(new(big.Float).SetPrec(200))
	fmt.Printf("%.50f\n", pi)

	// The operand is exact, and the result is rounded once, here downward.
	z := new(big.Float).SetPrec(100).SetMode(big.ToNegativeInf)
	_, _ = bigmath.Log(z, big.NewFloat(2))
	fmt.Printf("%.25f %v\n", z, z.Acc())

	_, err := bigmath.Asin(z, big.NewFloat(2))
	fmt.Println(err)
	// Output:
	// 3.14159265358979323846264338327950288419716939937511
	// 0.6931471805599453094172321 Below
	// asin is undefined outside [-1, 1]
}
