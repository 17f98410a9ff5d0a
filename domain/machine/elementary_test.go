package machine_test

import (
	"errors"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/machine"
)

func TestApplyGivesTheNearestFloat(t *testing.T) {
	const least = math.SmallestNonzeroFloat64
	for _, c := range []struct {
		f    domain.Function
		args []float64
		want float64
	}{
		{domain.Pi, nil, math.Pi},
		{domain.Napier, nil, math.E},
		{domain.Abs, []float64{-2}, 2},
		{domain.Sqrt, []float64{2}, math.Sqrt2},
		{domain.Sqrt, []float64{0}, 0},
		{domain.Log, []float64{10}, math.Ln10},
		{domain.Log, []float64{least}, -1074 * math.Ln2},
		{domain.Sin, []float64{1e22}, -0.8522008497671888017727},
		{domain.Sin, []float64{least}, least},
		{domain.Pow, []float64{10, 308}, 1e308},
		{domain.Pow, []float64{10, -320}, 1e-320},
		{domain.Pow, []float64{2, -1075}, 0},
		{domain.Pow, []float64{2, -1074.999}, least},
		{domain.Atan2, []float64{3 * least, 2}, least}, // just below the tie at 1.5
		{domain.Exp, []float64{-1e300}, 0},
	} {
		got, err := machine.Float64().Apply(c.f, c.args...)
		require.NoError(t, err)
		assert.Equal(t, c.want, got, "%s%v", c.f, c.args)
	}
}

// The hardware rounds these once too, also into the subnormal numbers.
func powersMatchHardware[F float32 | float64](t *rapid.T, d machine.Domain[F], maxExp int) {
	x := d.Scale(F(rapid.Float64Range(1, 2).Draw(t, "x")), rapid.IntRange(-maxExp/2-30, maxExp/2+2).Draw(t, "exp"))
	for y, want := range map[F]F{2: x * x, -1: 1 / x, 0.5: F(math.Sqrt(float64(x)))} {
		got, err := d.Apply(domain.Pow, x, y)
		require.Equal(t, want, got)
		require.Equal(t, d.Check(want), err)
	}
}

func TestPowersMatchTheHardware(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		powersMatchHardware(t, machine.Float64(), 1024)
		powersMatchHardware(t, machine.Float32(), 128)
	})
}

func TestApplyReportsFailures(t *testing.T) {
	d := machine.Float32()
	got, err := d.Apply(domain.Sinh, -90)
	assert.ErrorIs(t, err, domain.ErrOverflow)
	assert.Equal(t, d.Inf(-1), got)
	_, err = d.Apply(domain.Hypot, 1, d.NaN())
	assert.ErrorIs(t, err, domain.ErrOverflow)
	_, err = d.Apply(domain.Sqrt, -1)
	assert.ErrorIs(t, err, domain.ErrUndefined)
	_, err = d.Apply(domain.Abs, 1, 2)
	assert.ErrorIs(t, err, errors.ErrUnsupported)
}
