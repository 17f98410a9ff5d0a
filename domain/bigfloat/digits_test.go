package bigfloat_test

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uninum/uninum/domain/bigfloat"
)

func TestTextRoundsAsMathBigDoes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		x := new(big.Float).SetInt64(rapid.Int64().Draw(t, "mantissa"))
		x.SetMantExp(x, rapid.IntRange(-300, 300).Draw(t, "exponent"))
		digits := rapid.IntRange(1, 40).Draw(t, "digits")
		want, _ := new(big.Rat).SetString(x.Text('e', digits-1))
		got, ok := new(big.Rat).SetString(bigfloat.New(64).FromBig(x).Text(digits, big.ToNearestEven))
		require.True(t, ok)
		require.Equal(t, want.String(), got.String())
	})
}

func TestTextRoundsToASide(t *testing.T) {
	for _, c := range [][3]string{{"0.125", "0.125", "0.125"}, {"-999.5", "-1000", "-999"}, {"1e10", "10000000000", "10000000000"}, {"1.2345e-300000000", "1.23e-300000000", "1.24e-300000000"}} {
		x, err := bigfloat.New(64).Parse(c[0])
		require.NoError(t, err)
		assert.Equal(t, c[1:], []string{x.Text(3, big.ToNegativeInf), x.Text(3, big.ToPositiveInf)})
	}
}
