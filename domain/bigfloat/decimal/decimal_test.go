package decimal_test

import (
	"math"
	"math/big"
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat/decimal"
	"github.com/uninum/uninum/domain/bigfloat/decimal/ericlagergren"
)

func TestNames(t *testing.T) {
	for i, suffix := range []string{"", ":nearest-away", ":zero", ":away", ":down", ":up"} {
		assert.Equal(t, "decimal:34"+suffix, onApd(34, modes[i]).String())
		assert.Equal(t, "decimal:34:ericlagergren"+suffix, onEricLagergren(34, modes[i]).String())
	}
}

func TestNeitherLinksTheOthersLibrary(t *testing.T) {
	const first, second = "github.com/cockroachdb/apd/v3", "github.com/ericlagergren/decimal"
	for folder, libraries := range map[string][2]string{".": {first, second}, "./ericlagergren": {second, first}} {
		output, err := exec.CommandContext(t.Context(), "go", "list", "-deps", folder).Output()
		require.NoError(t, err)
		assert.Contains(t, strings.Fields(string(output)), libraries[0])
		assert.NotContains(t, strings.Fields(string(output)), libraries[1])
	}
}

func TestPrecisionLimits(t *testing.T) {
	testPrecisionLimits(t, onApd, decimal.MaxDigits)
	testPrecisionLimits(t, onEricLagergren, ericlagergren.MaxDigits)
}

func testPrecisionLimits[E any](t *testing.T, at maker[E], most int) {
	assert.Panics(t, func() { at(0, even) })
	assert.Panics(t, func() { at(most+1, even) })
	assert.Panics(t, func() { at(5, big.ToPositiveInf+1) })

	d := at(most, even)
	third := parse(t, d, "1/3")
	assert.Equal(t, "0."+strings.Repeat("3", most), d.Format(third))
	// 0.33…3² = 0.11…1088…89, with one 1 fewer than there are digits.
	assert.Equal(t, "0."+strings.Repeat("1", most), d.Format(d.Mul(third, third)))
	assert.Equal(t, "1e90000", d.Format(d.Add(parse(t, d, "1e90000"), third)))
	inverse, err := d.Inv(third)
	require.NoError(t, err)
	assert.Equal(t, "3", d.Format(inverse))
}

func TestTermsFarApart(t *testing.T) {
	for i, want := range [][2]string{
		{"1e60000", "-1e60000"}, {"1e60000", "-1e60000"}, {"1e60000", "-999e59997"},
		{"101e59998", "-1e60000"}, {"1e60000", "-1e60000"}, {"101e59998", "-999e59997"},
	} {
		expect(t, want[0], calculation{3, modes[i], "add", []string{"1e60000", "1e-60000"}})
		expect(t, want[1], calculation{3, modes[i], "subtract", []string{"1e-60000", "1e60000"}})
		expect(t, "1e-60000", calculation{3, modes[i], "add", []string{"0", "1e-60000"}})
		expect(t, "1e0", calculation{3, modes[i], "multiply", []string{"1e60000", "1e-60000"}})
	}
	// The tiny term breaks the tie.
	expect(t, "3e60000", calculation{1, even, "add", []string{"2.5e60000", "1e-60000"}})
}

func TestOverflowIsCarried(t *testing.T) { onBoth(t, testOverflowIsCarried, testOverflowIsCarried) }

func testOverflowIsCarried[E any](t *testing.T, at maker[E]) {
	d := at(3, even)
	assert.Equal(t, "9.99e99999", d.Format(d.Greatest()))
	assert.NoError(t, d.Check(d.Add(d.Greatest(), parse(t, d, "4.99e99996"))))
	over := d.Sub(d.Neg(d.Greatest()), parse(t, d, "5e99996"))
	assert.Equal(t, -1, d.InfSign(over))

	inverse, err := d.Inv(over)
	require.NoError(t, err)
	for _, a := range []E{over, inverse, d.Mul(over, d.Zero()), d.Sub(over, over), d.Scale(d.One(), math.MaxInt)} {
		assert.ErrorIs(t, d.Check(a), domain.ErrOverflow)
		assert.Nil(t, d.Rat(a, nil))
		assert.False(t, d.IsZero(a))
	}
	_, err = d.Inv(d.Zero())
	assert.ErrorIs(t, err, domain.ErrDivisionByZero)

	for _, mode := range modes {
		expect(t, "-inf", calculation{3, mode, "multiply", []string{"-9e99999", "2"}})
		expect(t, "inf", calculation{3, mode, "divide", []string{"9e99999", "0.5"}})
	}
}

func TestOrderOfSpecialValues(t *testing.T) {
	onBoth(t, testOrderOfSpecialValues, testOrderOfSpecialValues)
}

