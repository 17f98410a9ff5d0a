package decimal_test

import (
	"math"
	"math/big"
	"strings"
	"testing"

	"github.com/cockroachdb/apd/v3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat/decimal"
)

func TestAbilities(t *testing.T) {
	for _, ability := range []domain.Ability{
		domain.AbilityField, domain.AbilityExtended, domain.AbilityText, domain.AbilityReal,
		domain.AbilityRounder, domain.AbilityPivoter, domain.AbilityScaler,
	} {
		assert.True(t, domain.Has(decimal.New(34), ability), ability)
	}
}

func TestPrecisionLimits(t *testing.T) {
	assert.Panics(t, func() { decimal.New(0) })
	assert.Panics(t, func() { decimal.New(decimal.MaxDigits + 1) })

	d := decimal.New(decimal.MaxDigits)
	third := parse(t, d, "1/3")
	assert.Equal(t, "0."+strings.Repeat("3", decimal.MaxDigits), third.String())
	// 0.33…3² = 0.11…1088…89, with one 1 fewer than there are digits.
	assert.Equal(t, "0."+strings.Repeat("1", decimal.MaxDigits), d.Mul(third, third).String())
	assert.Equal(t, "1e90000", d.Add(parse(t, d, "1e90000"), third).String())
	inverse, err := d.Inv(third)
	require.NoError(t, err)
	assert.Equal(t, "3", inverse.String())
}

func TestTermsFarApart(t *testing.T) {
	d := decimal.New(34)
	huge, tiny := parse(t, d, "1e60000"), parse(t, d, "1e-60000")
	assert.Equal(t, "1e60000", d.Add(huge, tiny).String())
	assert.Equal(t, "-1e60000", d.Sub(tiny, huge).String())
	assert.Equal(t, "1e-60000", d.Add(decimal.Float{}, tiny).String())
	assert.Equal(t, "1", d.Mul(huge, tiny).String())

	tie := parse(t, d, "2.5e60000")
	assert.Equal(t, "3e60000", decimal.New(1).Add(tie, tiny).String(), "the tiny term breaks the tie")
}

func TestOverflowIsCarried(t *testing.T) {
	d := decimal.New(3)
	largest := parse(t, d, "9.99e99999")
	assert.NoError(t, d.Check(d.Add(largest, parse(t, d, "4.99e99996"))))
	over := d.Sub(d.Neg(largest), parse(t, d, "5e99996"))
	assert.Equal(t, -1, d.InfSign(over))

	inverse, err := d.Inv(over)
	require.NoError(t, err)
	for _, a := range []decimal.Float{over, inverse, d.Mul(over, d.Zero()), d.Sub(over, over), d.Scale(d.One(), math.MaxInt)} {
		assert.ErrorIs(t, d.Check(a), domain.ErrOverflow)
	}
}

func TestUnderflowAgreesWithErrorBound(t *testing.T) {
	d := decimal.New(3)
	for text, want := range map[string]string{
		"5e-100001": "0", "5.01e-100001": "1e-100000", "2.5e-100000": "2e-100000", "-123.5e-100000": "-1.24e-99998",
	} {
		assert.Equal(t, want, parse(t, d, text).String())
	}
	assert.True(t, d.IsZero(d.Scale(d.One(), math.MinInt)))

	halfStep := new(big.Rat).Quo(tenTo(-100_000), big.NewRat(2, 1))
	assert.Zero(t, halfStep.Cmp(d.ErrorBound(tenTo(-100_000))))
	assert.Zero(t, halfStep.Cmp(d.ErrorBound(tenTo(-99_998))))
	assert.Equal(t, "1/100", d.ErrorBound(big.NewRat(-2, 1)).String())
	assert.Zero(t, d.ErrorBound(new(big.Rat)).Sign())
}

func TestParse(t *testing.T) {
	d := decimal.New(4)
	for text, want := range map[string]string{
		"0e8888888888": "0", "1e-1999999999": "0", "-0": "0", "1.500": "1.5", "-2/3": "-0.6667", "0x1p-4": "0.0625",
		"99995": "100000", "1.0005" + strings.Repeat("0", 200_000) + "1": "1.001",
	} {
		assert.Equal(t, want, parse(t, d, text).String())
	}
	for text, want := range map[string]error{
		"2e8888888888": domain.ErrLimit, "0x1p1999999999": domain.ErrLimit,
		"1e1999999999": domain.ErrOverflow, "123456e1999999999": domain.ErrOverflow, "9.9995e99999": domain.ErrOverflow,
		"inf": domain.ErrNotElement, "NaN": domain.ErrSyntax, "1e": domain.ErrSyntax, "1/0": domain.ErrSyntax,
	} {
		_, err := d.Parse(text)
		assert.ErrorIs(t, err, want, text)
	}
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
