package interval_test

import (
	"errors"
	"math"
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/domain/bigfloat/decimal"
	"github.com/uninum/uninum/domain/interval"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/domain/rational"
)

// call applies a function that is written with its arguments, as in "power 2 [1,3]".
func call[E any](t *testing.T, d interval.Domain[E], text string) (interval.Interval[E], error) {
	fields := strings.Fields(text)
	var args []interval.Interval[E]
	for _, field := range fields[1:] {
		args = append(args, parse(t, d, field))
	}
	return d.Apply(domain.Function(fields[0]), args...)
}

func expect[E any](t *testing.T, d interval.Domain[E], kind error, cases map[string]string) {
	t.Helper()
	for text, want := range cases {
		got, err := call(t, d, text)
		assert.True(t, d.Equal(parse(t, d, want), got), "%v: %s gave %.200s", d, text, d.Format(got))
		assert.ErrorIs(t, err, kind, "%v: %s", d, text)
		assert.Equal(t, kind != nil, errors.Is(err, domain.ErrPartial), "%v: %s", d, text)
		assert.False(t, errors.Is(err, domain.ErrUndefined) && errors.Is(err, domain.ErrUndecidable))
	}
}

func edgesOfDomains[E any](t *testing.T, d interval.Domain[E]) {
	expect(t, d, nil, map[string]string{
		"sqrt 12.25": "3.5", "log 1": "0", "power 16 0.25": "2", "sin 0": "0", "exp [-inf,0]": "[0,1]", "log [empty]": "[empty]",
		"power -2 3": "-8", "power [-1,1] 2": "[0,1]", "power 0 0": "1", "power [-4,-2] -1": "[-0.5,-0.25]", "power [0,4] [0.5,inf]": "[0,inf]",
		"power -1 0x1p1000": "1", "tanh [entire]": "[-1,1]", "cos [0,inf]": "[-1,1]", "hypot [-3,inf] -4": "[4,inf]", "sqrt [0,inf]": "[0,inf]",
	})
	expect(t, d, domain.ErrUndecidable, map[string]string{
		"sqrt [-1,4]": "[0,2]", "log [0,1]": "[-inf,0]", "atanh [0,1]": "[0,inf]", "acosh [0,1]": "0", "tan [1,2]": "[entire]",
		"power [-1,1] -2": "[1,inf]", "power [-1,4] 0.5": "[0,2]", "power 0 [0,1]": "0", "atan2 0 [0,1]": "0",
	})
	expect(t, d, domain.ErrUndefined, map[string]string{
		"sqrt [-2,-1]": "[empty]", "log [-1,0]": "[empty]", "log1p -1": "[empty]", "atanh 1": "[empty]", "asin 2": "[empty]",
		"power 0 -1": "[empty]", "power -2 0.5": "[empty]", "power -2 [2,3]": "[empty]", "atan2 0 0": "[empty]",
	})
	for _, text := range []string{"sinc 1", "sin", "pi 1", "power 2"} {
		_, err := call(t, d, text)
		assert.ErrorIs(t, err, errors.ErrUnsupported, text)
	}
}

func TestEdgesOfDomains(t *testing.T) {
	edgesOfDomains(t, float64s(t))
	edgesOfDomains(t, over(t, bigfloat.New(20)))
	edgesOfDomains(t, over(t, decimal.New(320)))
	edgesOfDomains(t, over(t, rational.Field()))
}

