package decimal_test

import (
	"math"
	"testing"

	"github.com/cockroachdb/apd/v3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat/decimal"
)

func TestNewRoundsTiesToEven(t *testing.T) {
	assert.Equal(t, "2", parse(t, decimal.New(1), "2.5").String())
	assert.Equal(t, "2", decimal.New(1).Mul(parse(t, decimal.New(1), "5"), parse(t, decimal.New(1), "0.5")).String())
}

func TestApdConversionsShareNoMemory(t *testing.T) {
	// Only a coefficient above 128 bits lives on the heap.
	const text = "-1234567890123456789012345678901234567890123456789.7"
	x, _, err := apd.NewFromString(text)
	require.NoError(t, err)
	a, err := decimal.New(60).FromDecimal(x)
	require.NoError(t, err)
	assert.Equal(t, text, x.String())
	for _, held := range []*apd.Decimal{x, a.Decimal(nil), a.Decimal(apd.New(5, 5))} {
		held.Coeff.Rsh(&held.Coeff, 1)
		assert.Equal(t, text, a.Decimal(nil).String())
	}
}

func TestApdConversionsOfSpecialValues(t *testing.T) {
	d := decimal.New(3)
	for _, form := range []apd.Form{apd.Infinite, apd.NaN, apd.NaNSignaling} {
		_, err := d.FromDecimal(&apd.Decimal{Form: form})
		assert.ErrorIs(t, err, domain.ErrNotElement)
	}
	_, err := d.FromDecimal(apd.New(1, math.MaxInt32))
	assert.ErrorIs(t, err, domain.ErrOverflow)
	assert.Equal(t, "-Infinity", d.Inf(-1).Decimal(nil).String())
	assert.Equal(t, "NaN", d.NaN().Decimal(nil).String())
	assert.Equal(t, "0", d.Neg(d.Zero()).Decimal(nil).String())

	carried, err := d.Div(parse(t, decimal.New(4), "9.996"), d.One())
	require.NoError(t, err)
	assert.Equal(t, "1E+1", carried.Decimal(nil).String())
}

func TestShortArithmeticDoesNotAllocate(t *testing.T) {
	d := decimal.New(9)
	a, b := parse(t, d, "1/3"), parse(t, d, "-22/7")
	assert.Zero(t, testing.AllocsPerRun(10, func() { d.Add(d.Mul(a, b), a) }))
}

func BenchmarkMulAdd(b *testing.B) {
	for _, digits := range []int{16, 34, 100} {
		d := decimal.New(digits)
		x, y := parse(b, d, "1/3"), parse(b, d, "22/7")
		b.Run(d.String(), func(b *testing.B) {
			for b.Loop() {
				d.Add(d.Mul(x, y), x)
			}
		})
		b.Run(d.String()+"/bare-apd", func(b *testing.B) {
			context, p, q := apd.BaseContext.WithPrecision(uint32(digits)), x.Decimal(nil), y.Decimal(nil)
			for b.Loop() {
				var product, sum apd.Decimal
				_, _ = context.Mul(&product, p, q)
				_, _ = context.Add(&sum, &product, p)
			}
		})
	}
}
