package numeral_test

import (
	"math"
	"math/big"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uninum/uninum/domain/integer"
	"github.com/uninum/uninum/domain/internal/numeral"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/domain/rational"
)

func TestScanShortLeavesOtherTextAlone(t *testing.T) {
	for _, text := range []string{"", "-", ".", "+.", "1..2", "1.2.", "e5", ".e5", "1e", "1e+", "1e5x", "1e1000", "1/2", "0x1", "1 ", "--1", "18446744073709551616"} {
		_, ok := numeral.ScanShort(text)
		assert.False(t, ok, text)
	}
}

func checkDecimal(t require.TestingT, text string) {
	want, _ := new(big.Rat).SetString(text)
	fraction, err := rational.Field().Parse(text)
	require.NoError(t, err)
	require.Equal(t, want.RatString(), fraction.String(), text)
	whole, err := integer.Ring().Parse(text)
	require.Equal(t, want.IsInt(), err == nil, text)
	require.True(t, err != nil || whole.String() == want.RatString(), text)

	wantDouble, _ := strconv.ParseFloat(text, 64)
	double, err := machine.Float64().Parse(text)
	require.NoError(t, err)
	require.Equal(t, math.Float64bits(wantDouble), math.Float64bits(double), text)
	wantSingle, outOfRange := strconv.ParseFloat(text, 32)
	single, err := machine.Float32().Parse(text)
	require.Equal(t, outOfRange == nil, err == nil, text)
	require.True(t, err != nil || single == float32(wantSingle), text)
}

func TestDecimalsAreReadAsTheStandardLibraryReadsThem(t *testing.T) {
	for _, text := range []string{
		"0.0", "-0", "0e9", "0e-30", "9223372036854775807", "-9223372036854775808", "9999999999999999999", "0.9223372036854775808",
		"1e18", "1e19", "1e-18", "1e-19", "5e-19", "1e27", "1e-27", "3.4028235e38", "3402823567797336616e20", "3402823567797336617e20",
		// Ties, and their neighbours.
		"9007199254740993", "9007199254740995", "9007199254740993.001", "4503599627370496.5", "4503599627370497.5",
		"16777217", "16777217.00000000001", "8388609.5", "1e23", "1.000000059604644775", "1.000000059604644776",
	} {
		checkDecimal(t, text)
	}
	decimals := rapid.StringMatching(`[-+]?([0-9]{1,10}\.?[0-9]{0,11}|[0-9]{0,3}\.[0-9]{14,45})([eE][-+]?[0-3]?[0-9])?`)
	rapid.Check(t, func(t *rapid.T) {
		for range 20 {
			checkDecimal(t, decimals.Draw(t, "text"))
		}
	})
}
