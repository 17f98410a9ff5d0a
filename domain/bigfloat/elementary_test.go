package bigfloat_test

import (
	"errors"
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
)

func TestApplyRoundsInEveryMode(t *testing.T) {
	for _, c := range []struct {
		f                 domain.Function
		bits              int
		args              []string
		down, nearest, up string
	}{
		{domain.Pi, 2, nil, "3", "3", "4"},
		{domain.Pi, 53, nil, "0x3.243f6a8885a3p0", "0x3.243f6a8885a3p0", "0x3.243f6a8885a32p0"},
		{domain.Sqrt, 53, []string{"12.25"}, "3.5", "3.5", "3.5"},
		{domain.Sqrt, 2, []string{"12.25"}, "3", "4", "4"},
		{domain.Sqrt, 2, []string{"6.25"}, "2", "2", "3"},
		{domain.Sqrt, 53, []string{"9"}, "3", "3", "3"},
		{domain.Log, 53, []string{"1"}, "0", "0", "0"},
		{domain.Sin, 53, []string{"0"}, "0", "0", "0"},
		{domain.Pow, 53, []string{"16", "0.25"}, "2", "2", "2"},
		{domain.Sin, 4, []string{"-0x1p-1000000000"}, "-0x1p-1000000000", "-0x1p-1000000000", "-0x0.fp-1000000000"},
		{domain.Exp, 4, []string{"-1e30"}, "0", "0", "0x1p-1073741825"},
	} {
		long := bigfloat.New(256)
		parse := func(text string) bigfloat.Float {
			x, err := long.Parse(text)
			require.NoError(t, err)
			return x
		}
		var args []bigfloat.Float
		for _, text := range c.args {
			args = append(args, parse(text))
		}
		d := bigfloat.New(c.bits)
		for side, want := range map[domain.Semiring[bigfloat.Float]]string{d.Toward(-1): c.down, d: c.nearest, d.Toward(1): c.up} {
			functions, ok := domain.AsElementary(side)
			require.True(t, ok)
			got, err := functions.Apply(c.f, args...)
			require.NoError(t, err)
			assert.True(t, d.Equal(parse(want), got), "%s%v in %v is %v", c.f, c.args, side, got)
		}
	}
}

func TestApplyReportsFailures(t *testing.T) {
	d := bigfloat.New(64).WithMode(big.ToZero)
	got, err := d.Apply(domain.Sinh, d.Neg(d.Greatest()))
	assert.ErrorIs(t, err, domain.ErrOverflow)
	assert.Equal(t, -1, d.InfSign(got))
	_, err = d.Apply(domain.Atan, d.Inf(1))
	assert.ErrorIs(t, err, domain.ErrOverflow)
	_, err = d.Apply(domain.Sin, d.Greatest())
	assert.ErrorIs(t, err, domain.ErrLimit)
	_, err = d.Apply(domain.Log, d.Zero())
	assert.ErrorIs(t, err, domain.ErrUndefined)
	_, err = d.Apply(domain.Log)
	assert.ErrorIs(t, err, errors.ErrUnsupported)
}

func TestGreatestHasNoSuccessor(t *testing.T) {
	for _, bits := range []int{2, 63, 64, 65, 1000} {
		d := bigfloat.New(bits)
		directed, ok := domain.AsDirected(d)
		require.True(t, ok)
		greatest := directed.Greatest()
		require.NoError(t, d.Check(greatest))
		assert.EqualValues(t, bits, greatest.Big(nil).MinPrec())
		assert.Equal(t, 1, d.InfSign(d.Toward(1).Add(greatest, d.One())))
		assert.True(t, d.Equal(greatest, d.Toward(-1).Add(greatest, d.One())))
	}
}

func ExampleDomain_Apply() {
	d := bigfloat.New(100)
	x, _ := d.Parse("1e22")
	y, _ := d.Apply(domain.Sin, x)
	fmt.Printf("%.22f\n", y.Big(nil))
	// Output: -0.8522008497671888017727
}
