package formula_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/algorithms/formula"
	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/bigfloat"
	"github.com/uninum/uninum/domain/machine"
	"github.com/uninum/uninum/domain/modular"
	"github.com/uninum/uninum/domain/rational"
)

func Example() {
	e, _ := formula.Parse("a + 0.2", "a=0.1")
	exact, _ := formula.Evaluate(context.Background(), rational.Field(), e)
	rounded, _ := formula.Evaluate(context.Background(), machine.Float64(), e)
	fmt.Println(exact, rounded)
	// Output: 3/10 0.30000000000000004
}

func value[E any](t *testing.T, d domain.Text[E], source string, bindings ...string) string {
	e, err := formula.Parse(source, bindings...)
	require.NoError(t, err, source)
	x, err := formula.Evaluate(t.Context(), d, e)
	require.NoError(t, err, source)
	return d.Format(x)
}

func TestPrecedence(t *testing.T) {
	for source, want := range map[string]string{
		"1+2*3": "7", "1-2-3": "-4", "12/2/3": "2", "a/2/3": "1", "2/3^2": "2/9", "-2^2": "-4", "2^3^2": "512", "2^-1": "1/2",
		"2**3": "8", "--1": "1", "1/-2": "-1/2", "-1/2^2": "-1/4", "2^2/4": "1", "2a^2": "72", "3*2(a+1)": "42", "−1×2": "-2",
		"0x10": "16", "1.5e1": "15", "b": "7", "abs(-3)": "3", "power(4,1/2)": "2", "0^0": "1", "sec(0)": "1", "asec(1)": "0",
	} {
		assert.Equal(t, want, value(t, rational.Field(), source, "a=6", "b = a+1"), source)
	}
}

func TestNumbersAreRoundedOnceAndExponentsNever(t *testing.T) {
	// Between 1/8 and 1/16, three bits step by 1/64.
	down := bigfloat.New(3).WithMode(big.ToNegativeInf)
	assert.Equal(t, "-0.109375", value(t, down, "-0.1"))
	assert.Equal(t, "1", value(t, down, "9/9"))
	assert.Equal(t, "512", value(t, down, "2^9"))
	assert.Equal(t, "2", value(t, modular.New(7), "2^n", "n=10"))
}

func TestErrorsHaveTheirPlace(t *testing.T) {
	for source, column := range map[string]int{
		"": 1, "1+": 3, "(1": 3, "1)": 2, "1 2": 3, "a/2b": 4, "2^3a": 4, "1e": 2, "sin": 4, "sin(1,2)": 1, "f(1)": 1, "√2": 1, "×+?": 1,
		"1+1/0": 4, "2*unbound": 3, "1..2": 3, strings.Repeat("(", 5000): 1001,
	} {
		e, err := formula.Parse(source)
		if err == nil {
			_, err = formula.Evaluate(t.Context(), rational.Field(), e)
		}
		placed, ok := errors.AsType[*formula.Error](err)
		require.True(t, ok, source)
		assert.Equal(t, column, placed.Column, "%.20s: %v", source, err)
	}
	for _, bindings := range [][]string{{"1"}, {"=1"}, {"a b=1"}, {"a=1", "a=2"}, {"a="}} {
		_, err := formula.Parse("1", bindings...)
		assert.Error(t, err, bindings)
	}
}

func TestCompiledFormulasTakeTheirVariables(t *testing.T) {
	f, err := formula.Parse("max(y, x^2/a, 0) - min(x, y)", "a=1+1")
	require.NoError(t, err)
	assert.Equal(t, []string{"x", "y"}, f.Variables())
	g, err := formula.Compile(t.Context(), machine.Float64(), f, "x", "y")
	require.NoError(t, err)
	for want, args := range map[float64][]float64{3.5: {3, 1}, 6: {1, 7}} {
		got, err := g(args...)
		require.NoError(t, err)
		assert.InDelta(t, want, got, 0)
	}
}

func TestDegree(t *testing.T) {
	for source, want := range map[string]int{"(x+y)^3*x/sin(1)-x": 4, "exp(y)": 0, "1/x": -1, "abs(x)": -1, "x^-1": -1, "2^x": -1, "(x^99999)^99999": -1} {
		f, err := formula.Parse(source)
		require.NoError(t, err)
		got, ok := f.Degree("x")
		assert.True(t, ok && got == want || !ok && want < 0, source)
	}
}

func TestNeeds(t *testing.T) {
	for source, want := range map[string]formula.Needs{
		"abs(2^-3)": 0, "2^0.5": formula.Functions, "e": formula.Functions, "2i": formula.Complex, "abs(i)": formula.Complex | formula.Functions,
		"[1,2]": formula.Intervals, "x": formula.Symbols,
	} {
		e, err := formula.Parse(source)
		require.NoError(t, err)
		assert.Equal(t, want, e.Needs(), source)
	}
}

func TestSharedNamesAreEvaluatedOnce(t *testing.T) {
	bindings := []string{"a0=1"}
	for i := range 100 {
		bindings = append(bindings, fmt.Sprintf("a%d=a%d+a%[2]d", i+1, i))
	}
	assert.Equal(t, new(big.Int).Lsh(big.NewInt(1), 100).String(), value(t, rational.Field(), "a100", bindings...))
}

func TestLandmarks(t *testing.T) {
	f, err := formula.Parse("abs(x-1) + max(x, 2*abs(x)) + sin(x) + exp(5*x) + abs(pi) + x^2")
	require.NoError(t, err)
	var values []float64
	for _, mark := range f.Landmarks() {
		at, err := formula.Compile(t.Context(), machine.Float64(), mark, "x")
		require.NoError(t, err)
		value, err := at(-3)
		require.NoError(t, err)
		values = append(values, value)
	}
	assert.Equal(t, []float64{-4, -3, -9, -11, -19}, values)
}
