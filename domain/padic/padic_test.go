package padic_test

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/uninum/uninum/domain"
	"github.com/uninum/uninum/domain/padic"
)

func Example() {
	d, _ := padic.New(big.NewInt(7), 5)
	a, _ := d.Parse("-2/21")
	fmt.Println(d.Format(a), a.Valuation(), d.Digits(a), d.Recover(a))
	_, err := d.Inv(d.Sub(a, a))
	fmt.Println(err)
	// Output:
	// 11204/7+O(7^4) -1 [4 4 4 4 4] -2/21
	// undecidable at this precision: the divisor "O(7^4)" may be zero
}

func newDomain(t require.TestingT, prime string, digits int) padic.Domain {
	p, _ := new(big.Int).SetString(prime, 10)
	d, err := padic.New(p, digits)
	require.NoError(t, err)
	return d
}

func parse(t require.TestingT, d padic.Domain, text string) padic.Number {
	a, err := d.Parse(text)
	require.NoError(t, err, text)
	return a
}

func drawDomain(t *rapid.T) (d padic.Domain, digits int) {
	primes := []string{"2", "3", "7", "65537", "170141183460469231731687303715884105727"}
	digits = rapid.IntRange(1, 30).Draw(t, "digits")
	return newDomain(t, rapid.SampledFrom(primes).Draw(t, "p"), digits), digits
}

func power(p *big.Int, k int64) *big.Rat {
	x := new(big.Rat).SetInt(new(big.Int).Exp(p, big.NewInt(max(k, -k)), nil))
	if k < 0 {
		x.Inv(x)
	}
	return x
}

func drawFraction(t *rapid.T, d padic.Domain) *big.Rat {
	x := big.NewRat(rapid.Int64Range(-999, 999).Draw(t, "num"), rapid.Int64Range(1, 99).Draw(t, "den"))
	return x.Mul(x, power(d.Prime(), rapid.Int64Range(-3, 6).Draw(t, "shift")))
}

// requireDigits requires x less the digits of a to be a multiple of p^precision.
func requireDigits(t require.TestingT, d padic.Domain, a padic.Number, x *big.Rat) {
	if d.IsZero(a) {
		require.Zero(t, x.Sign())
		return
	}
	p, unit := d.Prime(), new(big.Int)
	for i, digit := range slices.Backward(d.Digits(a)) {
		require.True(t, digit.Big(nil).Cmp(p) < 0 && (digit.Sign() > 0 || i > 0 && digit.Sign() == 0))
		unit.Mul(unit, p).Add(unit, digit.Big(nil))
	}
	rest := new(big.Rat).SetInt(unit)
	rest.Sub(x, rest.Mul(rest, power(p, a.Valuation()))).Quo(rest, power(p, a.Precision()))
	require.NotZero(t, new(big.Int).Mod(rest.Denom(), p).Sign(), "%v is not in %s", x, d.Format(a))
}

func TestChainsClaimOnlyTrueDigits(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d, digits := drawDomain(t)
		var numbers []padic.Number
		var exact []*big.Rat
		for range 3 {
			x := drawFraction(t, d)
			// A close neighbour makes digits cancel.
			near := new(big.Rat).Add(x, power(d.Prime(), rapid.Int64Range(0, int64(digits)+6).Draw(t, "gap")))
			for _, y := range []*big.Rat{x, near} {
				a, err := d.FromRat(y)
				require.NoError(t, err)
				numbers, exact = append(numbers, a), append(exact, y)
			}
		}
		for range 60 {
			i, j := len(exact)-1-rapid.IntRange(0, 5).Draw(t, "i"), rapid.IntRange(0, len(exact)-1).Draw(t, "j")
			a, b, x := numbers[i], numbers[j], new(big.Rat)
			var c padic.Number
			switch rapid.IntRange(0, 3).Draw(t, "op") {
			case 0:
				c, x = d.Sub(a, b), x.Sub(exact[i], exact[j])
				require.Equal(t, min(a.Precision(), b.Precision()), c.Precision())
			case 1:
				c, x = d.Add(a, b), x.Add(exact[i], exact[j])
			case 2:
				c, x = d.Mul(a, b), x.Mul(exact[i], exact[j])
				require.Len(t, d.Digits(c), min(len(d.Digits(a)), len(d.Digits(b))))
			case 3:
				var err error
				if c, err = d.Div(a, b); len(d.Digits(b)) == 0 {
					require.Error(t, err)
					continue
				}
				require.NoError(t, err)
				x.Quo(exact[i], exact[j])
			}
			requireDigits(t, d, c, x)
			require.True(t, d.Contains(c, x))
			if !d.IsZero(c) {
				require.True(t, d.Contains(c, new(big.Rat).Add(x, power(d.Prime(), c.Precision()))))
				require.False(t, d.Contains(c, new(big.Rat).Add(x, power(d.Prime(), c.Precision()-1))))
			}
			require.True(t, d.Equal(c, parse(t, d, d.Format(c))), d.Format(c))
			if x.Num().BitLen()+x.Denom().BitLen() < 2000 && (d.IsZero(c) || c.Precision() < 100) {
				numbers, exact = append(numbers, c), append(exact, x)
			}
		}
	})
}

