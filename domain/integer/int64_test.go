package integer_test

import (
	"fmt"
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/integer"
)

var words = integer.Int64()

func ExampleInt64() {
	d := integer.Int64()
	past := d.Add(integer.FromInt64(math.MaxInt64), d.One())
	fmt.Println(d.Check(d.Sub(past, d.One())))
	// Output: overflow: a value is beyond the range of int64
}

func TestInt64IsExactOrOverflows(t *testing.T) {
	requireResult := func(want *big.Int, got integer.Int, what string) {
		if want.IsInt64() {
			require.NoError(t, words.Check(got), what)
			requireValue(t, want, got, what)
			return
		}
		require.ErrorIs(t, words.Check(got), domain.ErrOverflow, what)
		require.Equal(t, want.Sign(), words.InfSign(got), what)
	}
	edges := []int64{math.MinInt64, 0}
	for _, v := range []int64{1, 2, 1 << 31, 3037000499, 3037000500, 1 << 32, 1 << 62, math.MaxInt64} {
		edges = append(edges, v, -v)
	}
	for _, v := range edges {
		for _, w := range edges {
			x, y, a, b, of := big.NewInt(v), big.NewInt(w), integer.FromInt64(v), integer.FromInt64(w), fmt.Sprint(v, w)
			requireResult(new(big.Int).Add(x, y), words.Add(a, b), of)
			requireResult(new(big.Int).Sub(x, y), words.Sub(a, b), of)
			requireResult(new(big.Int).Mul(x, y), words.Mul(a, b), of)
			requireResult(new(big.Int).Neg(x), words.Neg(a), of)
			if quotient, err := words.Div(a, b); w == 0 || v%w != 0 {
				require.ErrorIs(t, err, domain.ErrUndefined, of)
			} else {
				require.NoError(t, err, of)
				requireResult(new(big.Int).Quo(x, y), quotient, of)
			}
		}
	}
}

func TestInt64OverflowSticks(t *testing.T) {
	least := integer.FromInt64(math.MinInt64)
	for _, past := range []integer.Int{words.Neg(least), ints.Neg(least)} {
		quotient, _ := words.Div(words.One(), past)
		for _, a := range []integer.Int{
			past, quotient, words.Neg(past), words.Add(past, least), words.Sub(past, past), words.Mul(words.Zero(), past),
		} {
			assert.ErrorIs(t, words.Check(a), domain.ErrOverflow)
		}
	}
}

func TestInt64Conversions(t *testing.T) {
	for text, want := range map[string]error{
		"-9223372036854775808": nil, "9223372036854775807": nil,
		"-9223372036854775809": domain.ErrOverflow, "9223372036854775808": domain.ErrOverflow, "1/2": domain.ErrNotElement,
	} {
		r, _ := new(big.Rat).SetString(text)
		parsed, parseErr := words.Parse(text)
		converted, err := words.FromRat(r)
		require.ErrorIs(t, parseErr, want, text)
		require.ErrorIs(t, err, want, text)
		if want != nil {
			assert.ErrorContains(t, parseErr, "of int64")
			continue
		}
		assert.Equal(t, text, words.Format(parsed))
		assert.Equal(t, text, words.Rat(converted, nil).RatString())
	}
}

func TestInt64Powers(t *testing.T) {
	for _, c := range []struct {
		base, exponent int64
		want           string
		err            error
	}{
		{-2, 63, "-9223372036854775808", nil},
		{-1, math.MaxInt64, "-1", nil},
		{2, 63, "inf", domain.ErrOverflow},
		{-3, math.MaxInt64, "-inf", domain.ErrOverflow},
		{-3, 1 << 62, "inf", domain.ErrOverflow},
		{2, math.MinInt64, "0", domain.ErrInexact},
	} {
		got, err := words.Apply(domain.Pow, integer.FromInt64(c.base), integer.FromInt64(c.exponent))
		assert.ErrorIs(t, err, c.err, c)
		assert.Equal(t, c.want, got.String(), c)
	}
	_, err := words.Apply(domain.Abs, integer.FromInt64(math.MinInt64))
	assert.ErrorIs(t, err, domain.ErrOverflow)
}

func TestInt64DoesNotAllocate(t *testing.T) {
	a, b := integer.FromInt64(-3037000499), integer.FromInt64(123456789)
	assert.Zero(t, testing.AllocsPerRun(10, func() {
		quotient, _ := words.Div(words.Mul(a, b), b)
		parsed, _ := words.Parse("-123456")
		words.Cmp(words.Add(quotient, parsed), words.Neg(words.Sub(a, b)))
	}))
}
