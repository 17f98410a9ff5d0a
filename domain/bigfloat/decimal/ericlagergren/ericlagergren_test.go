package ericlagergren_test

import (
	"math"
	"math/big"
	"runtime"
	"strings"
	"testing"

	"github.com/ericlagergren/decimal"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat/decimal/ericlagergren"
)

// The tests of the package above run on this domain too. These are about the library's own type.

func parse(t require.TestingT, d ericlagergren.Domain, text string) ericlagergren.Float {
	a, err := d.Parse(text)
	require.NoError(t, err, text)
	return a
}

func TestConversionsShareNoMemory(t *testing.T) {
	// Only a coefficient above 64 bits lives on the heap.
	const text = "-123456789012345678901234567890.7"
	x, ok := new(decimal.Big).SetString(text)
	require.True(t, ok)
	a, err := ericlagergren.New(40).FromDecimal(x)
	require.NoError(t, err)
	assert.Equal(t, text, x.String())
	for _, held := range []*decimal.Big{x, a.Decimal(nil), a.Decimal(decimal.New(5, 5))} {
		_, coefficient := decimal.Raw(held)
		coefficient.Rsh(coefficient, 1)
		assert.Equal(t, text, a.Decimal(nil).String())
	}
}

func TestContextsOfTheCallersNumbersDoNotCount(t *testing.T) {
	d := ericlagergren.New(34).WithMode(big.ToPositiveInf)
	short := decimal.Context{Precision: 2, RoundingMode: decimal.ToZero, MaxScale: 3, MinScale: -3}
	a, err := d.FromDecimal(decimal.WithContext(short).SetMantScale(3_000_000, 6))
	require.NoError(t, err)
	third, err := d.Inv(a)
	require.NoError(t, err)
	z := third.Decimal(decimal.WithContext(short))
	assert.Equal(t, "0."+strings.Repeat("3", 33)+"4", z.String())
	assert.Equal(t, short, z.Context)
	assert.Equal(t, "3", a.Decimal(nil).String())
}

func TestConversionsOfSpecialValues(t *testing.T) {
	d := ericlagergren.New(3)
	for _, x := range []*decimal.Big{new(decimal.Big).SetInf(true), new(decimal.Big).SetNaN(false), new(decimal.Big).SetNaN(true)} {
		_, err := d.FromDecimal(x)
		assert.ErrorIs(t, err, domain.ErrNotElement)
	}
	for _, x := range []*decimal.Big{decimal.New(1, -100_000), decimal.New(12345, -math.MaxInt)} {
		_, err := d.FromDecimal(x)
		assert.ErrorIs(t, err, domain.ErrOverflow)
	}
	for _, x := range []*decimal.Big{decimal.New(-1, math.MaxInt), new(decimal.Big).SetSignbit(true)} {
		a, err := d.FromDecimal(x)
		require.NoError(t, err)
		assert.Equal(t, "0", a.Decimal(nil).String())
	}
	assert.True(t, d.Inf(-1).Decimal(nil).IsInf(-1))
	assert.True(t, d.NaN().Decimal(nil).IsNaN(1))
	assert.False(t, d.NaN().IsFinite())
	assert.Equal(t, []int{-1, 0, 0}, []int{d.Inf(-1).Sign(), d.NaN().Sign(), ericlagergren.Float{}.Sign()})
}

func TestTheTableOfPowersStaysSmall(t *testing.T) {
	d := ericlagergren.New(ericlagergren.MaxDigits)
	x := parse(t, d, "22/7")
	for _, e := range []int{0, 1, 4999, 5000, 5001, 5002, 5003, 10_000, 94_000} {
		for _, y := range []ericlagergren.Float{d.Scale(x, e), d.Scale(x, -e), d.Scale(d.One(), e)} {
			d.Cmp(d.Add(x, y), d.Mul(x, y))
			_, err := d.Div(y, x)
			require.NoError(t, err)
		}
	}
	parse(t, d, strings.Repeat("7", 90_000))
	d.Rat(d.Greatest(), nil)

	var memory runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&memory)
	assert.Less(t, memory.HeapAlloc, uint64(25<<20))
}

func BenchmarkMulAdd(b *testing.B) {
	for _, digits := range []int{16, 34, 100} {
		d := ericlagergren.New(digits)
		x, y := parse(b, d, "1/3"), parse(b, d, "22/7")
		b.Run(d.String(), func(b *testing.B) {
			for b.Loop() {
				d.Add(d.Mul(x, y), x)
			}
		})
		b.Run(d.String()+"/bare", func(b *testing.B) {
			context, p, q := decimal.Context{Precision: digits}, x.Decimal(nil), y.Decimal(nil)
			for b.Loop() {
				var product, sum decimal.Big
				context.Add(&sum, context.Mul(&product, p, q), p)
			}
		})
	}
}