func TestRecover(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := newDomain(t, rapid.SampledFrom([]string{"2", "7"}).Draw(t, "p"), 21)
		x := drawFraction(t, d)
		a, _ := d.FromRat(x)
		require.Equal(t, x.String(), d.Recover(a).String())
	})
	d := newDomain(t, "7", 2)
	assert.Zero(t, d.Recover(parse(t, d, "O(7^3)")).Sign())
	for _, text := range []string{"5", "O(7^0)", "1*7^99999999999"} {
		assert.Nil(t, d.Recover(parse(t, d, text)), text)
	}
}

func TestText(t *testing.T) {
	d := newDomain(t, "7", 5)
	for text, want := range map[string]string{
		"22": "22+O(7^5)", "22/49": "22/49+O(7^3)", "154": "154+O(7^6)", "-1": "16806+O(7^5)", "0.5": "8404+O(7^5)",
		"0": "0", "0e8888888888": "0", "0*7^3": "0", "O(7^5)": "O(7^5)", "O(7)": "O(7^1)", "49+O(7^2)": "O(7^2)",
		"0+O(7^-2)": "O(7^-2)", "50 + O(7^2)": "1+O(7^2)", "1+O(7^99)": "1+O(7^5)", "1e+1+O(7^2)": "10+O(7^2)", "2*7": "14+O(7^6)",
		"22*7^-999999999999+O(7^-999999999997)": "22*7^-999999999999+O(7^-999999999997)",
		// The units modulo 7⁵ are a group of order 14406.
		"3e1440600000": "3+O(7^5)", "0x3p-14406": "3+O(7^5)",
	} {
		assert.Equal(t, want, d.Format(parse(t, d, text)), text)
	}
	five := newDomain(t, "5", 1)
	assert.Equal(t, "1*5^2000000000+O(5^2000000001)", five.Format(parse(t, five, "1e2000000000")))

	for want, texts := range map[error][]string{
		domain.ErrSyntax:     {"", "x", "nan", "1O(7^2)", "+O(7^2)", "1+O(7^2", "O()", "O(7^)", "O(7^x)", "O(7^2)+1", "1*", "1/0+O(7^2)", "1-O(7)"},
		domain.ErrNotElement: {"1+O(5^3)", "2*3", "inf"},
		domain.ErrLimit:      {"2e8888888888", "O(7^99999999999999999999)", "1*7^-2000000000000000000"},
		domain.ErrOverflow:   {"1/7*7^-1000000000000000000"},
	} {
		for _, text := range texts {
			_, err := d.Parse(text)
			assert.ErrorIs(t, err, want, text)
		}
	}
}

func TestRepeatedSquaringEnds(t *testing.T) {
	d := newDomain(t, "7", 5)
	small, large := parse(t, d, "14"), parse(t, d, "2/7")
	for range 70 {
		small, large = d.Mul(small, small), d.Mul(large, large)
	}
	assert.Equal(t, "O(7^1000000000000000000)", d.Format(small))
	assert.Equal(t, "1+O(7^5)", d.Format(d.Add(small, d.One())))
	inverse, _ := d.Inv(large)
	for _, a := range []padic.Number{large, inverse, d.Neg(large), d.Mul(d.Zero(), large), d.Add(d.One(), large)} {
		assert.ErrorIs(t, d.Check(a), domain.ErrOverflow)
	}
}

func TestZerosAndPivots(t *testing.T) {
	d := newDomain(t, "7", 5)
	_, err := d.Div(d.One(), padic.Number{})
	assert.ErrorIs(t, err, domain.ErrDivisionByZero)
	_, err = d.Div(d.Zero(), parse(t, d, "O(7^5)"))
	assert.ErrorIs(t, err, domain.ErrUndecidable)
	assert.Equal(t, int64(math.MaxInt64), d.Zero().Precision())

	ranked := []string{"1/7+O(7^0)", "3", "3+O(7^2)", "343", "O(7^-9)"}
	for i, a := range ranked {
		for j, b := range ranked {
			assert.Equal(t, i < j, d.BetterPivot(parse(t, d, a), parse(t, d, b)), "%s, %s", a, b)
		}
	}
}

func TestNew(t *testing.T) {
	assert.Equal(t, "padic:7:40", newDomain(t, "7", 40).String())
	for _, p := range []*big.Int{nil, big.NewInt(-7), big.NewInt(1), big.NewInt(561)} {
		_, err := padic.New(p, 5)
		assert.ErrorIs(t, err, domain.ErrUndefined)
	}
	for _, digits := range []int{-1, 0, padic.MaxBits + 1, math.MaxInt} {
		_, err := padic.New(big.NewInt(2), digits)
		assert.ErrorIs(t, err, domain.ErrLimit)
	}
	_, err := padic.New(new(big.Int).Lsh(big.NewInt(1), padic.MaxPrimeBits), 1)
	assert.ErrorIs(t, err, domain.ErrLimit)
}
