package integer_test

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
)

var ints = integer.Ring()

func Example() {
	z := integer.Ring()
	past := z.Add(integer.FromInt64(math.MaxInt64), z.One())
	fmt.Println(past)
	_, err := z.Div(past, integer.FromInt64(3))
	fmt.Println(err)
	// Output:
	// 9223372036854775808
	// no quotient: "3" does not divide "9223372036854775808"
}

// requireValue also requires the short form for every value that fits it.
func requireValue(t require.TestingT, want *big.Int, got integer.Int, what string) {
	require.Equal(t, want.String(), got.String(), what)
	require.Zero(t, want.Cmp(got.Big(nil)), what)
	require.Equal(t, want.Sign(), got.Sign(), what)
	_, small := got.Int64()
	require.Equal(t, want.IsInt64(), small, what)
}

func requireArithmetic(t require.TestingT, x, y *big.Int) {
	a, b, of := integer.FromBig(x), integer.FromBig(y), fmt.Sprintf(" of %v and %v", x, y)
	requireValue(t, new(big.Int).Add(x, y), ints.Add(a, b), "sum"+of)
	requireValue(t, new(big.Int).Sub(x, y), ints.Sub(a, b), "difference"+of)
	requireValue(t, new(big.Int).Mul(x, y), ints.Mul(a, b), "product"+of)
	requireValue(t, new(big.Int).Neg(x), ints.Neg(a), "negation"+of)
	requireValue(t, new(big.Int).GCD(nil, nil, x, y), ints.GCD(a, b), "gcd"+of)
	require.Equal(t, domain.Order(x.Cmp(y)), ints.Cmp(a, b), "order"+of)

	quotient, remainder, err := ints.QuoRem(a, b)
	if y.Sign() == 0 {
		require.ErrorIs(t, err, domain.ErrDivisionByZero)
		return
	}
	require.NoError(t, err)
	q, r := new(big.Int).QuoRem(x, y, new(big.Int))
	requireValue(t, q, quotient, "quotient"+of)
	requireValue(t, r, remainder, "remainder"+of)
	if quotient, err = ints.Div(a, b); r.Sign() != 0 {
		require.ErrorIs(t, err, domain.ErrNoQuotient)
	} else {
		require.NoError(t, err)
		requireValue(t, q, quotient, "exact quotient"+of)
	}
}

func TestEveryPairOfEdges(t *testing.T) {
	var edges []*big.Int
	// 3037000499 is the greatest number whose square fits an int64.
	for _, centre := range []uint64{1, 1 << 31, 3037000499, 1 << 32, 1 << 62, 1 << 63, math.MaxUint64} {
		for offset := range int64(3) {
			x := new(big.Int).SetUint64(centre)
			edges = append(edges, x.Add(x, big.NewInt(offset-1)), new(big.Int).Neg(x))
		}
	}
	for _, x := range edges {
		for _, y := range edges {
			requireArithmetic(t, x, y)
		}
	}
}

func TestRandomPairs(t *testing.T) {
	numbers := rapid.Custom(func(t *rapid.T) *big.Int {
		x := big.NewInt(1)
		for _, factor := range rapid.SliceOfN(rapid.Int64(), 1, 4).Draw(t, "factors") {
			x.Mul(x, big.NewInt(factor))
		}
		return x
	})
	rapid.Check(t, func(t *rapid.T) { requireArithmetic(t, numbers.Draw(t, "x"), numbers.Draw(t, "y")) })
}

func TestSmallValuesDoNotAllocate(t *testing.T) {
	a, b := integer.FromInt64(-3037000499), integer.FromInt64(123456789)
	assert.Zero(t, testing.AllocsPerRun(10, func() {
		product := ints.Mul(a, b)
		quotient, _ := ints.Div(product, b)
		parsed, _ := ints.Parse("-123456")
		ints.Cmp(ints.GCD(ints.Add(product, quotient), ints.Neg(ints.Sub(a, b))), parsed)
	}))
}

func TestBigSharesNoMemory(t *testing.T) {
	x := new(big.Int).Lsh(big.NewInt(1), 70)
	a := integer.FromBig(x)
	x.SetBit(x, 0, 1)
	a.Big(nil).Bits()[0]++
	assert.Equal(t, "1180591620717411303424", a.String())
}

func TestParse(t *testing.T) {
	for text, want := range map[string]string{
		"-0": "0", "+12": "12", "1.2e1": "12", "-24/2": "-12", "0xff": "255", "1200e-2": "12", "0e8888888888": "0",
		"9223372036854775808": "9223372036854775808", "-999999999999999999": "-999999999999999999",
	} {
		a, err := ints.Parse(text)
		require.NoError(t, err, text)
		assert.Equal(t, want, ints.Format(a))
	}
	for text, want := range map[string]error{
		"1.5": domain.ErrNotElement, "1/3": domain.ErrNotElement, "inf": domain.ErrNotElement,
		"2e8888888888": domain.ErrLimit, "2e88888888": domain.ErrLimit, "x": domain.ErrSyntax,
	} {
		_, err := ints.Parse(text)
		assert.ErrorIs(t, err, want, text)
	}
}

func TestNonFiniteValuesStayNonFinite(t *testing.T) {
	for _, a := range []integer.Int{ints.Inf(1), ints.Inf(-1), ints.NaN()} {
		_, small := a.Int64()
		assert.False(t, small)
		assert.Nil(t, a.Big(nil))
		quotient, err := ints.Div(ints.One(), a)
		require.NoError(t, err)
		assert.ErrorIs(t, ints.Check(quotient), domain.ErrOverflow)
		assert.ErrorIs(t, ints.Check(ints.GCD(a, ints.One())), domain.ErrOverflow)
	}
}
