package rational_test

import (
	"fmt"
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/integer"
	"github.com/uninum/uninum/domain/rational"
)

var field = rational.Field()

func Example() {
	q := rational.Field()
	tenth, _ := q.Parse("0.1")
	sixth, _ := q.Parse("1/6")
	fmt.Println(q.Add(tenth, sixth))
	// Output: 4/15
}

func ExampleReduce() {
	fmt.Println(rational.Reduce([]*big.Int{big.NewInt(3), big.NewInt(-8), big.NewInt(24)}, big.NewInt(12)))
	// Output: [1/4 -2/3 2]
}

// Integers are products of factors that often recur, so that fractions cancel.
var (
	integers = rapid.Custom(func(t *rapid.T) *big.Int {
		factor := rapid.OneOf(rapid.Int64Range(-12, 12), rapid.Int64(), rapid.SampledFrom([]int64{math.MinInt64, math.MaxInt64}))
		x := big.NewInt(1)
		for _, f := range rapid.SliceOfN(factor, 0, 4).Draw(t, "factors") {
			x.Mul(x, big.NewInt(f))
		}
		return x
	})
	nonzero   = integers.Filter(func(x *big.Int) bool { return x.Sign() != 0 })
	fractions = rapid.Custom(func(t *rapid.T) *big.Rat {
		return new(big.Rat).SetFrac(integers.Draw(t, "num"), nonzero.Draw(t, "den"))
	})
)

// requireValue compares texts, so it also requires lowest terms.
func requireValue(t require.TestingT, want *big.Rat, got rational.Rat) {
	require.Equal(t, want.RatString(), got.String())
	require.Equal(t, want.String(), got.Num().String()+"/"+got.Den().String())
	require.Equal(t, want.String(), got.Big(big.NewRat(5, 7)).String())
	require.Equal(t, want.String(), got.Big(nil).String())
}

func TestArithmeticAgreesWithMathBig(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		x, y := fractions.Draw(t, "x"), fractions.Draw(t, "y")
		a, b := rational.FromBig(x), rational.FromBig(y)
		requireValue(t, new(big.Rat).Add(x, y), field.Add(a, b))
		requireValue(t, new(big.Rat).Sub(x, y), field.Sub(a, b))
		requireValue(t, new(big.Rat), field.Sub(a, a))
		requireValue(t, new(big.Rat).Mul(x, y), field.Mul(a, b))
		require.Equal(t, domain.Order(x.Cmp(y)), field.Cmp(a, b))
		if quotient, err := field.Div(a, b); y.Sign() == 0 {
			require.ErrorIs(t, err, domain.ErrDivisionByZero)
		} else {
			require.NoError(t, err)
			requireValue(t, new(big.Rat).Quo(x, y), quotient)
		}
	})
}

func TestNewAndOverReduce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		numerators, den := rapid.SliceOfN(integers, 0, 6).Draw(t, "numerators"), nonzero.Draw(t, "den")
		given := fmt.Sprint(numerators, den)
		all := rational.Reduce(numerators, den)
		require.Equal(t, given, fmt.Sprint(numerators, den))
		require.Len(t, all, len(numerators))
		for i, num := range numerators {
			single, err := rational.New(integer.FromBig(num), integer.FromBig(den))
			require.NoError(t, err)
			requireValue(t, new(big.Rat).SetFrac(num, den), single)
			requireValue(t, new(big.Rat).SetFrac(num, den), all[i])
		}
	})
}

func TestNewOfBadParts(t *testing.T) {
	ints := integer.Ring()
	_, err := rational.New(ints.One(), ints.Zero())
	assert.ErrorIs(t, err, domain.ErrDivisionByZero)
	a, err := rational.New(ints.One(), ints.Inf(1))
	require.NoError(t, err)
	assert.ErrorIs(t, field.Check(a), domain.ErrOverflow)
}

func TestParseIsExact(t *testing.T) {
	decimals := rapid.StringMatching(`-?[0-9]{1,12}\.[0-9]{0,12}(e-?[12]?[0-9])?`)
	rapid.Check(t, func(t *rapid.T) {
		text := decimals.Draw(t, "text")
		want, _ := new(big.Rat).SetString(text)
		got, err := field.Parse(text)
		require.NoError(t, err)
		requireValue(t, want, got)
	})
}

func TestHugeExponents(t *testing.T) {
	zero, err := field.Parse("0e8888888888")
	require.NoError(t, err)
	assert.Equal(t, "0", zero.String())
	for _, text := range []string{"2e8888888888", "2e-8888888888", "2e88888888"} {
		_, err = field.Parse(text)
		assert.ErrorIs(t, err, domain.ErrLimit, text)
	}
}

func TestSmallValuesDoNotAllocate(t *testing.T) {
	assert.Zero(t, testing.AllocsPerRun(10, func() {
		a, _ := field.Parse("-0.125")
		b, _ := field.Div(rational.FromInt64(22), rational.FromInt64(7))
		c, _ := rational.New(integer.FromInt64(6_000_000_000), integer.FromInt64(-4))
		inverse, _ := field.Inv(c)
		field.Cmp(field.Add(a, b), field.Mul(a, b))
		field.Equal(field.Sub(inverse, b), field.Neg(c))
	}))
}