func TestTrigonometryFarOut(t *testing.T) {
	// sin(10²²) = −0.85220084976718880177 with a positive cosine, so 10²² is −1.0202 modulo 2π.
	d, start := over(t, decimal.New(30)), math.Asin(-0.85220084976718880177)
	numbers, _ := domain.AsReal(d.Base())
	for text, want := range map[string][2]float64{
		"sin [1e22,10000000000000000000002]": {math.Sin(start), math.Sin(start + 2)},
		"sin [1e22,10000000000000000000003]": {math.Sin(start), 1},
		"sin [9999999999999999999999,1e22]":  {-1, math.Sin(start)},
		"cos [1e22,10000000000000000000004]": {math.Cos(start + 4), 1},
		"cos [1e22,10000000000000000000007]": {-1, 1},
		"tan [1e22,10000000000000000000002]": {math.Tan(start), math.Tan(start + 2)},
	} {
		got, err := call(t, d, text)
		require.NoError(t, err, text)
		lo, _ := numbers.Rat(got.Lo(), nil).Float64()
		hi, _ := numbers.Rat(got.Hi(), nil).Float64()
		assert.InDeltaSlice(t, want[:], []float64{lo, hi}, 1e-14, text)
	}
	expect(t, d, domain.ErrUndecidable, map[string]string{"tan [1e22,10000000000000000000003]": "[entire]"})
}

func TestHugeArguments(t *testing.T) {
	d := over(t, bigfloat.New(8))
	expect(t, d, nil, map[string]string{
		"sin 0x1p1000000000": "[-1,1]", "tan 0x1p1000000000": "[entire]", "cos [0,0x1p1000000000]": "[-1,1]",
		"exp 0x1p1000000000": "1e2000000000", "exp -0x1p1000000000": "1e-2000000000", "power -1 0x1p1000000000": "1",
		"sin [0,0x1p-1000000000]": "[0,0x1p-1000000000]",
	})
	expect(t, d, domain.ErrUndefined, map[string]string{"power -1 0x1p-1000000000": "[empty]"})

	fractions, limit := over(t, rational.Field()), new(big.Int).Lsh(big.NewInt(1), 1<<22)
	for _, text := range []string{"exp 1e8", "exp 1e30", "power 3 1e30"} {
		got, err := call(t, fractions, text)
		require.NoError(t, err, text)
		assert.Zero(t, got.Lo().Big(nil).Num().Cmp(limit), text)
		assert.False(t, got.Hi().IsFinite(), text)
	}
	got, err := call(t, fractions, "exp -1e30")
	require.NoError(t, err)
	assert.Zero(t, got.Lo().Sign())
	assert.Zero(t, got.Hi().Big(nil).Denom().Cmp(limit))
}

func TestRationalBounds(t *testing.T) {
	d := over(t, rational.Field())
	expect(t, d, nil, map[string]string{"sqrt [1/9,4/9]": "[1/3,2/3]", "power -2/3 -3": "-27/8", "cbrt -1/27": "-1/3"})
	for _, length := range []uint{2, 1000} {
		x := new(big.Rat).SetFrac(big.NewInt(1), new(big.Int).Lsh(big.NewInt(1), length))
		a, _ := d.FromRat(x.Add(x, big.NewRat(1, 1)))
		root, err := d.Apply(domain.Sqrt, a)
		require.NoError(t, err)
		assert.True(t, d.Interior(a, d.Sqr(root)))
		assert.Greater(t, d.Width(root).Big(nil).Denom().BitLen(), 128+int(length))
	}
}

func TestPownWithAnExponentThatTheBaseLacks(t *testing.T) {
	d := over(t, machine.Float32())
	const n = 1<<24 + 1
	a, _ := d.New(-1-0x1p-23, 0.5)
	got, err := d.Pown(a, n)
	require.NoError(t, err)
	want := -math.Exp(n * math.Log1p(0x1p-23))
	assert.Less(t, float64(got.Lo()), want)
	assert.InEpsilon(t, want, got.Lo(), 1e-6)
	assert.Equal(t, float32(0x1p-149), got.Hi())

	short := over(t, bigfloat.New(2))
	for _, n := range []int{math.MinInt + 1, math.MaxInt} {
		power, err := short.Pown(parse(t, short, "-1"), n)
		require.NoError(t, err)
		assert.Equal(t, "[-1,-1]", short.Format(power))
	}
}