func testOrderOfSpecialValues[E any](t *testing.T, at maker[E]) {
	d := at(3, big.ToNegativeInf)
	zero := d.Sub(d.One(), d.One())
	line := []E{d.Neg(d.Inf(1)), d.Neg(d.Greatest()), zero, d.One(), d.Neg(d.Inf(-1))}
	for i, text := range []string{"-inf", "-9.99e99999", "0", "1", "inf"} {
		assert.Equal(t, text, d.Format(line[i]))
		assert.Equal(t, domain.Undecided, d.Cmp(line[i], d.NaN()))
		assert.False(t, d.Equal(d.NaN(), line[i]))
		for _, later := range line[i+1:] {
			assert.Equal(t, domain.Less, d.Cmp(line[i], later))
		}
	}
	assert.Equal(t, "nan", d.Format(d.Neg(d.NaN())))
	assert.True(t, d.Equal(d.NaN(), d.NaN()))
	assert.True(t, d.Equal(d.Neg(zero), d.Zero()))
	assert.True(t, d.BetterPivot(line[1], d.One()))
	assert.False(t, d.BetterPivot(d.One(), d.Neg(d.One())))
}

func TestUnderflow(t *testing.T) {
	// The results are in units of the least element, in the order of modes.
	for text, units := range map[string][6]int64{
		"1e-1999999999": {0, 0, 0, 1, 0, 1}, "-1e-1999999999": {0, 0, 0, -1, -1, 0},
		"5e-100001": {0, 1, 0, 1, 0, 1}, "5.01e-100001": {1, 1, 0, 1, 0, 1},
		"2.5e-100000": {2, 3, 2, 3, 2, 3}, "-123.5e-100000": {-124, -124, -123, -124, -124, -123},
	} {
		for i, mode := range modes {
			want, _ := readNumber(big.NewInt(units[i]).String() + "e-100000")
			expect(t, want.String(), calculation{3, mode, "parse", []string{text}})
		}
	}
}

func TestErrorBoundFollowsTheMode(t *testing.T) { onBoth(t, testErrorBound, testErrorBound) }

func testErrorBound[E any](t *testing.T, at maker[E]) {
	least := tenTo(bottom)
	for i, halves := range []int64{1, 1, 2, 2, 2, 2} {
		d := at(3, modes[i])
		step := new(big.Rat).Mul(least, big.NewRat(halves, 2))
		assert.Zero(t, step.Cmp(d.ErrorBound(least)))
		assert.Zero(t, step.Cmp(d.ErrorBound(new(big.Rat).Mul(least, big.NewRat(100, 1)))))
		assert.Equal(t, big.NewRat(halves, 100).String(), d.ErrorBound(big.NewRat(-2, 1)).String())
		assert.Zero(t, d.ErrorBound(new(big.Rat)).Sign())
	}
}

func TestToward(t *testing.T) { onBoth(t, testToward, testToward) }

func testToward[E any](t *testing.T, at maker[E]) {
	for sign, want := range map[int][2]string{-1: {"-0.667", "0"}, 0: {"-0.666", "1e-100000"}, 1: {"-0.666", "1e-100000"}} {
		d, ok := at(3, big.ToZero).Toward(sign).(floats[E])
		require.True(t, ok)
		assert.Equal(t, 3, d.Digits())
		assert.Equal(t, sign < 0, d.Mode() == big.ToNegativeInf)
		assert.Equal(t, want[0], d.Format(parse(t, d, "-2/3")))
		assert.Equal(t, want[1], d.Format(d.Scale(d.One(), math.MinInt)))
	}
}

func TestParse(t *testing.T) { onBoth(t, testParse, testParse) }

func testParse[E any](t *testing.T, at maker[E]) {
	d := at(4, even)
	for text, want := range map[string]string{
		"0e8888888888": "0", "-0": "0", "1.500": "1.5", "-2/3": "-0.6667", "0x1p-4": "0.0625",
		"99995": "100000", "1.0005" + strings.Repeat("0", 200_000) + "1": "1.001",
	} {
		assert.Equal(t, want, d.Format(parse(t, d, text)))
	}
	for text, want := range map[string]error{
		"2e8888888888": domain.ErrLimit, "0x1p1999999999": domain.ErrLimit,
		"1e1999999999": domain.ErrOverflow, "123456e1999999999": domain.ErrOverflow, "9.9995e99999": domain.ErrOverflow,
		"inf": domain.ErrNotElement, "NaN": domain.ErrSyntax, "abc": domain.ErrSyntax, "1e": domain.ErrSyntax, "1/0": domain.ErrSyntax,
	} {
		_, err := d.Parse(text)
		assert.ErrorIs(t, err, want, text)
	}
}

func TestLongOperandsAreLeftAlone(t *testing.T) { onBoth(t, testLongOperands, testLongOperands) }

func testLongOperands[E any](t *testing.T, at maker[E]) {
	// Only a coefficient above 128 bits lives on the heap in both libraries.
	d := at(60, even)
	a, b := parse(t, d, "1/3"), parse(t, d, "-2/3")
	for _, x := range []E{a, d.Neg(a), d.Scale(a, 70), b} {
		for _, y := range []E{a, b, d.Zero(), d.One()} {
			d.Mul(d.Add(x, y), d.Sub(x, y))
			d.Cmp(x, y)
			_, _ = d.Div(x, y)
		}
	}
	assert.Equal(t, "0."+strings.Repeat("3", 60), d.Format(a))
	assert.Equal(t, "-0."+strings.Repeat("6", 59)+"7", d.Format(b))
}
