package numeral_test

import (
	"fmt"
	"math/big"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/internal/numeral"
	"github.com/uninum/uninum/limit"
)

func Example() {
	n, _ := numeral.Scan("-12.50e-8")
	fmt.Println(n.Digits(), n.Exp)
	fmt.Println(numeral.Layout(n.Neg, n.Digits().String(), n.Exp))
	// Output:
	// 1250 -10
	// -1.25e-7
}

func value(text string) (*big.Rat, error) {
	n, err := numeral.Scan(text)
	if err != nil {
		return nil, err
	}
	num, den, err := n.Fraction()
	if err != nil {
		return nil, err
	}
	return new(big.Rat).SetFrac(num, den), nil
}

func TestScanAgreesWithMathBig(t *testing.T) {
	numerals := rapid.OneOf(
		rapid.StringMatching(`[+-]?([0-9]{1,25}\.[0-9]{0,25}|\.[0-9]{1,25}|[1-9][0-9]{0,25})([eE][+-]?[0-9]{1,3})?`),
		rapid.StringMatching(`[+-]?[1-9][0-9]{0,25}/[1-9][0-9]{0,25}`),
		rapid.StringMatching(`[+-]?0[xX][0-9a-fA-F]{1,20}(\.[0-9a-f]{0,20})?([pP][+-]?[0-9]{1,3})?`),
	)
	rapid.Check(t, func(t *rapid.T) {
		text := numerals.Draw(t, "text")
		want, ok := new(big.Rat).SetString(text)
		require.True(t, ok)
		got, err := value(text)
		require.NoError(t, err)
		require.Equal(t, want.String(), got.String())
	})
}

func TestSpellingsThatMathBigReadsOtherwise(t *testing.T) {
	for text, want := range map[string]string{"1.5D+2": "150", "25d-1": "5/2", "−3e−1": "-3/10", "010/012": "5/6"} {
		got, err := value(text)
		require.NoError(t, err, text)
		assert.Equal(t, want, got.RatString())
	}
}

func TestLongDigitsAreReadInHalves(t *testing.T) {
	for _, text := range []string{strings.Repeat("1000000007", 1234) + "3", "0x" + strings.Repeat("f00d1", 2001)} {
		want, _ := new(big.Rat).SetString(text)
		got, err := value(text)
		require.NoError(t, err)
		assert.Zero(t, want.Cmp(got))
	}
}

func TestBadNumerals(t *testing.T) {
	for want, texts := range map[error][]string{
		domain.ErrSyntax: {
			"", "-", ".", "e5", "1e", "1e+", "1e1.5", "--1", "1 ", " 1", "1,5", "1_000", "1.2.3", "abc", "nan", "1p3", "１",
			"0x", "0x.", "0xg", "0x1/2", "1/", "/2", "1/0", "1/00", "1/-2", "1.5/2", "1/2/3", "1/2e3", "1\x05" + "2",
		},
		domain.ErrNotElement: {"inf", "-Infinity"},
		domain.ErrLimit: {
			"2e8888888888", "2e-8888888888", "1e99999999999999999999", "1e1000001", "1e-1000001", "0x1p2000000",
			strings.Repeat("1", limit.Literal.Int()+1),
		},
	} {
		for _, text := range texts {
			_, err := value(text)
			assert.ErrorIs(t, err, want, numeral.Quote(text))
		}
	}
}

func TestZeroIgnoresAHugeExponent(t *testing.T) {
	for _, text := range []string{"0e8888888888", "-0.00e-99999999999999999999", "0x0p8888888888"} {
		got, err := value(text)
		require.NoError(t, err, text)
		assert.Zero(t, got.Sign())
	}
}

func TestLayout(t *testing.T) {
	for _, c := range []struct {
		digits string
		exp    int64
		want   string
	}{
		{"125", -2, "1.25"}, {"1200", -2, "12"}, {"12", 2, "1200"}, {"5", -1, "0.5"},
		{"1", -6, "0.000001"}, {"99", -8, "9.9e-7"}, {"1", 20, "100000000000000000000"}, {"10", 20, "1e21"},
	} {
		assert.Equal(t, c.want, numeral.Layout(false, c.digits, c.exp))
		assert.Equal(t, "-"+c.want, numeral.Layout(true, c.digits, c.exp))
	}
	assert.Equal(t, "0", numeral.Layout(true, "0", 5))
	assert.Equal(t, []string{"-inf", "nan", "inf"}, []string{numeral.NonFinite(-1), numeral.NonFinite(0), numeral.NonFinite(1)})
}

func TestQuoteEscapesAndShortens(t *testing.T) {
	assert.Equal(t, `"a\n\x1b"`, numeral.Quote("a\n\x1b"))
	quoted := numeral.Quote(strings.Repeat("∞", 1000))
	assert.True(t, strings.HasSuffix(quoted, `∞…"`), quoted)
	assert.Less(t, utf8.RuneCountInString(quoted), 50)
}
