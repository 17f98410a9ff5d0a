package formula_test

import (
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/domain/modular"
	"github.com/uninum/uninum/domain/rational"
)

func TestRationalSpecialFunctionsNeedNothingMore(t *testing.T) {
	for source, want := range map[string]string{
		"legendre(5,1/3)": "1/3", "laguerre(2,1,3)": "-3/2", "bernpoly(2,1/2)": "-1/12", "bernoulli(10)": "5/66", "fac(5)": "120",
		"binomial(1/2,2)": "-1/8", "binomial(10^6,10^6-1)": "1000000", "binomial(3,5)": "0", "binomial(3,-1)": "0", "rf(3,2)": "12", "ff(5,2)": "20",
		"ff(5,0)": "1", "hyp2f1(1,-2,1,3)": "4", "hyp1f1(-1,2,1)": "1/2",
		// These are mpmath's, at poles of Γ.
		"binomial(0.1,1.1)": "0", "binomial(1/2,3/2)": "0", "binomial(0.5,2.5)": "0", "binomial(0.5,-1)": "0", "binomial(0.5,1e9+0.5)": "0",
		"binomial(-1,-1)": "1", "binomial(-2,-3)": "-2", "binomial(-3,-2)": "0", "binomial(2.5,0.5)": "15/8",
		"rf(0,0.5)": "0", "rf(-3,0.1)": "0", "rf(-2,-1)": "-1/3", "rf(5,-2)": "1/12", "ff(0.1,1.1)": "0", "ff(3,-2)": "1/20",
	} {
		f, err := formula.Parse(source)
		require.NoError(t, err, source)
		assert.Zero(t, f.Needs(), source)
		assert.Equal(t, want, value(t, rational.Field(), source), source)
	}
	assert.Equal(t, "5", value(t, modular.New(7), "chebyt(3,2)"))
}

func TestQuotientsOfGammaVanishAtThePolesBelow(t *testing.T) {
	for source, x := range map[string]float64{"binomial(x,2.5)": 0.5, "binomial(3,x)": 100, "binomial(x,-1)": 2, "rf(x,0.5)": -3, "ff(0.5,x)": 1.5} {
		f, err := formula.Parse(source)
		require.NoError(t, err)
		at, err := formula.Compile(t.Context(), machine.Float64(), f, "x")
		require.NoError(t, err)
		y, err := at(x)
		require.NoError(t, err, source)
		assert.Zero(t, y, source)
	}
}

func TestSpecialFunctionsAreSpelledAsInMpmath(t *testing.T) {
	// The values are mpmath's.
	for source, want := range map[string]float64{
		"gammainc(2.5)":       1.3293403881791,
		"gammainc(2.5,1)":     1.1288027918891,
		"gammainc(2.5,0,1)":   0.20053759629003,
		"gammainc(2.5,1,inf)": 1.1288027918891,
		"gammainc(2.5,1,2)":   0.39844197784599,
		"psi(1,2.5)":          0.49035775610023,
		"lambertw(-0.25,-1)":  -2.1532923641103,
		"lambertw(-0.25,0)":   -0.35740295618139,
		"agm(2)":              1.4567910310469,
		"airyai(1,1)":         -0.15914744129679,
		"airybi(1,0)":         1.2074235949529,
		"j1(2)":               0.57672480775687,
		"binomial(2.5,0.25)":  1.43827360316901,
		"rf(2,0.5)":           1.3293403881791,
		"ff(2,0.5)":           1.5045055561274,
		"euler":               0.57721566490153,
	} {
		got, err := strconv.ParseFloat(value(t, machine.Float64(), source), 64)
		require.NoError(t, err)
		assert.InEpsilon(t, want, got, 1e-13, source)
	}
	for source, message := range map[string]string{
		"legendre(1/2,1)": "whole number", "legendre(n,1)": "whole number", "jacobi(1,2)": "does not take 2", "lambertw(1,2)": "0 or -1",
		"airyai(1,2)": "0 or 1", "gammainc(1,2,3,4)": "does not take 4", "binomial(1)": "does not take 1", "binomial(-1,10^5)": "past the limit",
	} {
		_, err := formula.Parse(source)
		assert.ErrorContains(t, err, message, source)
	}
}
